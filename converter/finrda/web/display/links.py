"""Turn RDF values into readable labels and links."""

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import urlencode

from babel import Locale
from pyoxigraph import Literal, NamedNode

from finrda.store.dataset import Dataset
from finrda.store.graph import entity_iri, named, values
from finrda.store.results import shortened
from finrda.web.display.dates import date_in_words
from finrda.web.display.translator import SiteTranslator
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.namespaces import EDTF, FINAF, LEXVO, MTS, RDFS, SKOS, XSD, YKL, YSO

_IN_FINTO = (YSO.iri, MTS.iri, FINAF.iri, YKL.iri)
_DATES = (EDTF.EDTF, XSD.date, XSD.gYearMonth, XSD.gYear)
_SCHEMES = {"udc": "UDK", "ddc": "DDK"}  # as Finnish abbreviates them


class PageLink(NamedTuple):
    """A value as a page shows it: its text, and a URL on this site or elsewhere."""

    text: str
    href: str = ""  # within the site
    external: str = ""
    note: str = ""

    @property
    def is_in_finto(self) -> bool:
        """Whether the link leads to one of Finto's vocabularies."""
        return self.external.startswith(_IN_FINTO)


def entity_url(iri: str, **options: str) -> str:
    """Return the URL of an entity's page."""
    return "/entity?" + urlencode({"iri": iri, **options}, safe=":/")


def search_url(*filters: tuple[str, str], **parameters: object) -> str:
    """Return the URL of a search, without the parameters that are empty."""
    given = [(name, value) for name, value in parameters.items() if value]
    query = urlencode([*given, *filters], safe=":/")
    return f"/search?{query}".removesuffix("?")


def http_url(iri: str) -> str:
    """Return the IRI if it is HTTP or HTTPS, else "": javascript: must never be a link."""
    return iri if re.match("https?://", iri) else ""


def best_label(labels: Mapping[str, str], language: str) -> str:
    """Choose among labels by language: the one wanted, else the Finnish one, else any."""
    return labels.get(language) or labels.get("fi") or min(labels.values())


class Labels:
    """Finds the labels of values in one language, and caches them."""

    def __init__(self, dataset: Dataset, language: str) -> None:
        self._dataset = dataset
        self._language = language
        self._translator = SiteTranslator(language)
        self._cache: dict[NamedNode, str] = {}

    def of(self, value: str) -> str:
        """Return the label of a facet's value, which is an IRI or text that was not linked."""
        node = named(value)
        return self._label(node) if node else value

    def text(self, value: NamedNode | Literal) -> str:
        """Return a literal's text or a node's label."""
        return self._text(value) if isinstance(value, Literal) else self._label(value)

    def link(self, value: NamedNode | Literal) -> PageLink:
        """Return the value's label, with a link to its entity page or to its IRI."""
        if isinstance(value, Literal):
            is_foreign = value.language and value.language != self._language
            return PageLink(self._text(value), note=value.language or "" if is_foreign else "")
        if entry := self._dataset.index.entry(entity_iri(value.value)):
            return PageLink(entry.heading, entity_url(entry.iri))
        return PageLink(self._label(value), external=http_url(value.value))

    def _text(self, literal: Literal) -> str:
        if str(literal.datatype) in _DATES:
            return date_in_words(literal.value, self._translator)
        return literal.value

    def _label(self, node: NamedNode) -> str:
        if node not in self._cache:
            self._cache[node] = self._find_label(node)
        return self._cache[node]

    def _find_label(self, node: NamedNode) -> str:
        graph = self._dataset.graph
        for predicate in (SKOS.prefLabel, RDFS.label):
            found = (
                label for label in values(graph, node, predicate) if isinstance(label, Literal)
            )
            if labels := {label.language or "": label.value for label in found}:
                return best_label(labels, self._language)
        for notation in values(graph, node, SKOS.notation):
            schemes = (
                self._scheme_label(scheme.value) for scheme in values(graph, node, SKOS.inScheme)
            )
            return " ".join([*schemes, notation.value])
        return self._code_label(node.value)

    def _scheme_label(self, iri: str) -> str:
        code = iri.rpartition("/")[2]
        return (self._language == "fi" and _SCHEMES.get(code)) or code.upper()

    def _code_label(self, iri: str) -> str:
        """Languages and countries are coded, and have no labels in the data."""
        scheme, _, code = iri.rpartition("/")
        if f"{scheme}/" == LEXVO.iri:
            return Locale(self._language).languages.get(language_tag(code)) or code
        return (
            self._translator.label_or_empty(iri)
            or self._translator.label_or_empty(scheme, code)
            or shortened(iri)
        )
