"""Fix a language code that is not MARC's, in any field."""

from collections.abc import Callable
from functools import cache, lru_cache

from finrda.core.edits import Edit, Fix, choice, safe
from finrda_mappings.codes.languages import WITHDRAWN, iso_language, language_tag, marc_language
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field

# Country codes that get typed for the country's language.
_LANGUAGE_OF_COUNTRY = dict(
    pair.split(">")
    for pair in """al>alb am>arm at>ger ba>bos br>por by>bel cn>chi cz>cze dk>dan ee>est gb>eng
    ge>geo gl>kal gr>gre il>heb ir>per jp>jpn kr>kor kz>kaz lu>ltz rs>srp sa>ara se>swe si>slv
    tw>chi ch>chi ua>ukr uk>eng us>eng vn>vie chn>chi deu>ger dnk>dan gbr>eng jap>jpn nld>dut
    prt>por usa>eng esp>spa""".split()
)
# Countries' codes that are also the ISO 639-1 code of a language not spoken there.
_OTHER_COUNTRIES = frozenset(
    """ae af as be bh bi bm bn bo bs ca co cr cu cv cy ga gd gn gu ki km kn kw ky lb li mh ml mr ms
    my na ne ng nr om pa ps sc sd sg sm sn ss st tg tk tl tn tt ug ve za""".split()
)
# Withdrawn codes that are also short for another language: Faroese or Farsi, Galla or Galician.
# `scr` stood for all Serbo-Croatian in Latin letters before it stood for Croatian.
_OTHER_READING = {"far": "per", "gal": "glg", "scr": "srp"}
# The starts of languages' Finnish names that are also another language's code.
_FINNISH_START = dict(
    pair.split(">")
    for pair in """su>fin suo>fin ru>swe ruo>swe sa>ger sak>ger ve>rus ta>dan tan>dan vi>est ka>krl
    ki>chi kr>gre li>lit ho>dut ts>cze ran>fre""".split()
)
# Forms of one language whose English names have nothing in common.
_ONE_LANGUAGE = [{"tgl", "fil"}, {"aka", "twi", "fat"}, {"may", "ind"}, {"srp", "cnr"}]


def language_fixes(written: str, edit_for: Callable[[str], Edit]) -> list[Fix]:
    """Return the fixes for a wrong language code. `edit_for` builds the edit for a MARC code.

    Another spelling of one language's code is safe to replace: `FIN`, `fra`, `sv`, `scc`. A code
    that may be a country's gives choices, the likelier first: `se` is Swedish or Northern Sami.
    So does the start of a Finnish name: `ru` is `ruotsi` or Russian.
    """
    code = written.strip(" .,;").lower()
    language = iso_language(WITHDRAWN.get(code, code))
    coded = language.marc if language else ""
    readings = (
        _FINNISH_START.get(code),
        _LANGUAGE_OF_COUNTRY.get(code),
        coded,
        _OTHER_READING.get(code),
    )
    codes = [reading for reading in dict.fromkeys(readings) if reading and reading != written]
    make = safe if codes == [coded] and code not in _OTHER_COUNTRIES else choice
    return [make(edit_for(reading)) for reading in codes]


@cache
def language_names(locale: str) -> dict[str, str]:
    """Return the languages' names in one language, by their tags."""
    from babel import Locale

    return {tag: name for tag, name in Locale(locale).languages.items() if "_" not in tag}


@lru_cache(maxsize=256)
def codes_named(written: str) -> list[str]:
    """Return the MARC codes of the languages that have this name in Finnish, Swedish or English."""
    names = [pair for locale in ("fi", "sv", "en") for pair in language_names(locale).items()]
    languages = [iso_language(tag) for tag, name in names if name.lower() == written.lower()]
    return sorted({found.marc for found in languages if found and marc_language(found.marc)})


def contradicting_languages(field: Field) -> list[str]:
    """Return the codes of the languages that a 377 names in ‡l, but has no code for."""
    codes = [trim_code(code).lower() for code in field.all("a")]
    given = [language for code in codes if (language := iso_language(code))]
    if not codes or any(language.is_group for language in given):  # ‡l names a group's member
        return []
    coded = {language.marc for language in given}
    named = [codes_named(trim(name)) for name in field.all("l")]
    others = [code for codes in named if coded.isdisjoint(codes) for code in codes]
    return [code for code in others if not any(_is_form_of(code, each) for each in coded)]


def _is_form_of(code: str, other: str) -> bool:
    """Tell whether one name may do for both: `kreikka` for `grc`, or `norja` for `nob`."""
    if any({code, other} <= forms for forms in _ONE_LANGUAGE):
        return True
    names = language_names("en")
    one, two = (set(names.get(language_tag(each), "").split()) for each in (code, other))
    return bool(one and two) and (one <= two or two <= one)
