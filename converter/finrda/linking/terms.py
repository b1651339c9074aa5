"""Link a term to its concept: by its $0, else by its label."""

from functools import lru_cache, partial

from msgspec import Struct

from finrda.linking.places import find_place, is_former_name, place_key, split_place
from finrda.linking.plurals import is_singular_of
from finrda.vocabularies.concepts import ALTERNATIVE, HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import (
    SOURCE_LANGUAGES,
    WITH_LANGUAGE,
    YSO_PLACES,
    YSO_TOPICS,
    scheme_of,
    uri_meant,
)
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.identity import split_control_number
from finrda_mappings.model.lookups import Link, Scope, Value
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.namespaces import MTS, RDFS, SKOS
from finrda_mappings.model.punctuation import split_qualifier
from finrda_mappings.model.terms import (
    Term,
    Triple,
    is_identifier,
    is_well_formed,
    named_node,
    ntriples,
    text,
)

MAX_CANDIDATES = 8
IN_VOCABULARY = "*"  # in place of labels that a run looks up at its end, once for each concept


class Resolution(Struct, frozen=True, gc=False):
    """The result of one lookup: the link, and labels for the linked IRI."""

    link: Link
    labels: str = ""  # as N-Triples, since one string is cheap to cache and to send


def usable_uri(written: str) -> str:
    """Return the IRI or the `(source)id` that a $0 gives, or "" if it gives neither."""
    uri = written.removeprefix("(uri)").strip()
    if scheme_of(uri.removesuffix(".")):  # another rule reports a field's final full stop
        return uri.removesuffix(".")
    is_usable = uri_meant(uri) is None and (is_identifier(uri) or split_control_number(uri))
    return uri if is_usable else ""


def usable_uris(written: tuple[str, ...]) -> list[str]:
    """Return the IRIs and `(source)id` numbers among $0 values."""
    return [uri for value in written if (uri := usable_uri(value))]


def link_with_label(iri: str, label: Term) -> Resolution:
    """Link to something that no record or vocabulary of the run describes, and give it a label."""
    node = named_node(iri)
    return Resolution(Link(node), ntriples([(node, RDFS.label, label)]))


class TermQuery(Struct, frozen=True, gc=False):
    """A term to look up, with the vocabulary and language that its $2 or its field gives."""

    text: str
    scope: Scope
    source: str  # the vocabulary that $2 names
    scheme: str  # the vocabulary to look it up in
    language: str  # the language to look it up in
    tag: str  # the language tag of its literal


def query_for(value: Value, scope: Scope, cataloguing_language: str) -> TermQuery:
    """Work out where, and in which language, a field's term is looked up."""
    source, _, code = value.source.lower().partition("/")
    source = YSO_TOPICS if source in (YSO_PLACES, "allfo") else source
    scheme = source or scope.vocabulary
    if scope.vocabulary == YSO_PLACES and scheme == YSO_TOPICS:
        scheme = YSO_PLACES
    tag = language_tag(code.strip("/ "))
    if tag and source in WITH_LANGUAGE and tag not in map(language_tag, SOURCE_LANGUAGES):
        tag = ""  # a typo may be another language's code: `yso/fni`
    return TermQuery(value.text, scope, source, scheme, tag or cataloguing_language, tag)


class TermLinker:
    """Links terms and places to concepts. `resolve` and `concepts` cache their results."""

    def __init__(self, vocabularies: Vocabularies) -> None:
        self.vocabularies = vocabularies
        self.resolve = lru_cache(maxsize=16384)(self._resolve)
        # The link rules ask again for the terms of a whole group of records.
        self.concepts = lru_cache(maxsize=2048)(self._concepts)

    def _resolve(self, value: Value, scope: Scope, cataloguing_language: str) -> Resolution:
        query = query_for(value, scope, cataloguing_language)
        if uri := self.stated_uri(value, query):
            if not (concept := self.vocabularies.concept(uri)):
                return link_with_label(uri, text(query.text, query.tag))
        elif len(found := self.concepts(query)) == 1:
            concept = found[0]
        else:
            return Resolution(Link(text(query.text, query.tag)))
        renamed = concept.scheme == YSO_PLACES and is_former_name(concept, query.text)
        link = Link(named_node(concept.uri), renamed)
        if concept.preferred("fi"):
            return Resolution(link, IN_VOCABULARY)
        return Resolution(link, ntriples([(link.term, RDFS.label, text(query.text, query.tag))]))

    def stated_uri(self, value: Value, query: TermQuery) -> str:
        """Return the URI in the term's $0. Of several, that of a concept with this label wins."""
        uris = list(filter(is_well_formed, usable_uris(value.uris)))
        return min(uris, key=partial(self._preference, query)) if len(uris) > 1 else "".join(uris)

    def _preference(self, query: TermQuery, uri: str) -> tuple[bool, bool]:
        concept = self.vocabularies.concept(uri)
        return not (concept and has_label(concept, query)), not scheme_of(uri)

    def _concepts(self, query: TermQuery) -> list[Concept]:
        """Return the concepts that the term's text matches equally well."""
        if query.scheme not in self.vocabularies.loaded:
            return []
        if query.scheme == YSO_PLACES:
            return find_place(self.vocabularies, query.text, query.language)
        ranked: dict[tuple[bool, int, int, bool], dict[str, Concept]] = {}
        last_rank = HIDDEN if query.scope.singular and query.scheme == YSO_TOPICS else ALTERNATIVE
        term, languages = query.text, (query.language, "")
        for concept in self.vocabularies.labelled(query.scheme, term):
            tiers = _tiers(concept, query.scope)
            for rank, language, label in concept.labels if tiers else ():
                if language not in languages or rank > last_rank:
                    continue
                if label_key(label) == label_key(term):
                    order = concept.deprecated, tiers[0], rank, label != term
                    ranked.setdefault(order, {})[concept.uri] = concept
        return list(ranked[min(ranked)].values()) if ranked else []


def labels_of(concept: Concept) -> list[Triple]:
    """Return a concept's `skos:prefLabel` triples."""
    subject = named_node(concept.uri)
    return [
        (subject, SKOS.prefLabel, text(label, tag))
        for rank, tag, label in concept.labels
        if rank == PREFERRED
    ]


def in_scope(concept: Concept, scope: Scope) -> bool:
    """Tell whether the concept is in one of the MTS groups that a subfield allows."""
    return bool(_tiers(concept, scope))


def _tiers(concept: Concept, scope: Scope) -> list[int]:
    if (
        not scope.groups
        or concept.groups is None
        or concept.uri.removeprefix(MTS.iri) in scope.also
    ):
        return [0]
    return [n for n, groups in enumerate(scope.groups) if set(groups).intersection(concept.groups)]


def has_label(concept: Concept, query: TermQuery) -> bool:
    """Tell whether the term is a label of the concept, in the language of $2 if it names one."""
    written = {label_key(query.text)}
    labels = {
        (tag or query.language, label_key(label))
        for rank, tag, label in concept.labels
        if (not query.tag or tag in (query.tag, "")) and (rank != HIDDEN or query.scope.singular)
    }
    keys = {key for _, key in labels}
    if concept.scheme == YSO_PLACES:
        written = set(
            map(place_key, (query.text, query.text.partition(",")[0], split_place(query.text)[0]))
        )
        keys = {place_key(name) for key in keys for name in (key, split_qualifier(key)[0])}
    if not keys.isdisjoint(written):
        return True
    in_singular = query.scope.singular and concept.scheme == YSO_TOPICS
    return in_singular and any(is_singular_of(query.text, key, tag) for tag, key in labels)
