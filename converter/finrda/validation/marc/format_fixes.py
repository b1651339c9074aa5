"""Fixes for a field's tag, indicators, subfield codes and subfield order."""

import re
from collections.abc import Iterator
from functools import cache

from msgspec.structs import replace

from finrda.core.edits import (
    Edit,
    Fix,
    RemoveSubfield,
    ReplaceField,
    ReplaceText,
    SetIndicators,
    choice,
    safe,
    unsafe,
)
from finrda.validation.heading_edits import MEETING_CODES, in_parentheses
from finrda.validation.marc.field_definitions import AGENT_FIELDS, Definition
from finrda_mappings.model.punctuation import trim, trim_code, unbracket
from finrda_mappings.model.record import Field, Record, Subfield

_NAME_TAG = re.compile("[145678](00|10|11)")
_SOURCE_IN_2 = re.compile("016|024|052|072|377|7..")  # an indicator is 7 exactly when ‡2 is there
_OPTIONAL_A = ("043", "368", "370", "371", "376")

# The fields that a slip in an agent's record may stand for, and the form of a coded one's values.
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


def _with(field: Field, subfields: list[Subfield]) -> ReplaceField:
    return ReplaceField(field, (field.with_subfields(subfields),))


def _subfields_fit(subfields: list[Subfield], definition: Definition) -> bool:
    once = [code for code, _ in subfields if code in definition.non_repeatable]
    return len(once) == len(set(once)) and definition.codes.issuperset(dict(subfields))


def other_tags(field: Field, record: Record) -> Iterator[Fix]:
    """Offer the tags that are one slip away, where the field would be right."""
    for tag in _one_slip_away(field.tag):
        definition, meant = AGENT_FIELDS[tag], replace(field, tag=tag)
        if (
            field.indicators
            and definition.allows(field.indicators)
            and _subfields_fit(field.subfields, definition)
            and (definition.repeatable or not record[tag])
            and _values_fit(meant)
        ):
            yield choice(ReplaceField(field, (meant,)))


@cache
def _one_slip_away(tag: str) -> list[str]:
    """List the tags with two neighbouring digits swapped, then those with one other digit."""
    swapped = {tag[1] + tag[0] + tag[2], tag[0] + tag[2] + tag[1]}
    changed = [other for other in _AGENT_TAGS if sum(map(str.__ne__, tag, other)) == 1]
    return sorted(swapped.intersection(_AGENT_TAGS)) + changed


def _values_fit(field: Field) -> bool:
    if _SOURCE_IN_2.fullmatch(field.tag) and ("7" in field.indicators) != bool(field.first("2")):
        return False
    if _NAME_TAG.fullmatch(field.tag):
        is_direct = field.tag[1:] == "00" and field.indicators[0] == "0"
        return bool(field.first("a")) and not (is_direct and "," in trim(field.first("a")))
    form = _CODED.get(field.tag)
    return not form or all(re.fullmatch(form, value) for value in field.all("acfgst"))


def indicators(field: Field, definition: Definition) -> Iterator[Fix]:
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


def other_codes(field: Field, definition: Definition, code: str) -> Iterator[Fix]:
    """Offer the subfields that an undefined one may have been meant as."""
    value = field.first(code)
    at = field.subfields.index((code, value))
    is_identifier = value.startswith(("http://", "https://", "(FI"))
    main_codes = [c for c in definition.codes if c.isalpha() and c not in "istuv"]
    if is_identifier and code in "oOl":
        readings = [("1" if code == "l" else "0", value)]
    elif code.isupper() and at == 0 and value[0].islower() and field.tag[0] in "145":
        readings = [("a", code + value)]  # `‡Kivi, Aleksis` has no code
    elif code.isupper():
        readings = [(code.lower(), value)]
    elif code.isalpha() and len(main_codes) == 1 and not field.first(main_codes[0]):
        readings = [(main_codes[0], value)]
    else:
        readings = []
    for reading in readings:
        subfields = [*field.subfields[:at], reading, *field.subfields[at + 1 :]]
        if _subfields_fit(subfields, definition):
            yield choice(_with(field, subfields))


def without_copies(field: Field, code: str) -> Iterator[Fix]:
    """Keep the last of a repeated subfield, if they are all the same."""
    values = field.all(code)
    if len(set(values)) == 1 and not _NAME_TAG.fullmatch(field.tag):
        last = max(n for n, subfield in enumerate(field.subfields) if subfield == (code, values[0]))
        kept = [s for n, s in enumerate(field.subfields) if s[0] != code or n == last]
        yield safe(_with(field, kept))


def without_empty(field: Field, code: str) -> Iterator[Fix]:
    """Remove an empty subfield with the punctuation before it, unless it needs filling in."""
    is_heading = field.tag[0] == "1"
    if not is_heading and all(c == "2" or not value for c, value in field.subfields):
        yield safe(ReplaceField(field, ()))
        return
    is_needed = code == "2" or (code == "a" and field.tag not in _OPTIONAL_A)
    if not code or (is_needed and not field.first(code)) or (is_heading and code == "0"):
        return
    at = field.subfields.index((code, ""))
    before = [s for s in field.subfields[:at] if s[1] and s[0].isalpha()]
    after = [s for s in field.subfields[at:] if s[1] and s[0].isalpha()]
    edits: list[Edit] = [RemoveSubfield(code, "")]
    if before and code.isalpha():
        last_code, last = before[-1]
        is_name = _NAME_TAG.fullmatch(field.tag)
        text = "".join(value for _, value in before + after)
        unclosed = text.count("(") - text.count(")")
        if is_name and not after and unclosed in (0, 1):
            right = trim(last) + ")" * unclosed
        elif is_name and not unclosed:
            right = last.rstrip(", ") if after[0][1][0] == "(" else last
        elif is_name or last[-1] in ",:;/=":
            return  # which mark belongs here depends on what is missing
        else:
            right = last
        if right != last:
            edits.append(ReplaceText(last_code, last, right))
    yield safe(*edits)


def without_stops(field: Field, stopped: list[Subfield]) -> Iterator[Fix]:
    """Remove final stops."""
    if all(trim_code(value) for _, value in stopped):
        yield safe(*(ReplaceText(code, value, trim_code(value)) for code, value in stopped))


def reordered(field: Field, order: str) -> Iterator[Fix]:
    """Sort the subfields that the order names. The others keep their places."""
    moved = iter(
        sorted((s for s in field.subfields if s[0] in order), key=lambda s: order.index(s[0]))
    )
    subfields = [next(moved) if s[0] in order else s for s in field.subfields]
    if field.tag != "111":
        yield safe(_with(field, subfields))
    elif _is_one_meeting(field, order):
        # Before ‡e, a number or a date is the meeting's. After it, it may be read as the unit's.
        is_reinterpreted = re.search("[ndc].*e", "".join(code for code, _ in field.subfields))
        yield (choice if is_reinterpreted else safe)(_with(field, _punctuated(subfields)))


def _is_one_meeting(field: Field, order: str) -> bool:
    """Tell whether a 111 has just a name and one number, date and list of places."""
    return (
        all(value and (code in order or code.isdigit()) for code, value in field.subfields)
        and all(name.count("(") == name.count(")") for name in field.all("ae"))
        and len(field.all("a")) == 1
        and len(field.all("n")) <= 1
        and len(field.all("d")) <= 1
    )


def _punctuated(subfields: list[Subfield]) -> list[Subfield]:
    """Punctuate a meeting's sorted subfields: `‡a Name. ‡e Unit ‡n (3. : ‡d 2015 : ‡c Place)`."""
    names = [(code, trim(value)) for code, value in subfields if code in "ae"]
    for at, (code, name) in enumerate(names[:-1]):
        names[at] = code, name if name[-1:] in ".!?" else f"{name}."
    additions = [(code, unbracket(value)) for code, value in subfields if code in MEETING_CODES]
    parts = iter(names + in_parentheses(additions))
    return [next(parts) if code.isalpha() else (code, value) for code, value in subfields]
