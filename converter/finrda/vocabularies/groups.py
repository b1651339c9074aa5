"""Work out the groups of MTS's terms.

MTS used to have collections with `skos:member`. Today its groups are concepts, and the terms stand
under them with `skos:broader`. Both forms give the same groups.
"""

from collections.abc import Iterable

from finrda.vocabularies.concepts import Concept, reachable
from finrda.vocabularies.schemes import MTS_TERMS
from finrda_mappings.agents.occupations import SCOPES
from finrda_mappings.model.namespaces import MTS

NEEDED = {group for scope in SCOPES.values() for tier in scope.groups for group in tier}
# For a copy that does not mark its groups: those above, and the three kinds of title within m121.
_KNOWN = {MTS.iri + group for group in (*NEEDED, "m3645", "m3648", "m3660")}


def terms_with_groups(concepts: list[Concept], marked: Iterable[str] = ()) -> list[Concept]:
    """Give each term its groups and all those above them, and leave the groups themselves out.

    `marked` has the URIs that the file marks as groups. A term that is directly in a group gets
    none from its broader terms: `faarao` is a title, though it stands under the occupation
    `hallitsija`.
    """
    stated = {c.uri: [MTS.iri + group for group in c.groups or ()] for c in concepts}
    parents = {concept.uri: concept.broader + stated[concept.uri] for concept in concepts}
    groups = set(reachable(_KNOWN, lambda uri: parents.get(uri, ())))
    groups.update(marked, *stated.values())

    def above(uri: str) -> list[str]:
        linked = parents.get(uri, [])
        return [parent for parent in linked if parent in groups] or linked

    terms = [concept for concept in concepts if concept.uri not in groups]
    for term in terms:
        if term.scheme == MTS_TERMS:
            found = groups.intersection(reachable([term.uri], above))
            term.groups = sorted(group.removeprefix(MTS.iri) for group in found)
            term.broader = [uri for uri in term.broader if uri not in groups]
    return terms
