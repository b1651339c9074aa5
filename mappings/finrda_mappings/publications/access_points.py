"""1XX, 6XX and 7XX of a bibliographic record: who made it, and what it is about."""

from collections.abc import Iterator

from finrda_mappings.codes.relators import BY_RELATOR, CREATOR, RELATED, RELATORS
from finrda_mappings.model.entities import Elements, Publication
from finrda_mappings.model.headings import ACCESS_POINT_CODES, HEADING_TAGS
from finrda_mappings.model.lookups import PLACES, TOPICS, Lookups, Name, Value, name_in
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.rda import RDAW
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Triple

ADDED_TAGS = ("700", "710", "711")
SUBJECT_NAME_TAGS = ("600", "610", "611")
NAME_TAGS = (*HEADING_TAGS, *ADDED_TAGS, *SUBJECT_NAME_TAGS)
SUBJECTS = {"650": (RDAW.subject, TOPICS), "651": (RDAW.subjectPlace, PLACES)}
_THESAURI = {"0": "lcsh", "1": "cyac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}


def names_in_publication(record: Record) -> list[Name]:
    """List the names that these mappings will look up, so that they can be resolved first."""
    return [name_in(field) for field in record.having(*NAME_TAGS)]


@mapping(
    reads={tag: ACCESS_POINT_CODES[tag[1:]] + "ej04" for tag in (*HEADING_TAGS, *ADDED_TAGS)},
    rows={
        "1XX": Elements(*CREATOR),
        "7XX": Elements(*RELATED),
        **{relators: Elements(*row) for relators, row in RELATORS.items()},
    },
)
def contributors(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """1XX and 7XX: agents, linked by $0 or heading as names in authority records are.

    The role in $4 or $e (in X11, $j) chooses the element. Without a known role, 1XX is a creator
    and 7XX a related agent, and a statement node keeps the role's wording.
    """
    for field in publication.record.having(*HEADING_TAGS, *ADDED_TAGS):
        name = name_in(field)
        if not name.text:
            continue
        agent = lookups.agent(field, name).term
        default = (CREATOR if field.tag in HEADING_TAGS else RELATED)[name.kind]
        terms = [trim(term) for term in field.all("j" if field.tag[1:] == "11" else "e")]
        codes = [trim_code(code).rpartition("/")[2] for code in field.all("4")]
        known = [row for role in codes + terms if (row := BY_RELATOR.get(role.lower().strip(".")))]
        for element in [row[name.kind] for row in known] or [default]:
            yield publication.subject_for(element), element, agent
        # A term beside a known code is that code's wording.
        for role in codes or terms:
            if role.lower().strip(".") not in BY_RELATOR:
                triple = publication.work, default, agent
                yield triple
                yield from publication.statement(triple, field, name.text, wording=role)


@mapping(
    reads={
        **{tag: ACCESS_POINT_CODES[tag[1:]] + "02" for tag in SUBJECT_NAME_TAGS},
        **dict.fromkeys(SUBJECTS, "avxyz02"),
    },
    rows={"600, 610, 611, 650": RDAW.subject, "651": RDAW.subjectPlace},
)
def subjects(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """600-651: subjects, linked to agents, YSO and YSO places.

    A term and its subdivisions are one text, joined with ` -- `.
    """
    for field in publication.record.having(*SUBJECT_NAME_TAGS):
        if (name := name_in(field)).text:
            yield publication.work, RDAW.subject, lookups.agent(field, name).term
    for field in publication.record.having(*SUBJECTS):
        element, scope = SUBJECTS[field.tag]
        for value in _subject_terms(field):
            yield publication.work, element, lookups.concept(field, value, scope).term


def _subject_terms(field: Field) -> list[Value]:
    source = trim_code(field.first("2")) or _THESAURI.get(field.indicators[1], "")
    uris = tuple(value for code, value in field.subfields if code == "0")
    if len(field.all("a")) > 1 and not field.all("vxyz0"):  # some libraries list keywords so
        return [Value(term, (), source) for term in map(trim, field.all("a")) if term]
    term = " -- ".join(filter(None, map(trim, field.all("avxyz"))))
    return [Value(term, uris, source)] if term else []
