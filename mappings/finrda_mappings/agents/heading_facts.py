"""The facts that let shapes compare a heading with 046, 368 and 378."""

import re
from collections.abc import Iterator

from finrda_mappings.agents import heading_dates
from finrda_mappings.codes.body_types import kind_of_body
from finrda_mappings.model import edtf
from finrda_mappings.model.entities import Agent
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.terms import Triple, integer, text

_WORD = re.compile(r"\w+")


def coded_years(agent: Agent, code: str) -> list[tuple[int, int]]:
    """List the earliest and latest year of each date in a subfield of 046."""
    values = map(trim_code, agent.record.all("046", code))
    return [date.years for value in values if (date := edtf.parse(value))]


def activity_years(agent: Agent, given: heading_dates.HeadingDates) -> Iterator[Triple]:
    """Pair each year of activity in 100 $d with that of 046, as close as the two can mean."""
    first = min(coded_years(agent, "s"), default=None)
    last = max(coded_years(agent, "t"), default=None)
    whole = (first[0], last[1]) if first and last else None
    for date, coded in (
        (given.active_from, first),
        (given.active_to, last),
        (given.active_in, whole),
    ):
        if date and coded and not date.edtf.endswith(("~", "%")):
            year = _nearest(coded[0], date.years)
            yield agent.record_node, FINRDA.headingActiveYear, integer(year)
            yield agent.record_node, FINRDA.codedActiveYear, integer(_nearest(year, coded))


def _nearest(year: int, bounds: tuple[int, int]) -> int:
    return max(bounds[0], min(year, bounds[1]))


def body_kinds(agent: Agent, qualifier: str) -> Iterator[Triple]:
    """Give the broad kinds of a name's qualifier and of 368, if all of them are known."""
    if kind := qualifier[:1].islower() and kind_of_body(qualifier):
        kinds = {kind_of_body(trim(term)) for term in agent.record.all("368", "a")}
        if kinds and all(kinds):
            yield agent.record_node, FINRDA.qualifierKind, text(kind)
            for stated in sorted(kinds):
                yield agent.record_node, FINRDA.bodyKind, text(stated)


def is_fuller(name: str, other: str) -> bool:
    """Tell whether a name has all the names or initials of the other, in their order."""
    words = iter(_WORD.findall(name.casefold()))
    return name != other and all(
        any(part in (word, word[0]) for word in words) for part in _WORD.findall(other.casefold())
    )
