"""Write RDF in pieces: workers serialize a batch each, and the pieces join into one document."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from finrda.errors import FinrdaError
from finrda.rdf.turtle import turtle
from finrda_mappings.model.namespaces import PREFIXES
from finrda_mappings.model.terms import Triple, ntriples

if TYPE_CHECKING:
    from pyoxigraph import RdfFormat


class Syntax(NamedTuple):
    """An RDF output format, and the file extensions that select it."""

    extensions: tuple[str, ...]

    @property
    def rdf_format(self) -> "RdfFormat":
        """Oxigraph's name for the format. Turtle and N-Triples are written without Oxigraph."""
        from pyoxigraph import RdfFormat

        found = RdfFormat.from_extension(self.extensions[0].removeprefix("."))
        assert found
        return found


SYNTAXES = {
    "ttl": Syntax((".ttl", ".turtle")),
    "nt": Syntax((".nt",)),
    "nq": Syntax((".nq",)),
    "jsonld": Syntax((".jsonld", ".json")),
    "rdfxml": Syntax((".rdf", ".xml", ".rdfxml", ".owl")),
}

_XML_NAMESPACES = "".join(f'\n\txmlns:{name}="{iri}"' for name, iri in PREFIXES.items())
_OPENINGS = {
    "ttl": "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in PREFIXES.items()) + "\n",
    "jsonld": f'{{"@context":{json.dumps(PREFIXES)},\n"@graph":[\n',
    "rdfxml": f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{_XML_NAMESPACES}>',
}
_SEPARATORS = {"jsonld": b",\n"}
_CLOSINGS = {"jsonld": "\n]}\n", "rdfxml": "\n</rdf:RDF>\n"}


def syntax_for(path: Path) -> str:
    """Return the name of the syntax that a file's extension selects, ignoring `.gz`."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    for name, syntax in SYNTAXES.items():
        if suffix in syntax.extensions:
            return name
    known = ", ".join(syntax.extensions[0] for syntax in SYNTAXES.values())
    raise FinrdaError("{}: the extension names no RDF format; use {}, or --format", path, known)


def piece(triples: Iterable[Triple], syntax: str, graph: str) -> bytes:
    """Serialize triples without the document's opening and closing. Only N-Quads uses `graph`."""
    if syntax == "nq":
        return "".join([f"{s} {p} {o} <{graph}> .\n" for s, p, o in triples]).encode()
    if syntax == "ttl":
        return turtle(triples).encode()
    lines = ntriples(triples).encode()
    if syntax == "nt" or not lines:
        return lines
    from pyoxigraph import RdfFormat, parse, serialize

    quads = parse(lines, RdfFormat.N_TRIPLES, lenient=True)
    prefixes = None if syntax == "jsonld" else PREFIXES
    whole = serialize(quads, format=SYNTAXES[syntax].rdf_format, prefixes=prefixes) or b""
    if syntax == "jsonld":
        return whole.strip()[1:-1].replace(b']},{"@id":', b']},\n{"@id":')  # a node on each line
    return whole[whole.index(b">", whole.index(b"<rdf:RDF")) + 1 : whole.rindex(b"\n</rdf:RDF>")]


def joined(pieces: Iterable[bytes], syntax: str) -> bytes:
    """Join several pieces into one."""
    return _SEPARATORS.get(syntax, b"").join(filter(None, pieces))


def document(pieces: Iterable[bytes], syntax: str) -> Iterator[bytes]:
    """Yield the pieces as one document. Nothing is yielded until the first piece is ready."""
    before = _OPENINGS.get(syntax, "").encode()
    empty = True
    for content in filter(None, pieces):
        yield from filter(None, (before, content))
        before, empty = _SEPARATORS.get(syntax, b""), False
    yield (before if empty else b"") + _CLOSINGS.get(syntax, "").encode()
