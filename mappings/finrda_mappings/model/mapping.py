"""Declare mappings. The conversion, the run's summary and the manual all use the declarations."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from typing import Generic, TypeVar

from finrda_mappings.model.entities import Elements, Entity
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import EMPTY, Term, Triple

E = TypeVar("E", bound=Entity)
Describe = Callable[[E, Lookups], Iterator[Triple]]

# These link fields or name an institution; they say nothing of the entity.
_CONTROL_CODES = "568"
_WHOLE_FIELD = [("", "")]
_SUBJECT = itemgetter(0)


@dataclass(frozen=True)
class FieldMapping(Generic[E]):
    """A function declared with `@mapping`, with the MARC it reads and the elements it writes."""

    describe: Describe[E]
    reads: Mapping[str, str]  # tag: subfield codes
    rows: Mapping[str, Elements | Term]  # MARC, as in `370a`: RDA


def mapping(
    reads: Mapping[str, str], rows: Mapping[str, Elements | Term]
) -> Callable[[Describe[E]], FieldMapping[E]]:
    """Declare what a function reads and writes. It runs on records that have what it reads.

    Every record counts as having `LDR`. The function's docstring is its text in the manual.
    Yield a triple inside the loop over its field or subfield: that is how a finding knows them.
    """
    return lambda describe: FieldMapping(describe, reads, rows)


class MappingTable(Generic[E]):
    """All the mappings for one kind of record."""

    def __init__(self, mappings: Sequence[FieldMapping[E]]) -> None:
        self.mappings = mappings
        self._numbers_in = lru_cache(maxsize=4096)(self._numbers)
        # By tag and code, one bit for each mapping that reads it. The code "" is the whole field.
        self._readers: dict[str, dict[str, int]] = {"LDR": {"": 0}}
        for number, declared in enumerate(mappings):
            for tag, codes in declared.reads.items():
                readers = self._readers.setdefault(tag, {})
                for code in ("", *_CONTROL_CODES, *codes):
                    readers[code] = readers.get(code, 0) | 1 << number

    def _numbers(self, bits: int) -> list[int]:
        return [number for number in range(len(self.mappings)) if bits >> number & 1]

    def survey(self, record: Record) -> tuple[list[int], list[str]]:
        """Return the numbers of the mappings that a record needs, and what none of them reads.

        That is a list of fields (`953`) and subfields (`046 ‡k`).
        """
        readers_of, unused = self._readers.get, []
        bits = self._readers["LDR"][""]
        for field in record.fields:
            if (readers := readers_of(field.tag)) is None:
                unused.append(field.tag)
                continue
            for code, _ in field.subfields or _WHOLE_FIELD:
                if code in readers:
                    bits |= readers[code]
                else:
                    bits |= readers[""]
                    unused.append(f"{field.tag} ‡{code}")
        return self._numbers_in(bits), unused

    def reading(self, record: Record, tags: frozenset[str]) -> list[FieldMapping[E]]:
        """Return the mappings that a record needs for its fields with these tags."""
        needed = [self.mappings[number] for number in self.survey(record)[0]]
        return [declared for declared in needed if not tags.isdisjoint(declared.reads)]

    def describe(
        self, entities: Iterable[E], lookups: Iterable[Lookups]
    ) -> tuple[list[list[Triple]], list[str]]:
        """Run the mappings. Return each entity's triples, and all that no mapping reads.

        The triples are sorted by subject, the entity first. Repeats and empty texts are left out.
        """
        results: list[list[Triple]] = []
        all_unused: list[str] = []
        work: list[list[tuple[E, Lookups, list[Triple]]]] = [[] for _ in self.mappings]
        for entity, its_lookups in zip(entities, lookups, strict=True):
            results.append([])
            row = entity, its_lookups, results[-1]
            numbers, unused = self.survey(entity.record)
            all_unused += unused
            for number in numbers:
                work[number].append(row)
        # One mapping at a time is faster than one record at a time: its code stays in the cache.
        for declared, rows in zip(self.mappings, work, strict=True):
            describe = declared.describe
            for entity, its_lookups, triples in rows:
                triples += describe(entity, its_lookups)
        return list(map(_distinct, results)), all_unused


def _distinct(triples: list[Triple]) -> list[Triple]:
    distinct = dict.fromkeys([triple for triple in triples if triple[2] != EMPTY])
    return sorted(distinct, key=_SUBJECT, reverse=True)
