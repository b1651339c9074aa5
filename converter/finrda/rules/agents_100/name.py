"""100 ‡a and ‡b: a name's order, spelling and numeration."""

import re
from collections.abc import Iterator

from finrda.core.edits import Edit, Fix, SetIndicators, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.agents_100.heading import heading_parts
from finrda.rules.common.heading_edits import ARABIC_OF, ROMAN_OF, replaced, rewritten, with_commas
from finrda.rules.declarations import fault_in, record_check
from finrda_mappings.codes.personal_titles import is_rank
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Record

_ROMAN = re.compile(r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})(?!\w)")
_NUMBER = re.compile(r"(\w+)\.?")
_PARTICLES = frozenset("af av da de del della den der di du la le ten ter van von zu".split())
_DJ = re.compile(r"(?:D\. ?J\.?|DJ\.|[Dd]j\.?|d\.j\.) (?=\w\w)")
_AFTER_INITIAL = re.compile(r"(?<=\b[A-ZÀ-ÖØ-ÞŠŽ]\.)(?=[A-ZÀ-ÖØ-ÞŠŽ])")
_TIGHT_COMMA = re.compile(r"(?<=[^\d\s,]),(?=[^\W\d])")
_ONLY_INITIALS = re.compile(r"(?:\w\. ?)+,?")
# `Rouva` and `Mrs.` stay before a husband's name.
_ADDRESS = re.compile(r"(?<=, )(?:[Hh]erra|[Nn]eiti|Mr\.?|Ms\.) (?=[A-ZÅÄÖ])")


@record_check(AGENT)
def _name(record: Record) -> Iterator[Fault]:
    for field, at, code, value in heading_parts(record, "ab"):
        if code == "a":
            yield from _order(field, at, trim(value))
            yield from _spelling(field, at, value)
        else:
            yield from _numeration(field, at, value)


def _is_name(words: list[str]) -> bool:
    return 0 < len(words) <= 4 and all(w[0].isupper() or w in _PARTICLES for w in words)


def _order(field: Field, at: int, name: str) -> Iterator[Fault]:
    order = field.indicators[0]
    if order == "0" and name.count(",") == 1:
        surname, forenames = name.split(",")
        if _is_name(surname.split()) and _is_name(forenames.split()) and name[-1] not in "!?":
            is_unclear = field.first("b") or is_rank(forenames.strip())
            fixes = [] if is_unclear else [choice(SetIndicators("1 "))]
            yield fault_in("A100-order", field, name, *fixes)
    elif order == "1" and "," not in name and not field.all("bc"):
        words = name.split()
        if len(words) > 1 and _is_name(words) and _PARTICLES.isdisjoint(name.lower().split()):
            fixes = [choice(SetIndicators("0 "))]
            if len(words) == 2:  # either word may be the surname
                for first, second in (words[::-1], words):
                    inverted = replaced(field, at, ("a", f"{first}, {second}"))
                    if not first.endswith("."):
                        fixes.append(choice(rewritten(field, with_commas(inverted))))
            yield fault_in("A100-inverted", field, name, *fixes)


def _spelling(field: Field, at: int, name: str) -> Iterator[Fault]:
    def respelled(right: str) -> Edit:
        return rewritten(field, replaced(field, at, ("a", right)))

    if field.indicators[0] == "0" and (dj := _DJ.match(name)):
        yield fault_in("A100-dj", field, trim(name), choice(respelled("DJ " + name[dj.end() :])))
    elif "." in name:
        # In a phrase such as `Notorious B.I.G.`, the letters need not be initials.
        start = 0 if _ONLY_INITIALS.fullmatch(name) else name.find(",") + 1 or len(name)
        if (spaced := name[:start] + _AFTER_INITIAL.sub(" ", name[start:])) != name:
            yield fault_in("A100-initials", field, trim(name), safe(respelled(spaced)))
    # Scripts without capitals, such as Chinese, have their own ways of spacing.
    if _TIGHT_COMMA.search(name) and name.lower() != name:
        right = respelled(_TIGHT_COMMA.sub(", ", name))
        yield fault_in("A100-comma-space", field, trim(name), safe(right))
    if field.indicators[0] == "1" and _ADDRESS.search(name):
        yield fault_in("A100-address", field, trim(name), choice(respelled(_ADDRESS.sub("", name))))


def _numeration(field: Field, at: int, value: str) -> Iterator[Fault]:
    is_direct, is_roman = field.indicators[0] == "0", _ROMAN.match(trim(value))
    if is_direct and is_roman:
        return
    fixes: list[Fix] = []
    if "," not in trim(field.first("a")) and (number := _NUMBER.match(value)):
        roman = ROMAN_OF.get(number[1], number[1].upper())
        if roman in ARABIC_OF:
            right = replaced(field, at, ("b", roman + value[number.end() :]))
            fixes.append(unsafe(rewritten(field, right, "" if is_direct else "0")))
    yield fault_in("A100-numeration", field, trim(value), *fixes)
