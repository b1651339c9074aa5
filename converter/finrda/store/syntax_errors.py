"""Locate and explain a syntax error in a SPARQL query."""

import re
from collections.abc import Callable
from typing import NamedTuple

from finrda.reports.terminal import printable
from finrda_mappings.model.namespaces import PREFIXES

_POSITION = re.compile(r"error at (\d+):(\d+): ")
_SENTENCE = re.compile(r"(?<=[ ,])(?!Prefix not)[A-Z][a-z]+(?: [\w()*]+){2,}")
_KEYWORDS = re.compile(r"(?<= )[A-Za-z][A-Z_0-9]+(?=,|$)")
_PREFIX = re.compile(r"([^\W\d_][\w.-]*|):")
_GAP = " " * 24
_EXCERPT = 60


class SyntaxFault(NamedTuple):
    """A syntax error in a query: its kind and its position."""

    kind: str  # unexpected, unfinished, prefix or invalid
    detail: str
    line: int
    column: int
    excerpt: str  # the line, and a caret under the place


def locate_fault(query: str, parser_message: Callable[[str], str]) -> SyntaxFault:
    """Find the syntax error in a query. `parser_message` returns the parser's message for one.

    The parser reports how far it looked for a keyword, which may be several words past the fault.
    So the query is parsed with wide gaps between its words: the reported position is then in the
    faulty word or in the gap after it.
    """
    spaced = re.sub(r"(?<=\S)(?=\s|\Z)", _GAP, query)
    message = parser_message(spaced)
    reached = _offset(spaced, message)
    offset = len(query.rstrip())
    for word, moved in zip(re.finditer(r"\S+", query), re.finditer(r"\S+", spaced), strict=True):
        if reached < moved.end() + len(_GAP):
            looked_ahead = min(map(len, _KEYWORDS.findall(message)), default=0)
            within = reached - moved.start() - (looked_ahead if '"' not in message else 0)
            offset = word.start() + min(max(within, 0), len(word[0]) - 1)
            break
    kind, detail, offset = _explained(query, offset, message + parser_message(query))
    before = query[:offset].split("\n")
    return SyntaxFault(kind, detail, len(before), len(before[-1]) + 1, _excerpt(query, offset))


def _offset(query: str, message: str) -> int:
    found = _POSITION.match(message)
    line, column = (int(found[1]), int(found[2])) if found else (1, 1)
    return sum(len(text) + 1 for text in query.split("\n")[: line - 1]) + column - 1


def _explained(query: str, offset: int, message: str) -> tuple[str, str, int]:
    if sentence := _SENTENCE.search(message):
        return "invalid", sentence[0], offset
    if not query[offset:].strip():
        return "unfinished", "", offset
    start = offset
    while start and (query[start - 1].isalnum() or query[start - 1] in ":_-"):
        start -= 1
    if prefix := _PREFIX.match(query, start):
        declared = re.findall(r"(?i:PREFIX)\s*([^\s:]*):", query)
        if prefix[1] not in (*PREFIXES, *declared):
            return "prefix", prefix[0], start
    return "unexpected", query[offset:].split(maxsplit=1)[0][:30], offset


def _excerpt(query: str, offset: int) -> str:
    before = query[:offset].rpartition("\n")[2][-_EXCERPT:]
    line = before + query[offset:].partition("\n")[0][:_EXCERPT]
    return f"{printable(line).rstrip()}\n{' ' * len(before)}^"
