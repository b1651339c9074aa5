"""The forms in which a subfield may go out. Each function returns "" for a value that may not.

The docstrings are the manual's text.
"""

import re
from functools import lru_cache

from finrda_mappings.model import edtf
from finrda_mappings.model.punctuation import trim_code

_EMAIL = re.compile(
    r"(?:mailto:)?(?<![\w.+%'-])[\w.+%'-]++(?:@[\w-]++| ?(?:@|\[at\]|\(at\)) ?[\w-]++(?=\.\w))"
    r"(?:\.[\w-]++)*+"
)
_NUMBER = re.compile(r"\d+")
_WORD = re.compile(r"[^\W\d_]+")
_FINNISH_MONTH = re.compile(
    r"\b(?:tammi|helmi|maalis|huhti|touko|kesä|heinä|elo|syys|loka|marras|joulu)kuu(?:ta|n|ssa)?\b"
    r"|[月월]\s*+\w{1,3}[日일]",
    re.IGNORECASE,
)
# In English, Swedish, German and French. Many are also names or ordinary words.
_MONTHS = frozenset(
    """january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct okt nov dec januari februari mars maj juni juli
    augusti oktober januar februar märz mai dezember janvier février avril juin juillet août
    septembre octobre novembre décembre""".split()
)
_BIRTH_WORDS = frozenset("syntynyt synt född born geboren né née syntymäpäivä birthday".split())

_ERA_WORDS = frozenset("eaa ekr jaa jkr kr c cent century".split())
_DATE_WORDS = _ERA_WORDS | frozenset(
    """toiminta aika verksam active flourished fl syntynyt s född f born b kuollut k död died d
    noin n cirka omkring approximately ca tai eller or luku talet st nd rd th e a""".split()
)
_MEANING = re.compile(r"(?:toiminta-aika|verksam|active|fl\.|syntynyt|s\.|född|f\.|born|b\.) ")
_YEAR_OF_DATE = re.compile(r"(?<!\d)(1\d{3}|20\d\d)(?:(?:0[1-9]|1[0-2])[0-3]\d)?(?!\d)")
_OPEN_END = re.compile(r"[-–](?: ?9999)?[ ,.)]*$")
_MONTH_AND_DAY = re.compile(r"(?<=[\dX]{4})(?:-[\dX]{2})+")

_CODE = re.compile(
    r"(?:[^\W\d_]|[|^#])+(?:[-/:][^\W\d_]+)*(?:-?\d{1,4}[a-z]?(?:-\d[a-z]?)?)?[ .,;]*"
)
_LANGUAGE = re.compile(r"(?:L:|\(dpe?loe[a-z/]*\)\s*)?[a-z]{2,3}\.?")
_LINKAGE = re.compile(r"\d{3}-\d\d(?:/\S{1,6})?")


def without_emails(value: str) -> str:
    """As written, without e-mail addresses."""
    return _EMAIL.sub("[…]", value) if "@" in value or "at]" in value or "at)" in value else value


def emails_in(value: str) -> set[str]:
    """Return the e-mail addresses in a text, in lower case."""
    found = _EMAIL.findall(value) if "@" in value else []
    return {address.lower().removeprefix("mailto:") for address in found}


def has_birth_or_month(value: str) -> bool:
    """Tell whether a text has a word for birth, or a word that may be a month."""
    return not _words(value).isdisjoint(_MONTHS | _BIRTH_WORDS)


def undated(value: str) -> str:
    """Only if it has no e-mail address, and its numbers cannot be a day and a month.

    `Ryhmä 4` and `1995` go out. `17.5.`, `17 May` and `toukokuun` do not.
    """
    if _FINNISH_MONTH.search(value) or without_emails(value) != value:
        return ""
    numbers, words = _NUMBER.findall(value), _words(value)
    if not words.isdisjoint(_MONTHS) and (numbers or not words.isdisjoint(_BIRTH_WORDS)):
        return ""
    is_one_number = len(numbers) == 1 and len(numbers[0]) < 4 and words.isdisjoint(_BIRTH_WORDS)
    return value if is_one_number or all(len(number) == 4 for number in numbers) else ""


def name(value: str) -> str:
    """As written, but a date that is typed into the name becomes its years."""
    value = without_emails(value)
    if undated(value):
        return value
    starts = [
        found.start() for found in (_NUMBER.search(value), _FINNISH_MONTH.search(value)) if found
    ]
    date_start = min(starts, default=len(value))
    part_start = max(value.rfind(",", 0, date_start), value.rfind("(", 0, date_start)) + 1
    # Of the words before the date, only those with a capital can be the name's.
    words = value[part_start:date_start].split()
    kept = " ".join(word for word in words if word[0].isupper() and not has_birth_or_month(word))
    before = f"{value[:part_start].rstrip('( ')} {kept}".strip(" ,")
    return ", ".join(filter(None, [before, life_years(value[date_start:])]))


def life_years(value: str) -> str:
    """As written if it has only years, and otherwise rebuilt from its years: `1971-`."""
    numbers, words = _NUMBER.findall(value), _words(value)
    are_years = all(len(number) == 4 for number in numbers) and numbers == sorted(numbers)
    is_era = len(numbers) <= 2 and not words.isdisjoint(_ERA_WORDS)
    if numbers and words <= _DATE_WORDS and (are_years or is_era):
        return value
    years = _YEAR_OF_DATE.findall(value)
    meaning = found[0] if (found := _MEANING.match(value)) else ""
    if len(years) == 1:
        return f"{meaning}{years[0]}{'-' if _OPEN_END.search(value[-20:]) else ''}"
    is_span = len(years) == 2 and years[0] < years[1] and value.count("-") == 1
    return f"{meaning}{years[0]}-{years[1]}" if is_span else ""


def year(value: str) -> str:
    """Rebuilt from its parsed year. A date that cannot be read is withheld."""
    date = edtf.parse(trim_code(value))
    if date is None:
        return ""
    years = _MONTH_AND_DAY.sub("", date.edtf)
    return value if years == date.edtf else years


@lru_cache(maxsize=1024)
def code(value: str) -> str:
    """Only if it is one short word, which may end in a number: `mts/fin`, `DE-101`, `iso639-3`."""
    return value if len(value) <= 20 and _CODE.fullmatch(value) else ""


def language(value: str) -> str:
    """Only if it is a language code."""
    return value if _LANGUAGE.fullmatch(value) else ""


def linkage(value: str) -> str:
    """Only if it is a link between a field and its 880."""
    return found[0] if (found := _LINKAGE.match(value)) else ""


def _words(value: str) -> set[str]:
    return set(_WORD.findall(value.lower()))
