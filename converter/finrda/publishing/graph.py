"""A named graph in a store, and the SPARQL that reads and changes it.

Every change can be sent twice, because a request whose answer is lost may have been carried out.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from finrda.errors import FinrdaError
from finrda.publishing.connection import Connection
from finrda.publishing.endpoints import RESULTS, Endpoints
from finrda.publishing.virtuoso_dates import DATATYPES, as_compared
from finrda.publishing.void import VERSION
from finrda.system.http import ServiceError, shown
from finrda_mappings.model.terms import Term, is_well_formed, named_node, text, typed

_IN_ONE_REQUEST = 500
# A store says nothing while it works on a whole graph.
_SLOW = {"timeout": 12 * 60 * 60}


def check_name(address: str) -> None:
    if not is_well_formed(address):
        raise FinrdaError(f"--graph {address}: give an IRI, such as https://example.org/agents")


@dataclass(frozen=True)
class Graph:
    connection: Connection
    endpoints: Endpoints
    address: str

    @property
    def term(self) -> Term:
        return named_node(self.address)

    @property
    def staging(self) -> "Graph":
        return replace(self, address=f"urn:finrda:staging:{self.address}")

    def size(self) -> int:
        return self._count("?s ?p ?o")

    def versions(self) -> list[str]:
        """What its description gives as its version: one value, or none between two updates."""
        pattern = f"GRAPH {self.term} {{ {self.term} {VERSION} ?version }}"
        return [row["version"] for row in self._select("?version", pattern)]

    def count_of(self, classes: Sequence[Term]) -> int:
        return self._count(" UNION ".join(f"{{ ?s a {kind} }}" for kind in classes))

    def count_among(self, subjects: Iterable[Term], classes: Sequence[Term]) -> int:
        """How many of these it has. Counts, unlike lists, are not cut by a limit on results."""
        total, subjects = 0, iter(subjects)
        while some := " ".join(islice(subjects, _IN_ONE_REQUEST)):
            total += self._count(
                f"VALUES ?s {{ {some} }} ?s a ?class FILTER (?class IN ({', '.join(classes)}))"
            )
        return total

    def append(self, lines: Sequence[str]) -> None:
        # N-Triples is Turtle, and every store reads Turtle as UTF-8.
        self.connection.send(
            self.endpoints.graph_store,
            params={"graph": self.address},
            data="\n".join([*lines, ""]).encode(),
            headers={"Content-Type": "text/turtle"},
        )

    def change(self, deleted: Sequence[str], inserted: Sequence[str]) -> None:
        """One update, but for the dates that Virtuoso must be given in a second."""
        gone = set(map(as_compared, deleted)) if self.endpoints.is_virtuoso else set()
        self._change(deleted, [line for line in inserted if as_compared(line) not in gone])
        if late := [line for line in inserted if as_compared(line) in gone]:
            self._change([], late)

    def _change(self, deleted: Sequence[str], inserted: Sequence[str]) -> None:
        operations = [
            "\n".join([f"{verb} DATA {{ GRAPH {self.term} {{", *lines, "} }"])
            for verb, lines in (("DELETE", deleted), ("INSERT", inserted))
            if lines
        ]
        self._update(" ;\n".join(operations), {})

    def take_over_from_staging(self, version: str) -> None:
        """Become what the staging graph is, in one transaction."""
        live, staging = self.term, self.staging.term
        if self.endpoints.is_virtuoso:
            # Not MOVE: sent twice, it leaves Virtuoso's target empty.
            self._update(f"COPY {staging} TO {live}", _SLOW)
            self._mend_dates()
            return
        # Writing only what differs makes a far smaller transaction than COPY does. Nothing matches
        # unless the staging graph is this very version, whose mark is the last triple uploaded.
        is_whole = f"GRAPH {staging} {{ {live} {VERSION} {text(version)} }}"
        operations = [
            f"{verb} {{ GRAPH {live} {{ ?s ?p ?o }} }} WHERE {{ {is_whole} "
            f"GRAPH {has} {{ ?s ?p ?o }} FILTER NOT EXISTS {{ GRAPH {lacks} {{ ?s ?p ?o }} }} }}"
            for verb, has, lacks in (("DELETE", live, staging), ("INSERT", staging, live))
        ]
        self._update(" ;\n".join(operations), _SLOW)

    def _mend_dates(self) -> None:
        """Put right the dates that Virtuoso's COPY left in their old precision."""
        pattern = (
            f"GRAPH {self.staging.term} {{ ?s ?p ?new }} "
            f"FILTER (DATATYPE(?new) IN ({', '.join(DATATYPES)})) FILTER NOT EXISTS "
            f"{{ GRAPH {self.term} {{ ?s ?p ?old }} FILTER (STR(?old) = STR(?new)) }}"
        )
        selection = "?s ?p (STR(?new) AS ?date) (DATATYPE(?new) AS ?type)"
        mended: set[str] = set()
        while rows := self._select(selection, pattern, f"LIMIT {_IN_ONE_REQUEST}"):
            lines = [
                f"<{r['s']}> <{r['p']}> {typed(r['date'], named_node(r['type']))} ." for r in rows
            ]
            if not mended.isdisjoint(lines):
                raise ServiceError(f"{self.address}: the store does not keep {lines[0]}")
            mended.update(lines)
            self.change(lines, lines)

    def drop(self) -> None:
        self._update(self._dropping(), _SLOW)

    def try_dropping(self) -> None:
        """For tidying up after a failure, which is the one to report."""
        with suppress(ServiceError):
            self._update(self._dropping(), {"retries": 0})

    def _dropping(self) -> str:
        if self.endpoints.is_virtuoso:  # row by row, or a large graph overflows the transaction
            return f"DEFINE sql:log-enable 3 CLEAR SILENT GRAPH {self.term}"
        return f"DROP SILENT GRAPH {self.term}"

    def _update(self, update: str, patience: dict[str, Any]) -> None:
        self.connection.send(self.endpoints.update, data={"update": update}, patience=patience)

    def _count(self, pattern: str) -> int:
        rows = self._select("(COUNT(*) AS ?n)", f"GRAPH {self.term} {{ {pattern} }}")
        return int(rows[0]["n"]) if rows else 0

    def _select(self, selection: str, pattern: str, limit: str = "") -> list[dict[str, str]]:
        url, query = self.endpoints.query, f"SELECT {selection} WHERE {{ {pattern} }} {limit}"
        response = self.connection.send(url, data={"query": query}, headers=RESULTS)
        try:
            rows = response.json()["results"]["bindings"]
            return [{name: term["value"] for name, term in row.items()} for row in rows]
        except (ValueError, LookupError, TypeError):
            raise ServiceError(f"{shown(url)}: the answer is not a SPARQL result") from None
