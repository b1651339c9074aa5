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
    "d": _rda(1001, "päivittäin, daily, dagligen, daglig, joka päivä, varje dag"),
    "i": _rda(1002, "kolme kertaa viikossa, three times a week"),
    "e": _rda(1003, "joka toinen viikko, biweekly, fortnightly, varannan vecka"),
    "w": _rda(1004, "viikoittain, weekly, varje vecka, veckovis, joka viikko, viikottain"),
    "c": _rda(1005, "kaksi kertaa viikossa, semiweekly"),
    "j": _rda(1006, "kolme kertaa kuukaudessa, three times a month"),
    "b": _rda(1007, "joka toinen kuukausi, bimonthly, varannan månad"),
    "m": _rda(1008, "kuukausittain, monthly, månatligen, månatlig, varje månad, joka kuukausi"),
    "s": _rda(1009, "kaksi kertaa kuukaudessa, semimonthly"),
    "q": _rda(1010, "neljännesvuosittain, quarterly, kvartalsvis, vuosineljänneksittäin"),
    "t": _rda(1011, "kolme kertaa vuodessa, three times a year"),
    "f": _rda(1012, "puolivuosittain, semiannual, semiannually, halvårsvis"),
    "a": _rda(1013, "vuosittain, annual, annually, yearly, årligen, årlig, joka vuosi, varje år"),
    "g": _rda(1014, "joka toinen vuosi, biennial, biennially, vartannat år"),
    "h": _rda(1015, "joka kolmas vuosi, triennial, triennially, vart tredje år"),
    " ": _rda(
        1016,
        "epäsäännöllinen, irregular, irregularly, epäsäännöllisesti, oregelbunden, oregelbundet",
    ),
    "k": Frequency(LOC["frequencies/con"], ["jatkuvasti", "continuously", "kontinuerligt"]),
}
_BY_WORDING = {wording: code for code, row in FREQUENCIES.items() for wording in row.wordings}

# With the forms that intervals have: `kerran kahdessa vuodessa`, `joka toinen vuosi`.
_NUMBER_WORDS = (
    "kerran yksi yhdestä once one en ett",
    "kaksi kahdesti kahdesta kahteen kahdessa toinen twice two other second två",
    "kolme kolmesti kolmesta kolmeen kolmessa kolmas three third tre tredje",
    "neljä neljästi neljästä neljään neljässä neljäs four fourth fyra fjärde",
    "viisi viidesti viidestä viiteen viidessä viides five fifth fem femte",
    "kuusi kuudesti kuudesta kuuteen kuudessa kuudes six sixth sex sjätte",
    "seitsemän seitsemästi seitsemästä seitsemään seven sju",
    "kahdeksan kahdeksasti kahdeksasta kahdeksaan eight åtta",
    "yhdeksän yhdeksästi yhdeksästä yhdeksään nine nio",
    "kymmenen kymmenesti kymmenestä kymmeneen kymmenessä kymmenes ten tio",
    "yksitoista yhteentoista eleven elva",
    "kaksitoista kahteentoista twelve tolv",
)
_NUMBERS = {word: n for n, words in enumerate(_NUMBER_WORDS, 1) for word in words.split()}
_NUMBERS |= {"kaksikymmentäneljä": 24, "kaksikymmentäkuusi": 26, "viisikymmentäkaksi": 52}
_UNIT = (
    r"(?:(?P<year>vuodessa|vuosi|v|years?|yearly|år|året)"
    r"|(?P<month>kuukaudessa|kuussa|kuukausi|kk|months?|monthly|månad|månaden)"
    r"|(?P<week>viikossa|viikko|vko?|weeks?|weekly|vecka|veckan)"
    r"|(?P<day>päivässä|päivä|day|dagen))"
)
_TIMES = re.compile(
    r"(?:(\w+)(?: ?[-–] ?| tai | or |(?<=st[aä])(?<!toista) ))?(\w+)"
    r"(?: (?:kertaa?|krt\.?|numeroa?|nroa?|n:oa|times|issues|nos?\.|numbers"
    rf"|gånger|gång|nummer|nr))?(?: (?:a|an|per|om|i) | |/){_UNIT}"
)
_INTERVAL = re.compile(rf"(?:kerran|joka|(?:once )?every|vart?) (\w+)\.? {_UNIT}")
# MARC counts six to eight issues a year as bimonthly, and nine to twelve as monthly. Where it names
# no code for a number, libraries use the nearest one or z (other), and either is right.
_BY_COUNT = {
    "year": {
        **dict(enumerate(["a", "f", "t", "q", "qz", *"bbbmmmm"], 1)),
        **{24: "s", 26: "ez", 36: "jz", 52: "w"},
    },
    "month": dict(enumerate(["m", "s", "j", "wz"], 1)),
    "week": dict(enumerate(["w", "c", "i", "dz", "dz", "dz", "d"], 1)),
    "day": {1: "d"},
}
_BY_INTERVAL = {
    "year": {2: "g", 3: "h"},
    "month": {2: "b", 3: "q", 4: "t", 6: "f"},
    "week": {2: "e", 4: "mz"},
    "day": {2: "iz"},
}
_PADDING = re.compile(
    r"\b(?:updated|ilmesty[yi]|ilmestynyt|päivitetään|päivittyy|uppdateras|utkommer)\b|\(.*\)"
)


def frequency_code(wording: str) -> str | None:
    """Return the 008/18 code for a frequency in Finnish, Swedish or English, or None."""
    return frequency_codes(wording)[:1] or None


def frequency_codes(wording: str) -> str:
    """Return the 008/18 codes that are right for a frequency, the best first."""
    words = _PADDING.sub("", wording.lower().replace("semi-", "semi"))
    words = " ".join(words.replace("puolessa vuodessa", "kuudessa kuukaudessa").split())
    words = words.strip(" .,")
    if words in _BY_WORDING:
        return _BY_WORDING[words]
    if (found := _INTERVAL.fullmatch(words)) and found.lastgroup and _number(found[1]) > 1:
        return _BY_INTERVAL[found.lastgroup].get(_number(found[1]), "z")
    if (found := _TIMES.fullmatch(words)) and found.lastgroup:
        # A range has a code only if both its ends have it: `6-8 numeroa vuodessa`.
        ends = [
            _BY_COUNT[found.lastgroup].get(_number(end), "") for end in found.group(1, 2) if end
        ]
        return max(ends, key=len) if all(end[:1] == ends[0][:1] for end in ends) else ""
    return ""


def _number(word: str) -> int:
    return int(word) if word.isdecimal() and len(word) < 4 else _NUMBERS.get(word, 0)
