"""Fixes for the faults that shapes find in a bibliographic record."""

import re
from collections.abc import Iterator

from finrda.core.edits import AddSubfield, Fix, ReplaceText, SetIndicators, choice, safe, unsafe
from finrda.validation.fixes import serial_codes, serial_years
from finrda.validation.fixes.context import FaultContext, FixBuilder

_LABELLED_DEWEY = re.compile(r"(?i:ddc|ddk|dewey)[: ]*([0-9]{3}(?:\.[0-9]+)?)")
_YKL_CLASS = re.compile(r"[0-9]{2}(?:\.[0-9]+)?")
_MISTYPED_YKL = re.compile(r"(?i:ykl[: ]*)?([0-9]+)(?: ?[.,] ?([0-9]+))?[ .,;]*")
_GENRE = re.compile(r"[^\W\d]{4}\D*")


def _dewey(context: FaultContext) -> Iterator[Fix]:
    if found := _LABELLED_DEWEY.fullmatch(context.value):
        yield safe(ReplaceText("a", context.value, found[1]))


def _source(context: FaultContext) -> Iterator[Fix]:
    """Other schemes have numbers like YKL's, so this is only a choice."""
    if field := context.field:
        classes = field.all("a")
        if "9" in field.indicators or (classes and all(map(_YKL_CLASS.fullmatch, classes))):
            yield choice(AddSubfield("2", "ykl", before="59"))


def _ykl(context: FaultContext) -> Iterator[Fix]:
    field = context.field
    if field and field.first("2").rstrip(".").lower() != "ykl":
        return  # another scheme's field has the same text
    if found := _MISTYPED_YKL.fullmatch(context.value):
        # `84,85` could be two classes.
        make = unsafe if "," in context.value.rstrip(" ,") else safe
        yield make(ReplaceText("a", context.value, ".".join(filter(None, found.groups()))))
    elif field and all(map(_GENRE.fullmatch, field.all("a"))):
        yield choice(SetIndicators("9 "))


FIXES: dict[str, FixBuilder] = {
    **serial_years.FIXES,
    **serial_codes.FIXES,
    "B082-notation": _dewey,
    "B084-source": _source,
    "B084-ykl": _ykl,
}
