"""Read and change a named graph in a store, with SPARQL.

Every change is safe to send twice: the store may have applied a request whose answer was lost.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from finrda.publishing.connection import Connection
from finrda.publishing.endpoints import RESULTS, Endpoints
from finrda.publishing.virtuoso_dates import DATATYPES, with_full_date
from finrda.publishing.void import VERSION
from finrda.system.http import ServiceError, without_secrets
from finrda_mappings.model.terms import Term, named_node, text, typed

_PER_REQUEST = 500
# A store sends nothing while it works on a whole graph.
_SLOW = {"timeout": 12 * 60 * 60}


@dataclass(frozen=True)
class StoreGraph:
    """A named graph in a remote store."""

    connection: Connection
    endpoints: Endpoints
    iri: str

    @property
    def term(self) -> Term:
        """The graph's IRI as an N-Triples term."""
        return named_node(self.iri)

    @property
    def staging(self) -> "StoreGraph":
        """The graph that a full publish uploads to, before the swap."""
        return replace(self, iri=f"urn:finrda:staging:{self.iri}")

    def size(self) -> int:
        """Count the triples."""
        return self._count("?s ?p ?o")

    def versions(self) -> list[str]:
        """Return the versions in the graph's VoID: one, or none between two updates."""
        pattern = f"GRAPH {self.term} {{ {self.term} {VERSION} ?version }}"
        return [row["version"] for row in self._select("?version", pattern)]

    def count_of(self, classes: Sequence[Term]) -> int:
        """Count the instances of these classes."""
        return self._count(" UNION ".join(f"{{ ?s a {kind} }}" for kind in classes))

    def count_among(self, subjects: Iterable[Term], classes: Sequence[Term]) -> int:
        """Count those of the subjects that are instances of these classes in the graph.

        The store counts them, because its limit on results could cut a list short.
        """
        total, subjects = 0, iter(subjects)
        while some := " ".join(islice(subjects, _PER_REQUEST)):
            total += self._count(
                f"VALUES ?s {{ {some} }} ?s a ?class FILTER (?class IN ({', '.join(classes)}))"
            )
        return total

    def counts_by(self, variable: str) -> Counter[Term]:
        """Count the triples of each `?s` or `?p`. Blank nodes are counted together, under ""."""
        pattern = f"GRAPH {self.term} {{ ?s ?p ?o }}"
        counts: Counter[Term] = Counter()
        for row in self._select(f"{variable} (COUNT(*) AS ?n)", pattern, f"GROUP BY {variable}"):
            iri = row[variable[1:]]
            counts[named_node(iri) if ":" in iri else ""] += int(row["n"])
        return counts

    def append(self, ntriples: bytes, bulk: bool) -> None:
        """Add triples with the Graph Store protocol. `bulk` is for Oxigraph's bulk loader."""
        self.connection.send(
            self.endpoints.graph_store,
            params={"graph": self.iri, **({"no_transaction": "1"} if bulk else {})},
            data=ntriples,
            # N-Triples is Turtle, and every store reads Turtle as UTF-8.
            headers={"Content-Type": "application/n-triples" if bulk else "text/turtle"},
            limits=_SLOW if bulk else None,
        )

    def remove(self, subjects: Iterable[Term]) -> None:
        """Delete all the triples of these subjects."""
        triples = f"GRAPH {self.term} {{ ?s ?p ?o }}"
        values = f"VALUES ?s {{ {' '.join(subjects)} }}"
        self._update(f"DELETE {{ {triples} }} WHERE {{ {values} {triples} }}", {})

    def remove_blank_nodes(self) -> None:
        """Delete the triples whose subject is a blank node, which only others can have added."""
        triples = f"GRAPH {self.term} {{ ?s ?p ?o }}"
        self._update(f"DELETE {{ {triples} }} WHERE {{ {triples} FILTER isBlank(?s) }}", _SLOW)

    def change(self, deleted: Sequence[str], inserted: Sequence[str]) -> None:
        """Delete and insert lines in one update. Virtuoso gets some dates in a second one."""
        gone = set(map(with_full_date, deleted)) if self.endpoints.is_virtuoso else set()
        self._change(deleted, [line for line in inserted if with_full_date(line) not in gone])
        if late := [line for line in inserted if with_full_date(line) in gone]:
            self._change([], late)

    def _change(self, deleted: Sequence[str], inserted: Sequence[str]) -> None:
        operations = [
            "\n".join([f"{verb} DATA {{ GRAPH {self.term} {{", *lines, "} }"])
            for verb, lines in (("DELETE", deleted), ("INSERT", inserted))
            if lines
        ]
        self._update(" ;\n".join(operations), {})

    def swap_in_staging(self, version: str) -> None:
        """Make this graph equal to the staging graph, in one transaction."""
        live, staging = self.term, self.staging.term
        if self.endpoints.is_virtuoso:
            # Not MOVE: sent twice, it leaves Virtuoso's target empty.
            self._update(f"COPY {staging} TO {live}", _SLOW)
            self._fix_dates()
            return
        # Writing only what differs makes a far smaller transaction than COPY does. Nothing matches
        # unless the staging graph has this version, which is the last triple to be uploaded.
        is_complete = f"GRAPH {staging} {{ {live} {VERSION} {text(version)} }}"
        operations = [
            f"{verb} {{ GRAPH {live} {{ ?s ?p ?o }} }} WHERE {{ {is_complete} "
            f"GRAPH {has} {{ ?s ?p ?o }} FILTER NOT EXISTS {{ GRAPH {lacks} {{ ?s ?p ?o }} }} }}"
            for verb, has, lacks in (("DELETE", live, staging), ("INSERT", staging, live))
        ]
        self._update(" ;\n".join(operations), _SLOW)

    def _fix_dates(self) -> None:
        """Fix the dates that Virtuoso's COPY left in their old precision."""
        pattern = (
            f"GRAPH {self.staging.term} {{ ?s ?p ?new }} "
            f"FILTER (DATATYPE(?new) IN ({', '.join(DATATYPES)})) FILTER NOT EXISTS "
            f"{{ GRAPH {self.term} {{ ?s ?p ?old }} FILTER (STR(?old) = STR(?new)) }}"
        )
        selection = "?s ?p (STR(?new) AS ?date) (DATATYPE(?new) AS ?type)"
        fixed: set[str] = set()
        while rows := self._select(selection, pattern, f"LIMIT {_PER_REQUEST}"):
            lines = [
                f"<{r['s']}> <{r['p']}> {typed(r['date'], named_node(r['type']))} ." for r in rows
            ]
            if not fixed.isdisjoint(lines):
                raise ServiceError("{}: the store does not keep {}", self.iri, lines[0])
            fixed.update(lines)
            self.change(lines, lines)

    def drop(self, limits: dict[str, Any] = _SLOW) -> None:
        """Remove the graph, if it exists."""
        # Virtuoso goes row by row, or a large graph overflows the transaction.
        verb = "DEFINE sql:log-enable 3 CLEAR" if self.endpoints.is_virtuoso else "DROP"
        self._update(f"{verb} SILENT GRAPH {self.term}", limits)

    def _update(self, update: str, limits: dict[str, Any]) -> None:
        self.connection.send(self.endpoints.update, data={"update": update}, limits=limits)

    def _count(self, pattern: str) -> int:
        rows = self._select("(COUNT(*) AS ?n)", f"GRAPH {self.term} {{ {pattern} }}")
        return int(rows[0]["n"]) if rows else 0

    def _select(self, selection: str, pattern: str, ending: str = "") -> list[dict[str, str]]:
        url, query = self.endpoints.query, f"SELECT {selection} WHERE {{ {pattern} }} {ending}"
        response = self.connection.send(url, data={"query": query}, headers=RESULTS)
        try:
            rows = response.json()["results"]["bindings"]
            return [{name: term["value"] for name, term in row.items()} for row in rows]
        except (ValueError, LookupError, TypeError):
            raise ServiceError(
                "{}: the answer is not a SPARQL result", without_secrets(url)
            ) from None
