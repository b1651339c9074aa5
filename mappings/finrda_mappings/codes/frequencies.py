"""008/18's codes for frequency, and the words for them in 310."""

import re
from typing import NamedTuple

from finrda_mappings.model.namespaces import LOC, RDA_TERMS
from finrda_mappings.model.terms import Term


class Frequency(NamedTuple):
    """A frequency's concept, and the words that 310 may use for it."""

    term: Term
    wordings: list[str]  # Finnish, English, and then the rest


def _rda(number: int, wordings: str) -> Frequency:
    return Frequency(RDA_TERMS[f"frequency/{number}"], wordings.split(", "))


FREQUENCIES = {
    "d": _rda(1001, "päivittäin, daily, dagligen, daglig"),
    "i": _rda(1002, "kolme kertaa viikossa, three times a week"),
    "e": _rda(1003, "joka toinen viikko, biweekly, fortnightly, varannan vecka"),
    "w": _rda(1004, "viikoittain, weekly, varje vecka, veckovis"),
    "c": _rda(1005, "kaksi kertaa viikossa, semiweekly"),
    "j": _rda(1006, "kolme kertaa kuukaudessa, three times a month"),
    "b": _rda(1007, "joka toinen kuukausi, bimonthly, varannan månad"),
    "m": _rda(1008, "kuukausittain, monthly, månatligen, månatlig, varje månad"),
    "s": _rda(1009, "kaksi kertaa kuukaudessa, semimonthly"),
    "q": _rda(1010, "neljännesvuosittain, quarterly, kvartalsvis"),
    "t": _rda(1011, "kolme kertaa vuodessa, three times a year"),
    "f": _rda(1012, "puolivuosittain, semiannual, semiannually, halvårsvis"),
    "a": _rda(1013, "vuosittain, annual, annually, yearly, årligen, årlig"),
    "g": _rda(1014, "joka toinen vuosi, biennial, biennially, vartannat år"),
    "h": _rda(1015, "joka kolmas vuosi, triennial, triennially, vart tredje år"),
    " ": _rda(1016, "epäsäännöllinen, irregular, irregularly, epäsäännöllisesti, oregelbunden"),
    "k": Frequency(LOC["frequencies/con"], ["jatkuvasti", "continuously", "kontinuerligt"]),
}
_BY_WORDING = {wording: code for code, row in FREQUENCIES.items() for wording in row.wordings}

_NUMBER_WORDS = (
    "kerran yksi once one en ett",
    "kaksi kahdesti twice two två",
    "kolme kolmesti three tre",
    "neljä neljästi four fyra",
    "viisi five fem",
    "kuusi six sex",
    "seitsemän seven sju",
    "kahdeksan eight åtta",
    "yhdeksän nine nio",
    "kymmenen ten tio",
    "yksitoista eleven elva",
    "kaksitoista twelve tolv",
)
_NUMBERS = {word: n for n, words in enumerate(_NUMBER_WORDS, 1) for word in words.split()}
_TIMES = re.compile(
    r"(\w+)(?: (?:kertaa?|numeroa?|nroa|times|issues|nos?\.|numbers|gånger|gång|nummer|nr))?"
    r"(?: (?:a|an|per|om|i) | |/)"
    r"(?:(?P<year>vuodessa|vuosi|year|yearly|år|året)"
    r"|(?P<month>kuukaudessa|kuussa|month|monthly|månad|månaden)"
    r"|(?P<week>viikossa|week|weekly|vecka|veckan))"
)
# MARC counts six to eight issues a year as bimonthly, and nine to twelve as monthly.
_BY_COUNT = {
    "year": {**dict(enumerate("aftq", 1)), **dict(enumerate("bbbmmmm", 6)), 24: "s", 52: "w"},
    "month": dict(enumerate("msj", 1)),
    "week": {**dict(enumerate("wci", 1)), 7: "d"},
}
_PADDING = re.compile(r"\b(?:updated|ilmestyy|päivitetään|päivittyy|uppdateras|utkommer)\b|\(.*\)")


def frequency_code(wording: str) -> str | None:
    """Return the 008/18 code for a frequency in Finnish, Swedish or English, or None."""
    words = _PADDING.sub("", wording.lower().replace("semi-", "semi"))
    words = " ".join(words.split()).strip(" .,")
    found = _TIMES.fullmatch(words)
    if words in _BY_WORDING or not found or not found.lastgroup:
        return _BY_WORDING.get(words)
    times = found[1]
    count = int(times) if times.isdecimal() and len(times) < 4 else _NUMBERS.get(times, 0)
    return _BY_COUNT[found.lastgroup].get(count)
