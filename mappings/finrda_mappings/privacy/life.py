"""Tell whether a person may be alive. A day is an integer, yyyymmdd."""

import re
from collections.abc import Iterable

from finrda_mappings.agents import heading_dates
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import AgentKind, kind_of
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field

LONGEST_LIFE = 120

_MAY_BE_A_MONTH = re.compile(r"\d{4}\W+\d\b(?![. ])")  # so `1971-5` is no proof of a death


def may_be_alive(name: Field, coded: Iterable[Field], today: int) -> bool:
    """Judge by a name field and its 046 fields. A family may always have living members."""
    if kind_of(name) is not AgentKind.PERSON:
        return kind_of(name) is AgentKind.FAMILY
    written = trim(name.first("d"))
    in_name = heading_dates.parse("" if _MAY_BE_A_MONTH.search(written) else written)

    def dates(codes: str, *others: edtf.Date | None) -> list[edtf.Date]:
        parsed = (edtf.parse(trim_code(value)) for field in coded for value in field.all(codes))
        return list(filter(None, [*parsed, *others]))

    births = dates("f", in_name.birth)
    born = max((birth.earliest for birth in births), default=edtf.MIN_DAY)
    if any(_is_death(date, born, today) for date in dates("g", in_name.death)):
        return False
    alive_by = births or dates("st", in_name.active_from, in_name.active_to, in_name.active_in)
    years = [date.years[1] for date in alive_by] or _years_alone(written)
    return not years or max(years) >= today // 10000 - LONGEST_LIFE


def _years_alone(written: str) -> list[int]:
    """Return the years in a wording that is not understood, if its numbers are all years."""
    numbers = re.findall(r"\d+", written)
    are_years = all(len(number) == 4 and number[0] == "1" for number in numbers)
    return list(map(int, numbers)) if are_years else []


def _is_death(date: edtf.Date, born: int, today: int) -> bool:
    """A placeholder such as 0000 or 9999 is no death, nor is a date in the future."""
    is_past = date.earliest <= today and date.years[1] <= today // 10000
    return is_past and date.latest >= born and date.edtf != "0000"
