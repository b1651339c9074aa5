"""008/06-17, 260, 264 and 362: when, where and by whom something was published."""

import re
from collections.abc import Iterator

from finrda_mappings.codes.marc_countries import MARC_COUNTRIES
from finrda_mappings.model import edtf
from finrda_mappings.model.entities import Publication
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import BF, EDTF, FINRDA, LOC
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.rda import RDAM
from finrda_mappings.model.terms import Term, Triple, integer, text, typed
from finrda_mappings.publications import numbering

STATUS = {"c": LOC["mstatus/current"], "d": LOC["mstatus/ceased"]}
_YEAR = re.compile(r"(?!9999|0000)[0-9][0-9u]{3}")
_NO_PLACE = "xx"
_NO_NAME = re.compile(
    r"\[?(?:s\. ?n\.?|publisher not identified|(?:kustantaja|julkaisija) tuntematon"
    r"|tuntematon kustantaja|utgivare okänd)\]?",
    re.IGNORECASE,
)

_DISTRIBUTOR = (
    r"(?:pää)?jak(?:aja|elija|elu)|myynti|distr\.?|distribut(?:ors?|ör|ion|eur)|distribución"
    r"|diffusion|vertrieb|auslieferung|in? komm(?:ission|\.)"
)
# The function that is added before or after a name: `jakelija: BTJ`, `Kopijyvä [jakaja]`.
_ADDED_FUNCTION = re.compile(
    rf"^\[?(?:{_DISTRIBUTOR})(?:\]| ?[:,]) ?| ?(?:, |\[|\()(?:{_DISTRIBUTOR})[\])]?$", re.IGNORECASE
)
# The function in a phrase. `Kirjojen Jakelu Oy` and `Acme Distributors` are only names.
_DISTRIBUTES = re.compile(
    rf"\b(?:{_DISTRIBUTOR})(?!\w)|(?i:\b(?:distributed|distribué|(?:sole|exclusive) distributors?"
    r"|distributors? for|for sale by|sold by|in? kommission)\b)|^(?:Diffusion|Distribución) "
)
_PUBLISHES_TOO = re.compile(r"\b(?:publish(?:ed|er)|kustantaja|julkaisija|förlag)\b", re.IGNORECASE)


@mapping(
    reads={"008": ""},
    rows={
        "008/06": BF.status,
        "008/07-14": RDAM.dateOfPublication,
        "008/15-17": RDAM.placeOfPublication,
    },
)
def coded_publication(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """008/06-17: status, dates and country.

    A serial's years are one EDTF interval: `c198u9999` is `198X/..`, `d1980198u` is `1980/198X`,
    and `u1980uuuu` is `1980/`. `9999`, `uuuu`, blanks and fill characters are no years.
    """
    fixed = publication.fixed
    if not fixed:
        return
    kind, start, end = fixed[6], _year(fixed[7:11]), _year(fixed[11:15])
    if kind in STATUS:
        yield publication.node, BF.status, STATUS[kind]
    for term in _dates(kind, start, end, is_open=kind == "c" or fixed[11:15] == "9999"):
        yield publication.node, RDAM.dateOfPublication, term
    country = fixed[15:18].strip()
    if country in MARC_COUNTRIES and country != _NO_PLACE:
        yield publication.node, RDAM.placeOfPublication, LOC[f"countries/{country}"]
    if publication.is_continuing and kind in "cdu":
        yield from _year_bounds(publication, "Start", start.years if start else None)
        yield from _year_bounds(publication, "End", end.years if end and kind == "d" else None)


def _year(written: str) -> edtf.Date | None:
    return edtf.parse(written) if _YEAR.fullmatch(written) else None


def _dates(kind: str, start: edtf.Date | None, end: edtf.Date | None, is_open: bool) -> list[Term]:
    if kind in "cm" and is_open:
        return [typed(f"{start.edtf}/..", EDTF.EDTF)] if start else []
    if kind in "dikm":
        return edtf.intervals(start, end)
    if kind == "u":
        return edtf.intervals(start, None)
    if kind == "q":  # some time between the two
        first, last = start and f"{start.years[0]:04}", end and f"{end.years[1]:04}"
        between = edtf.parse(f"[{first or ''}..{last or ''}]")
        return [between.term] if between else []
    return [start.term] if start and kind in "eprst|" else []


def _year_bounds(
    publication: Publication, name: str, years: tuple[int, int] | None
) -> Iterator[Triple]:
    if years:
        yield publication.record_node, FINRDA[f"earliest{name}Year"], integer(years[0])
        yield publication.record_node, FINRDA[f"latest{name}Year"], integer(years[1])


@mapping(
    reads={"260": "abc", "264": "abc", "362": "az"},
    rows={
        "260, 264 #1": RDAM.publicationStatement,
        "260, 264 #1 $b": RDAM.nameOfPublisher,
        "260 $b, a distributor": RDAM.nameOfDistributor,
        "362 0#": RDAM.numberingOfSequence,
        "362 1#": RDAM.noteOnManifestation,
    },
)
def statements(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """260, 264 and 362: the publication statement, and a serial's numbering.

    `[S.l.]`, `[s.n.]` and their like stay in the statement, but name no place or publisher. A name
    that is marked as a distributor's, such as `Kopijyvä [jakaja]`, is no publisher's.
    """
    record = publication.record
    for field in record.having("260", "264"):
        yield publication.node, RDAM.publicationStatement, text(trim(" ".join(field.all("abc"))))
        for name in map(trim, field.all("b")):
            if _NO_NAME.fullmatch(name):
                continue
            bare, is_marked = _ADDED_FUNCTION.subn("", name)
            distributes = is_marked or _DISTRIBUTES.search(name)
            if distributes:
                yield publication.node, RDAM.nameOfDistributor, text(_balanced(bare))
            if not distributes or _PUBLISHES_TOO.search(name):
                yield publication.node, RDAM.nameOfPublisher, text(_balanced(name))
    for field in record["362"]:
        if field.indicators[0] == "1":
            yield publication.node, RDAM.noteOnManifestation, text(" ".join(field.all("az")))
        else:
            yield publication.node, RDAM.numberingOfSequence, text(trim(" ".join(field.all("az"))))
    if publication.is_continuing:
        for side, years in zip(("Start", "End"), numbering.years_stated(record), strict=True):
            yield from _year_bounds(publication, f"Numbered{side}", years and years[:2])
            if years and years.is_estimate:
                yield publication.record_node, FINRDA.estimatedYear, text(side.lower())


def _balanced(name: str) -> str:
    """Complete square brackets that span subfields: `[S.l. : ‡b s.n.]` gives `[s.n.]`."""
    missing = name.count("]") - name.count("[")
    return "[" * missing + name + "]" * -missing
