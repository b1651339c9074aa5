"""Link a term to its concept: by its $0, else by its label."""

from functools import lru_cache
from typing import NamedTuple

from finrda.core.findings import Fault
from finrda.vocabularies.concepts import ALTERNATIVE, HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.marks import label_key
from finrda.vocabularies.places import find_place, is_former_name
from finrda.vocabularies.schemes import MTS_TERMS, YSO_PLACES, YSO_TOPICS, scheme_of, uri_meant
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.identity import split_control_number
from finrda_mappings.model.lookups import Link, Scope, Value
from finrda_mappings.model.namespaces import RDFS, SKOS
from finrda_mappings.model.punctuation import split_qualifier
from finrda_mappings.model.terms import (
    Term,
    Triple,
    is_identifier,
    is_well_formed,
    named_node,
    text,
)

MAX_CANDIDATES = 8
_LINKED_SOURCES = (YSO_TOPICS, MTS_TERMS)
_FORERUNNERS = {"ysa": "fi", "allars": "sv"}  # the thesauri that YSO replaced, and their languages


class Resolution(NamedTuple):
    """The result of one lookup: the link, the faults seen, and labels for the linked IRI.

    Results are cached across fields, so the `Linker` adds the field to each fault.
    """

    link: Link
    faults: tuple[Fault, ...] = ()
    labels: tuple[Triple, ...] = ()


def usable_uris(written: tuple[str, ...], faults: list[Fault]) -> list[str]:
    """Return the IRIs and `(source)id` numbers among $0 values, and add a fault for each other."""
    usable = []
    for value in filter(None, written):
        uri = value.removeprefix("(uri)").strip()
        if scheme_of(uri.removesuffix(".")):  # another rule reports a field's final full stop
            uri = uri.removesuffix(".")
        meant = uri_meant(uri)
        if meant is None and (is_identifier(uri) or split_control_number(uri)):
            usable.append(uri)
        else:
            faults.append(Fault("L-bad-uri", value=value, suggestion=meant or ""))
    return usable


def join_candidates(candidates: list[str]) -> str:
    """Join the first few candidates into the text of a suggestion."""
    more = "; …" if len(candidates) > MAX_CANDIDATES else ""
    return "; ".join(candidates[:MAX_CANDIDATES]) + more


def link_with_label(iri: str, label: Term, faults: list[Fault]) -> Resolution:
    """Link to something that no record or vocabulary of the run describes, and give it a label."""
    node = named_node(iri)
    return Resolution(Link(node), tuple(faults), ((node, RDFS.label, label),))


class _Query(NamedTuple):
    """A term to look up, with the vocabulary and language that its $2 or its field gives."""

    text: str
    scope: Scope
    source: str  # the vocabulary that $2 names
    scheme: str  # the vocabulary to look it up in
    language: str  # the language to look it up in
    tag: str  # the language tag of its literal


class TermLinker:
    """Links terms and places to concepts. `resolve` caches its results."""

    def __init__(self, vocabularies: Vocabularies) -> None:
        self.vocabularies = vocabularies
        self.resolve = lru_cache(maxsize=16384)(self._resolve)

    def _resolve(self, value: Value, scope: Scope, cataloguing_language: str) -> Resolution:
        source, _, code = value.source.lower().partition("/")
        source = YSO_TOPICS if source in (YSO_PLACES, "allfo") else source
        scheme = source or scope.vocabulary
        if scope.vocabulary == YSO_PLACES and scheme == YSO_TOPICS:
            scheme = YSO_PLACES
        tag = language_tag(code)
        query = _Query(value.text, scope, source, scheme, tag or cataloguing_language, tag)
        faults: list[Fault] = []
        uris = list(filter(is_well_formed, usable_uris(value.uris, faults)))
        if source in _FORERUNNERS and not any(map(scheme_of, uris)):
            faults += self._successors_in_yso(query)
        if uris:
            return self._by_uri(query, uris, faults)
        lacks_uri = not any(value.uris) and (source in _LINKED_SOURCES or bool(value.uris))
        return self._by_label(query, lacks_uri, faults)

    def _successors_in_yso(self, query: _Query) -> list[Fault]:
        """Suggest the YSO concepts for a term of YSA or Allärs, whose meaning may have changed."""
        scheme = YSO_PLACES if query.scope.vocabulary == YSO_PLACES else YSO_TOPICS
        language = _FORERUNNERS[query.source]
        found, _ = self._candidates(query._replace(scheme=scheme, language=language))
        current = [c for concept in found for c in self.vocabularies.replacements(concept)]
        listed = join_candidates([f"{c.preferred(language)} {c.uri}".strip() for c in current])
        return [Fault("L-old-vocabulary", value=query.text, suggestion=listed)] if current else []

    def _by_uri(self, query: _Query, uris: list[str], faults: list[Fault]) -> Resolution:
        def preference(uri: str) -> tuple[bool, bool]:
            concept = self.vocabularies.concept(uri)
            return not (concept and _has_label(concept, query)), not scheme_of(uri)

        uri = min(uris, key=preference) if len(uris) > 1 else uris[0]
        scheme, concept = scheme_of(uri), self.vocabularies.concept(uri)
        if query.source and scheme != (query.source if query.source in _LINKED_SOURCES else ""):
            faults.append(Fault("L-source", value=uri))
        if concept is None:
            is_place = scheme == YSO_TOPICS and query.scope.vocabulary == YSO_PLACES
            if (YSO_PLACES if is_place else scheme) in self.vocabularies.whole:
                faults.append(Fault("L-unknown-uri", value=uri, suggestion=self._label_uri(query)))
            return link_with_label(uri, text(query.text, query.tag), faults)
        if not _has_label(concept, query) and concept.scheme in self.vocabularies.whole:
            preferred = concept.preferred(query.language)
            faults.append(Fault("L-label", value=query.text, suggestion=preferred))
        if not any(_in_groups(concept, groups) for groups in query.scope.groups or [()]):
            faults.append(Fault("L-group", value=uri, suggestion=self._label_uri(query)))
        return self._link_to(query, concept, faults)

    def _by_label(self, query: _Query, lacks_uri: bool, faults: list[Fault]) -> Resolution:
        found, suggestion = self._candidates(query)
        must_resolve = query.scheme == YSO_PLACES or query.source in _LINKED_SOURCES
        if len(found) > 1:
            listed = join_candidates([f"{c.preferred(query.language)} {c.uri}" for c in found])
            faults.append(Fault("L-ambiguous", value=query.text, suggestion=listed))
        elif not found and must_resolve and query.scheme in self.vocabularies.whole:
            faults.append(Fault("L-unresolved", value=query.text, suggestion=suggestion))
        elif lacks_uri:
            uri = found[0].uri if found else ""
            faults.append(Fault("L-no-uri", value=query.text, suggestion=uri))
        if len(found) == 1:
            return self._link_to(query, found[0], faults)
        return Resolution(Link(text(query.text, query.tag)), tuple(faults))

    def _label_uri(self, query: _Query) -> str:
        """Return the URI that the term's text alone would link to, as a suggestion."""
        found, _ = self._candidates(query)
        return found[0].uri if len(found) == 1 else ""

    def _candidates(self, query: _Query) -> tuple[list[Concept], str]:
        if query.scheme not in self.vocabularies.loaded:
            return [], ""
        if query.scheme == YSO_PLACES:
            return find_place(self.vocabularies, query.text, query.language)
        ranked: dict[tuple[bool, int, int, bool], dict[str, Concept]] = {}
        last_rank = HIDDEN if query.scope.singular and query.scheme == YSO_TOPICS else ALTERNATIVE
        key, languages = label_key(query.text), (query.language, "")
        for concept in self.vocabularies.labelled(query.scheme, query.text):
            tiers = [n for n, g in enumerate(query.scope.groups or [()]) if _in_groups(concept, g)]
            for rank, language, label in concept.labels if tiers else ():
                if language in languages and rank <= last_rank and label_key(label) == key:
                    order = concept.deprecated, tiers[0], rank, label != query.text
                    ranked.setdefault(order, {})[concept.uri] = concept
        return (list(ranked[min(ranked)].values()) if ranked else []), ""

    def _link_to(self, query: _Query, concept: Concept, faults: list[Fault]) -> Resolution:
        if concept.deprecated:
            current, language = self.vocabularies.replacements(concept), query.language
            listed = join_candidates([f"{c.preferred(language)} {c.uri}".strip() for c in current])
            faults.append(Fault("L-deprecated", value=query.text, suggestion=listed))
        renamed = concept.scheme == YSO_PLACES and is_former_name(concept, query.text)
        node = named_node(concept.uri)
        labels = labels_of(concept) or ((node, RDFS.label, text(query.text, query.tag)),)
        return Resolution(Link(node, renamed), tuple(faults), labels)


def labels_of(concept: Concept) -> tuple[Triple, ...]:
    """Return a concept's `skos:prefLabel` triples."""
    subject = named_node(concept.uri)
    preferred = [text(label, tag) for rank, tag, label in concept.labels if rank == PREFERRED]
    return tuple([(subject, SKOS.prefLabel, label) for label in preferred])


def _in_groups(concept: Concept, groups: tuple[str, ...]) -> bool:
    return not groups or concept.groups is None or not set(groups).isdisjoint(concept.groups)


def _has_label(concept: Concept, query: _Query) -> bool:
    """Tell whether the term is a label of the concept, in the language of $2 if it names one."""
    written = {label_key(query.text)}
    labels = {
        label_key(label)
        for rank, tag, label in concept.labels
        if (not query.tag or tag in (query.tag, "")) and (rank != HIDDEN or query.scope.singular)
    }
    if concept.scheme == YSO_PLACES:
        written.add(label_key(query.text.partition(",")[0]))
        labels |= {split_qualifier(label)[0] for label in labels}
    return not labels.isdisjoint(written)
