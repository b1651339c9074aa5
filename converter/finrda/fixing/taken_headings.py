"""Take back the fixes that would give an agent the heading of another.

The two may be different agents, and a name that linked to either would link to neither.
"""

import pickle
import sqlite3

from finrda.fixing.renaming import Renaming
from finrda.vocabularies.name_keys import BY_HEADING, BY_LOOSE_HEADING, name_keys, name_rows
from finrda_mappings.model.headings import access_point, kind_of

# A record without an id is known by its heading, so the fixed one may seem to replace the other.
_OTHERS = f"""
    SELECT serial FROM name JOIN entry USING (serial)
    WHERE key = :new AND tier = {BY_HEADING}
        AND (number = '' OR serial NOT IN (SELECT serial FROM replaced))
    EXCEPT SELECT serial FROM name WHERE key = :old AND tier = {BY_HEADING}
"""
_FORGET = f"""
    DELETE FROM name WHERE key = ? AND serial = ? AND tier IN ({BY_HEADING}, {BY_LOOSE_HEADING})
"""


def keep_old_headings(database: sqlite3.Connection) -> None:
    """Give the catalogue the old heading of each agent whose new one is taken."""
    execute = database.execute
    execute("CREATE TABLE heading_kept (serial INTEGER PRIMARY KEY, headings)")
    for serial, headings in execute("SELECT serial, headings FROM renamed"):
        fields = pickle.loads(headings).headings
        old, new = (name_keys(access_point(field), kind_of(field))[0] for field in fields)
        if execute(_OTHERS, {"old": old, "new": new}).fetchone():
            execute("INSERT INTO heading_kept VALUES (?, ?)", (serial, headings))
    for serial, headings in execute("SELECT * FROM heading_kept"):
        _restore(database, serial, pickle.loads(headings))


def _restore(database: sqlite3.Connection, serial: int, renaming: Renaming) -> None:
    old, new = (name_rows(kind_of(field), access_point(field), []) for field in renaming.headings)
    database.executemany(_FORGET, [(key, serial) for key, _, _ in old + new])
    database.executemany("INSERT INTO name VALUES (?, ?, ?, ?)", [(*row, serial) for row in old])
    entry = access_point(renaming.old), int(kind_of(renaming.old)), serial
    database.execute("UPDATE entry SET heading = ?, kind = ? WHERE serial = ?", entry)
    database.execute("DELETE FROM renamed WHERE serial = ?", (serial,))


def headings_kept(database: sqlite3.Connection, first: int, last: int) -> set[int]:
    """Return the serials in a range whose records must keep their headings."""
    query = "SELECT serial FROM heading_kept WHERE serial BETWEEN ? AND ?"
    return {serial for (serial,) in database.execute(query, (first, last))}
