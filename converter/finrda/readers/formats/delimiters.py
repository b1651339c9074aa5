"""Find the subfields in pasted text, where `$` may also be a price and `|` a part of a URL."""

import re
from typing import NamedTuple

from finrda.readers.chunks import Reading

# What clients, fonts and conversions from PDF make of the double dagger.
_DAGGERS = "‡ǂ†╪ⱡꞤꜩ⌘"
_SIGNS = ("‡", "ǂ", "$$", "|", "$")  # the least ambiguous first
DELIMITER = rf"(?:[{_DAGGERS}|]|\$\$?)"

_LEADING = re.compile(rf"\*{{0,2}}({DELIMITER})[a-z0-9](\s|$)?")
_ANY = re.compile(rf"({DELIMITER})([A-Za-z0-9])")
_AMOUNT = re.compile(r"\d+[.,]\d\d|\d\d+(?![\w-])")
# An id, a link to another field, or the years of a part, run together with its code.
_NUMERIC_SUBFIELD = re.compile(r"[09]\d++(?![.,]\d\d\b)|3(?:1[5-9]|20)\d\d\b|8[\d.]++\\")


class Style(NamedTuple):
    """How subfields are written: the delimiter, and whether a space follows the code."""

    sign: str
    is_spaced: bool  # `$a Kuula`, and not `$aKuula`


def leading_style(content: str) -> Style | None:
    """Return the style of the subfield code that starts the content, if one does."""
    found = _LEADING.match(content)
    return Style(found[1], found[2] is not None) if found else None


def prevailing_style(contents: list[str]) -> Style:
    """Return a record's usual style, for those of its fields that leave out their first ‡a."""
    for content in contents:
        if (style := leading_style(content)) and not _is_amount("", content, 1):
            return style
    text = "\n".join(contents)
    for sign in _SIGNS:
        if found := re.search(rf"{re.escape(sign)}(?:[a-z]|\d(?![\d.,]))(\s)?", text):
            return Style(sign, found[1] is not None)
    return Style("‡", True)


def subfield_parts(tag: str, content: str, style: Style, reading: Reading) -> list[str]:
    """Split content into the text before the first delimiter, and each subfield with its code."""
    parts, start = [], 0
    for found in _ANY.finditer(content):
        # In `US$$b` and `$c$$5`, one of the two signs is text.
        sign = "$" if found[1] == "$$" and style.sign == "$" else found[1]
        if _is_delimiter(tag, found, sign, style):
            parts.append(content[start : found.start(2) - len(sign)])
            start = found.start(2)
        elif sign == style.sign and not found[2].isupper():
            reading.repaired(f"read a {sign} in field {tag} as text, not as a subfield's start")
    return [*parts, content[start:]]


def _is_delimiter(tag: str, found: re.Match[str], sign: str, style: Style) -> bool:
    content, code = found.string, found[2]
    if sign == "‡" or sign == style.sign == "$$":
        return True
    if code.isupper():
        return False
    follows_space = not content[found.start() - 1 : found.start()].strip()
    precedes_space = not content[found.end() : found.end() + 1].strip()
    if sign != style.sign:
        return sign in _DAGGERS and style.sign in _DAGGERS and follows_space and precedes_space
    if found.start() == 0 or sign not in "$|†":
        return True
    if code.isdigit() and sign != "|":
        if precedes_space:
            return style.is_spaced or not follows_space or code in "02"
        return not _is_amount(tag, content, found.start(2))
    return not style.is_spaced or follows_space or (precedes_space and found.end() < len(content))


def _is_amount(tag: str, content: str, position: int) -> bool:
    if "050" <= tag <= "089" or _NUMERIC_SUBFIELD.match(content, position):  # `$223` is an edition
        return False
    return _AMOUNT.match(content, position) is not None
