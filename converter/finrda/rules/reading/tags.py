"""F-undefined-field and F-indicator: a field's tag and indicators."""

import re
from collections.abc import Iterator
from functools import cache

from msgspec.structs import replace

from finrda.core.edits import Fix, ReplaceField, SetIndicators, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.declarations import fault_in, record_check
from finrda.rules.reading.definitions import (
    AGENT_FIELDS,
    NAME_TAG,
    Definition,
    may_be_local,
    subfields_fit,
)
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Record

_SOURCE_IN_2 = re.compile("016|024|052|072|377|7..")  # an indicator is 7 exactly when ‡2 is there
# The fields that a mistyped tag in an agent's record may stand for, and their values' form.
_CODED = {
    "024": r"\S*\d.*",
    "035": r"\(.+\).+",
    "043": "[A-Z]{2}|[a-z-]{7}",
    "046": r"\W?\d\d.*",
    "377": "[a-z]{2,3}",
    "856": r"\S+\.\S+",
}
_AGENT_TAGS = (
    *_CODED,
    *"""368 370 371 372 373 374 375 376 378 400 410 411 500 510 511
    667 670 672 673 675 678 680 700 710 711""".split(),
)


@record_check(AGENT)
def _undefined_fields(record: Record) -> Iterator[Fault]:
    for tag, fields in record.by_tag.items():
        if tag not in AGENT_FIELDS and not may_be_local(tag):
            for field in fields:
                yield fault_in("F-undefined-field", field, tag, *_other_tags(field, record))


def _other_tags(field: Field, record: Record) -> Iterator[Fix]:
    """Offer the tags that are one typing error away, where the field would be right."""
    for tag in _similar_tags(field.tag):
        definition, meant = AGENT_FIELDS[tag], replace(field, tag=tag)
        if (
            field.indicators
            and definition.allows(field.indicators)
            and subfields_fit(field.subfields, definition)
            and (definition.repeatable or not record[tag])
            and _values_fit(meant)
        ):
            yield choice(ReplaceField(field, (meant,)))


@cache
def _similar_tags(tag: str) -> list[str]:
    """List the tags with two neighbouring digits swapped, then those with one other digit."""
    swapped = {tag[1] + tag[0] + tag[2], tag[0] + tag[2] + tag[1]}
    changed = [other for other in _AGENT_TAGS if sum(map(str.__ne__, tag, other)) == 1]
    return sorted(swapped.intersection(_AGENT_TAGS)) + changed


def _values_fit(field: Field) -> bool:
    if _SOURCE_IN_2.fullmatch(field.tag) and ("7" in field.indicators) != bool(field.first("2")):
        return False
    if NAME_TAG.fullmatch(field.tag):
        is_direct = field.tag[1:] == "00" and field.indicators[0] == "0"
        return bool(field.first("a")) and not (is_direct and "," in trim(field.first("a")))
    form = _CODED.get(field.tag)
    return not form or all(re.fullmatch(form, value) for value in field.all("acfgst"))


def indicator_fault(field: Field, definition: Definition) -> Fault:
    """Report indicators that the definition does not allow."""
    shown = field.indicators.replace(" ", "#")
    return fault_in("F-indicator", field, shown, *_indicators(field, definition))


def _indicators(field: Field, definition: Definition) -> Iterator[Fix]:
    """Set the indicators, if the definition or the field's content leaves one value for each."""
    pairs = list(zip(field.indicators, (definition.first, definition.second), strict=False))
    values = [given if given in defined else _implied(field, defined) for given, defined in pairs]
    right, swapped = "".join(values), field.indicators[::-1]
    is_misplaced = all(given == " " or given not in defined for given, defined in pairs)
    is_swapped = is_misplaced and definition.allows(swapped)
    if is_swapped and swapped != right and _values_fit(replace(field, indicators=swapped)):
        yield choice(SetIndicators(swapped))
        if len(right) == 2 and _values_fit(replace(field, indicators=right)):
            yield choice(SetIndicators(right))
    elif len(right) == 2:
        is_forced = all(given in defined or len(defined) == 1 for given, defined in pairs)
        yield (safe if is_forced else unsafe)(SetIndicators(right))


def _implied(field: Field, defined: str) -> str:
    """Return the one defined value that suits the field, or nothing."""
    if len(defined) == 1:
        return defined
    if "7" in defined and _SOURCE_IN_2.fullmatch(field.tag):
        return "7" if field.first("2") else " " if field.tag == "377" else ""
    if defined == AGENT_FIELDS["100"].first:
        if field.indicators[0] == "2":  # the obsolete value for a compound surname
            return "1"
        return "0" if field.first("b") else "1" if "," in trim(field.first("a")) else ""
    return ""
