"""The database of a harvest: the latest version of each record, and the harvest's progress.

A page and its resumption token are saved in one transaction, so they agree even after a kill.
"""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

from finrda.errors import FinrdaError
from finrda.harvesting.oai import Item

FORMAT_VERSION = 1
RECORDS_PER_FILE = 1000

_MARK = "INSERT INTO unwritten VALUES ({}.serial) ON CONFLICT DO NOTHING;"
_SCHEMA = f"""
    BEGIN;
    CREATE TABLE state (only INTEGER PRIMARY KEY, json TEXT NOT NULL);
    CREATE TABLE record (serial INTEGER PRIMARY KEY AUTOINCREMENT, identifier UNIQUE, xml BLOB);
    CREATE TABLE unwritten (serial INTEGER PRIMARY KEY);  -- changed since the files were written
    CREATE TABLE doubted (identifier TEXT PRIMARY KEY);  -- gone, unless this harvest lists it
    CREATE TRIGGER added AFTER INSERT ON record BEGIN {_MARK.format("new")} END;
    CREATE TRIGGER changed AFTER UPDATE ON record BEGIN {_MARK.format("new")} END;
    CREATE TRIGGER deleted AFTER DELETE ON record BEGIN {_MARK.format("old")} END;
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""
_UPSERT = """
    INSERT INTO record (identifier, xml) VALUES (?, ?)
    ON CONFLICT (identifier) DO UPDATE SET xml = excluded.xml WHERE xml != excluded.xml
"""
_DOUBT = "INSERT OR IGNORE INTO doubted SELECT identifier FROM record"
_FILES = "SELECT DISTINCT (serial - 1) / ? + 1 FROM "


@dataclass
class HarvestState:
    """What is harvested, and how far the harvest has come. The fields are stored as JSON keys."""

    source: dict[str, str] = field(default_factory=dict)
    complete_as_of: str = ""  # the start time of the last complete harvest
    # Of the harvest under way:
    plan: list[dict[str, str]] = field(default_factory=list)  # the first request of each list
    step: int = 0
    token: str = ""
    began: str = ""


class HarvestCounts(NamedTuple):
    """How many records a harvest added or changed, how many it deleted, and how many remain."""

    changed: int
    deleted: int
    current: int


class HarvestDatabase:
    """The SQLite file of a harvest folder.

    A doubted record is one that is deleted at the end of the harvest, unless the repository sends
    it again before that.
    """

    def __init__(self, path: Path) -> None:
        self._database = sqlite3.connect(path)
        self._execute = self._database.execute
        (version,) = self._execute("PRAGMA user_version").fetchone()
        if version > FORMAT_VERSION:
            self.close()
            raise FinrdaError("{}: made by a newer finrda (format {}); upgrade", path, version)
        if not version:
            self._database.executescript(_SCHEMA)
        saved = self._execute("SELECT json FROM state").fetchone()
        self.state = HarvestState(**json.loads(saved[0])) if saved else HarvestState()

    def close(self) -> None:
        """Close the file."""
        self._database.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Commit the block's changes together with `state`."""
        with self._database:
            yield
            self._execute("REPLACE INTO state VALUES (1, ?)", [json.dumps(asdict(self.state))])

    def is_empty(self) -> bool:
        """Whether there are no records."""
        return not self._execute("SELECT 1 FROM record").fetchone()

    def keep(self, items: Iterable[Item]) -> None:
        """Add, replace or delete records. One that comes again unchanged is not a change."""
        for identifier, deleted, xml in items:
            if deleted:
                self._execute("DELETE FROM record WHERE identifier = ?", [identifier])
            else:
                self._execute(_UPSERT, (identifier, zlib.compress(xml)))
            self._execute("DELETE FROM doubted WHERE identifier = ?", [identifier])

    def mark_doubted(self, items: Iterable[Item]) -> None:
        """Mark these records as doubted."""
        for item in items:
            self._execute(f"{_DOUBT} WHERE identifier = ?", [item.identifier])

    def reset_doubted(self, doubt_all: bool) -> None:
        """Mark either all records as doubted, or none."""
        self._execute("DELETE FROM doubted")
        if doubt_all:
            self._execute(_DOUBT)

    def delete_doubted(self) -> None:
        """Delete the records that are still doubted."""
        self._execute("DELETE FROM record WHERE identifier IN (SELECT identifier FROM doubted)")
        self.reset_doubted(doubt_all=False)

    def files(self) -> set[int]:
        """Return the numbers of the files that have records. A record stays in the same file."""
        return {file for (file,) in self._execute(_FILES + "record", [RECORDS_PER_FILE])}

    def changed_files(self) -> set[int]:
        """Return the numbers of the files that must be written again."""
        return {file for (file,) in self._execute(_FILES + "unwritten", [RECORDS_PER_FILE])}

    def records_of(self, file: int) -> Iterator[bytes]:
        """Yield the XML of each record in this file."""
        query = "SELECT xml FROM record WHERE serial > ? AND serial <= ? ORDER BY serial"
        rows = self._execute(query, ((file - 1) * RECORDS_PER_FILE, file * RECORDS_PER_FILE))
        return (zlib.decompress(xml) for (xml,) in rows)

    def mark_written(self) -> HarvestCounts:
        """Record that the files are up to date, and count what has changed in them."""
        query = "SELECT count(*), count(identifier) FROM unwritten LEFT JOIN record USING (serial)"
        unwritten, changed = self._execute(query).fetchone()
        (current,) = self._execute("SELECT count(*) FROM record").fetchone()
        with self._database:
            self._execute("DELETE FROM unwritten")
        return HarvestCounts(changed, unwritten - changed, current)
