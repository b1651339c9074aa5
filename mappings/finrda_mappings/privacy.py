"""Remove private data from a record, for `--public`.

Private data is removed from the record before it is mapped, so no derived triple can reveal it.
"""

import re

from finrda_mappings.agents import heading_dates
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import Kind, kind_of
from finrda_mappings.model.identity import heading_of
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Record

LONGEST_LIFE = 120

_YEAR = re.compile(r"(?<![\dXux])\d[\dXux]{3}")
_MONTH = rf"\b(?:(?:{'|'.join(month[:3] for month in heading_dates.MONTHS)})[a-z]*|\w+kuuta?)\b\.?"
_BEYOND_YEAR = re.compile(
    rf"(?:\b\d\d?\.? )?{_MONTH}(?: \d\d?\b)?,?"  # 1950 March 3, 3. maaliskuuta 1950
    r"|\b\d\d?\.\d\d?\.(?=\d{4})"  # 3.3.1950
    r"|(?<=\d{4})(?:-\d\d-\d\d|\d{4})\b",  # 1950-03-03, 19500303
    re.IGNORECASE,
)
_NOTE_TAGS = ("670", "678", "680")
_DAY = r"\d\d?(?:st|nd|rd|th|\.)?"
_WORD = r"[^\W\d]{3,}\.*"


def for_the_public(record: Record, this_year: int) -> Record:
    """Return the record without 667 and, for anyone who may be alive, 371, 375 and birthday."""
    withheld = {"667"}
    alive = _may_be_alive(record, this_year)
    if alive:
        heading = heading_of(record)
        withheld |= {"375"} if heading and kind_of(heading) is Kind.BODY else {"371", "375"}
    birth_years = _birth_years(record) if alive else []
    fields = []
    for field in record.fields:
        tag = field.first("6")[:3] if field.tag == "880" else field.tag
        if tag in withheld:
            continue
        if tag == "046" and alive:
            field = _replace_values(field, "f", [_birth_year(value) for value in field.all("f")])
        elif tag[1:] == "00" and field.first("d"):
            field = _replace_values(field, "d", [_years_only(d, this_year) for d in field.all("d")])
        elif tag in _NOTE_TAGS:
            for year in birth_years:
                field = _without_days_of(year, field)
        fields.append(field)
    return Record(record.leader, fields)


def _may_be_alive(record: Record, this_year: int) -> bool:
    def coded(codes: str) -> list[edtf.Date | None]:
        return [edtf.parse(trim_code(value)) for value in record.all("046", codes)]

    in_heading = heading_dates.parse(trim(record.first("100", "d")))
    if in_heading.death or any(coded("g")):
        return False
    alive_by = list(filter(None, [*coded("f"), in_heading.birth]))
    alive_by = alive_by or list(filter(None, [*coded("st"), *in_heading]))
    is_family = any(kind_of(field) is Kind.FAMILY for field in record["100"])
    return is_family or not alive_by or any(_is_recent(date, this_year) for date in alive_by)


def _birth_years(record: Record) -> list[str]:
    written = [*record.all("046", "f"), record.first("100", "d").partition("-")[0]]
    return sorted({year for value in written for year in _YEAR.findall(value) if year.isdigit()})


def _without_days_of(year: str, field: Field) -> Field:
    """Shorten each date in this year to the year alone: notes often quote the date of birth."""
    date = re.compile(
        rf"(?:\b{_DAY} (?:of |de )?)?{_MONTH}(?:,? *{_DAY})?,? *(?:de )?{year}\b"  # 3 March 1950
        rf"|(?:\b{_DAY} {_WORD}|{_WORD} ?{_DAY},) ?{year}\b"  # a month in any other language
        rf"|(?<!\d){year}[年년] ?\d\d?[月월](?: ?\d\d?[日일])?"
        rf"|\b{year},? {_MONTH}(?: {_DAY}(?!\d))?"  # 1950 March 3
        rf"|\b\d\d?[./-] ?(?:\d\d?|[IVX]+)[./-] ?(?:{year}|{year[2:]})\b"  # 3.3.1950, 03/03/50
        rf"|\b{year}(?:[./-][01]?\d(?:[./-]\d\d?)?|[01]\d[0-3]\d)\b",  # 1950-03-03, 19500303
        re.IGNORECASE,
    )
    subfields = [(c, date.sub(year, value) if c != "u" else value) for c, value in field.subfields]
    return field._replace(subfields=subfields)


def _is_recent(date: edtf.Date, this_year: int) -> bool:
    return date.years[1] >= this_year - LONGEST_LIFE


def _birth_year(written: str) -> str:
    date = edtf.parse(trim_code(written))
    if date is None:
        return ""  # the year cannot be told from the other digits
    if date.earliest % 10000 == 101 and date.latest % 10000 == 1231 and "-" not in written[1:]:
        return written
    years = list(dict.fromkeys(_YEAR.findall(date.edtf)))
    if len(years) > 1 or ".." in date.edtf or "/" in date.edtf:
        return re.sub(r"(?<=[\dX]{4})(?:-[\dX]{2})+", "", date.edtf)
    return str(years[0]) + (date.edtf[-1] if date.edtf[-1] in "?~%" else "")


def _years_only(written: str, this_year: int) -> str:
    """Remove month and day from a name's $d, unless it shows that the person has died."""
    dates = heading_dates.parse(trim(written))
    if dates.death or (dates.birth and not _is_recent(dates.birth, this_year)):
        return written
    return " ".join(_BEYOND_YEAR.sub("", written).split()).replace(" -", "-")


def _replace_values(field: Field, code: str, values: list[str]) -> Field:
    new = iter(values)
    subfields = [(c, next(new) if c == code and value else value) for c, value in field.subfields]
    return field._replace(subfields=[(c, value) for c, value in subfields if value or c != code])
