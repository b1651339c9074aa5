"""Declare mappings. The conversion, the run's summary and the manual all use the declarations."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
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
    """Declare what a function reads and writes. It runs on the records that have one of the tags.

    Every record counts as having `LDR`. The function's docstring is its text in the manual.
    """
    return lambda describe: FieldMapping(describe, reads, rows)


class Table(Generic[E]):
    """All the mappings for one kind of record."""

    def __init__(self, mappings: Sequence[FieldMapping[E]]) -> None:
        self.mappings = mappings
        self._run_by = lru_cache(maxsize=4096)(self._numbers_run_by)
        self._read: dict[str, str] = {}
        for declared in mappings:
            for tag, codes in declared.reads.items():
                self._read[tag] = self._read.get(tag, _CONTROL_CODES) + codes

    def _numbers_run_by(self, tags: tuple[str, ...]) -> list[int]:
        present = {"LDR", *tags}
        return [n for n, m in enumerate(self.mappings) if not present.isdisjoint(m.reads)]

    def describe(self, entities: Sequence[tuple[E, Lookups]]) -> list[list[Triple]]:
        """Run the mappings and return each entity's triples, sorted by subject with itself first.

        Repeated triples and empty literals are left out.
        """
        results: list[list[Triple]] = []
        work: list[list[tuple[E, Lookups, list[Triple]]]] = [[] for _ in self.mappings]
        for entity, lookups in entities:
            results.append([])
            row = entity, lookups, results[-1]
            for number in self._run_by(tuple(entity.record.by_tag)):
                work[number].append(row)
        # One mapping at a time is faster than one record at a time: its code stays in the cache.
        for declared, rows in zip(self.mappings, work, strict=True):
            for entity, lookups, triples in rows:
                triples += declared.describe(entity, lookups)
        return list(map(_distinct, results))

    def unused(self, record: Record) -> list[str]:
        """List the record's fields (`953`) and subfields (`046 ‡k`) that no mapping reads."""
        unused, read = [], self._read
        for field in record.fields:
            if (codes := read.get(field.tag)) is None:
                unused.append(field.tag)
                continue
            for code, _ in field.subfields:
                if code not in codes:
                    unused.append(f"{field.tag} ‡{code}")
        return unused


def _distinct(triples: list[Triple]) -> list[Triple]:
    # Only an empty text has a quote for its second character.
    distinct = [triple for triple in dict.fromkeys(triples) if triple[2][1] != '"']
    distinct.sort(key=_SUBJECT, reverse=True)
    return distinct
