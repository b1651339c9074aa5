"""Periods and places that do not fit the agent's life."""

from collections.abc import Iterator

from finrda.core.findings import Fault
from finrda.linking.chronology import MARGIN, lifespan_in
from finrda.matching.lifespans import period_of
from finrda.rules.declarations import fault_in, record_check
from finrda_mappings.agents import heading_dates
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import BODY, PERSON, kind_of
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Record

_DATED_TAGS = ("046", "368", "370", "371", "372", "373", "374", "375", "376")


@record_check(AGENT)
def _periods_in_lifetime(record: Record) -> Iterator[Fault]:
    """Report the first date of each field that is before the agent's start, or after its end."""
    dated = [field for field in record.having(*_DATED_TAGS) if field.all("st")]
    if not dated or not record.heading:
        return
    life = lifespan_in(record).whole
    is_body = kind_of(record.heading) is BODY
    if is_body and not record.all("046", "qr"):
        return  # its years of activity may be only those that are known
    margin = MARGIN if is_body else 0
    for field in dated:
        for value in map(trim_code, field.all("st")):
            period = period_of([edtf.parse(value)])
            if not period.meets(life, margin):
                rule = "A37X-too-early" if period.last < life.first else "A37X-too-late"
                yield fault_in(rule, field, value)
                break


@record_check(AGENT)
def _place_of_death(record: Record) -> Iterator[Fault]:
    """A100-dates reports the open heading of someone whose 046 has a death."""
    heading = record.heading
    if not record.first("370", "b") or record.first("046", "g") or not heading:
        return
    years = trim(heading.first("d"))
    if kind_of(heading) is PERSON and years.endswith("-") and heading_dates.parse(years).birth:
        field = next(field for field in record["370"] if field.first("b"))
        yield fault_in("A370-death", field, field.first("b"))
