"""The triples that the store should hold after publishing, kept on disk."""

import re
from collections.abc import Iterator, Sequence

from finrda.publishing import void
from finrda.system.scratch import scratch_database
from finrda_mappings.agents.names import CLASS
from finrda_mappings.model.namespaces import RDF
from finrda_mappings.model.rda import RDAC
from finrda_mappings.model.terms import Term

ENTITIES: dict[str, Sequence[Term]] = {"agents": CLASS, "publications": [RDAC.manifestation]}

_SCHEMA = "CREATE TABLE target (line TEXT PRIMARY KEY) WITHOUT ROWID"
# Stores fold the case of language tags, which could make two lines one triple.
_CAPITALS_IN_LANGUAGE = re.compile(r'"@[a-z0-9-]*[A-Z][A-Za-z0-9-]* \.\n')


class TargetGraph:
    """A set of N-Triples lines in a temporary SQLite table, `target`."""

    def __init__(self) -> None:
        self.database = scratch_database(_SCHEMA)

    def close(self) -> None:
        """Remove the temporary database."""
        self.database.close()

    def add(self, ntriples: str) -> None:
        """Add the lines of an N-Triples text, with language tags in lower case."""
        ntriples = _CAPITALS_IN_LANGUAGE.sub(lambda found: found[0].lower(), ntriples)
        lines = ntriples.split("\n")[:-1]
        with self.database:
            self.database.executemany("INSERT OR IGNORE INTO target VALUES (?)", zip(lines))

    def finish(self, graph: Term) -> void.VoidDataset:
        """Add the graph's VoID description, and return it. Nothing may be added after this."""
        entities = sum(1 for classes in ENTITIES.values() for _ in self.members(classes))
        dataset = void.describe(graph, self.lines(), entities)
        self.add("\n".join([*dataset.lines, ""]))
        return dataset

    def size(self) -> int:
        """Count the triples."""
        return int(self.database.execute("SELECT count(*) FROM target").fetchone()[0])

    def lines(self) -> Iterator[str]:
        """Yield the lines in sorted order."""
        return (line for (line,) in self.database.execute("SELECT line FROM target ORDER BY line"))

    def members(self, classes: Sequence[Term], table: str = "target") -> Iterator[Term]:
        """Yield the instances of these classes, from the target or another table of lines."""
        endings = [f" {RDF.type} {kind} ." for kind in classes]
        condition = " OR ".join(["line GLOB '*' || ?"] * len(endings))
        rows = self.database.execute(f"SELECT line FROM {table} WHERE {condition}", endings)
        return (line.partition(" ")[0] for (line,) in rows)

    def has_member(self, subject: Term, classes: Sequence[Term]) -> bool:
        """Whether the subject is an instance of one of these classes."""
        query = "SELECT 1 FROM target WHERE line = ?"
        return any(
            self.database.execute(query, [f"{subject} {RDF.type} {kind} ."]).fetchone()
            for kind in classes
        )
