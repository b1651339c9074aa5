"""Take from a held version what this run's --public and --keep would withhold.

--public works on MARC, and the state has only triples. So where a version may have too much, it
keeps only what this run gives for the same record, and what cannot be private.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass

from finrda.publishing.descriptions import heading_in, values_in
from finrda.vocabularies.name_keys import name_keys
from finrda_mappings.agents.dates import ACTIVITY
from finrda_mappings.agents.identifiers import IDENTIFIER
from finrda_mappings.agents.notes import NOTES
from finrda_mappings.agents.occupations import ATTRIBUTES
from finrda_mappings.agents.places import ADDRESS, PLACE
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.namespaces import DCT, RDF, SKOS
from finrda_mappings.model.rda import RDAA, RDAC
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, is_iri, ntriples, triples_in, value_of
from finrda_mappings.privacy import values, words
from finrda_mappings.privacy.life import may_be_alive

_PRIVATE = {RDAA.gender, *ADDRESS, *IDENTIFIER, *(e for row in NOTES.values() for e in row)}
_OF_TERMS = {element for row in (*PLACE.values(), *ATTRIBUTES.values()) for element in row}
_OF_THE_RECORD = {DCT.created, DCT.modified}
_HEADING_DATES = re.compile(r", ([^,]*\d{3}[^,]*)")


@dataclass(frozen=True)
class HeldPrivacy:
    """What decides how much of a held version may stay in a public graph."""

    was_as_strict: bool  # the graph was published with --public, and no wider --keep
    withheld_keys: Collection[str]  # the IRIs and names of deleted and suppressed agents
    today: int

    def public_part(self, entity: Term, old: str, new: str) -> str:
        """Return the lines of the old version that may stay. A rejected record has no new one."""
        has_come_alive = bool(new) and self._may_be_alive(new) and not self._may_be_alive(old)
        is_trusted = self.was_as_strict and not has_come_alive
        own_names = set(map(_key, values_in(old, SKOS.prefLabel, SKOS.altLabel)))
        given, kept = set(triples_in(new)), []
        for triple in triples_in(old):
            value = value_of(triple[2])
            key = value.removesuffix("#record") if is_iri(triple[2]) else _key(value)
            is_withheld = key in self.withheld_keys and key not in own_names
            if triple in given or (not is_withheld and (is_trusted or _is_plain(triple, entity))):
                kept.append(triple)
        if not any(predicate == SKOS.prefLabel for _, predicate, _ in kept):
            kept += [(entity, p, o) for s, p, o in given if (s, p) == (entity, SKOS.prefLabel)]
        return ntriples(kept)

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


def _is_plain(triple: Triple, entity: Term) -> bool:
    """Whether it is a link, or a text of a public form, in an element that is never withheld."""
    subject, predicate, value = triple
    if subject not in (entity, f"{entity[:-1]}#work>", f"{entity[:-1]}#expression>"):
        return False  # the record node and its spans repeat the record's dates and fields
    if predicate in _PRIVATE or value.endswith("#record>"):
        return False
    form = words.term if predicate in _OF_TERMS else values.undated
    return is_iri(value) or predicate in _OF_THE_RECORD or bool(form(value_of(value)))
