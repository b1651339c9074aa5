"""Fixes for a serial's codes in 008/15-39."""

import re
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from finrda.core.edits import (
    AddField,
    Fix,
    ReplaceField,
    ReplaceText,
    SetPositions,
    choice,
    safe,
    unsafe,
)
from finrda.validation.fixes.context import FaultContext, FixBuilder
from finrda.validation.fixes.languages import language_fixes
from finrda_mappings.codes import continuing_resources as codes
from finrda_mappings.codes.frequencies import FREQUENCIES, frequency_code
from finrda_mappings.codes.languages import marc_language
from finrda_mappings.codes.marc_countries import MARC_COUNTRIES
from finrda_mappings.codes.publishing_places import MARC_CODE_OF, whole_country
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.rda import RDAW
from finrda_mappings.model.record import Field
from finrda_mappings.publications.stated_codes import countries_by_place, key_title_script

# Withdrawn MARC country codes that have one successor.
_SUCCESSORS = dict(
    pair.split(">")
    for pair in """air>ai ajr>aj bwr>bw cn>xxc err>er ge>gw gsr>gs kgr>kg kzr>kz lir>li lvr>lv
    mvr>mv rur>ru tar>ta tkr>tk uk>xxk unr>un us>xxu uzr>uz wb>gw""".split()
)
_FORM_OF_CARRIER = {"online": "o", "print": " "}
_UNKNOWN = re.compile(r"\W*(?:unknown|tuntematon|ei tiedossa|okänd)\W*", re.IGNORECASE)
_WORDING_INDEX = {"fin": 0, "eng": 1}  # by the language of cataloguing


def _lower_case(position: int, defined: str, context: FaultContext) -> list[Fix]:
    code = context.value[position].lower()
    return [safe(SetPositions(position, code))] if code in defined else []


def _not_coded(position: int, context: FaultContext) -> list[Fix]:
    """A code other than a blank says something that the fill character would lose."""
    make = safe if context.value[position] == " " else choice
    return [make(SetPositions(position, "|"))]


def _countries_stated(context: FaultContext) -> list[str]:
    places = countries_by_place(context.record) if context.record else []
    return list(dict.fromkeys(countries[0] for countries in places if countries))


def _country(context: FaultContext) -> list[Fix]:
    """`SE` may be MARC's Seychelles or ISO's Sweden. The place of publication tells which."""
    written = context.value[15:18].strip(" |").lower()
    respelled = written if written in MARC_COUNTRIES else ""
    possible = MARC_CODE_OF.get(written.upper()), _SUCCESSORS.get(written), respelled
    readings = [code for code in dict.fromkeys(possible) if code]
    if stated := _countries_stated(context):
        readings = [code for code in readings if whole_country(code) in stated] or stated
    make = safe if readings == [respelled] else unsafe if len(readings) == 1 else choice
    return [make(SetPositions(15, code.ljust(3))) for code in readings]


def _place(context: FaultContext) -> list[Fix]:
    return [choice(SetPositions(15, code.ljust(3))) for code in _countries_stated(context)]


def _frequencies_stated(context: FaultContext) -> list[str]:
    stated = map(frequency_code, context.lookup(FINRDA.marc310a))
    return [code for code in dict.fromkeys(stated) if code]


def _frequency(context: FaultContext) -> list[Fix]:
    return _lower_case(18, "".join(FREQUENCIES) + "uz", context) or _as_in_310(context)


def _as_in_310(context: FaultContext) -> list[Fix]:
    """An irregular serial cannot stay coded as regular."""
    is_regular = context.value[19] == "r"
    return [
        choice(SetPositions(18, " x" if code == " " and is_regular else code))
        for code in _frequencies_stated(context)
    ]


def _add_310(context: FaultContext) -> Iterator[Fix]:
    """A code covers several wordings: `m` is also ten issues a year."""
    if not context.record:
        return
    fixed = context.record.first("008")
    language = context.record.first("040", "b") or ("fin" if fixed[15:18] == "fi " else "eng")
    if language in _WORDING_INDEX:
        wording = FREQUENCIES[fixed[18]].wordings[_WORDING_INDEX[language]].capitalize()
        yield choice(AddField(Field("310", "  ", [("a", wording)])))


def _regularity(context: FaultContext) -> list[Fix]:
    if context.value[19] == " ":
        return [unsafe(SetPositions(19, "|"))]
    return _lower_case(19, "nrux", context)


def _unknown_regularity(context: FaultContext) -> Iterator[Fix]:
    coded = context.value[18]
    known = _frequencies_stated(context) or ([coded] if coded in FREQUENCIES else [])
    for code in known:
        yield choice(SetPositions(18, code + ("x" if code == " " else "r")))
    if not context.lookup(FINRDA.marc310a):
        yield choice(SetPositions(18, "uu"))
    fields = context.record["310"] if context.record and coded == "u" else ()
    if len(fields) == 1 and _UNKNOWN.fullmatch(" ".join(fields[0].all("ab"))):
        yield unsafe(ReplaceField(fields[0], ()), field=fields[0])


def _forms_stated(context: FaultContext) -> list[str]:
    return [_FORM_OF_CARRIER[carrier] for carrier in context.lookup(FINRDA.statedCarrier)]


def _as_in_338(context: FaultContext) -> list[Fix]:
    return [choice(SetPositions(23, form)) for form in _forms_stated(context)]


def _form(context: FaultContext) -> list[Fix]:
    return _lower_case(23, "abcdfoqr", context) or _as_in_338(context)


def _electronic(context: FaultContext) -> list[Fix]:
    """`s` covers both online resources and discs."""
    if _forms_stated(context) == ["o"]:
        return [unsafe(SetPositions(23, "o"))]
    return _as_in_338(context) or [choice(SetPositions(23, form)) for form in "oq"]


def _contents(context: FaultContext) -> Iterator[Fix]:
    """A code in 24 is about the whole, and one in 25-27 about a part, so a move is a choice."""
    written = context.value[24:28].lower()
    given = list(dict.fromkeys(written.replace(" ", "").replace("|", "")))
    if len(given) < 4 and all(code in codes.CONTENTS for code in given):
        right = (given[0] if len(given) == 1 else " " + "".join(given)).ljust(4)
        is_moved = right[0] != written[0].replace("|", " ")
        yield (choice if is_moved else safe)(SetPositions(24, right))


def _script(context: FaultContext) -> list[Fix]:
    if not context.lookup(RDAW.keyTitle):
        return [choice(SetPositions(33, " "))]
    stated = key_title_script(context.record) if context.record else ""
    make = unsafe if context.value[33] == " " else choice
    respelled = _lower_case(33, "abcdefghijkluz", context)
    if context.value[33].isupper() and respelled:
        return respelled
    return [make(SetPositions(33, stated))] if stated else []


def _language(context: FaultContext) -> list[Fix]:
    return language_fixes(context.value[35:38], partial(SetPositions, 35))


def _as_in_041(context: FaultContext) -> Iterator[Fix]:
    """Offer the first language of 041, unless 041 only misspells the code of 008."""
    fields = context.record["041"] if context.record else ()
    written = [(field, code) for field in fields for code in field.all("a")]
    for field, code in written:
        meant = ReplaceText("a", code, context.value[35:38])
        for fix in language_fixes(code, partial(ReplaceText, "a", code)):
            if fix.edits == (meant,):
                yield replace(fix, field=field)
                return
    if written and marc_language(first := written[0][1][:3]):
        yield choice(SetPositions(35, first))


FIXES: dict[str, FixBuilder] = {
    "B008-country": _country,
    "B008-place": _place,
    "B008-18": _frequency,
    "B008-310": _as_in_310,
    "B310-missing": _add_310,
    "B008-19": _regularity,
    "B008-unknown-regularity": _unknown_regularity,
    "B008-21": partial(_lower_case, 21, "dghjlmnprstw"),
    "B008-22": partial(_not_coded, 22),
    "B008-23": _form,
    "B008-online": _electronic,
    "B008-338": _as_in_338,
    "B008-contents": _contents,
    "B008-one-content": _contents,
    "B008-28": partial(_lower_case, 28, "acfilmosuz"),
    "B008-29": lambda _: [choice(SetPositions(29, code)) for code in "01"],
    "B008-33": _script,
    "B008-script": _script,
    "B008-language": _language,
    "B008-041": _as_in_041,
    "B008-38": partial(_not_coded, 38),
    "B008-39": partial(_lower_case, 39, "c"),
}
