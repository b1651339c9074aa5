"""L-several-ids: one term or name with the ids of two concepts or agents."""

from collections import defaultdict
from collections.abc import Iterator

from finrda.core.edits import RemoveSubfield, choice
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.linking.terms import usable_uri
from finrda.rules.declarations import link_check
from finrda.rules.linking.agreement import names_term, terms_in
from finrda.rules.linking.edits import NAME_CODES
from finrda.vocabularies.name_keys import BY_ID
from finrda.vocabularies.schemes import YSO_PLACES, scheme_of
from finrda_mappings.model.identity import asteri_id
from finrda_mappings.model.record import Field


@link_check
def _several_ids(linker: Linker) -> Iterator[Fault]:
    """Ids of different vocabularies or catalogues may well mean the same."""
    for field, term, scope in linker.asked_terms:
        if len(term.uris) < 2 or not term.code or _has_term_without_id(field):
            continue
        by_scheme: dict[str, dict[str, str]] = defaultdict(dict)
        for written in term.uris:
            if scheme := scheme_of(uri := usable_uri(written)):
                by_scheme[scheme][uri] = written
        # `Turku, Suomi` may have the id of each of its places.
        allowed = 1 + term.text.count(",") if scope.vocabulary == YSO_PLACES else 1
        for uris in (list(ids.values()) for ids in by_scheme.values() if len(ids) > allowed):
            kept = [uri for uri in uris if names_term(uri, term, field.tag, linker) is not False]
            yield _fault(field, term.text, uris, kept)
    for field, name in linker.asked_names:
        if len(name.uris) < 2 or (field.tag in NAME_CODES and _has_term_without_id(field)):
            continue
        ids = {number: uri for uri in name.uris if (number := asteri_id(usable_uri(uri)))}
        known = [agent for agent in linker.candidates.get(name, ()) if agent.tier == BY_ID]
        is_one_agent = len(known) > 1 and len({agent.iri for agent in known}) == 1
        if len(ids) > 1 and not is_one_agent:
            yield _fault(field, name.text, list(ids.values()), list(ids.values()))


def _has_term_without_id(field: Field) -> bool:
    """Then the ids that stand together may be those of several terms."""
    return not all(term.uris for term in terms_in(field))


def _fault(field: Field, text: str, uris: list[str], kept: list[str]) -> Fault:
    fixes = (choice(*(RemoveSubfield("0", uri) for uri in uris if uri != one)) for one in kept)
    return Fault("L-several-ids", field.tag, text, field, tuple(fixes))
