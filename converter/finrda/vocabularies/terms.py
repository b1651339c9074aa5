"""Linking a term to its concept: by its $0, else by its label."""

from functools import lru_cache
from typing import NamedTuple

from finrda.vocabularies.concepts import ALTERNATIVE, HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.places import find_place, is_former_name
from finrda.vocabularies.schemes import METADATA, YSO_PLACES, YSO_TOPICS, family_of, misspelt
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.identity import split_control_number
from finrda_mappings.model.lookups import Link, Scope, Value
from finrda_mappings.model.namespaces import RDFS, SKOS
from finrda_mappings.model.punctuation import split_qualifier
from finrda_mappings.model.terms import Triple, is_well_formed, named_node, text

_MOST_CANDIDATES = 8


class Problem(NamedTuple):
    rule: str
    value: str
    suggestion: str = ""


class Resolution(NamedTuple):
    link: Link
    problems: tuple[Problem, ...] = ()
    labels: tuple[Triple, ...] = ()


def usable_uris(written: tuple[str, ...], problems: list[Problem]) -> list[str]:
    """The IRIs and `(source)id` numbers among the $0 values; the rest are problems."""
    usable = []
    for value in filter(None, written):
        uri = value.removeprefix("(uri)").strip()
        if family_of(uri.removesuffix(".")):  # a field's final stop is its own fault
            uri = uri.removesuffix(".")
        meant = misspelt(uri)
        if meant is None and (is_well_formed(uri) or split_control_number(uri)):
            usable.append(uri)
        else:
            problems.append(Problem("L-bad-uri", value, meant or ""))
    return usable


def listed(candidates: list[str]) -> str:
    more = "; …" if len(candidates) > _MOST_CANDIDATES else ""
    return "; ".join(candidates[:_MOST_CANDIDATES]) + more


class _Term(NamedTuple):
    """A value with its $2 understood."""

    text: str
    scope: Scope
    named: str  # the vocabulary in $2
    scheme: str  # where it may be looked up
    language: str  # to look it up in
    tag: str  # of its literal


class TermLinker:
    def __init__(self, vocabularies: Vocabularies) -> None:
        self.vocabularies = vocabularies
        self.resolve = lru_cache(maxsize=16384)(self._resolve)

    def _resolve(self, value: Value, scope: Scope, cataloguing_language: str) -> Resolution:
        named, _, code = value.source.lower().partition("/")
        named = YSO_TOPICS if named in (YSO_PLACES, "allfo") else named
        scheme = named or scope.vocabulary
        if scope.vocabulary == YSO_PLACES and scheme == YSO_TOPICS:
            scheme = YSO_PLACES
        tag = language_tag(code)
        term = _Term(value.text, scope, named, scheme, tag or cataloguing_language, tag)
        problems: list[Problem] = []
        uris = list(filter(is_well_formed, usable_uris(value.uris, problems)))
        if uris:
            return self._by_uri(term, uris, problems)
        lacks_uri = not any(value.uris) and (named in (YSO_TOPICS, METADATA) or bool(value.uris))
        return self._by_label(term, lacks_uri, problems)

    def _by_uri(self, term: _Term, uris: list[str], problems: list[Problem]) -> Resolution:
        def preference(uri: str) -> tuple[bool, bool]:
            concept = self.vocabularies.concept(uri)
            return not (concept and _has_label(concept, term)), not family_of(uri)

        uri = min(uris, key=preference) if len(uris) > 1 else uris[0]
        family, concept = family_of(uri), self.vocabularies.concept(uri)
        if term.named and family != (term.named if term.named in (YSO_TOPICS, METADATA) else ""):
            problems.append(Problem("L-source", uri))
        if concept is None:
            is_place = family == YSO_TOPICS and term.scope.vocabulary == YSO_PLACES
            if (YSO_PLACES if is_place else family) in self.vocabularies.whole:
                problems.append(Problem("L-unknown-uri", uri, self._meant(term)))
            label = named_node(uri), RDFS.label, text(term.text, term.tag)
            return Resolution(Link(named_node(uri)), tuple(problems), (label,))
        if not _has_label(concept, term) and concept.scheme in self.vocabularies.whole:
            problems.append(Problem("L-label", term.text, concept.preferred(term.language)))
        if not any(_in_groups(concept, groups) for groups in term.scope.groups or [()]):
            problems.append(Problem("L-group", uri, self._meant(term)))
        return self._linked(term, concept, problems)

    def _by_label(self, term: _Term, lacks_uri: bool, problems: list[Problem]) -> Resolution:
        found, elsewhere = self._candidates(term)
        is_judged = term.scheme == YSO_PLACES or term.named in (YSO_TOPICS, METADATA)
        if len(found) > 1:
            candidates = [f"{c.preferred(term.language)} {c.uri}" for c in found]
            problems.append(Problem("L-ambiguous", term.text, listed(candidates)))
        elif not found and is_judged and term.scheme in self.vocabularies.whole:
            problems.append(Problem("L-unresolved", term.text, elsewhere))
        elif lacks_uri:
            problems.append(Problem("L-no-uri", term.text, found[0].uri if found else ""))
        if len(found) == 1:
            return self._linked(term, found[0], problems)
        return Resolution(Link(text(term.text, term.tag)), tuple(problems))

    def _meant(self, term: _Term) -> str:
        found, _ = self._candidates(term)
        return found[0].uri if len(found) == 1 else ""

    def _candidates(self, term: _Term) -> tuple[list[Concept], str]:
        if term.scheme not in self.vocabularies.loaded:
            return [], ""
        if term.scheme == YSO_PLACES:
            return find_place(self.vocabularies, term.text, term.language)
        ranked: dict[tuple[bool, int, int, bool], dict[str, Concept]] = {}
        last_rank = HIDDEN if term.scope.singular and term.scheme == YSO_TOPICS else ALTERNATIVE
        key, languages = term.text.casefold(), (term.language, "")
        for concept in self.vocabularies.labelled(term.scheme, term.text):
            tiers = [n for n, g in enumerate(term.scope.groups or [()]) if _in_groups(concept, g)]
            for rank, language, label in concept.labels if tiers else ():
                if language in languages and rank <= last_rank and label.casefold() == key:
                    order = concept.deprecated, tiers[0], rank, label != term.text
                    ranked.setdefault(order, {})[concept.uri] = concept
        return (list(ranked[min(ranked)].values()) if ranked else []), ""

    def _linked(self, term: _Term, concept: Concept, problems: list[Problem]) -> Resolution:
        if concept.deprecated:
            successors = self.vocabularies.replacements(concept)
            named = [f"{c.preferred(term.language)} {c.uri}".strip() for c in successors]
            problems.append(Problem("L-deprecated", term.text, listed(named)))
        renamed = concept.scheme == YSO_PLACES and is_former_name(concept, term.text)
        labels = labels_of(concept) or (
            (named_node(concept.uri), RDFS.label, text(term.text, term.tag)),
        )
        return Resolution(Link(named_node(concept.uri), renamed), tuple(problems), labels)


def labels_of(concept: Concept) -> tuple[Triple, ...]:
    subject = named_node(concept.uri)
    preferred = [text(label, tag) for rank, tag, label in concept.labels if rank == PREFERRED]
    return tuple([(subject, SKOS.prefLabel, label) for label in preferred])


def _in_groups(concept: Concept, groups: tuple[str, ...]) -> bool:
    return not groups or concept.groups is None or not set(groups).isdisjoint(concept.groups)


def _has_label(concept: Concept, term: _Term) -> bool:
    """In the language that $2 names, or in any where it names none."""
    written = {term.text.casefold()}
    labels = {
        label.casefold()
        for rank, language, label in concept.labels
        if (not term.tag or language in (term.tag, "")) and (rank != HIDDEN or term.scope.singular)
    }
    if concept.scheme == YSO_PLACES:
        written.add(term.text.partition(",")[0].casefold())
        labels |= {split_qualifier(label)[0] for label in labels}
    return not labels.isdisjoint(written)
