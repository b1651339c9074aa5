"""F-final-stop and F-subfield-order: the end of an agent's field, and its subfields' order."""

import re
from collections.abc import Iterator

from finrda.core.edits import Fix, ReplaceText, choice, safe, with_subfields
from finrda.core.findings import Fault
from finrda.rules.common.heading_edits import MEETING_CODES, in_parentheses
from finrda.rules.declarations import fault_in, field_check
from finrda_mappings.model.headings import HEADING_TAGS
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import ends_in_full_stop, trim, trim_code, unbracket
from finrda_mappings.model.record import Field, Subfield

_CODED_TAGS = ("024", "040", "043", "046")
_ATTRIBUTE_TAGS = tuple(str(tag) for tag in range(368, 379))
_SUBFIELD_ORDER = {"040": "abcde", "111": "aendc0"}


@field_check(AGENT, *_CODED_TAGS, *HEADING_TAGS, *_ATTRIBUTE_TAGS)
def _no_final_stop(field: Field) -> Iterator[Fault]:
    """Report a final full stop, whether it is before or after a closing ‡0 or ‡2."""
    stopped = []
    for code, value in reversed(field.subfields):
        if code == "u":  # a dot can be part of a web address
            break
        if value[-1:] == "." and _is_stopped(field.tag, code, value):
            stopped.append((code, value))
        if code.isalpha():
            break
    if stopped:
        edits = [ReplaceText(code, value, trim_code(value)) for code, value in stopped]
        fixes = [safe(*edits)] if all(edit.new for edit in edits) else []
        yield fault_in("F-final-stop", field, stopped[0][1], *fixes)


def _is_stopped(tag: str, code: str, value: str) -> bool:
    is_code = (tag in _CODED_TAGS or code in "02st" or tag + code == "377a") and code not in "qv"
    return ends_in_full_stop(value) or (is_code and not value.endswith(".."))


@field_check(AGENT, *_SUBFIELD_ORDER)
def _subfields_in_order(field: Field) -> Iterator[Fault]:
    order = _SUBFIELD_ORDER[field.tag]
    codes = [code for code, _ in field.subfields if code in order]
    if "".join(codes) not in order and codes != sorted(codes, key=order.index):
        fixes = _reordered(field, order)
        yield fault_in("F-subfield-order", field, "‡" + " ‡".join(codes), *fixes)


def _reordered(field: Field, order: str) -> Iterator[Fix]:
    """Sort the subfields that the order names. The others keep their places."""
    moved = iter(
        sorted((s for s in field.subfields if s[0] in order), key=lambda s: order.index(s[0]))
    )
    subfields = [next(moved) if s[0] in order else s for s in field.subfields]
    if field.tag != "111":
        yield safe(with_subfields(field, subfields))
    elif _is_one_meeting(field, order):
        # Before ‡e, a number or a date is the meeting's. After it, it may be read as the unit's.
        is_reinterpreted = re.search("[ndc].*e", "".join(code for code, _ in field.subfields))
        yield (choice if is_reinterpreted else safe)(with_subfields(field, _punctuated(subfields)))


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
