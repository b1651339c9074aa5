"""The agents and publications that mappings describe, and their helper nodes."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from finrda_mappings.model import edtf
from finrda_mappings.model.headings import PERSON, kind_of
from finrda_mappings.model.identity import digest, is_continuing
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, integer, text

_NO_PERIOD = "", ""


class Elements(NamedTuple):
    """One row of a mapping table: the element for each kind of agent that has one."""

    person: Term | None = None
    family: Term | None = None
    body: Term | None = None


class Entity:
    """The thing that one record describes, with its IRI and its record node."""

    def __init__(self, record: Record, iri: str, base: str) -> None:
        self.record = record
        self.iri = iri
        self.base = base
        self.node = f"<{iri}>"
        self.record_node = f"<{iri}#record>"

    def part(self, fragment: str) -> Term:
        """Return the entity's IRI with a fragment, such as `#work`."""
        return f"<{self.iri}#{fragment}>"

    def helper_node(self, *content: str) -> Term:
        """Return a node named by a hash of its content, so that it is the same in every run."""
        return self.part("s-" + digest("\x1f".join(content)))

    def keep(self, subfield: str, value: str) -> Triple:
        """Keep a subfield on the record node: `keep("374a", ...)` gives `finrda:marc374a`."""
        return self.record_node, _subfield_property(subfield), text(value)

    def statement(
        self,
        triple: Triple,
        field: Field,
        written: str,
        period: tuple[str, str] = _NO_PERIOD,
        wording: str = "",
    ) -> Iterator[Triple]:
        """Yield an `rdf:Statement` node that gives a triple its period and the record's wording."""
        start, end = period
        node = self.helper_node(*triple[1:], written, start, end, wording)
        yield node, RDF.type, RDF.Statement
        yield node, RDF.subject, triple[0]
        yield node, RDF.predicate, triple[1]
        yield node, RDF.object, triple[2]
        yield node, FINRDA.field, text(field.tag)
        yield node, FINRDA.written, text(written)
        yield node, FINRDA.wording, text(wording)
        yield node, FINRDA.start, edtf.date_term(start)
        yield node, FINRDA.end, edtf.date_term(end)
        yield from bounds(node, edtf.parse(start), edtf.parse(end))


class Agent(Entity):
    """The person, family or corporate body that an authority record describes."""

    def __init__(self, record: Record, iri: str, base: str) -> None:
        super().__init__(record, iri, base)
        heading = record.heading
        if heading is None:
            raise ValueError("an agent's record needs a heading")
        self.heading = heading
        self.kind = kind_of(heading)
        self.is_person = self.kind is PERSON
        self.is_meeting = heading.tag == "111" or bool(heading.tag == "110" and heading.first("d"))
        self._dated: Field | None = None
        self._period = _NO_PERIOD

    def with_period(
        self, element: Term, term: Term, field: Field, written: str, renamed: bool = False
    ) -> Sequence[Triple]:
        """Return a triple, and a statement node if it has $s, $t or a place's former name."""
        triple = self.node, element, term
        if field is not self._dated:  # read once for all the values of a field
            self._dated, self._period = field, _period_in(field)
        if renamed or self._period != _NO_PERIOD:
            return [triple, *self.statement(triple, field, written, self._period)]
        return (triple,)


def _period_in(field: Field) -> tuple[str, str]:
    for code, _ in field.subfields:
        if code in "st":
            end = trim_code(field.first("t"))
            return trim_code(field.first("s")), "" if end == edtf.NOT_YET else end
    return _NO_PERIOD


class Publication(Entity):
    """A bibliographic record's manifestation, with its expression and work.

    `fixed` is the 008, or empty if that is not 40 characters long.
    """

    def __init__(self, record: Record, iri: str, base: str) -> None:
        super().__init__(record, iri, base)
        self.work = self.part("work")
        self.expression = self.part("expression")
        fixed = record.first("008")
        self.fixed = fixed if len(fixed) == 40 else ""
        self.is_continuing = is_continuing(record)

    def subject_for(self, element: Term) -> Term:
        """Return the work, expression or manifestation, whichever is the element's domain."""
        element_set = element.rsplit("/", 2)[1]
        return {"w": self.work, "e": self.expression}.get(element_set, self.node)


@cache
def _subfield_property(subfield: str) -> Term:
    return FINRDA["marc" + subfield]


def bounds(node: Term, start: edtf.Date | None, end: edtf.Date | None) -> Iterator[Triple]:
    """Yield a period's bounds as integers, since SHACL cannot compare dates of mixed precision."""
    if start:
        yield node, FINRDA.earliestStart, integer(start.earliest)
    if end:
        yield node, FINRDA.latestEnd, integer(end.latest)
