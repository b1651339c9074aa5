"""Note which field and subfield each triple of a record came from.

A triple comes from the field or subfield that its mapping is looping over when it yields it. To
see which that is, the mapping runs on a copy of the record whose lists note the loops over them.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.record import Field, Record, Subfield
from finrda_mappings.model.terms import Triple
from finrda_mappings.record_types import RecordMapping

T = TypeVar("T")


class Origin(NamedTuple):
    """The field that a triple came from, and its subfield's position if it came from just one."""

    field: Field
    position: int | None = None


_Loops = dict[object, Origin | None]  # where each unfinished loop is, the innermost last


class Tracer(NamedTuple):
    """What it takes to map a record again. Only a record with a fault needs that."""

    record: Record
    mapping: RecordMapping
    iri: str
    base: str
    lookups: Lookups

    def triples(self, tags: frozenset[str]) -> Iterator[tuple[Triple, Origin | None]]:
        """Run the mappings that read these tags, and yield each triple with its origin.

        That is None if the triple is from a field with another tag, or from no one field.
        """
        loops: _Loops = {}
        fields = [_noting(f, loops) if f.tag in tags else f for f in self.record.fields]
        record, _ = self.mapping.fields(Record(self.record.leader, fields))
        entity = self.mapping.entity(_NotingRecord(record, loops), self.iri, self.base)
        for declared in self.mapping.table.reading(self.record, tags):
            for triple in declared.describe(entity, self.lookups):
                yield triple, next(reversed(loops.values()), None)


class _NotingList(list[T]):
    def __init__(self, items: Iterable[T], origins: Sequence[Origin | None], loops: _Loops) -> None:
        super().__init__(items)
        self.origins, self._loops = origins, loops

    def __iter__(self) -> Iterator[T]:
        loop = object()
        try:
            for number, origin in enumerate(self.origins):
                self._loops[loop] = origin
                yield self[number]
        finally:
            self._loops.pop(loop, None)


class _NotingField(Field, frozen=True):
    origin: Origin
    loops: _Loops

    def with_subfields(self, subfields: list[Subfield]) -> Field:
        return _NotingField(self.tag, self.indicators, subfields, self.origin, self.loops)

    def all(self, codes: str) -> list[str]:
        return _values_in([self], codes, self.loops)


class _NotingRecord(Record):
    def __init__(self, record: Record, loops: _Loops) -> None:
        super().__init__(record.leader, record.fields)
        self._loops = loops

    def __getitem__(self, tag: str) -> Sequence[Field]:
        return self.having(tag)

    def having(self, *tags: str) -> list[Field]:
        fields = super().having(*tags)
        origins = [field.origin if isinstance(field, _NotingField) else None for field in fields]
        return _NotingList(fields, origins, self._loops)

    def all(self, tag: str, codes: str) -> list[str]:
        return _values_in(self[tag], codes, self._loops)


def _noting(field: Field, loops: _Loops) -> Field:
    origins = [Origin(field, position) for position in range(len(field.subfields))]
    subfields = _NotingList(field.subfields, origins, loops)
    return _NotingField(field.tag, field.indicators, subfields, Origin(field), loops)


def _values_in(fields: Iterable[Field], codes: str, loops: _Loops) -> list[str]:
    values, origins = [], []
    for field in fields:
        for code, value in field.subfields:
            if code in codes and value:
                values.append(value)
                origins.append(next(reversed(loops.values()), None))
    return _NotingList(values, origins, loops)
