"""100 ‡d: a person's years."""

import re
from collections.abc import Iterator

from finrda.core.edits import AddField, Edit, Fix, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.agents_01x_09x.dates import life_years_field
from finrda.rules.agents_100.heading import SPIRIT, heading_parts
from finrda.rules.common.cited_years import is_contradicted
from finrda.rules.common.heading_edits import replaced, rewritten, with_commas
from finrda.rules.declarations import FaultContext, fault_in, fix_for, record_check
from finrda_mappings.agents import heading_dates
from finrda_mappings.agents.heading_dates import ABOUT, ACTIVE, BORN, DIED, HeadingDates
from finrda_mappings.model import edtf
from finrda_mappings.model.edtf import Date
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.marks import plain_marks
from finrda_mappings.model.punctuation import trim, trim_code, unbracket
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Field, Record

_ONE_YEAR = re.compile(r"(\d{4})(?:-[\dX]{2}){0,2}([?~%]?)")
_TWO_YEARS = re.compile(r"\[(\d{4}),(\d{4})\]")
_DOUBT = {"": "{}", "?": "{}?", "~": "noin {}", "%": "noin {}?"}
_DAYS = re.compile(
    rf"(?i),? (?:{'|'.join(heading_dates.MONTHS)})(?: \d\d?\b)?|\b\d\d?\.\d\d?\.(?=\d{{4}})"
)
_WORDINGS = {
    r"^\((.*)\)$": r"\1",
    " ?- ?": "-",
    rf"(?i)^(?:{ACTIVE}) ?": "toiminta-aika ",
    rf"(?i)^(?:-|{DIED}) ?": "kuollut ",
    rf"^(?:{BORN}) ?(.*)": r"\1-",
    rf"\b(?:{ABOUT}) ?(?=\d)": "noin ",
    " (?:or|eller) ": " tai ",
    "-talet": "-luku",
    r"B\.C\.?": "eaa.",
    r"A\.D\.?": "jaa.",
}
_CENTURY = re.compile(r"(\d\d)(?:st|nd|rd|th) cent(?:ury|\.)")
_YEAR = r"(?:noin )?\d{1,4}(?:\?| tai \d{3,4})?(?: [ej]aa\.)?"
_GUIDELINE_FORM = re.compile(
    rf"(?:toiminta-aika )?(?:{_YEAR}-(?:{_YEAR})?|\d{{2,3}}0-luku)"
    rf"|(?:kuollut|toiminta-aika) {_YEAR}"
)
_SHORTENED_YEAR = re.compile(r"\d{4}\??-(?:noin )?\d{1,3}\b")
_WORD = re.compile(r"\w+")


def _years_at_end(name: str) -> str:
    """Return what follows the name's last comma, if that gives a birth or a death."""
    before, _, last = name.rpartition(", ")
    ends_in_years = before and re.search(r"\d{4}\W*(?:\d+\??)?$", last)  # not `1000-Kalle`
    return last if ends_in_years and any(heading_dates.parse(last)[:2]) else ""


@record_check(AGENT)
def _years_in_name(record: Record) -> Iterator[Fault]:
    for field, at, _, value in heading_parts(record, "a"):
        if not (years := _years_at_end(name := trim(value))):
            continue
        right = replaced(field, at, ("a", name.removesuffix(f" {years}")), ("d", years))
        coded = life_years_field(years)
        added = [AddField(coded)] if coded.subfields and not record.all("046", "fg") else []
        make = choice if is_contradicted(record, *heading_dates.parse(years)[:2]) else unsafe
        fixes = [] if field.all("bcdq") else [make(rewritten(field, right), *added)]
        yield fault_in("A100-dates-in-name", field, name, *fixes)


def _year(date: Date | None) -> str:
    """Write a date as a heading's year, with its doubt. A vaguer date gives nothing."""
    if date and (found := _ONE_YEAR.fullmatch(date.edtf)) and int(found[1]):
        return _DOUBT[found[2]].format(int(found[1]))
    if date and (found := _TWO_YEARS.fullmatch(date.edtf)):
        return f"{int(found[1])} tai {int(found[2])}"
    return ""


def _with_dates(fault: FaultContext, dates: str) -> Edit:
    """Make the edit that puts these dates in ‡d."""
    field = fault.field
    if fault.value or not field:
        return ReplaceText("d", fault.value, dates)
    subfields = [subfield for subfield in field.subfields if subfield[0] != "d"]
    # The dates follow the name, its titles and its occupation. Only `(henki)` comes after them.
    name = [
        n
        for n, (code, value) in enumerate(subfields)
        if code in "abq" or (code == "c" and unbracket(value).lower() not in SPIRIT)
    ]
    subfields.insert(max(name, default=-1) + 1, ("d", dates))
    return rewritten(field, with_commas(subfields))


@fix_for("A100-dates")
def _life_years(fault: FaultContext) -> Iterator[Fix]:
    """Complete ‡d from 046. A year that the heading has stays as it is."""
    if fault.field and _years_at_end(trim(fault.field.first("a"))):
        return
    given = heading_dates.parse(fault.value)
    years = []
    for date, element, code in zip(given, (RDAA.dateOfBirth, RDAA.dateOfDeath), "fg", strict=False):
        coded = {_year(edtf.parse(written)) for written in fault.lookup(element)}
        if not coded and fault.record and fault.record.first("046", code):
            coded = {""}
        if len(coded) > 1 or (date and not _year(date)):
            return
        years.append(_year(date) if date else coded.pop() if coded else None)
    born, died = years
    # `1837-` would hide a death that is vaguely known, and `kuollut 17` such a birth.
    if "" in years or not (born or died):
        return
    dates = f"{born}-{died or ''}" if born else f"kuollut {died}"
    life = heading_dates.parse(dates)
    if life.birth and life.death and life.birth.earliest > life.death.latest:
        return
    if life.birth or life.death:
        new_birth = None if given.birth else life.birth
        is_doubtful = fault.record and is_contradicted(fault.record, new_birth, life.death)
        make = choice if is_doubtful else unsafe
        yield make(_with_dates(fault, dates), *_activity_kept(fault, given))


def _activity_kept(fault: FaultContext, given: HeadingDates) -> Iterator[Edit]:
    """Move the years of activity that leave the heading to 046."""
    ends = given.active_from or given.active_in, given.active_to or given.active_in
    if any(ends) and fault.record and not fault.record.all("046", "st"):
        period = [(code, date.edtf) for code, date in zip("st", ends, strict=True) if date]
        yield AddField(Field("046", "  ", [*period, ("2", "edtf")]))


@fix_for("A100-dates-form")
def _finnish_dates(fault: FaultContext) -> Iterator[Fix]:
    """Rewrite ‡d in the guideline's words, if the result says the same."""
    years = _DAYS.sub("", fault.value)
    dates = plain_marks(years)
    for pattern, wording in _WORDINGS.items():
        dates = re.sub(pattern, wording, dates)
    dates = _CENTURY.sub(lambda found: f"{int(found[1]) - 1}00-luku", dates)
    meaning = heading_dates.parse(dates)
    if not _GUIDELINE_FORM.fullmatch(dates) or _SHORTENED_YEAR.search(dates):
        return
    if not any(meaning) or meaning != heading_dates.parse(years):
        return
    edit = ReplaceText("d", fault.value, dates)
    # The day may be all that tells two namesakes apart.
    if years != fault.value or (fault.record and _lacks_doubtful_year(fault.record, meaning)):
        yield choice(edit)
    else:
        yield safe(edit) if _WORD.findall(dates) == _WORD.findall(years) else unsafe(edit)


def _lacks_doubtful_year(record: Record, given: HeadingDates) -> bool:
    """Tell whether 046 has a year that the heading lacks, and that takes a decision to add."""
    birth, death = (
        None if date else edtf.parse(trim_code(record.first("046", code)))
        for date, code in ((given.birth, "f"), (given.death, "g"))
    )
    return bool(birth or death) and is_contradicted(record, birth, death or given.death)


@fix_for("A100-activity")
def _same_activity(fault: FaultContext) -> Iterator[Fix]:
    """Offer the years of 046 for the heading, and those of the heading for 046."""
    fields = [field for field in fault.record["046"] if field.all("st")] if fault.record else []
    given = heading_dates.parse(fault.value)
    if len(fields) != 1 or given.active_in:
        return
    field = fields[0]
    ends = {"s": given.active_from, "t": given.active_to}
    start, end = (_year(edtf.parse(field.first(code))) for code in "st")
    if start and end:
        yield choice(ReplaceText("d", fault.value, f"toiminta-aika {start}-{end}"))
    subfields = []
    for code, value in field.subfields:
        date, coded = ends.get(code), edtf.parse(value)
        if date and coded and date.years != coded.years:
            if not date.edtf.isdigit() and not field.first("2"):
                return
            value = date.edtf
        subfields.append((code, value))
    yield choice(rewritten(field, subfields), field=field)
