"""Tell whether a person may be alive. A day is an integer, yyyymmdd."""

import re

from finrda_mappings.agents import heading_dates
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import AgentKind, kind_of
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Record

LONGEST_LIFE = 120

_MAY_BE_A_MONTH = re.compile(r"\d{4}\W+\d\b(?![. ])")  # so `1971-5` is no proof of a death
_STILL_OPEN = re.compile(r"[-–] ?(?:9999)?\)?$")  # `1971-`
_PERIOD_TAGS = ("046", "370", "372", "373", "374")


def may_be_alive(name: Field, record: Record | None, today: int) -> bool:
    """Judge by a name and the person's own record. A family may always have living members."""
    if kind_of(name) is not AgentKind.PERSON:
        return kind_of(name) is AgentKind.FAMILY
    written = trim(name.first("d"))
    in_name = heading_dates.parse("" if _MAY_BE_A_MONTH.search(written) else written)

    def dates(tags: tuple[str, ...], codes: str, *others: edtf.Date | None) -> list[edtf.Date]:
        fields = record.having(*tags) if record else ()
        parsed = (edtf.parse(trim_code(value)) for field in fields for value in field.all(codes))
        return list(filter(None, [*parsed, *others]))

    births, deaths = dates(("046",), "f", in_name.birth), dates(("046",), "g", in_name.death)
    active = dates(_PERIOD_TAGS, "st", in_name.active_from, in_name.active_to, in_name.active_in)
    if deaths and not _STILL_OPEN.search(written) and _prove_death(births, active, deaths, today):
        return False
    years = [birth.years[1] for birth in births]
    if not years:
        past = [death for death in deaths if _is_past(death, today)]
        years = [date.years[1] for date in active + past] or _years_alone(written)
    elif active:  # activity long after the birth shows that one of the two is wrong
        years += [date.years[0] for date in active if date.years[0] > max(years) + LONGEST_LIFE]
    return not years or max(years) >= today // 10000 - LONGEST_LIFE


def _prove_death(
    births: list[edtf.Date], active: list[edtf.Date], deaths: list[edtf.Date], today: int
) -> bool:
    """Tell whether the dates agree: on one birth, on one death, and on a life before that death."""
    if not (_overlap(births) and _overlap(deaths) and all(_is_past(d, today) for d in deaths)):
        return False
    died_by = min(death.latest for death in deaths)
    return all(date.earliest <= died_by for date in births + active)


def _overlap(dates: list[edtf.Date]) -> bool:
    """Tell whether the dates may all be of one year."""
    return not dates or max(d.years[0] for d in dates) <= min(d.years[1] for d in dates)


def _years_alone(written: str) -> list[int]:
    """Return the years in a wording that is not understood, if its numbers are all years."""
    numbers = re.findall(r"\d+", written)
    are_years = all(len(number) == 4 and number[0] == "1" for number in numbers)
    return list(map(int, numbers)) if are_years else []


def _is_past(death: edtf.Date, today: int) -> bool:
    """A placeholder such as 0000 or 9999 is no death, nor is a date in the future."""
    return death.earliest <= today and death.years[1] <= today // 10000 and death.edtf != "0000"
