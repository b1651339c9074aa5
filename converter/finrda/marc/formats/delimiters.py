"""Find the subfields in pasted text, where `$` may also be a price and `|` a part of a URL."""

import re
from typing import NamedTuple

from finrda.marc.chunks import Reading, UnreadableError, excerpt

# What clients, fonts and conversions from PDF make of the double dagger.
_DAGGERS = "‡ǂ†╪ⱡꞤꜩ⌘"
_SIGNS = ("‡", "ǂ", "$$", "|", "$")  # the least ambiguous first
DELIMITER = rf"(?:[{_DAGGERS}|]|\$\$?)"

_LEADING = re.compile(rf"\*{{0,2}}({DELIMITER})[a-z0-9](\s|$)?")
# After a double dagger, a sign may be a library's own code: `‡= 26217`.
_ANY = re.compile(rf"({DELIMITER})([A-Za-z0-9]|(?<= ‡)[!%&+=?@](?= ))")
_AMOUNT = re.compile(r"\d+[.,]\d\d|\d\d+(?![\w-])")
# An id, a link to another field, or the years of a part, run together with its code.
_NUMERIC_SUBFIELD = re.compile(r"[09]\d++(?![.,]\d\d\b)|3(?:1[5-9]|20)\d\d\b|8[\d.]++\\")

_OTHER_SIGN = r"""(?:[^\w\s"'(\[<.¿¡“”„‘’«»-]|_)"""
# How a field starts if its delimiter is an unknown sign, or its codes are in brackets.
_UNKNOWN_START = re.compile(
    rf"(?!#\d){_OTHER_SIGN}[a-z0-9]\s|[?\ufffd][a-z0-9]|{_OTHER_SIGN}\s?a(?:\s|[A-ZÅÄÖ0-9(])"
    rf"|({_OTHER_SIGN})a.*\1[a-z0-9]"
)
# These may be text, but not in a record that has no known delimiter at all.
_LOST_START = re.compile(r"a[0-9(:=)]|a\s*+[A-ZÅÄÖ]|[(\[<{]a[)\]>}]|- [A-ZÅÄÖ]{2}|[_#\\] [a-z]\s")
_LOST_CODE = re.compile(r"\s[%@¤§¶£^~\\*_#▼►■¦][a-z]\s|[\x1f▼]\w|\s[‡ǂ]\s[a-z]\s")
_LOST_DATE_CODE = re.compile(rf"[,.)]\s*+{_OTHER_SIGN}?d\s*+\d{{3}}")
_NAME_TAG = re.compile(r"[14-8](?:00|1[01])")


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


def has_delimiter(text: str) -> bool:
    """Tell whether the text has a known delimiter before a letter."""
    return any(found[2].islower() for found in _ANY.finditer(text))


def refuse_unknown_codes(tag: str, text: str, record_has_delimiter: bool) -> None:
    """Raise `UnreadableError` if the text before a field's first delimiter seems to hold codes."""
    if _UNKNOWN_START.match(text):
        raise UnreadableError(
            "field {} has {!r} before a subfield code; write ‡, $ or |, or give --encoding",
            tag,
            text[0],
        )
    is_lost = not record_has_delimiter and (_LOST_START.match(text) or _LOST_CODE.search(text))
    if is_lost or (_NAME_TAG.fullmatch(tag) and _LOST_DATE_CODE.search(text)):
        raise UnreadableError(
            "the subfields of field {} cannot be told in {}; write ‡, $ or | before each code",
            tag,
            excerpt(text),
        )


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
            reading.repaired("read a {} in field {} as text, not as a subfield's start", sign, tag)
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
