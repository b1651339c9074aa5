"""Follow chains of cancelled ids to their ends."""

import sqlite3

# Working back from the ends visits each id once for each end, however long the chains are.
_CHAIN_ENDS = """
    CREATE INDEX redirect_by_new ON redirect (new);
    CREATE TABLE chain_end (old PRIMARY KEY, new) WITHOUT ROWID;
    WITH RECURSIVE reached (old, new) AS (
        SELECT old, new FROM redirect WHERE new NOT IN (SELECT old FROM redirect)
        UNION
        SELECT redirect.old, reached.new FROM reached JOIN redirect ON redirect.new = reached.old
    )
    INSERT INTO chain_end SELECT old, min(new) FROM reached GROUP BY old HAVING count(*) = 1;
"""


def follow_redirects(database: sqlite3.Connection) -> None:
    """Work out where the chains in the table `redirect (old, new)` end, for `chain_end`."""
    database.executescript(_CHAIN_ENDS)


def chain_end(database: sqlite3.Connection, iri: str) -> str:
    """Return the id that finally replaces this one. If its chain splits or loops, return it."""
    row = database.execute("SELECT new FROM chain_end WHERE old = ?", (iri,)).fetchone()
    return str(row[0]) if row else iri
