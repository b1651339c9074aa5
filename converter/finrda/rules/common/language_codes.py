"""Fix a language code that is not MARC's, in any field."""

from collections.abc import Callable

from finrda.core.edits import Edit, Fix, choice, safe
from finrda_mappings.codes.languages import WITHDRAWN, iso_language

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
_OTHER_READING = {"far": "per", "gal": "glg"}


def language_fixes(written: str, edit_for: Callable[[str], Edit]) -> list[Fix]:
    """Return the fixes for a wrong language code. `edit_for` builds the edit for a MARC code.

    Another spelling of one language's code is safe to replace: `FIN`, `fra`, `sv`, `scc`. A code
    that may be a country's gives choices, the likelier first: `se` is Swedish or Northern Sami.
    """
    code = written.strip(" .,;").lower()
    language = iso_language(WITHDRAWN.get(code, code))
    coded = language.marc if language else ""
    readings = _LANGUAGE_OF_COUNTRY.get(code), coded, _OTHER_READING.get(code)
    codes = [reading for reading in dict.fromkeys(readings) if reading and reading != written]
    make = safe if codes == [coded] and code not in _OTHER_COUNTRIES else choice
    return [make(edit_for(reading)) for reading in codes]
