"""Find the checks and fixes that the modules of this package declare, and run them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from typing import TypeVar

from msgspec.structs import replace

import finrda_shapes
from finrda import rules
from finrda.core.edits import Fix, ReplaceText
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.rules.declarations import FaultContext, FieldCheck, LinkCheck, RecordCheck, ShapeFix
from finrda_mappings.model.record import Record

_Declared = TypeVar("_Declared")
_SECTIONS = [name.lower().replace("-", "_") for name in finrda_shapes.SECTIONS]


def _declared(declaration: type[_Declared]) -> Iterator[_Declared]:
    """Yield the declarations in the order of the shape files. Fixes are made in that order."""
    modules = [module.name for module in walk_packages(rules.__path__, "finrda.rules.")]
    for section in _SECTIONS:
        for name in (name for name in modules if name.split(".")[2] == section):
            yield from (v for v in vars(import_module(name)).values() if isinstance(v, declaration))


@cache
def _checks_of(record_type: str) -> tuple[list[RecordCheck], dict[str, list[FieldCheck]]]:
    by_tag = defaultdict(list)
    for declared in _declared(FieldCheck):
        for tag in declared.tags if declared.record_type == record_type else ():
            by_tag[tag].append(declared)
    return [each for each in _declared(RecordCheck) if each.record_type == record_type], by_tag


@cache
def _link_checks() -> list[LinkCheck]:
    return list(_declared(LinkCheck))


@cache
def _shape_fixes() -> dict[str, ShapeFix]:
    return {rule: declared for declared in _declared(ShapeFix) for rule in declared.rules}


def marc_faults(record: Record, record_type: str) -> list[Fault]:
    """Return the faults in how a record's fields are typed."""
    record_checks, field_checks = _checks_of(record_type)
    faults = [fault for declared in record_checks for fault in declared.check(record)]
    for field in record.fields:
        for declared in field_checks.get(field.tag, ()):
            faults += declared.check(field)
    return faults


def link_faults(linker: Linker) -> list[Fault]:
    """Return the faults of the terms and names that a record's linker has looked up."""
    return [fault for declared in _link_checks() for fault in declared.check(linker)]


def fixes_for(fault: FaultContext) -> tuple[Fix, ...]:
    """Return the fixes for what a shape found. A text is replaced in the faulty subfield."""
    build = _shape_fixes().get(fault.rule)
    return tuple([_aimed(fix, fault) for fix in build(fault)]) if build else ()


def _aimed(fix: Fix, fault: FaultContext) -> Fix:
    if fix.field or not fault.field:
        return fix
    edits = list(fix.edits)
    for number, edit in enumerate(edits):
        if isinstance(edit, ReplaceText) and len(fault.field.all(edit.code)) > 1:
            edits[number] = replace(edit, position=fault.position())
    return replace(fix, edits=tuple(edits))
