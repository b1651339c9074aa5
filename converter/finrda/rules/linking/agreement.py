"""Tell whether the parts of a field agree: a term with its ‡0 and ‡2, and a code with its ‡l."""

from collections.abc import Iterator

from finrda.linking.linker import Linker
from finrda.linking.terms import TermQuery, has_label, query_for, usable_uri
from finrda.rules.common.language_codes import contradicting_languages
from finrda.rules.linking.edits import term_codes
from finrda.vocabularies.schemes import scheme_of
from finrda_mappings.agents.occupations import SCOPES
from finrda_mappings.model.lookups import PLACES, TOPICS, Value, values
from finrda_mappings.model.record import Field

TERM_TAGS = frozenset(("368", "370", "372", "373", "374", "376", "650", "651"))


def terms_in(field: Field) -> Iterator[Value]:
    """Yield a field's terms, each with the ‡0 that stands after it."""
    return values(field, term_codes(field.tag))


def _query(term: Value, tag: str, linker: Linker) -> TermQuery:
    scope = PLACES if tag in ("370", "651") else SCOPES.get(tag + term.code, TOPICS)
    return query_for(term, scope, linker.language)


def names_term(uri: str, term: Value, tag: str, linker: Linker) -> bool | None:
    """Tell whether a ‡0's concept has the term as a label. None means that it is not loaded."""
    concept = linker.terms.vocabularies.concept(usable_uri(uri)) if uri else None
    return has_label(concept, _query(term, tag, linker)) if concept else None


def parts_disagree(field: Field, linker: Linker) -> bool:
    """Tell whether one part of a field contradicts another."""
    if field.tag == "377":
        return bool(contradicting_languages(field))
    if field.tag not in TERM_TAGS or field.all("vxyz" if field.tag[0] == "6" else ""):
        return False  # the ‡0 of a term with subdivisions may be about any of them
    for term in terms_in(field):
        for uri in term.uris:
            if names_term(uri, term, field.tag, linker) is False:
                return True
        schemes = {scheme_of(usable_uri(uri)) for uri in term.uris} - {""}
        if schemes and term.source and _query(term, field.tag, linker).source not in schemes:
            return True
    return False
