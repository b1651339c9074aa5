"""Values as a page shows them: a readable label, and where it leads."""

import re
from typing import NamedTuple
from urllib.parse import urlencode

from babel import Locale
from pyoxigraph import Literal, NamedNode

from finrda.store.dataset import Dataset
from finrda.store.graph import entity_iri, named, values
from finrda.store.results import shortened
from finrda.web.words import Words
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.namespaces import FINAF, LEXVO, MTS, RDFS, SKOS, XSD, YKL, YSO

_IN_FINTO = (YSO.iri, MTS.iri, FINAF.iri, YKL.iri)
_SCHEMES = {"udc": "UDK", "ddc": "DDK"}  # as Finnish abbreviates them


class Link(NamedTuple):
    text: str
    href: str = ""  # within the site
    external: str = ""
    note: str = ""

    @property
    def is_in_finto(self) -> bool:
        return self.external.startswith(_IN_FINTO)


def entity_url(iri: str, **options: str) -> str:
    return "/entity?" + urlencode({"iri": iri, **options}, safe=":/")


def search_url(**parameters: object) -> str:
    query = urlencode({name: value for name, value in parameters.items() if value}, safe=":/")
    return f"/search?{query}".removesuffix("?")


def web_address(iri: str) -> str:
    """Any other scheme, such as javascript:, is never made a link."""
    return iri if re.match("https?://", iri) else ""


class Labels:
    def __init__(self, dataset: Dataset, language: str) -> None:
        self._dataset = dataset
        self._language = language
        self._known: dict[NamedNode, str] = {}

    def of(self, value: str) -> str:
        """A facet's value is an IRI, or text that was not linked."""
        node = named(value)
        return self._label(node) if node else value

    def text(self, value: NamedNode | Literal) -> str:
        return self._text(value) if isinstance(value, Literal) else self._label(value)

    def link(self, value: NamedNode | Literal) -> Link:
        if isinstance(value, Literal):
            is_foreign = value.language and value.language != self._language
            return Link(self._text(value), note=value.language or "" if is_foreign else "")
        if entry := self._dataset.index.entry(entity_iri(value.value)):
            return Link(entry.heading, entity_url(entry.iri))
        return Link(self._label(value), external=web_address(value.value))

    def _text(self, literal: Literal) -> str:
        day = re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", literal.value)
        if day and self._language == "fi" and literal.datatype.value == XSD.iri + "date":
            return f"{int(day[3])}.{int(day[2])}.{day[1]}"
        return literal.value

    def _label(self, node: NamedNode) -> str:
        if node not in self._known:
            self._known[node] = self._looked_up(node)
        return self._known[node]

    def _looked_up(self, node: NamedNode) -> str:
        graph = self._dataset.graph
        for predicate in (SKOS.prefLabel, RDFS.label):
            found = (own for own in values(graph, node, predicate) if isinstance(own, Literal))
            if labels := {own.language: own.value for own in found}:
                return labels.get(self._language) or labels.get("fi") or min(labels.values())
        for notation in values(graph, node, SKOS.notation):
            schemes = (self._scheme(own.value) for own in values(graph, node, SKOS.inScheme))
            return " ".join([*schemes, notation.value])
        return self._code(node.value)

    def _scheme(self, iri: str) -> str:
        code = iri.rpartition("/")[2]
        return (self._language == "fi" and _SCHEMES.get(code)) or code.upper()

    def _code(self, iri: str) -> str:
        """Languages and countries are coded, and have no labels in the data."""
        scheme, _, code = iri.rpartition("/")
        if f"{scheme}/" == LEXVO.iri:
            return Locale(self._language).languages.get(language_tag(code)) or code
        words = Words(self._language)
        return words.known(iri) or words.known(scheme, code) or shortened(iri)
