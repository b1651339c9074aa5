"""Put EDTF dates into words: `[..2009]` is "2009 or earlier"."""

import re

from finrda.translations import Translator
from finrda_mappings.model import edtf

_SINGLE = re.compile(r"(-?[\dX]{4})(?:-([\dX]{2})(?:-([\dX]{2}))?)?([?~%]?)")
_QUALIFIERS = {"~": "date_about", "?": "date_perhaps", "%": "date_perhaps_about"}
_SEASONS = {"21": "date_spring", "22": "date_summer", "23": "date_autumn", "24": "date_winter"}
_ORDINALS = {1: "st", 2: "nd", 3: "rd", 21: "st", 22: "nd", 23: "rd"}


def date_in_words(written: str, words: Translator) -> str:
    """Return a date, a choice of dates or an interval for a reader. Other text stays as it is."""
    date = edtf.parse(written)
    if date is None:
        return written
    text = date.edtf
    if text[0] in "[{":
        is_choice = text[0] == "["
        members = (_member(member, is_choice, words) for member in text[1:-1].split(","))
        return words("date_or" if is_choice else "date_and").join(members)
    if "/" in text:
        start, end = text.replace("..", "").split("/")
        return period_in_words(start, end, words)
    return _single(text, words)


def period_in_words(start: str, end: str, words: Translator) -> str:
    """Return the period between two dates, either of which may be missing."""
    first, last = date_in_words(start, words), date_in_words(end, words)
    dash = " – " if re.search("[ -]", first + last) else "–"
    return f"{first}{dash}{last}".strip()


def _member(member: str, is_choice: bool, words: Translator) -> str:
    if ".." not in member:
        return _single(member, words)
    first, last = (end and _single(end, words) for end in member.split(".."))
    if not is_choice:
        return f"{first}–{last}"
    if first and last:
        return words("date_between", first, last)
    return words("date_or_later", first) if first else words("date_or_earlier", last)


def _single(written: str, words: Translator) -> str:
    found = _SINGLE.fullmatch(written)
    assert found
    year, month, day, qualifier = found.groups("")
    text = _year(year, words)
    if month in _SEASONS:
        text = words(_SEASONS[month], text)
    elif month.isdigit() and "X" not in year:
        day = day if day.isdigit() else ""
        if words.language != "fi":
            text = "-".join(filter(None, (year, month, day))) if int(year) > 0 else text
        else:
            text = f"{int(day)}.{int(month)}.{text}" if day else f"{int(month)}/{text}"
    return words(_QUALIFIERS[qualifier], text) if qualifier else text


def _year(year: str, words: Translator) -> str:
    def numbered(number: int) -> str:
        # EDTF has a year 0, which is 1 BCE.
        return str(number) if number > 0 else words("date_bce", str(1 - number))

    first, last = sorted(int(year.replace("X", digit)) for digit in "09")
    if first == last:
        return numbered(first)
    if first > 0 and last - first == 99:
        century = first // 100 + 1
        ordinal = f"{century}{_ORDINALS.get(century, 'th')}"
        return words("date_century", str(first) if words.language == "fi" else ordinal)
    if first > 0 and last - first == 9 and first % 100:  # "the 1900s" would be a century
        return words("date_decade", str(first))
    return words("date_between", numbered(first), numbered(last))
