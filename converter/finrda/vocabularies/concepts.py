"""Read the concepts of a SKOS or TSV vocabulary."""

import gzip
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, TextIO, cast
from unicodedata import normalize

from msgspec import Struct

from finrda.errors import FinrdaError, MessageError
from finrda.system import tables
from finrda.translations.messages import Message, from_library, joined
from finrda.vocabularies.kanto import KantoAgents
from finrda.vocabularies.schemes import ALL_TITLES, KANTO, TITLES, YSO_PLACES, YSO_TOPICS, scheme_of
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.namespaces import DCT, MTS, OWL, RDF, SKOS, YSO
from finrda_mappings.model.terms import is_well_formed

if TYPE_CHECKING:  # an index is read without Oxigraph
    from pyoxigraph import Quad

PREFERRED, ALTERNATIVE, HIDDEN = range(3)
_RANKS = {
    SKOS.iri + "prefLabel": PREFERRED,
    SKOS.iri + "altLabel": ALTERNATIVE,
    SKOS.iri + "hiddenLabel": HIDDEN,
}
_ISOTHES = "http://purl.org/iso25964/skos-thes#"
_GROUP_CLASSES = {SKOS.iri + "Collection", _ISOTHES + "ConceptGroup", _ISOTHES + "ThesaurusArray"}
_TYPE, _BROADER, _MEMBER = RDF.iri + "type", SKOS.iri + "broader", SKOS.iri + "member"
_SCHEME, _REPLACED = SKOS.iri + "inScheme", DCT.iri + "isReplacedBy"
_DEPRECATED, _NARROWER = OWL.iri + "deprecated", SKOS.iri + "narrower"
_LINKS = {_TYPE, _BROADER, _NARROWER, _MEMBER, _SCHEME, _REPLACED, _DEPRECATED}
_MAX_DANGLING = 0.02  # a whole vocabulary, too, may have a few links that lead nowhere
_TURTLE = re.compile(rb"^\s*(?:@?prefix\s|@?base\s|<\S+>\s+<)", re.IGNORECASE | re.MULTILINE)

Links = dict[str, dict[str, list[str]]]  # by property and subject


class NoVocabularyError(MessageError):
    """The data is not a usable vocabulary. The message gives the cause."""


class Concept(Struct, gc=False):
    """A concept of YSO, YSO places or MTS. The index stores these attributes by name, as JSON."""

    uri: str
    scheme: str
    labels: list[tuple[int, str, str]] = []  # rank, language, text
    broader: list[str] = []
    groups: list[str] | None = None  # with their parents; None where the file does not say
    deprecated: bool = False
    replaced_by: list[str] = []

    def preferred(self, language: str) -> str:
        """Return the preferred label in this language, else in Finnish, else in any language."""
        for wanted in (language, "fi", None):
            for rank, tag, label in self.labels:
                if rank == PREFERRED and wanted in (tag, None):
                    return label
        return ""

    def absorb(self, other: "Concept") -> None:
        """Add what another row or file says of this concept. Earlier preferred labels stay so."""
        known = {(tag, label) for _, tag, label in self.labels}
        has_preferred = {tag for rank, tag, _ in self.labels if rank == PREFERRED}
        for rank, tag, label in other.labels:
            if (tag, label) not in known:
                is_second = rank == PREFERRED and (tag in has_preferred if tag else has_preferred)
                self.labels.append((ALTERNATIVE if is_second else rank, tag, label))
        self.broader = list(dict.fromkeys(self.broader + other.broader))
        self.replaced_by = list(dict.fromkeys(self.replaced_by + other.replaced_by))
        self.deprecated |= other.deprecated
        if other.groups is not None:
            self.groups = list(dict.fromkeys((self.groups or []) + other.groups))
        if other.scheme == YSO_PLACES:  # a place looks like a topic unless its file says so
            self.scheme = YSO_PLACES


def merged(concepts: Iterable[Concept]) -> list[Concept]:
    """Make one concept of those that have the same URI."""
    by_uri: dict[str, Concept] = {}
    for concept in concepts:
        if (first := by_uri.setdefault(concept.uri, concept)) is not concept:
            first.absorb(concept)
    return list(by_uri.values())


@dataclass
class ParsedVocabulary:
    """The concepts read from one file, and whether the file is a complete vocabulary."""

    concepts: list[Concept]
    whole: str  # the vocabulary that the file is a whole copy of; empty for a TSV table
    is_truncated: bool = False  # the file refers to parts that it does not have


def read_vocabulary(path: Path, agents: KantoAgents | None = None) -> ParsedVocabulary:
    """Read a vocabulary file, which may be gzipped.

    KANTO's agents are too many to hold in memory, so they are added to `agents` instead.
    """
    name = path.name.lower()
    suffix = Path(name.removesuffix(".gz")).suffix
    try:
        with gzip.open(path) if name.endswith(".gz") else path.open("rb") as stream:
            # A spreadsheet saves a table as .txt or .csv, but a .txt file may also be Turtle.
            if suffix == ".csv" or (suffix == ".txt" and not _TURTLE.search(stream.peek(4096))):
                suffix = ".tsv"
            return read_stream(cast(BinaryIO, stream), suffix, agents)
    except OSError as error:
        raise FinrdaError("{}: {}", path, from_library(error.strerror or str(error))) from None
    except NoVocabularyError as error:
        raise FinrdaError("{}: {}", path, error) from None


def read_stream(stream: BinaryIO, suffix: str, agents: KantoAgents | None) -> ParsedVocabulary:
    """Read a vocabulary in the format that `suffix` implies, or raise `NoVocabularyError`."""
    seen_before = agents.seen if agents else 0
    try:
        if suffix == ".tsv":
            with tables.decoded(stream) as text:
                contents = ParsedVocabulary(merged(_table_rows(text)), whole="")
        else:
            from pyoxigraph import RdfFormat, parse

            format = RdfFormat.RDF_XML if suffix in (".rdf", ".xml") else RdfFormat.TURTLE
            quads = parse(stream, format, lenient=True)
            contents = _from_skos(agents.collect(quads) if agents else quads)
    except (SyntaxError, ValueError, EOFError, zlib.error) as error:
        cause = from_library(error.msg) if isinstance(error, SyntaxError) else error
        raise NoVocabularyError("not a SKOS or TSV vocabulary: {}", cause) from None
    if agents and agents.seen > seen_before:
        return ParsedVocabulary([], KANTO, is_truncated=not agents.has_scheme)
    if not contents.concepts:
        raise NoVocabularyError(
            "has no concepts of {}", joined(", ", map(Message, ALL_TITLES.values()))
        )
    return contents


def _from_skos(quads: Iterable["Quad"]) -> ParsedVocabulary:
    from pyoxigraph import Literal, NamedNode

    labels: dict[str, list[tuple[int, str, str]]] = defaultdict(list)
    links: Links = {link: defaultdict(list) for link in _LINKS}
    for subject, predicate, value, _ in quads:
        if not isinstance(subject, NamedNode) or not isinstance(value, NamedNode | Literal):
            continue
        if predicate.value in _RANKS and isinstance(value, Literal):
            label = normalize("NFC", value.value).strip()
            labels[subject.value].append((_RANKS[predicate.value], value.language or "", label))
        elif predicate.value in _LINKS:
            links[predicate.value][subject.value].append(value.value)
    parents = defaultdict(list)
    for group, members in links[_MEMBER].items():
        for member in members:
            parents[member].append(group)
    concepts = []
    for uri in labels:
        scheme = scheme_of(uri)
        if not scheme or uri in links[_MEMBER] or _GROUP_CLASSES.intersection(links[_TYPE][uri]):
            continue
        concept = Concept(uri, scheme, sorted(label for label in labels[uri] if label[2]))
        if YSO.iri + "places" in links[_SCHEME][uri]:
            concept.scheme = YSO_PLACES
        concept.broader = sorted(links[_BROADER][uri])
        concept.deprecated = not {"true", "1"}.isdisjoint(links[_DEPRECATED][uri])
        concept.replaced_by = sorted(links[_REPLACED][uri])
        if uri.startswith(MTS.iri) and links[_MEMBER]:
            groups = reachable(parents[uri], parents.__getitem__)
            concept.groups = sorted(group.removeprefix(MTS.iri) for group in groups)
        concepts.append(concept)
    whole = max((count := Counter(c.scheme for c in concepts)), key=count.__getitem__, default="")
    if whole == YSO_PLACES:  # deprecated places have left their scheme
        for concept in concepts:
            if concept.deprecated and concept.scheme == YSO_TOPICS:
                concept.scheme = YSO_PLACES
    return ParsedVocabulary(concepts, whole, _is_truncated(links, labels, concepts))


def _is_truncated(links: Links, labelled: Container[str], concepts: list[Concept]) -> bool:
    """Tell whether the file refers to a scheme or to many concepts that it does not describe.

    Turtle has no end mark, so this is the only sign of a file cut between two statements.
    """
    schemes = Counter(scheme for cited in links[_SCHEME].values() for scheme in cited)
    if any(not links[_TYPE][scheme] for scheme, _ in schemes.most_common(1)):
        return True
    namespaces = {scheme_of(concept.uri) for concept in concepts}
    hierarchy = (uris for link in (_BROADER, _NARROWER, _MEMBER) for uris in links[link].values())
    cited = {uri for uris in hierarchy for uri in uris if uri not in labelled}
    return sum(scheme_of(uri) in namespaces for uri in cited) > _MAX_DANGLING * len(concepts)


def reachable(start: Iterable[str], linked: Callable[[str], Iterable[str]]) -> list[str]:
    """Return these URIs and all that their links lead to, the nearest first."""
    found = list(dict.fromkeys(start))
    for uri in found:
        found += [other for other in linked(uri) if other not in found]
    return found


def _table_rows(text: TextIO) -> Iterator[Concept]:
    """Yield a concept for each row. Without a header the columns are Annif's."""
    for number, cells in tables.rows(text, required=("uri", "label"), default=("uri", "label")):
        row = defaultdict(str, {column: cell.strip() for column, cell in cells.items()})
        uri, label = row["uri"].strip("<>"), row["label"]
        if scheme_of(label.strip("<>")) and not is_well_formed(uri):  # moved, with no header
            uri, label = label.strip("<>"), row["uri"]
        scheme = row["vocabulary"] or scheme_of(uri)
        if not is_well_formed(uri) or not label or scheme not in TITLES:
            raise ValueError(Message("row {} needs a YSO or MTS URI and a label", number))
        labels = [(PREFERRED, language_tag(row["language"]), normalize("NFC", label))]
        yield Concept(uri, scheme, labels, row["broader"].split(), row["groups"].split() or None)
