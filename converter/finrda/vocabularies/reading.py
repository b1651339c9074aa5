"""Read the concepts of a SKOS or TSV vocabulary."""

import gzip
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, TextIO, cast
from unicodedata import normalize

from finrda.errors import FinrdaError, MessageError
from finrda.system import tables
from finrda.translations.messages import Message, from_library, joined
from finrda.vocabularies.concepts import (
    ALTERNATIVE,
    HIDDEN,
    PREFERRED,
    Concept,
    ParsedVocabulary,
    merged,
)
from finrda.vocabularies.groups import terms_with_groups
from finrda.vocabularies.kanto import KantoAgents
from finrda.vocabularies.schemes import (
    ALL_TITLES,
    KANTO,
    MTS_TERMS,
    TITLES,
    YKL_CLASSES,
    YSO_PLACES,
    YSO_TOPICS,
    classification_of,
    scheme_of,
)
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.marks import plain_marks
from finrda_mappings.model.namespaces import DCT, MTS, OWL, RDF, SKOS, YKL, YSO
from finrda_mappings.model.terms import is_well_formed

if TYPE_CHECKING:  # an index is read without Oxigraph
    from pyoxigraph import Quad

_RANKS = {
    SKOS.iri + "prefLabel": PREFERRED,
    SKOS.iri + "altLabel": ALTERNATIVE,
    SKOS.iri + "hiddenLabel": HIDDEN,
}
_ISOTHES = "http://purl.org/iso25964/skos-thes#"
_GROUP_CLASSES = {
    SKOS.iri + "Collection",
    _ISOTHES + "ConceptGroup",
    _ISOTHES + "ThesaurusArray",
    "http://urn.fi/URN:NBN:fi:au:mts-meta:Hierarchy",
}
_TYPE, _BROADER, _MEMBER = RDF.iri + "type", SKOS.iri + "broader", SKOS.iri + "member"
_SCHEME, _REPLACED = SKOS.iri + "inScheme", DCT.iri + "isReplacedBy"
_DEPRECATED, _NARROWER = OWL.iri + "deprecated", SKOS.iri + "narrower"
_NOTATION = SKOS.iri + "notation"
_LINKS = {_TYPE, _BROADER, _NARROWER, _MEMBER, _SCHEME, _REPLACED, _DEPRECATED, _NOTATION}
_MAX_DANGLING = 0.02  # a whole vocabulary, too, may have a few links that lead nowhere
_TURTLE = re.compile(rb"^\s*(?:@?prefix\s|@?base\s|<\S+>\s+<)", re.IGNORECASE | re.MULTILINE)

Labels = dict[str, list[tuple[int, str, str]]]  # rank, language and text, by subject
Links = dict[str, dict[str, list[str]]]  # by property and subject


class NoVocabularyError(MessageError):
    """The data is not a usable vocabulary. The message gives the cause."""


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

    labels: Labels = defaultdict(list)
    links: Links = {link: defaultdict(list) for link in _LINKS}
    for subject, predicate, value, _ in quads:
        if not isinstance(subject, NamedNode) or not isinstance(value, NamedNode | Literal):
            continue
        if predicate.value in _RANKS and isinstance(value, Literal):
            label = normalize("NFC", value.value).strip()
            labels[subject.value].append((_RANKS[predicate.value], value.language or "", label))
        elif predicate.value in _LINKS:
            links[predicate.value][subject.value].append(value.value)
    concepts = _terms(labels, links)
    classes = [
        _class(uri, labels, links) for uri in links[_NOTATION] | labels if classification_of(uri)
    ]
    if len(classes) > len(concepts):  # a file may quote a few concepts of another vocabulary
        concepts = classes
    whole = max((count := Counter(c.scheme for c in concepts)), key=count.__getitem__, default="")
    if whole == YSO_PLACES:  # deprecated places have left their scheme
        for concept in concepts:
            if concept.deprecated and concept.scheme == YSO_TOPICS:
                concept.scheme = YSO_PLACES
    described = labels.keys() | links[_NOTATION].keys()
    return ParsedVocabulary(concepts, whole, _is_truncated(links, described, concepts))


def _terms(labels: Labels, links: Links) -> list[Concept]:
    """Make the concepts of YSO, YSO places and MTS. Groups and arrays are none."""
    groups = {uri for uri, types in links[_TYPE].items() if _GROUP_CLASSES.intersection(types)}
    groups.update(links[_MEMBER])
    member_of = defaultdict(list)
    for group, members in links[_MEMBER].items():
        for member in members:
            member_of[member].append(group.removeprefix(MTS.iri))
    concepts, of_mts = [], []
    for uri in labels | links[_MEMBER]:
        if not (scheme := scheme_of(uri)):
            continue
        concept = Concept(uri, scheme, sorted(label for label in labels.get(uri, ()) if label[2]))
        if YSO.iri + "places" in links[_SCHEME][uri]:
            concept.scheme = YSO_PLACES
        concept.broader = sorted(links[_BROADER][uri])
        concept.deprecated = not {"true", "1"}.isdisjoint(links[_DEPRECATED][uri])
        concept.replaced_by = sorted(links[_REPLACED][uri])
        if scheme == MTS_TERMS:
            concept.groups = member_of[uri]
            of_mts.append(concept)
        elif uri not in groups:
            concepts.append(concept)
    return concepts + terms_with_groups(of_mts, groups)


def _class(uri: str, labels: Labels, links: Links) -> Concept:
    """Make a class. One that has a preferred label is kept without its many index terms."""
    given = sorted(label for label in labels.get(uri, ()) if label[2] and label[0] != HIDDEN)
    preferred = [label for label in given if label[0] == PREFERRED]
    concept = Concept(uri, classification_of(uri), preferred or given, sorted(links[_BROADER][uri]))
    if concept.scheme == YKL_CLASSES:  # a built number has no skos:notation
        concept.notation = uri.removeprefix(YKL.iri)
    else:
        concept.notation = plain_marks(min(links[_NOTATION].get(uri, ()), default=""))
    return concept


def _is_truncated(links: Links, labelled: Container[str], concepts: list[Concept]) -> bool:
    """Tell whether the file refers to a scheme or to many concepts that it does not describe.

    Turtle has no end mark, so this is the only sign of a file cut between two statements.
    """
    schemes = Counter(scheme for cited in links[_SCHEME].values() for scheme in cited)
    if any(not links[_TYPE][scheme] for scheme, _ in schemes.most_common(1)):
        return True
    namespaces = {scheme_of(concept.uri) or concept.scheme for concept in concepts}
    hierarchy = (uris for link in (_BROADER, _NARROWER, _MEMBER) for uris in links[link].values())
    cited = {uri for uris in hierarchy for uri in uris if uri not in labelled}
    dangling = [uri for uri in cited if (scheme_of(uri) or classification_of(uri)) in namespaces]
    return len(dangling) > _MAX_DANGLING * len(concepts)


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
