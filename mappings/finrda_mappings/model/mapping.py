"""Declare mappings. The conversion, the run's summary and the manual all use the declarations."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Generic, TypeVar

from finrda_mappings.model.entities import Elements, Entity
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Term, Triple

E = TypeVar("E", bound=Entity)
Describe = Callable[[E, Lookups], Iterator[Triple]]

# These link fields or name an institution; they say nothing of the entity.
_CONTROL_CODES = "568"


@dataclass(frozen=True)
class FieldMapping(Generic[E]):
    """A function declared with `@mapping`, with the MARC it reads and the elements it writes."""

    describe: Describe[E]
    reads: Mapping[str, str]  # tag: subfield codes
    rows: Mapping[str, Elements | Term]  # MARC, as in `370a`: RDA


def mapping(
    reads: Mapping[str, str], rows: Mapping[str, Elements | Term]
) -> Callable[[Describe[E]], FieldMapping[E]]:
    """Declare what a function reads and writes. It runs on the records that have one of the tags.

    Every record counts as having `LDR`. The function's docstring is its text in the manual.
    """
    return lambda describe: FieldMapping(describe, reads, rows)


class Table(Generic[E]):
    """All the mappings for one kind of record."""

    def __init__(self, mappings: Sequence[FieldMapping[E]]) -> None:
        self.mappings = mappings
        self._runs_on = [
            (declared.describe, None if "LDR" in declared.reads else frozenset(declared.reads))
            for declared in mappings
        ]
        self._read: dict[str, str] = {}
        for declared in mappings:
            for tag, codes in declared.reads.items():
                self._read[tag] = self._read.get(tag, _CONTROL_CODES) + codes

    def describe(self, entity: E, lookups: Lookups) -> list[Triple]:
        """Run the mappings and return their triples, sorted by subject with the entity first.

        Repeated triples and empty literals are left out.
        """
        triples: list[Triple] = []
        tags = entity.record.by_tag
        for describe, wanted in self._runs_on:
            if wanted is None or not wanted.isdisjoint(tags):
                triples.extend(describe(entity, lookups))
        # Only an empty text has a quote for its second character.
        distinct = [triple for triple in dict.fromkeys(triples) if triple[2][1] != '"']
        return sorted(distinct, key=itemgetter(0), reverse=True)

    def unused(self, record: Record) -> list[str]:
        """List the record's fields (`953`) and subfields (`046 ‡k`) that no mapping reads."""
        unused = []
        for tag, _, subfields in record.fields:
            codes = self._read.get(tag)
            if codes is None:
                unused.append(tag)
                continue
            for code, _ in subfields:
                if code not in codes:
                    unused.append(f"{tag} ‡{code}")
        return unused
