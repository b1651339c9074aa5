"""Tell whether the agent that a field names can have had its part at the time of the record."""

import re

from finrda.matching.lifespans import ALWAYS, Lifespan, Period, dates_of, lifespan, period_of
from finrda_mappings.agents.relations import relations_in
from finrda_mappings.codes.relation_domains import BY_LABEL
from finrda_mappings.model import edtf
from finrda_mappings.model.headings import ACCESS_POINT_CODES, BODY, PERSON, access_point, kind_of
from finrda_mappings.model.identity import is_bibliographic, is_continuing
from finrda_mappings.model.punctuation import trim_code, trimmed
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term

MARGIN = 2  # years: a body is often at work a little before its founding, and after its end
YOUNGEST_AUTHOR = 4  # years: a baby may be a book's subject or in its pictures, but not its author
_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")
# Those who have had, kept or copied an old book came to it later.
_LATER_ROLE = re.compile(
    r"\b(?:fmo|own|dnr|dpt|rps|col|cur|bnd|bdd|ann|ins|bsl|sll|cph|dst|prv|fnd|spn|his)\b"
    r"|omistaj|lahjoitt|tallett|säilytt|keräil|kerääj|sitoj|digito|jakelij|ägare|donator"
    r"|owner|donor|deposit|reposit|collect|curator|bind|annotat|inscrib|seller|digiti|distribut",
    re.IGNORECASE,
)
# Relations that RDA has no element for, but that take two people who lived at the same time.
_CONTEMPORARY = re.compile(
    r"(?:(?:avio|avo)?(?:puoliso|mies|vaimo)|isä|äiti|vanhempi|lapsi|poika|tytär|ystävä"
    r"|mak[ae]|far|mor|barn|son|dotter|spouse|wife|husband|father|mother|parent|child|daughter)\W*",
    re.IGNORECASE,
)


def _labelled(pattern: str) -> set[Term]:
    return {each for label, found in BY_LABEL.items() if re.match(pattern, label) for each in found}


# The relations in which the other agent is the earlier one, the later one, or may be either.
_EARLIER = _labelled("predecessor|component of merger|absorbed|founding")
_LATER = _labelled("successor|product of|absorbing|founded")
_TIMELESS = _labelled("related|descendant|sponsor") - {RDAA.relatedPersonOfPerson}


def lifespan_in(record: Record) -> Lifespan:
    """Return the years of the agent that an authority record describes."""
    if not (heading := record.heading):
        return Lifespan()
    return lifespan(kind_of(heading), access_point(heading), dates_of(record))


def is_possible(record: Record, field: Field, kind: int, other: Lifespan) -> bool:
    """Tell whether a field may name an agent of this kind with these years."""
    if other == Lifespan():
        return True
    if is_bibliographic(record):
        return _may_be_in_publication(record, field, kind, other)
    if not (heading := record.heading):
        return True
    if heading.first("t") or heading.tag[1:] not in ACCESS_POINT_CODES:  # such as a work's
        created = period_of(edtf.parse(trim_code(date)) for date in record.all("046", "kl"))
        return other.start.first - MARGIN <= created.last
    own = lifespan_in(record)
    if field.tag == "373":
        return _membership(field, own).meets(other.whole, MARGIN)
    if field.tag[0] != "5":
        return True
    relations = relations_in(field, kind_of(heading))
    if not relations and any(map(_CONTEMPORARY.fullmatch, trimmed(field.all("i")))):
        return own.whole.meets(other.whole, MARGIN)
    return not relations or any(_may_be_related(each, own, other) for each in relations)


def _membership(field: Field, member: Lifespan) -> Period:
    """Return the years of a 373. Its own dates win, since an honour may come after death."""
    start, end = (period_of([edtf.parse(trim_code(field.first(code)))]) for code in "st")
    if start.first > end.last:
        return Period()
    first, last = member.whole
    if start != Period():
        first, last = start.first, max(last, start.last)
    if end != Period():
        first, last = min(first, end.first), end.last
    return Period(first, last)


def _may_be_related(relation: Term, own: Lifespan, other: Lifespan) -> bool:
    if relation == RDAA.foundingPersonOfCorporateBody:  # perhaps by a will
        return other.start.first <= own.start.last
    if relation == RDAA.foundedCorporateBodyOfPerson:
        return own.start.first <= other.start.last
    if relation in _EARLIER:
        return other.start.first - MARGIN <= own.end.last
    if relation in _LATER:
        return own.start.first - MARGIN <= other.end.last
    return relation in _TIMELESS or own.whole.meets(other.whole, MARGIN)


def _may_be_in_publication(record: Record, field: Field, kind: int, other: Lifespan) -> bool:
    """Only the start counts: a publication may come out any time after its agent's end."""
    first = other.start.first + YOUNGEST_AUTHOR * (field.tag == "100") - MARGIN * (kind == BODY)
    if first <= _last_year(record, field.tag[0] == "1"):
        return True
    if field.tag[0] == "6":
        return kind != PERSON  # a body may be written about while it is only planned
    # The record of a copy has the year of the original, and names those who made the copy too.
    is_copy = bool(record.having("533", "534")) or record.first("008")[23:24] in tuple("abcoqrs")
    is_later = field.first("5") or any(map(_LATER_ROLE.search, field.all("ej4")))
    return field.tag[0] == "7" and bool(is_later or (is_copy and kind == BODY))


def _last_year(record: Record, of_original: bool) -> int:
    """Return the latest year in which a publication, or a reprint's original, may have come out."""
    fixed = record.first("008")
    date_type, first, second = fixed[6:7], fixed[7:11], fixed[11:15]
    if of_original and date_type == "r" and second.isdigit() and second < first:
        return int(second)
    stated = " ".join(record.all("260", "cg") + record.all("264", "c"))
    years = [int(year) for year in _YEAR.findall(stated)]
    if date_type in tuple("cdikmpqrtu"):
        coded = max(first, second.strip() or first) if date_type in "prt" else second
    elif is_continuing(record) or (date_type not in ("e", "s") and "-" in stated):
        return ALWAYS
    else:
        coded = first if date_type in ("e", "s") else ""
    if re.fullmatch("[0-9u]{4}", coded):
        years.append(int(coded.replace("u", "9")))
    elif date_type in tuple("cdikmqu"):
        return ALWAYS
    return max(years, default=ALWAYS) or ALWAYS
