"""Read the RDF files of --include, which hold a library's own triples."""

import gzip
import zlib
from pathlib import Path

from lxml import etree
from pyoxigraph import BlankNode, Literal, Quad, RdfFormat, parse
from pyoxigraph import Triple as QuotedTriple

from finrda.errors import FinrdaError
from finrda.rdf.reading import quads_in, rdf_format_of
from finrda.rdf.writing import document, piece
from finrda.translations.messages import from_library
from finrda_mappings.model.identity import digest
from finrda_mappings.model.terms import Term, Triple, named_node, ntriples


def included_triples(path: Path, base: str, syntax: str) -> list[Triple]:
    """Read a file's triples, from all its graphs. Raise if `syntax` cannot hold one of them."""
    content = _content(path)
    extension = Path(path.name.lower().removesuffix(".gz")).suffix[1:]
    rdf_format = RdfFormat.from_extension(extension)
    # N3 has formulas, and a .txt is not always N-Triples.
    if rdf_format in (None, RdfFormat.N3, RdfFormat.N_TRIPLES):
        rdf_format = None if extension == "n3" else rdf_format_of(content[:65536])
    quads = list(quads_in(str(path), [content], rdf_format or RdfFormat.TURTLE))
    for quad in quads:
        value = quad.object
        if isinstance(value, QuotedTriple) or (isinstance(value, Literal) and value.direction):
            raise FinrdaError("{}: has RDF 1.2, which few stores accept: {}", path, quad.triple)
    triples = _without_blank_nodes(quads, base)
    if syntax == "rdfxml" and not _fits_xml(triples):
        unfit = next(triple for triple in triples if not _fits_xml([triple]))
        raise FinrdaError("{}: RDF/XML cannot hold this triple: {}", path, " ".join(unfit))
    return triples


def _content(path: Path) -> bytes:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise FinrdaError("{}: {}", path, from_library(error.strerror)) from None
    try:
        content = gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content
    except (OSError, EOFError, zlib.error):
        raise FinrdaError("{}: cannot be decompressed", path) from None
    return content.removeprefix(b"\xef\xbb\xbf")


def _without_blank_nodes(quads: list[Quad], base: str) -> list[Triple]:
    """Name each blank node by the file's triples and its own place among them.

    A store cannot be asked to delete a blank node, and Virtuoso will not insert one.
    """
    numbers: dict[BlankNode, str] = {}

    def numbered(node: object) -> Term:
        if isinstance(node, BlankNode):
            return numbers.setdefault(node, f"_:{len(numbers) + 1}")
        return str(node)

    triples = [(numbered(q.subject), str(q.predicate), numbered(q.object)) for q in quads]
    start = f"{base}genid/{digest(ntriples(triples))}-"
    iris = {number: named_node(start + number[2:]) for number in numbers.values()}
    return [(iris.get(s, s), p, iris.get(o, o)) for s, p, o in triples]


def _fits_xml(triples: list[Triple]) -> bool:
    """XML has no control characters, and RDF/XML needs a predicate to end in an XML name."""
    try:
        written = b"".join(document([piece(triples, "rdfxml", "")], "rdfxml"))
        etree.fromstring(written, etree.XMLParser(huge_tree=True))
        return sum(1 for _ in parse(written, RdfFormat.RDF_XML)) == len(triples)
    except (SyntaxError, OSError):
        return False
