"""1XX, 6XX and 7XX of a bibliographic record: who made it, and what it is about."""

from collections.abc import Iterator

from msgspec.structs import replace

from finrda_mappings.codes.relators import CREATOR, RELATED, role_elements
from finrda_mappings.model.entities import Elements, Publication
from finrda_mappings.model.headings import ACCESS_POINT_CODES, HEADING_TAGS, AgentKind
from finrda_mappings.model.lookups import PLACES, TOPICS, Lookups, Name, Value, name_in, values
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.punctuation import trim_code, trimmed
from finrda_mappings.model.rda import RDAW
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple

ADDED_TAGS = ("700", "710", "711")
SUBJECT_NAME_TAGS = ("600", "610", "611")
NAME_TAGS = (*HEADING_TAGS, *ADDED_TAGS, *SUBJECT_NAME_TAGS)
SUBJECTS = {"650": (RDAW.subject, TOPICS), "651": (RDAW.subjectPlace, PLACES)}
SUBDIVISIONS = "vxyz"
_THESAURI = {"0": "lcsh", "1": "cyac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}


def names_in_publication(record: Record) -> list[Name]:
    """List the names that these mappings will look up, so that they can be resolved first."""
    return [name_in(without_subdivision_ids(field)) for field in record.having(*NAME_TAGS)]


def without_subdivision_ids(field: Field) -> Field:
    """Remove each $0 that follows a subdivision, since it may name the subdivision alone."""
    if field.tag[0] != "6":
        return field
    kept = []
    is_subdivided = False
    for code, value in field.subfields:
        is_subdivided = is_subdivided or code in SUBDIVISIONS
        if code != "0" or not is_subdivided:
            kept.append((code, value))
    return field if len(kept) == len(field.subfields) else field.with_subfields(kept)


@mapping(
    reads={tag: ACCESS_POINT_CODES[tag[1:]] + "ej04" for tag in (*HEADING_TAGS, *ADDED_TAGS)},
    rows={"1XX": Elements(*CREATOR), "7XX": Elements(*RELATED)},
)
def contributors(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """1XX and 7XX: agents, linked by $0 or heading as names in authority records are.

    Each role in $4 and $e (in X11, $j) gives an element. A role is a relator code, a term of MTS
    or the RDA Registry in Finnish, Swedish or English, the Library of Congress's IRI for a code, or
    an RDA element's IRI. `codes/roles.tsv` lists them. Without a known role, 1XX is a creator and
    7XX a related agent. A statement node keeps a wording that is unknown or says more than the
    element, such as `kääntäjä (runot)` and `esipuheen kirjoittaja`.
    """
    for field in publication.record.having(*HEADING_TAGS, *ADDED_TAGS):
        name = name_in(field)
        if not name.text:
            continue
        agent = lookups.agent(field, name).term
        default = (CREATOR if field.tag in HEADING_TAGS else RELATED)[name.kind]
        for element, wording in _roles(field, name.kind, default):
            triple = publication.subject_for(element), element, agent
            yield triple
            if wording:
                yield from publication.statement(triple, field, name.text, wording=wording)


def _roles(field: Field, kind: AgentKind, default: Term) -> list[tuple[Term, str]]:
    """List the field's elements, each with the wording to keep, if there is one."""
    codes = [code for value in field.all("4") if (code := trim_code(value))]
    terms = trimmed(field.all("j" if field.tag[1:] == "11" else "e"))
    worded = {element for term in terms for element in role_elements(term, kind)[0]}
    unworded = [e for code in codes for e in role_elements(code, kind)[0] if e not in worded][::-1]
    roles = []
    for position, role in enumerate(codes + terms):
        elements, is_exact = role_elements(role, kind)
        if not elements:
            # An unknown term beside a known code may be that code's wording: `‡e Autor ‡4 aut`.
            elements = (unworded.pop() if unworded and position >= len(codes) else default,)
        roles += [(element, "" if is_exact else role) for element in elements]
    return roles or [(default, "")]


@mapping(
    reads={
        **{tag: ACCESS_POINT_CODES[tag[1:]] + "02" for tag in SUBJECT_NAME_TAGS},
        **dict.fromkeys(SUBJECTS, "avxyz02"),
    },
    rows={"600, 610, 611, 650": RDAW.subject, "651": RDAW.subjectPlace},
)
def subjects(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """600-651: subjects, linked to agents, YSO and YSO places.

    A term and its subdivisions are one text, joined with ` -- `. A $0 before the subdivisions links
    the term alone.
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
    terms = [replace(value, source=source) for value in values(field, "a")]
    if not field.all(SUBDIVISIONS):  # some libraries list keywords, each in its own $a
        return terms
    whole = " -- ".join(trimmed(field.all("a" + SUBDIVISIONS)))
    return [term for term in terms if any(term.uris)] + (
        [Value(whole, (), source)] if whole else []
    )
