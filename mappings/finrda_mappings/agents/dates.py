"""046 and 100 $d: when an agent lived, worked or existed."""

from collections.abc import Iterator
from itertools import zip_longest

from finrda_mappings.agents import heading_dates
from finrda_mappings.agents.heading_facts import activity_years, coded_years
from finrda_mappings.model import edtf
from finrda_mappings.model.entities import Agent, Elements, bounds
from finrda_mappings.model.headings import FAMILY
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import EDTF, FINRDA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Triple, integer, text

DATES = {
    "046f": Elements(person=RDAA.dateOfBirth),
    "046g": Elements(person=RDAA.dateOfDeath),
    "046q": Elements(family=RDAA.relatedTimespanOfFamily, body=RDAA.dateOfEstablishment),
    "046r": Elements(family=RDAA.relatedTimespanOfFamily, body=RDAA.dateOfTermination),
}
ACTIVITY = (
    RDAA.periodOfActivityOfPerson,
    RDAA.periodOfActivityOfFamily,
    RDAA.periodOfActivityOfCorporateBody,
)
_CODES = frozenset("fgstqr")
YEAR_BOUNDS = {
    "f": (FINRDA.earliestBirthYear, FINRDA.latestBirthYear),
    "g": (FINRDA.earliestDeathYear, FINRDA.latestDeathYear),
}


@mapping(reads={"046": "fgstqr2"}, rows={**DATES, "046 $s $t": Elements(*ACTIVITY)})
def coded_dates(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """046: birth and death, founding and termination, and the period of activity.

    A plain date is `xsd:gYear`, `xsd:gYearMonth` or `xsd:date`, and any other is current EDTF:
    `184u` becomes `184X`, and the century `19` becomes `19XX`. $s and $t make one interval. What
    is not a date stays as plain text. The end `9999` has not come, and gives no date.
    """
    written: dict[str, list[str]] = {}
    for field in agent.record["046"]:
        wants_scheme = trim_code(field.first("2")) != "edtf"
        for code, value in field.subfields:
            if code in _CODES and (value := trim_code(value)):
                if value == edtf.NOT_YET and code in "grt":
                    continue
                written.setdefault(code, []).append(value)
                date = edtf.parse(value)
                yield from _date(agent, code, value, date)
                if wants_scheme and date:
                    yield agent.record_node, FINRDA.dateWithoutScheme, text(value)
                    # The first date that needs EDTF shows the fault for its whole field.
                    wants_scheme = date.datatype != EDTF.EDTF
    for first, second in ("fg", "qr"):
        if first in written and second in written:
            for start, end in _pairs(agent, first, second, written):
                yield from _span(agent, first, start, end)
    if "s" in written or "t" in written:
        for start, end in _pairs(agent, "s", "t", written):
            yield from _activity(agent, start, end)
            yield from _span(agent, "s", start, end)
    for code, (earliest, latest) in YEAR_BOUNDS.items() if agent.is_person else ():
        if years := coded_years(agent, code):
            yield agent.record_node, earliest, integer(min(first for first, _ in years))
            yield agent.record_node, latest, integer(max(last for _, last in years))


def _date(agent: Agent, code: str, value: str, date: edtf.Date | None) -> Iterator[Triple]:
    if code in "st":
        if not date:
            yield agent.node, ACTIVITY[agent.kind], text(value)
        return
    element = DATES["046" + code][agent.kind]
    if element:
        yield agent.node, element, date.term if date else text(value)
    # The guideline has $q and $r for bodies alone, though RDA has a place for a family's.
    if not element or agent.kind is FAMILY:
        yield agent.keep("046" + code, value)


def _pairs(
    agent: Agent, first: str, second: str, written: dict[str, list[str]]
) -> Iterator[tuple[str, str]]:
    """Pair start and end dates: a single pair across fields, and several within each field.

    Of several births and deaths, only the closest two are paired: if they are in order, all are.
    """
    fields = agent.record["046"]
    if not (first == "f" or (first == "q" and len(written[first]) == len(written[second]) == 1)):
        for field in fields:
            for start, end in zip_longest(field.all(first), field.all(second), fillvalue=""):
                yield trim_code(start), trim_code(end)
        return
    begun = [(date.earliest, start) for start in written[first] if (date := edtf.parse(start))]
    ended = [(date.latest, end) for end in written[second] if (date := edtf.parse(end))]
    if begun and ended:
        start, end = max(begun)[1], min(ended)[1]
        # The pair comes from the field that has both dates, or else from the one with its start.
        is_whole = any(_has(f, first, start) and _has(f, second, end) for f in fields)
        for field in fields:
            if _has(field, first, start) and (not is_whole or _has(field, second, end)):
                yield start, end


def _has(field: Field, code: str, date: str) -> bool:
    return date in map(trim_code, field.all(code))


def _activity(agent: Agent, start: str, end: str) -> Iterator[Triple]:
    first = edtf.parse(start)
    if first and end == edtf.NOT_YET and (ongoing := edtf.parse(f"{first.edtf}/..")):
        yield agent.node, ACTIVITY[agent.kind], ongoing.term
    else:
        for interval in edtf.intervals(first, edtf.parse(end)):
            yield agent.node, ACTIVITY[agent.kind], interval


def _span(agent: Agent, code: str, start: str, end: str) -> Iterator[Triple]:
    first, last = edtf.parse(start), edtf.parse(end)
    if first and last:
        node = agent.helper_node(code, start, end)
        yield agent.record_node, FINRDA.span, node
        yield node, FINRDA.written, text(f"{start} – {end}")
        yield from bounds(node, first, last)


@mapping(
    reads={"100": "d"},
    rows={
        "100 $d 1950-": Elements(RDAA.dateOfBirth),
        "100 $d kuollut 1859": Elements(RDAA.dateOfDeath),
        "100 $d toiminta-aika 1893-1940, 1600-luku": Elements(RDAA.periodOfActivityOfPerson),
    },
)
def dates_in_heading(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """100 $d: each date of a person's heading that 046 does not give.

    `1837?` is uncertain, `noin 1887` is `1887~`, `1600-luku` and `16??` are `16XX`, and
    `1920-98` ends in 1998. A part that cannot be read gives no date, and the other part stands.
    """
    written = trim(agent.heading.first("d"))
    if not written or not agent.is_person:
        return
    yield agent.keep("100d", written)
    dates, record = heading_dates.parse(written), agent.record
    for date, code, element, year in (
        (dates.birth, "f", RDAA.dateOfBirth, FINRDA.headingBirthYear),
        (dates.death, "g", RDAA.dateOfDeath, FINRDA.headingDeathYear),
    ):
        if date:
            earliest, latest = date.years
            yield agent.record_node, year, integer(earliest)
            if latest != earliest:
                yield agent.record_node, year, integer(latest)
            if not record.first("046", code):
                yield agent.node, element, date.term
    if not (dates.active_from or dates.active_to or dates.active_in):
        return
    if record.all("046", "st"):
        yield from activity_years(agent, dates)
    else:
        periods = edtf.intervals(dates.active_from, dates.active_to)
        for period in [dates.active_in.term] if dates.active_in else periods:
            yield agent.node, RDAA.periodOfActivityOfPerson, period
