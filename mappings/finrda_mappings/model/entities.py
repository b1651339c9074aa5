"""The things that mappings describe, and the helper nodes that hang from them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from finrda_mappings.model import edtf
from finrda_mappings.model.headings import Kind, kind_of
from finrda_mappings.model.identity import digest, heading_of, is_continuing
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, integer, named_node, text


class Elements(NamedTuple):
    """One row of a mapping table: the element for each kind of agent that has one."""

    person: Term | None = None
    family: Term | None = None
    body: Term | None = None


class Entity:
    """What one record describes."""

    def __init__(self, record: Record, iri: str, base: str) -> None:
        self.record = record
        self.iri = iri
        self.base = base
        self.node = named_node(iri)
        self.record_node = self.part("record")

    def part(self, fragment: str) -> Term:
        return named_node(f"{self.iri}#{fragment}")

    def helper_node(self, *content: str) -> Term:
        """Named by its content, so that it is the same node in every run."""
        return self.part("s-" + digest("\x1f".join(content)))

    def keep(self, subfield: str, value: str) -> Triple:
        """A subfield as written, on the record node: `keep("374a", ...)`."""
        return self.record_node, _kept_as(subfield), text(value)

    def statement(
        self,
        triple: Triple,
        field: Field,
        written: str,
        period: tuple[str, str] = ("", ""),
        wording: str = "",
    ) -> Iterator[Triple]:
        """What a plain triple cannot say: its period, and how the record puts it."""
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
    def __init__(self, record: Record, iri: str, base: str) -> None:
        super().__init__(record, iri, base)
        heading = heading_of(record)
        if heading is None:
            raise ValueError("an agent's record needs a heading")
        self.heading = heading
        self.kind = kind_of(heading)
        self.is_person = self.kind is Kind.PERSON
        self.is_meeting = heading.tag == "111" or (
            heading.tag == "110" and bool(heading.first("d"))
        )

    def dated(
        self, element: Term, term: Term, field: Field, written: str, renamed: bool = False
    ) -> Iterator[Triple]:
        """The plain triple, and a statement where it has a period or a former name."""
        triple = self.node, element, term
        yield triple
        start, end = trim_code(field.first("s")), trim_code(field.first("t"))
        if start or end or renamed:
            yield from self.statement(triple, field, written, (start, end))


class Publication(Entity):
    """A bibliographic record's manifestation, with its expression and work."""

    def __init__(self, record: Record, iri: str, base: str) -> None:
        super().__init__(record, iri, base)
        self.work = self.part("work")
        self.expression = self.part("expression")
        fixed = record.first("008")
        self.fixed = fixed if len(fixed) == 40 else ""
        self.is_continuing = is_continuing(record)

    def described_by(self, element: Term) -> Term:
        """The work, expression or manifestation, whichever is the element's domain."""
        element_set = element.rsplit("/", 2)[1]
        return {"w": self.work, "e": self.expression}.get(element_set, self.node)


@cache
def _kept_as(subfield: str) -> Term:
    return FINRDA["marc" + subfield]


def bounds(node: Term, start: edtf.Date | None, end: edtf.Date | None) -> Iterator[Triple]:
    """SHACL engines compare integers reliably, and dates of mixed precision not at all."""
    if start:
        yield node, FINRDA.earliestStart, integer(start.earliest)
    if end:
        yield node, FINRDA.latestEnd, integer(end.latest)
