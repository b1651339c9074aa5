"""Fixes for a serial's 008/20-39."""

from collections.abc import Iterator
from functools import partial

from finrda.core.edits import Fix, SetPositions, choice, safe, unsafe
from finrda.rules.common.language_codes import language_fixes
from finrda.rules.common.positions import in_lower_case
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.codes import continuing_resources as codes
from finrda_mappings.codes.languages import marc_language
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.rda import RDAW
from finrda_mappings.publications.stated_codes import key_title_script

_FORM_OF_CARRIER = {"online": "o", "print": " "}
_LETTER_CODES = {"B008-21": "dghjlmnprstw", "B008-28": "acfilmosuz", "B008-39": "c"}


@fix_for(*_LETTER_CODES)
def _letter_code(fault: FaultContext) -> list[Fix]:
    return in_lower_case(int(fault.rule[-2:]), _LETTER_CODES[fault.rule], fault)


@fix_for("B008-22", "B008-38")
def _not_coded(fault: FaultContext) -> list[Fix]:
    """A code other than a blank says something that the fill character would lose."""
    position = int(fault.rule[-2:])
    make = safe if fault.value[position] == " " else choice
    return [make(SetPositions(position, "|"))]


@fix_for("B008-29")
def _conference(fault: FaultContext) -> list[Fix]:
    return [choice(SetPositions(29, code)) for code in "01"]


def _forms_stated(fault: FaultContext) -> list[str]:
    return [_FORM_OF_CARRIER[carrier] for carrier in fault.lookup(FINRDA.statedCarrier)]


@fix_for("B008-338")
def _as_in_338(fault: FaultContext) -> list[Fix]:
    return [choice(SetPositions(23, form)) for form in _forms_stated(fault)]


@fix_for("B008-23")
def _form(fault: FaultContext) -> list[Fix]:
    return in_lower_case(23, "abcdfoqr", fault) or _as_in_338(fault)


@fix_for("B008-online")
def _electronic(fault: FaultContext) -> list[Fix]:
    """`s` covers both online resources and discs."""
    if _forms_stated(fault) == ["o"]:
        return [unsafe(SetPositions(23, "o"))]
    return _as_in_338(fault) or [choice(SetPositions(23, form)) for form in "oq"]


@fix_for("B008-contents", "B008-one-content")
def _contents(fault: FaultContext) -> Iterator[Fix]:
    """A code in 24 is about the whole, and one in 25-27 about a part, so a move is a choice."""
    written = fault.value[24:28].lower()
    given = list(dict.fromkeys(written.replace(" ", "").replace("|", "")))
    if len(given) < 4 and all(code in codes.CONTENTS for code in given):
        right = (given[0] if len(given) == 1 else " " + "".join(given)).ljust(4)
        is_moved = right[0] != written[0].replace("|", " ")
        yield (choice if is_moved else safe)(SetPositions(24, right))


@fix_for("B008-33", "B008-script")
def _script(fault: FaultContext) -> list[Fix]:
    if not fault.lookup(RDAW.keyTitle):
        return [choice(SetPositions(33, " "))]
    stated = key_title_script(fault.record) if fault.record else ""
    make = unsafe if fault.value[33] == " " else choice
    respelled = in_lower_case(33, "abcdefghijkluz", fault)
    if fault.value[33].isupper() and respelled:
        return respelled
    return [make(SetPositions(33, stated))] if stated else []


@fix_for("B008-language")
def _language(fault: FaultContext) -> list[Fix]:
    return language_fixes(fault.value[35:38], partial(SetPositions, 35))


@fix_for("B008-041")
def _as_in_041(fault: FaultContext) -> Iterator[Fix]:
    """Offer the first language of 041."""
    written = fault.record.all("041", "a") if fault.record else []
    if written and marc_language(first := written[0][:3]):
        yield choice(SetPositions(35, first))
