"""What the graph is to be: a set of N-Triples lines, on disk."""

import re
from collections.abc import Iterator, Sequence

from finrda.publishing import void
from finrda.system.scratch import scratch_database
from finrda_mappings.agents.names import CLASS
from finrda_mappings.model.namespaces import RDF
from finrda_mappings.model.rda import RDAC
from finrda_mappings.model.terms import Term

ENTITIES: dict[str, Sequence[Term]] = {"agents": CLASS, "publications": [RDAC.manifestation]}

# Stores fold the case of language tags, which could make two lines one triple.
_CAPITALS_IN_LANGUAGE = re.compile(r'"@[a-z0-9-]*[A-Z][A-Za-z0-9-]* \.\n')


class TargetGraph:
    def __init__(self) -> None:
        self.database = scratch_database(
            "CREATE TABLE edition (line TEXT PRIMARY KEY) WITHOUT ROWID"
        )

    def close(self) -> None:
        self.database.close()

    def add(self, ntriples: str) -> None:
        ntriples = _CAPITALS_IN_LANGUAGE.sub(lambda found: found[0].lower(), ntriples)
        lines = ntriples.split("\n")[:-1]
        with self.database:
            self.database.executemany("INSERT OR IGNORE INTO edition VALUES (?)", zip(lines))

    def finish(self, graph: Term) -> void.Description:
        """Add the description, which is the last thing to be added."""
        entities = sum(1 for classes in ENTITIES.values() for _ in self.members(classes))
        description = void.describe(graph, self.lines(), entities)
        self.add("\n".join([*description.lines, ""]))
        return description

    def size(self) -> int:
        return int(self.database.execute("SELECT count(*) FROM edition").fetchone()[0])

    def lines(self) -> Iterator[str]:
        return (line for (line,) in self.database.execute("SELECT line FROM edition ORDER BY line"))

    def members(self, classes: Sequence[Term], table: str = "edition") -> Iterator[Term]:
        """The subjects that a table of lines gives one of these classes."""
        endings = [f" {RDF.type} {kind} ." for kind in classes]
        condition = " OR ".join(["line GLOB '*' || ?"] * len(endings))
        for (line,) in self.database.execute(
            f"SELECT line FROM {table} WHERE {condition}", endings
        ):
            yield line.partition(" ")[0]

    def has_member(self, subject: Term, classes: Sequence[Term]) -> bool:
        query = "SELECT 1 FROM edition WHERE line = ?"
        return any(
            self.database.execute(query, [f"{subject} {RDF.type} {kind} ."]).fetchone()
            for kind in classes
        )
