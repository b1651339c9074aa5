"""046: coded dates. The fixes keep a date's doubt and approximation."""

import re
from collections.abc import Iterator

from finrda.core.edits import (
    AddField,
    AddSubfield,
    Edit,
    Fix,
    ReplaceField,
    ReplaceText,
    choice,
    safe,
    unsafe,
)
from finrda.rules.common.cited_years import is_contradicted
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.agents import heading_dates
from finrda_mappings.model import edtf
from finrda_mappings.model.edtf import Date
from finrda_mappings.model.headings import AgentKind, kind_of
from finrda_mappings.model.namespaces import EDTF, FINRDA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Subfield

_DATE_CODES = "fgklopqrst"
_END_OF = {"f": "g", "q": "r", "s": "t"}
_DAY_FIRST = re.compile(r"(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4})|(\d\d)()(\d\d)([12]\d{3})")
_YEAR_FIRST = re.compile(r"(\d{4})[-./ ]+(\d\d?)[-./ ]*(?<!\d)(\d\d?)|(\d{4})-?(\d\d)-?(\d\d)")
_MONTH = re.compile(r"(\d\d?)[./-](\d{4})")
_SEASON = re.compile(r"\d{4}-[2-4]\d[?~%]?")  # in EDTF, `1920-21` is the spring of 1920
_STRAY_MARK = re.compile(r"([?~]) ?(\d{4})|(\d{4}[?~]?) ?[-–]")
_CUT_SHORT = re.compile(r"((?:1\d|20)\d?)([?-]*)")  # `195` and `192?` are not ancient years
_YEARS = re.compile(r"(\d{4}[?~]?) ?[-–] ?(\d{4}[?~]?)")
# The whole text must be one year in words: heading_dates passes over what it cannot read.
_WORDED_YEAR = re.compile(r"[^\d\[<>-]*\d{2,4}(?:[^\d-]*\d{1,4})?[^\d-]*|\d{3}0-(?:luku|talet)")
_MOST_LIFE_FIELDS = 4
_SHORTEST_LIFE = 15  # years; a shorter range in ‡f may be the possible years of birth


def _needs_edtf(written: str) -> bool:
    date = edtf.parse(written)
    return date is not None and date.datatype == EDTF.EDTF


def _with_dates(field: Field, subfields: list[Subfield]) -> Field:
    """Rebuild a 046, with ‡2 edtf if a date needs it. EDTF has hyphens in its days."""
    dates = [trim_code(value) for code, value in subfields if code in _DATE_CODES]
    if not any(map(_needs_edtf, dates)) and trim_code(field.first("2")) != "edtf":
        return field.with_subfields(subfields)
    rebuilt = []
    for code, value in subfields:
        date = edtf.parse(trim_code(value)) if code in _DATE_CODES else None
        if code != "2":
            rebuilt.append((code, date.edtf if date and trim_code(value).isdigit() else value))
    at = next((n for n, (code, _) in enumerate(rebuilt) if code == "9"), len(rebuilt))
    return field.with_subfields([*rebuilt[:at], ("2", "edtf"), *rebuilt[at:]])


def _rewritten(field: Field, subfields: list[Subfield]) -> Edit:
    return ReplaceField(field, (_with_dates(field, subfields),))


def _written(date: Date) -> str:
    """Write a plain date as the guideline does, yyyymmdd, and any other in EDTF."""
    return date.edtf if date.datatype == EDTF.EDTF else date.edtf.replace("-", "")


def date_readings(written: str) -> tuple[list[Date], bool]:
    """Return the dates that a text may mean, and whether its form settles the meaning."""
    is_clear, texts = True, []
    if found := _DAY_FIRST.fullmatch(written):
        first, separator, second, year = (part for part in found.groups() if part is not None)
        orders = [(second, first)] if separator == "." else [(second, first), (first, second)]
        texts = [f"{year}-{month:0>2}-{day:0>2}" for month, day in orders]
        is_clear = separator != ""
    elif found := _YEAR_FIRST.fullmatch(written):
        year, month, day = filter(None, found.groups())
        if int(month) > 12:  # the day may stand before the month
            is_clear, month, day = False, day, month
        texts = [f"{year}-{month:0>2}-{day:0>2}".removesuffix("-00").removesuffix("-00")]
    elif found := _MONTH.fullmatch(written):
        texts = [f"{found[2]}-{found[1]:0>2}"]
    elif found := _STRAY_MARK.fullmatch(written):
        texts = [found[2] + found[1] if found[2] else found[3]]
    elif found := _CUT_SHORT.fullmatch(written):
        is_clear, texts = False, [found[1].ljust(4, "X")] if found[2] else []
    elif written.startswith("..") or written.endswith(".."):
        texts = [f"[{written}]"]
    elif _WORDED_YEAR.fullmatch(written):
        dates = heading_dates.parse(f"born {written}")
        # A year of under four digits may have lost one, and `1711/12` may be December.
        is_clear = bool(re.search(r"\d{4}", written)) and not re.search(r"/\d\d?\b", written)
        is_short = re.fullmatch(r"\W*\d\d?\W*", written)  # perhaps a year without its century
        texts = [dates.birth.edtf] if dates.birth and not dates.death and not is_short else []
    return [date for text in dict.fromkeys(texts) if (date := edtf.parse(text))], is_clear


@fix_for("A046-date")
def _date(fault: FaultContext) -> Iterator[Fix]:
    field, at = fault.field, fault.position()
    if not field or at is None:
        return
    before, code, after = field.subfields[:at], field.subfields[at][0], field.subfields[at + 1 :]
    if years := _YEARS.fullmatch(fault.value):
        span, end = int(years[2][:4]) - int(years[1][:4]), _END_OF.get(code)
        if end and not field.first(end) and span >= (_SHORTEST_LIFE if code == "f" else 0):
            yield unsafe(_rewritten(field, [*before, (code, years[1]), (end, years[2]), *after]))
        return
    dates, is_clear = date_readings(fault.value)
    # An open range where an end belongs may be a start in the wrong subfield.
    is_misplaced = code in _END_OF.values() and fault.value.endswith(("-", "–"))
    make = safe if is_clear and len(dates) == 1 and not is_misplaced else choice
    for date in dates:
        yield make(_rewritten(field, [*before, (code, _written(date)), *after]))


@fix_for("A046-edtf")
def _scheme(fault: FaultContext) -> Iterator[Fix]:
    """Add ‡2 edtf. Two digits may be a year that was cut short, and a season two years."""
    make = choice if _SEASON.fullmatch(fault.value) else unsafe if len(fault.value) == 2 else safe
    field = fault.field
    if not field:
        yield make(AddSubfield("2", "edtf"))
    else:
        if trim_code(field.first("2")).lower() not in ("", "edtf") and make is safe:
            make = unsafe
        yield make(_rewritten(field, field.subfields))


def _heading_life(fault: FaultContext) -> dict[str, Date]:
    """Return the dates of 100 ‡d by their subfield codes in 046."""
    dates = heading_dates.parse("".join(fault.lookup(FINRDA.marc100d)[:1]))
    return {code: date for code, date in zip("fg", dates[:2], strict=True) if date}


@fix_for("A046-order")
def _swapped(fault: FaultContext) -> Iterator[Fix]:
    """Offer to swap the start and the end, unless the heading shows that one is mistyped."""
    field = fault.field
    for start, end in _END_OF.items():
        if not field or fault.value != " – ".join(map(trim_code, field.all(start + end))):
            continue
        swapped = {start: trim_code(field.first(end)), end: trim_code(field.first(start))}
        life = _heading_life(fault).items() if start == "f" else ()
        if all(swapped[code][:4] == date.edtf[:4] for code, date in life):
            yield choice(_rewritten(field, [(c, swapped.get(c, v)) for c, v in field.subfields]))


@fix_for("A046-kind")
def _recoded(fault: FaultContext) -> Iterator[Fix]:
    """Move the dates to the subfields of this kind of agent.

    A person's may be years of life or of activity, and only the heading's dates can tell which.
    """
    field, record = fault.field, fault.record
    if not field or not record or not (heading := record.heading):
        return
    kind, life = kind_of(heading), _heading_life(fault)
    if heading.tag == "111" or (heading.tag == "110" and heading.first("d")):
        wrong, right = "fg", "st"  # a meeting is held, and not established
    elif kind is not AgentKind.PERSON:
        wrong, right = ("fg", "qr") if kind is AgentKind.BODY else ("fgqr", "stst")
    elif life:
        given = {date.edtf[:4] for date in life.values()}
        wrong, right = "qr", "fg" if given >= {date[:4] for date in field.all("qr")} else "st"
    else:
        return
    new_code = dict(zip(wrong, right, strict=True))
    moved = [new_code[code] for code, _ in field.subfields if code in new_code]
    if moved and len({*moved}) == len(moved) and not record.all("046", "".join(moved)):
        subfields = [(new_code.get(code, code), value) for code, value in field.subfields]
        yield (choice if right[0] == "s" else unsafe)(_rewritten(field, subfields))


@fix_for("A046-heading")
def _agreeing_years(fault: FaultContext) -> Iterator[Fix]:
    """Offer the heading's years for 046, and those of 046 for the heading."""
    heading, life = fault.field, _heading_life(fault)
    fields = [f for f in fault.record["046"] if f.all("fg")] if fault.record else []
    if not heading or len(fields) > _MOST_LIFE_FIELDS:
        return
    for field in fields:
        yield from _years_to_agree(trim(heading.first("d")), life, field)


def _years_to_agree(old: str, life: dict[str, Date], field: Field) -> Iterator[Fix]:
    new, subfields = old, list(field.subfields)
    for at, (code, value) in enumerate(subfields):
        coded, given = edtf.parse(trim_code(value)), life.get(code)
        if not coded or not given or coded.years[0] <= given.years[0] <= coded.years[1]:
            continue
        year = given.edtf[:4]
        if len({*coded.years, *given.years}) != 2 or old.count(year) != 1:
            return  # a range of years has no one year to put in its place
        start = old.index(year)
        new = new[:start] + value[:4] + new[start + 4 :]
        subfields[at] = code, year + value[4:]
    if new == old:
        return
    dates = [edtf.parse(trim_code(value)) for code, value in sorted(subfields) if code in "fg"]
    if all(dates) and _is_a_life(*dates):
        yield choice(_rewritten(field, subfields), field=field)
    if _is_a_life(*heading_dates.parse(new)[:2]):
        yield choice(ReplaceText("d", old, new))


def _is_a_life(*dates: Date | None) -> bool:
    """Tell whether a birth and a death, of which either may be missing, can be one person's."""
    birth, death = dates[0], dates[-1]
    if len(dates) == 1 or not birth or not death:
        return True
    return 0 < death.years[1] - birth.years[0] <= heading_dates.LONGEST_LIFE


def life_years_field(heading_years: str) -> Field:
    """Build the 046 for the life years of a 100 ‡d."""
    life = zip("fg", heading_dates.parse(heading_years), strict=False)
    return _with_dates(Field("046", "  ", []), [(c, _written(date)) for c, date in life if date])


@fix_for("A046-missing")
def _life_years(fault: FaultContext) -> Iterator[Fix]:
    """Copy the dates of 100 ‡d that 046 lacks, into the 046 that has the other one."""
    record = fault.record
    if not record:
        return
    life = _heading_life(fault)
    added = [(code, _written(date)) for code, date in life.items() if not record.first("046", code)]
    make = choice if is_contradicted(record, life.get("f"), life.get("g")) else unsafe
    field = next((field for field in record["046"] if field.all("fg")), None)
    if added and field:
        ordered = sorted(field.subfields + added, key=lambda s: (s[0] != "f", s[0] != "g"))
        yield make(_rewritten(field, ordered), field=None if field == fault.field else field)
    elif added:
        yield make(AddField(_with_dates(Field("046", "  ", []), added)))
