"""Declare a rule's check or its fix. `registry` finds them in any module of this package."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from finrda.core.edits import Fix
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term


class FaultContext(NamedTuple):
    """What a shape found. The field and the record are None for RDF input."""

    rule: str
    value: str
    lookup: Callable[[Term], list[str]]  # a predicate's values in the record
    field: Field | None
    record: Record | None
    other: Record | None = None  # the record that a rule across records compared this one with
    position: Callable[[], int | None] = lambda: None  # of the faulty subfield in the field


FixBuilder = Callable[[FaultContext], Iterable[Fix]]


@dataclass(frozen=True)
class ShapeFix:
    """A function that builds the fixes for what these shapes find. Several are alternatives."""

    rules: tuple[str, ...]
    build: FixBuilder

    def __call__(self, fault: FaultContext) -> list[Fix]:
        return list(self.build(fault))


class FieldCheck(NamedTuple):
    """A function that checks how each field with one of these tags is typed."""

    record_type: str
    tags: tuple[str, ...]
    check: Callable[[Field], Iterable[Fault]]


class RecordCheck(NamedTuple):
    """A function that checks how a whole record is typed."""

    record_type: str
    check: Callable[[Record], Iterable[Fault]]


class LinkCheck(NamedTuple):
    """A function that judges the terms and names that a record's linker looked up."""

    check: Callable[[Linker], Iterable[Fault]]


def fix_for(*rules: str) -> Callable[[FixBuilder], ShapeFix]:
    """Declare the fix of the shapes with these ids."""
    return partial(ShapeFix, rules)


def field_check(
    record_type: str, *tags: str
) -> Callable[[Callable[[Field], Iterable[Fault]]], FieldCheck]:
    """Declare a check of single fields, in an `AGENT` or a `PUBLICATION`."""
    return partial(FieldCheck, record_type, tags)


def record_check(record_type: str) -> Callable[[Callable[[Record], Iterable[Fault]]], RecordCheck]:
    """Declare a check of a whole `AGENT` or `PUBLICATION`."""
    return partial(RecordCheck, record_type)


def link_check(check: Callable[[Linker], Iterable[Fault]]) -> LinkCheck:
    """Declare a check of a record's links."""
    return LinkCheck(check)


def fault_in(rule: str, field: Field, value: str, *fixes: Fix) -> Fault:
    """Build a fault in a field. Several fixes are alternatives."""
    return Fault(rule, field.tag, value, field, fixes)
