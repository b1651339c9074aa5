"""Build the edits of a heading, with the punctuation that its subfields need."""

import re
from collections.abc import Sequence

from finrda.core.edits import AddField, Edit, ReplaceField, ReplaceText
from finrda_mappings.model.headings import ACCESS_POINT_CODES
from finrda_mappings.model.punctuation import (
    COMMAS,
    ends_in_full_stop,
    may_end_in_abbreviation,
    trim,
)
from finrda_mappings.model.record import Field, Subfield

_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_ONES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
ROMAN_OF = {str(n): _TENS[n // 10] + _ONES[n % 10] for n in range(1, 100)}
ARABIC_OF = {roman: arabic for arabic, roman in ROMAN_OF.items()}
MEETING_CODES = "ndc"
UNIT_CODES = {"10": "b", "11": "e"}  # by the last two digits of the tag
_RELATOR_CODES = {"00": "e", "10": "e", "11": "j"}
ONLY_INITIALS = re.compile(r"(?:[^\W\d]\.[ -]?)+")


def bare(value: str) -> str:
    """Remove the punctuation that leads to the next subfield."""
    # A stop before a comma, or after two letters, ends an abbreviation: `Pi. Ke.`
    if ends_in_full_stop(value) and len(value.rpartition(" ")[2]) > 3:
        value = value[:-1]
    return value.rstrip(COMMAS + " ;:")


def with_stop(value: str) -> str:
    """End a value with the stop that leads to a subordinate unit."""
    value = bare(value)
    return value if value.rstrip('"”»').endswith((".", "?", "!")) else value + "."


def capitalized(name: str) -> str:
    """Start a name with a capital, and leave its other letters as they are."""
    return name[:1].upper() + name[1:]


def rewritten(field: Field, subfields: Sequence[Subfield], first_indicator: str = "") -> Edit:
    """Make the smallest edit that gives the field these subfields and this first indicator."""
    old = field.subfields
    if not first_indicator and [code for code, _ in old] == [code for code, _ in subfields]:
        changed = [(was, now) for was, now in zip(old, subfields, strict=True) if was != now]
        if len(changed) == 1 and old.count(changed[0][0]) == 1:
            return ReplaceText(*changed[0][0], changed[0][1][1])
    indicators = (first_indicator or field.indicators[0]) + field.indicators[1:]
    return ReplaceField(field, (Field(field.tag, indicators, list(subfields)),))


def replaced(field: Field, at: int, *new: Subfield) -> list[Subfield]:
    """Return the field's subfields, with the new ones in place of the one at this position."""
    return [*field.subfields[:at], *new, *field.subfields[at + 1 :]]


def with_commas(subfields: Sequence[Subfield]) -> list[Subfield]:
    """Punctuate a person's heading: a comma before a title or dates, none before a parenthesis."""
    result = list(subfields)
    for at, (code, value) in enumerate(subfields):
        if code.isalpha() and value:
            next_code, following = subfields[at + 1] if at + 1 < len(subfields) else ("0", "")
            if next_code in "cdq" and following:
                has_comma = next_code != "q" and following[0] != "(" and value[-1] != "-"
                result[at] = code, _bare_part(code, value) + ("," if has_comma else "")
            elif next_code.isdigit():
                result[at] = code, _bare_part(code, value)
    return result


def _bare_part(code: str, value: str) -> str:
    """Keep the stop of a forename that may be abbreviated: `Theo.`"""
    return value if code == "a" and may_end_in_abbreviation(value) else bare(value)


def in_parentheses(parts: Sequence[Subfield]) -> list[Subfield]:
    """Punctuate a meeting's number, year and places: `(28. : 2001 : Turku ; Oulu)`."""
    result = []
    for at, (code, value) in enumerate(parts):
        following = parts[at + 1][0] if at + 1 < len(parts) else ""
        end = ")" if not following else " ;" if code == following == "c" else " :"
        result.append((code, ("" if at else "(") + value + end))
    return result


def add_term(tag: str, code: str, term: str) -> AddField:
    """Make the edit that adds a field with one term."""
    return AddField(Field(tag, "  ", [(code, term)]))


def with_heading(field: Field, heading: Field, length: int) -> Field:
    """Put a heading in place of the name in a field's first subfields. The others stay."""
    was, now = field.tag[1:], heading.tag[1:]
    codes = ACCESS_POINT_CODES[was]
    at = [n for n, (code, _) in enumerate(field.subfields[:length]) if code in codes]
    parts = [part for part in heading.subfields if part[0] in ACCESS_POINT_CODES[now]]
    if not at or not parts:
        return field
    rest = [part for part in field.subfields[at[0] : length] if part[0] not in codes]
    rest += field.subfields[length:]
    if was != now:  # the same code means a unit in one field and a role in another
        recoded = {_RELATOR_CODES[was]: _RELATOR_CODES[now]}
        if was in UNIT_CODES and now in UNIT_CODES:
            recoded[UNIT_CODES[was]] = UNIT_CODES[now]
        rest = [(recoded.get(code, code), value) for code, value in rest]
    following = next((code for code, _ in rest if code.isalpha()), "")
    code, value = parts[-1]
    parts[-1] = code, value + _last_mark(field.subfields[at[-1]][1], value, following, now)
    subfields = [*field.subfields[: at[0]], *parts, *rest]
    return Field(field.tag[0] + now, heading.indicators[0] + field.indicators[1], subfields)


def _last_mark(old: str, new: str, following: str, tag_end: str) -> str:
    """Return the mark to put after a new name: the old name's, or the one that its end hid."""
    is_before_part = following in ("t", "k", UNIT_CODES.get(tag_end))
    mark = re.sub("[^,.]", "", old.removeprefix(trim(old)))[-1:]
    if not mark and is_before_part and old.endswith(("-", ".")):
        mark = "."
    elif not mark and following == _RELATOR_CODES[tag_end] and old.endswith("-"):
        mark = ","
    is_needless = mark == "." and new.endswith(")") and not is_before_part
    return "" if is_needless or new.endswith((mark, "-")) else mark
