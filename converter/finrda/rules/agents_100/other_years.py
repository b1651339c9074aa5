"""A person's years where the record gives them twice: in 046, in a variant or in an identity."""

from collections.abc import Iterator

from finrda.core.edits import ReplaceText, choice
from finrda.core.findings import Fault
from finrda.linking.chronology import lifespan_in
from finrda.matching.lifespans import Lifespan, period_of
from finrda.rules.common.cited_years import is_earlier_heading, is_own_name
from finrda.rules.declarations import fault_in, record_check
from finrda_mappings.agents import heading_dates
from finrda_mappings.agents.heading_dates import LONGEST_LIFE
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import PERSON, kind_of
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Record


@record_check(AGENT)
def _years_of_other_names(record: Record) -> Iterator[Fault]:
    heading = record.heading
    if not heading or kind_of(heading) is not PERSON:
        return
    own = trim(heading.first("d"))
    for field in record.having("400", "500"):
        years = trim(field.first("d"))
        if years in ("", own) or not is_own_name(field) or is_earlier_heading(field):
            continue
        stated, life = heading_dates.parse(years), lifespan_in(record)
        birth, death = period_of([stated.birth]), period_of([stated.death])
        if birth.first > death.last:  # right-to-left text is often stored as it is seen
            birth, death = death, birth
        if not birth.meets(life.start) or not death.meets(life.end):
            fixes = [choice(ReplaceText("d", years, own))] if own and field.tag == "400" else []
            yield fault_in("A100-other-years", field, years, *fixes)


@record_check(AGENT)
def _one_life(record: Record) -> Iterator[Fault]:
    """Report two births or deaths in different years, or a life that is too long."""
    if len(record.all("046", "fg")) < 2:
        return
    seen: dict[str, list[edtf.Date]] = {"f": [], "g": []}
    for field in record["046"]:
        for code, value in field.subfields:
            if code in seen and (date := edtf.parse(trim_code(value))):
                seen[code].append(date)
                if _disagree(seen["f"], seen["g"]) and lifespan_in(record) != Lifespan():
                    yield fault_in("A100-one-life", field, value)
                    return


def _disagree(births: list[edtf.Date], deaths: list[edtf.Date]) -> bool:
    for dates in (births, deaths):
        if len(dates) > 1 and not period_of(dates[:1]).meets(period_of(dates[-1:])):
            return True
    is_whole = bool(births and deaths)
    return is_whole and deaths[-1].years[0] - births[-1].years[1] > LONGEST_LIFE
