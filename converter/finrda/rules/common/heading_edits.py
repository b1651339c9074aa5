"""Build the edits of a heading, with the punctuation that its subfields need."""

import re
from collections.abc import Sequence

from finrda.core.edits import AddField, Edit, ReplaceField, ReplaceText
from finrda_mappings.model.punctuation import COMMAS, ends_in_full_stop
from finrda_mappings.model.record import Field, Subfield

_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_ONES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
ROMAN_OF = {str(n): _TENS[n // 10] + _ONES[n % 10] for n in range(1, 100)}
ARABIC_OF = {roman: arabic for arabic, roman in ROMAN_OF.items()}
MEETING_CODES = "ndc"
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
                result[at] = code, bare(value) + ("," if has_comma else "")
            elif next_code.isdigit():
                result[at] = code, bare(value)
    return result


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
