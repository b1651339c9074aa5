"""Build the fix that links a term to a concept, written as the term's field requires."""

from msgspec.structs import replace

from finrda.core.edits import Fix, FixKind, ReplaceText
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.linking.places import find_place, written_place
from finrda.linking.plurals import is_finnish_plural, is_singular_of, singular_of
from finrda.linking.terms import query_for, usable_uri
from finrda.rules.linking.edits import SetLink, term_codes
from finrda.vocabularies.concepts import HIDDEN, PREFERRED, Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import MTS_TERMS, YSO_PLACES, YSO_TOPICS, scheme_of
from finrda_mappings.model.headings import HEADING_TAGS
from finrda_mappings.model.identity import split_control_number
from finrda_mappings.model.lookups import TOPICS, Value, values
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.record import Field

_LANGUAGE_CODES = {"fi": "fin", "sv": "swe", "en": "eng", "se": "sme"}
_FORERUNNER_URI = "yso.fi/onto/ysa/", "yso.fi/onto/allars/"


def with_concept(fault: Fault, iri: str, linker: Linker) -> Fault:
    """Let a fault link its term to this concept too, if there is one."""
    if not fault.takes_concept or not fault.marc or iri in (f.candidate for f in fault.fixes):
        return fault
    fix = fix_linking(linker.terms.vocabularies, fault.marc, fault.value, iri, linker.language)
    return replace(fault, fixes=(*fault.fixes, fix)) if fix else fault


def fix_linking(
    vocabularies: Vocabularies, field: Field, value: str, iri: str, language: str = "fi"
) -> Fix | None:
    """Return the choice that links a finding's value, a term or its $0, to any concept.

    `language` is the record's. Return None if the vocabularies do not have the concept, or the
    field does not have the value.
    """
    if not (concept := vocabularies.concept(iri)):
        return None
    if field.tag in HEADING_TAGS:
        terms = [Value(value, (), "")] if any(value in text for text in field.all("c")) else []
    else:
        terms = list(values(field, term_codes(field.tag)))
        terms = [t for t in terms if value in (t.text, *t.uris, *map(usable_uri, t.uris))]
    if not terms:
        return None
    # Of two equal terms, the one that is not yet linked to the concept has the fault.
    term = min(terms, key=lambda term: iri in term.uris)
    language = query_for(term, TOPICS, language).language
    fix = FixWriter(vocabularies, field.tag, term, language).link(concept, FixKind.CHOICE)
    return fix if fix.edits else None


class FixWriter:
    """Writes the fixes for one term of a field."""

    def __init__(self, vocabularies: Vocabularies, tag: str, value: Value, language: str) -> None:
        self._vocabularies = vocabularies
        self._tag = tag
        self._value = value
        self._language = language

    def link(self, concept: Concept, kind: FixKind, term: str = "") -> Fix:
        """Link the term to a concept. Its text becomes `term`, or else the preferred label."""
        value, label = self._value, concept.preferred(self._language)
        term = term or self.written(concept)
        if not value.code:  # a part of the heading, which has no $0 for it
            if concept.scheme == YSO_PLACES and "(" in label and not self._is_enough(term, concept):
                term = label  # only the qualifier can tell it from its namesakes
            return Fix(
                kind,
                (ReplaceText("c", value.text, term),) if term != value.text else (),
                candidate=concept.uri,
            )
        uri, source = concept.uri, self._source(concept)
        if self._tag == "370" and not value.source:  # the guideline gives a place by name alone
            source = ""
            if not value.uris and term != value.text and self._is_enough(term, concept):
                uri = ""
        if kind is FixKind.SAFE and value.source:
            source = ""
        is_there = uri in map(usable_uri, value.uris)
        uri = "" if is_there else uri
        is_shown = term != value.text and term.startswith(label)
        note = f"{'' if is_shown else label} {'' if uri else concept.uri}".strip()
        dropped = tuple(old for old in value.uris if _is_outdated(old, concept))
        edit = SetLink(value, "" if term == value.text else term, source, uri, dropped, note)
        return Fix(kind, (edit,), candidate=concept.uri)

    def written(self, concept: Concept) -> str:
        """Return the concept's preferred label in the form that the field has it."""
        if concept.scheme == YSO_PLACES and self._tag in ("370", *HEADING_TAGS):
            return written_place(self._vocabularies, concept, self._language)
        label = concept.preferred(self._language) or self._value.text
        if self._tag == "368" and concept.scheme == YSO_TOPICS:
            return self.singular(concept, label) or label
        return label

    def singular(self, concept: Concept, label: str) -> str:
        """Return the singular of one of the concept's labels, or "" if none is known."""
        if not is_finnish_plural(concept.preferred("fi")):
            return ""
        listed = [text for rank, _, text in concept.labels if rank == HIDDEN]
        for term in (*listed, label_key(self._value.text)):
            if is_singular_of(term, label, self._language):
                return term
        return singular_of(label, self._language, self._is_known)

    def _is_known(self, term: str) -> bool:
        return any(
            tag == self._language and label == term
            for scheme in (MTS_TERMS, YSO_TOPICS)
            for concept in self._vocabularies.labelled(scheme, term)
            for _, tag, label in concept.labels
        )

    def _is_enough(self, name: str, place: Concept) -> bool:
        found = find_place(self._vocabularies, name, self._language)
        return [other.uri for other in found] == [place.uri]

    def _source(self, concept: Concept) -> str:
        """Return the $2 for the concept, or "" if the field needs no new one."""
        has_language = any(
            rank == PREFERRED and tag in (self._language, "") for rank, tag, _ in concept.labels
        )
        language = self._language if has_language else "fi"
        scheme, query = scheme_of(concept.uri), query_for(self._value, TOPICS, language)
        if (query.source, query.language) == (scheme, language):
            return ""
        if scheme == MTS_TERMS and language not in ("fi", "sv") and not self._value.source:
            return ""  # Melinda allows only mts/fin and mts/swe
        return f"{scheme}/{_LANGUAGE_CODES.get(language, 'fin')}"


def _is_outdated(written: str, concept: Concept) -> bool:
    """Tell whether a $0 must give way to the concept's URI. Those of other sources stay."""
    uri = usable_uri(written)
    if not written or uri == concept.uri or split_control_number(uri):
        return False
    return not uri or bool(scheme_of(uri)) or any(part in uri for part in _FORERUNNER_URI)
