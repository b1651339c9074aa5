"""Run SPARQL queries that only read the store: updates and SERVICE clauses are refused."""

import re
from collections.abc import Sequence
from itertools import product
from string import ascii_lowercase
from typing import Any

from pyoxigraph import NamedNode, QueryBoolean, QuerySolutions, QueryTriples, Store

from finrda.errors import FinrdaError
from finrda.store.syntax_errors import SyntaxFault, locate_fault
from finrda.translations import Translator
from finrda_mappings.model.namespaces import PREFIXES

Results = QuerySolutions | QueryBoolean | QueryTriples

_ESCAPE = re.compile(r"\\\\|\\(?:u|U0000)00([4-7][0-9A-Fa-f])")
_ANY_CASE = re.IGNORECASE | re.ASCII
_GAP = r"(?:\s|#[^\r\n]*+)*+"
_SERVICE = re.compile("service", _ANY_CASE)
_KEYWORDS = re.compile(rf"service(?:{_GAP}silent)?", _ANY_CASE)
# Anything that looks like a SERVICE clause, except inside a variable or a local name.
_LIKE_A_CALL = re.compile(
    rf"[?$]\w+|:\w[\w-]*|(s)(?=ervice{_GAP}(?:silent{_GAP})?(?:<[^>]*>|[^\s{{]+){_GAP}\{{)",
    _ANY_CASE,
)
_UPDATE = re.compile(
    r"(?:\s|#[^\r\n]*+|PREFIX[^<]*<[^>]*>|BASE[^<]*<[^>]*>)*+"
    r"(?:INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)",
    re.IGNORECASE,
)


class QueryError(FinrdaError):
    """The query cannot be answered."""

    def __init__(self, kind: str, detail: str = "", fault: SyntaxFault | None = None) -> None:
        self.args = kind, detail, fault
        self.kind, self.detail, self.fault = kind, detail, fault

    def message(self, language: str) -> str:
        """Return the error message in English or Finnish."""
        translator = Translator("query_errors", language)
        where = translator("at", self.fault.line, self.fault.column) if self.fault else ""
        return where + translator(self.kind, self.detail)

    def __str__(self) -> str:
        return self.message("en")


def checked(query: str) -> str:
    """Return the query ready to run. Raise `QueryError` for bad syntax, an update or SERVICE.

    A pattern cannot tell the keyword SERVICE from the same letters in a string, an IRI or a name as
    surely as the parser can. So the parser is given the query with those letters misspelt
    throughout, which breaks its syntax only if they were the keyword.
    """
    query = _ESCAPE.sub(_letter, query)
    if _UPDATE.match(query):
        raise QueryError("update")
    disguised, spelling = _disguised(query)
    if not _parser_message(disguised):
        return _defused(query)
    if _SERVICE.search(query):
        as_graph, _ = _disguised(_KEYWORDS.sub("GRAPH", query))
        if not _parser_message(as_graph):
            raise QueryError("service")

    def restored(text: str) -> str:
        return re.sub(spelling, lambda found: _cased("service", found[0]), text, flags=_ANY_CASE)

    fault = locate_fault(disguised, _parser_message)
    fault = fault._replace(excerpt=restored(fault.excerpt))
    raise QueryError(fault.kind, restored(fault.detail), fault)


def run(
    graph: Store, query: str, default_graphs: Sequence[str] = (), named_graphs: Sequence[str] = ()
) -> Results:
    """Check and run a query. Results are lazy: reading may raise `OSError` or `RuntimeError`."""
    query = checked(query)
    dataset: dict[str, Any] = {}
    try:
        if default_graphs or named_graphs:
            dataset["default_graph"] = list(map(NamedNode, default_graphs))
            dataset["named_graphs"] = list(map(NamedNode, named_graphs))
        return graph.query(query, prefixes=PREFIXES, **dataset)
    except ValueError as error:
        raise QueryError("failed", f"a graph's name is not an IRI: {error}") from None
    except SyntaxError:
        raise QueryError("service") from None


def _letter(escape: re.Match[str]) -> str:
    """Decode an escaped letter. SPARQL allows escapes anywhere, even in a keyword."""
    character = chr(int(escape[1], 16)) if escape[1] else ""
    return character if character.isalpha() else escape[0]


def _defused(query: str) -> str:
    """Escape the first letter of anything that looks like a SERVICE clause, as a second guard.

    Oxigraph decodes an escape in a string or an IRI, but never in a keyword.
    """
    return _LIKE_A_CALL.sub(
        lambda found: f"\\u{ord(found[1]):04X}" if found[1] else found[0], query
    )


def _disguised(query: str) -> tuple[str, str]:
    """Misspell every "service", in a way that the query does not already use.

    Return the new query and the spelling.
    """
    taken = set(re.findall("(?=(seq...e))", query.lower()))
    spellings = (f"seq{''.join(letters)}e" for letters in product(ascii_lowercase, repeat=3))
    spelling = next((word for word in spellings if word not in taken and "s" not in word[1:]), "")
    if not spelling:
        raise QueryError("service")
    return _SERVICE.sub(lambda found: _cased(spelling, found[0]), query), spelling


def _cased(word: str, model: str) -> str:
    return "".join(a.upper() if b.isupper() else a for a, b in zip(word, model, strict=True))


def _parser_message(query: str) -> str:
    """Return the parser's error message for a query, or "" if it parses."""
    assert not _SERVICE.search(query)
    try:
        Store().query(query, prefixes=PREFIXES)
    except SyntaxError as error:
        return str(error)
    except (OSError, RuntimeError, ValueError) as error:
        raise QueryError("failed", str(error)) from None
    return ""
