"""Take from a held version what this run's --public and --keep would withhold.

--public works on MARC, and the state has only triples. So where a version may have too much, it
keeps only what this run gives for the same record, and what is listed here as never private.
"""

import re
from dataclasses import dataclass, field

from finrda.publishing.descriptions import heading_in, values_in
from finrda.vocabularies.name_keys import name_keys
from finrda_mappings.agents.dates import ACTIVITY, DATES
from finrda_mappings.agents.languages import LANGUAGE
from finrda_mappings.agents.names import ACCESS_POINT, CLASS, PREFERRED_NAME
from finrda_mappings.agents.occupations import ATTRIBUTES
from finrda_mappings.agents.places import PLACE
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.namespaces import DCT, RDF, SKOS
from finrda_mappings.model.rda import RDAA, RDAC
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, is_iri, ntriples, triples_in, value_of
from finrda_mappings.privacy import identifiers, values, words
from finrda_mappings.privacy.life import may_be_alive

_OF_THE_RECORD = {RDF.type, SKOS.inScheme, DCT.created, DCT.modified}
# Variant names and relations are not among these, since any of them may be a hidden reference.
_OF_TERMS = {*LANGUAGE, *(e for row in (*PLACE.values(), *ATTRIBUTES.values()) for e in row)}
_OF_TERMS -= {RDAA.gender}
_OF_NAME_AND_YEARS = {SKOS.prefLabel, *ACCESS_POINT, *PREFERRED_NAME, *ACTIVITY}
_OF_NAME_AND_YEARS |= {element for row in DATES.values() for element in row if element}
_CODE_LISTS = ("<http://rdaregistry.info/", "<http://lexvo.org/")
_HEADING_DATES = re.compile(r", ([^,]*\d{3}[^,]*)")


@dataclass(frozen=True)
class HeldPrivacy:
    """What decides how much of a held version may stay in a public graph."""

    was_as_strict: bool  # the state says that the graph had --public, and no wider --keep
    today: int
    withheld_keys: set[str] = field(default_factory=set)  # as in `Batch`
    hiding_iris: set[str] = field(default_factory=set)  # the same

    def trusts(self, entity: Term, old: str, new: str) -> bool:
        """Whether the old version was cut as this run would. A rejected record has no new one."""
        has_come_alive = bool(new) and self._may_be_alive(new) and not self._may_be_alive(old)
        is_hiding = value_of(entity) in self.hiding_iris
        return self.was_as_strict and not has_come_alive and not is_hiding

    def public_part(self, entity: Term, old: str, new: str) -> str:
        """Return the lines of the old version that may stay."""
        is_trusted = self.trusts(entity, old, new)
        is_agent = any(value_of(kind) in values_in(old, RDF.type) for kind in CLASS)
        own_names = set(map(_key, values_in(old, SKOS.prefLabel, SKOS.altLabel)))
        given, kept = set(triples_in(new)), []
        for triple in triples_in(old):
            value = value_of(triple[2])
            key = value.removesuffix("#record") if is_iri(triple[2]) else _key(value)
            is_withheld = key in self.withheld_keys and key not in own_names
            may_stay = is_trusted or _is_plain(triple, entity, is_agent)
            if triple in given or (may_stay and not is_withheld):
                kept.append(triple)
        if not any(predicate == SKOS.prefLabel for _, predicate, _ in kept):
            kept += [(entity, p, o) for s, p, o in given if (s, p) == (entity, SKOS.prefLabel)]
        return ntriples(kept)

    def public_labels(self, labels: str) -> str:
        """Return the old labels of what the held versions link to, which may be dated names."""
        if self.was_as_strict:
            return labels
        return ntriples([t for t in triples_in(labels) if values.undated(value_of(t[2]))])

    def _may_be_alive(self, version: str) -> bool:
        """Judge as --public does, from the fields that the version's dates came from."""
        classes = values_in(version, RDF.type)
        if value_of(RDAC.person) not in classes:
            return value_of(RDAC.family) in classes
        written = _HEADING_DATES.findall(heading_in(version))[-1:]
        elements = {"f": RDAA.dateOfBirth, "g": RDAA.dateOfDeath, "s": ACTIVITY[0]}
        coded = [(code, date) for code, p in elements.items() for date in values_in(version, p)]
        name = Field("100", "1 ", [("a", ""), *(("d", dates) for dates in written)])
        return may_be_alive(name, Record("", [Field("046", "  ", coded)]), self.today)


def _key(name: str) -> str:
    return name_keys(name, AgentKind.PERSON)[0]


def is_listed(iri: Term) -> bool:
    """Whether the IRI is of a register whose identifiers go out, or of a code list."""
    return iri.startswith(_CODE_LISTS) or bool(identifiers.identifier(value_of(iri)))


def _is_plain(triple: Triple, entity: Term, is_agent: bool) -> bool:
    """Whether it is a listed link, or a text of a public form, in an element that may stay."""
    subject, predicate, value = triple
    # The record node and the statements repeat the record's dates and fields.
    nodes = entity, f"{entity[:-1]}#work>", f"{entity[:-1]}#expression>"
    if subject not in nodes or predicate in _OF_THE_RECORD:
        return subject in nodes
    if is_agent and predicate not in _OF_TERMS and predicate not in _OF_NAME_AND_YEARS:
        return False
    if is_iri(value):
        return value in nodes or is_listed(value)
    return bool((words.term if predicate in _OF_TERMS else values.undated)(value_of(value)))
