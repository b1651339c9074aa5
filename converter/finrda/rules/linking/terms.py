"""Check a term and its $2 and $0 against the vocabularies."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from msgspec.structs import replace

from finrda.core.edits import Fix, FixKind, ReplaceText
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.linking.near_matches import near_concepts
from finrda.linking.places import near_places
from finrda.linking.plurals import is_finnish_plural
from finrda.linking.terms import (
    MAX_CANDIDATES,
    TermLinker,
    TermQuery,
    has_label,
    in_scope,
    query_for,
    usable_uri,
)
from finrda.rules.declarations import link_check
from finrda.rules.linking.old_vocabularies import FORERUNNERS
from finrda.rules.linking.term_fixes import FixWriter
from finrda.vocabularies.concepts import ALTERNATIVE, HIDDEN, PREFERRED, Concept
from finrda.vocabularies.groups import NEEDED
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import (
    MTS_TERMS,
    TITLES,
    YKL_CLASSES,
    YSO_PLACES,
    YSO_TOPICS,
    scheme_of,
    uri_meant,
)
from finrda_mappings.model.headings import HEADING_TAGS
from finrda_mappings.model.lookups import Scope, Value
from finrda_mappings.model.marks import label_key, plain_marks

_LINKED_SOURCES = (YSO_TOPICS, MTS_TERMS)
_TAGS_WITH_CASE = ("368", "372", "374")
_NEED_A_CONCEPT = {
    "A368-singular",
    "L-alt-label",
    "L-ambiguous",
    "L-case",
    "L-deprecated",
    "L-group",
}
_NEED_A_WHOLE_VOCABULARY = {"L-label", "L-unknown-uri", "L-unresolved"}


def rules_lacking_vocabularies(vocabularies: Vocabularies) -> set[str]:
    """Return the rules that can check nothing with only these vocabularies."""
    rules = set() if YKL_CLASSES in vocabularies.classifications else {"B084-ykl-class"}
    if not vocabularies.whole & TITLES.keys():
        rules |= _NEED_A_WHOLE_VOCABULARY
    return rules if vocabularies.loaded & TITLES.keys() else rules | _NEED_A_CONCEPT


@link_check
def _terms(linker: Linker) -> Iterator[Fault]:
    for field, value, scope in linker.asked_terms:
        for fault in term_faults(linker.terms, field.tag, value, scope, linker.language):
            yield replace(fault, marc=field)


def term_faults(
    terms: TermLinker, tag: str, value: Value, scope: Scope, cataloguing_language: str
) -> tuple[Fault, ...]:
    """Return a term's faults with their fixes. They hold for any field with this tag and term."""
    return _cached_check(terms)(tag, value, scope, cataloguing_language)


@lru_cache(maxsize=2)  # so that the cache does not keep replaced vocabularies open
def _cached_check(terms: TermLinker) -> Callable[[str, Value, Scope, str], tuple[Fault, ...]]:
    @lru_cache(maxsize=16384)
    def check(tag: str, value: Value, scope: Scope, language: str) -> tuple[Fault, ...]:
        return tuple(_TermCheck(terms, tag, value, query_for(value, scope, language)).run())

    return check


class _TermCheck:
    """The checks of one term."""

    def __init__(self, terms: TermLinker, tag: str, value: Value, query: TermQuery) -> None:
        self.terms, self.vocabularies = terms, terms.vocabularies
        self.tag, self.value, self.query = tag, value, query
        language = FORERUNNERS.get(query.source, query.language)
        self.writer = FixWriter(terms.vocabularies, tag, value, language)
        self.can_fix = bool(value.code) or tag in HEADING_TAGS  # not a term with subdivisions

    def run(self) -> Iterator[Fault]:
        """Check the term against the concept of its $0, or else look it up by its text."""
        uri = self.terms.stated_uri(self.value, self.query)
        for written in self.value.uris:
            if written and not usable_uri(written):
                yield self._fault("L-bad-uri", self._uri_fixes(written, uri), written)
        if self.query.source in FORERUNNERS and self.value.code and not scheme_of(uri):
            yield self._successors_in_yso()
        yield from self._by_uri(uri) if uri else self._by_label()

    def _by_uri(self, uri: str) -> Iterator[Fault]:
        query, scheme, concept = self.query, scheme_of(uri), self.vocabularies.concept(uri)
        fits = concept is not None and has_label(concept, query)
        if query.source and scheme != (query.source if query.source in _LINKED_SOURCES else ""):
            stated = [concept] if concept else []
            yield self._fault("L-source", self._readings(stated + self._by_text()), uri)
        if concept is None:
            is_place = scheme == YSO_TOPICS and query.scope.vocabulary == YSO_PLACES
            if (YSO_PLACES if is_place else scheme) in self.vocabularies.whole:
                yield self._fault("L-unknown-uri", self._readings(self._meant(scheme)), uri)
            return
        if not fits and concept.scheme in self.vocabularies.whole:
            # Either the term or the URI may be wrong.
            stated = [concept] if in_scope(concept, query.scope) else []
            by_text = self.terms.concepts(self._in_vocabulary(scheme))
            yield self._fault("L-label", self._readings(stated + by_text))
        if not in_scope(concept, query.scope) and not self._may_be_of_a_missing_group(concept):
            yield self._fault("L-group", self._readings(self._meant(scheme), fits), uri)
        if fits:
            yield from self._of_concept(concept)
        elif concept.deprecated:
            is_named = any(has_label(c, query) for c in self.vocabularies.replacements(concept))
            yield self._fault("L-deprecated", self._readings([concept], is_named))

    def _by_label(self) -> Iterator[Fault]:
        query, uris, found = self.query, self.value.uris, self._by_text()
        lacks_uri = not any(uris) and (query.source in _LINKED_SOURCES or bool(uris))
        if len(found) > 1:
            yield self._fault("L-ambiguous", self._readings(found))
        elif found:
            if lacks_uri and not found[0].deprecated and not self._is_alternative(found[0]):
                yield self._fault("L-no-uri", [self._uri_of_label(found[0])])
            yield from self._of_concept(found[0])
        elif query.scheme in self.vocabularies.whole and (
            (near := self._near(query)) or query.scheme == YSO_PLACES or query.source
        ):
            yield self._fault("L-unresolved", self._readings(near))
        elif lacks_uri:
            yield self._fault("L-no-uri", [])

    def _of_concept(self, concept: Concept) -> Iterator[Fault]:
        """Check the concept that the term links to, and the term's form against its label."""
        term = self.query.text
        if concept.deprecated:
            yield self._fault("L-deprecated", self._readings([concept], is_sure=True))
        elif self._is_alternative(concept):
            # An alternative label is often of a narrower or a related thing, so a fact may be lost.
            is_controlled = bool(self.query.source or any(self.value.uris))
            yield self._fault("L-alt-label", self._readings([concept], is_sure=is_controlled))
        elif self.tag == "368" and self._is_plural(concept):
            singular = self.writer.singular(concept, self._as_labelled(concept))
            fixes = [self.writer.link(concept, FixKind.UNSAFE, singular)] if singular else []
            yield self._fault("A368-singular", fixes)
        elif self.tag in _TAGS_WITH_CASE and (right := self._as_labelled(concept)) != term:
            # With neither $2 nor $0, a capital may mean that the term is a name.
            kind = FixKind.SAFE if self.query.source or any(self.value.uris) else FixKind.UNSAFE
            edit = ReplaceText(self.value.code, term, right)
            yield self._fault("L-case", [Fix(kind, (edit,), candidate=concept.uri)])

    def _successors_in_yso(self) -> Fault:
        """Suggest the YSO concepts for a term of YSA or Allärs, whose meaning may have changed."""
        query = replace(self._in_vocabulary(YSO_TOPICS), language=FORERUNNERS[self.query.source])
        return self._fault("L-old-vocabulary", self._readings(self.terms.concepts(query)))

    def _uri_fixes(self, written: str, stated: str) -> list[Fix]:
        """Correct a misspelt URI, or else offer the concepts of the term."""
        if not (meant := uri_meant(written.removeprefix("(uri)").strip())):
            return [] if stated else self._readings(self._meant(self.query.scheme))
        concept = self.vocabularies.concept(meant)
        if concept and not has_label(concept, self.query):
            return self._readings([concept, *self._by_text()])
        kind = FixKind.SAFE if concept else FixKind.UNSAFE
        return [Fix(kind, (ReplaceText("0", written, meant),), candidate=meant)]

    def _uri_of_label(self, concept: Concept) -> Fix:
        """Add the $0. That is safe if $2 names the vocabulary, and no other concept could fit."""
        query = self.query
        rivals = [
            other
            for other in self.vocabularies.labelled(query.scheme, query.text)
            if other.uri != concept.uri and not other.deprecated and in_scope(other, query.scope)
            if has_label(other, replace(query, tag=query.language))
        ]
        kind = FixKind.SAFE if query.source and not rivals else FixKind.UNSAFE
        return self.writer.link(concept, kind, self._as_labelled(concept))

    def _as_labelled(self, concept: Concept) -> str:
        """Return the term in the case that the concept's label has."""
        term, key = self.query.text, label_key(self.query.text)
        labels = [label for _, _, label in concept.labels if label_key(label) == key]
        if concept.scheme == YSO_PLACES or plain_marks(term) in map(plain_marks, labels):
            return term
        if labels:
            return labels[0]
        return term.lower() if concept.preferred(self.query.language).islower() else term

    def _is_alternative(self, concept: Concept) -> bool:
        """Tell whether the term is only an alternative label, where the preferred one is due."""
        query, key = self.query, label_key(self.query.text)
        if not self.value.code or (concept.scheme == YSO_PLACES and self.tag == "370"):
            return False  # a heading keeps its own words, and 370 the name that a place then had
        ranks = {rank for rank, _, label in concept.labels if label_key(label) == key}
        if ALTERNATIVE not in ranks or PREFERRED in ranks:
            return False
        if label_key(self.writer.written(concept)) == key:  # the singular in 368
            return False
        return any(
            rank == PREFERRED and tag in (query.language, "") for rank, tag, _ in concept.labels
        )

    def _may_be_of_a_missing_group(self, concept: Concept) -> bool:
        """Where MTS lacks a group of this subfield, the run's summary says so instead."""
        wanted = {group for tier in self.query.scope.groups for group in tier}
        is_missing = not wanted.isdisjoint(self.vocabularies.missing_groups)
        return is_missing and NEEDED.isdisjoint(concept.groups or ())

    def _is_plural(self, concept: Concept) -> bool:
        if concept.scheme != YSO_TOPICS or not is_finnish_plural(concept.preferred("fi")):
            return False
        key = label_key(self.query.text)
        for rank, tag, label in concept.labels:
            if rank != HIDDEN and label_key(label) == key and (tag or "fi") == self.query.language:
                if tag in ("fi", ""):
                    return is_finnish_plural(label)
                # Many Swedish words are the same in both numbers: `bibliotek`, `kontor`.
                return label.endswith("ar") or bool(self.writer.singular(concept, label))
        return False

    def _by_text(self) -> list[Concept]:
        return self.terms.concepts(self.query)

    def _in_vocabulary(self, scheme: str) -> TermQuery:
        if scheme == YSO_TOPICS and self.query.scope.vocabulary == YSO_PLACES:
            scheme = YSO_PLACES
        return replace(self.query, scheme=scheme, source=scheme)

    def _meant(self, scheme: str) -> list[Concept]:
        """Return the concepts of a vocabulary that have the term, or else nearly have it."""
        query = self._in_vocabulary(scheme)
        return self.terms.concepts(query) or self._near(query)

    def _near(self, query: TermQuery) -> list[Concept]:
        if not self.can_fix or query.scheme not in self.vocabularies.whole:
            return []
        if query.scheme == YSO_PLACES:
            return near_places(self.vocabularies, query.text, query.language)
        return near_concepts(self.vocabularies, query) if self.value.code else []

    def _readings(self, concepts: list[Concept], is_sure: bool = False) -> list[Fix]:
        """Link to each concept. A single one is probably right if the record confirms it."""
        by_uri = {new.uri: new for old in concepts for new in self.vocabularies.replacements(old)}
        current = list(by_uri.values())[:MAX_CANDIDATES]
        kind = FixKind.UNSAFE if is_sure and len(current) == 1 else FixKind.CHOICE
        return [self.writer.link(concept, kind) for concept in current]

    def _fault(self, rule: str, fixes: list[Fix], value: str = "") -> Fault:
        usable = tuple(fix for fix in fixes if fix.edits) if self.can_fix else ()
        is_open = self.can_fix and rule[0] == "L" and self.query.scheme in self.vocabularies.loaded
        return Fault(rule, self.tag, value or self.query.text, fixes=usable, takes_concept=is_open)
