"""A harvest's hidden state: the latest version of each record, and how far the harvest has come.

A page and the token that follows it are one transaction, so a kill leaves them in step.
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
RECORDS_A_FILE = 1000

_NOTE = "INSERT INTO unwritten VALUES ({}.serial) ON CONFLICT DO NOTHING;"
_SCHEMA = f"""
    BEGIN;
    CREATE TABLE state (only INTEGER PRIMARY KEY, json TEXT NOT NULL);
    CREATE TABLE record (serial INTEGER PRIMARY KEY AUTOINCREMENT, identifier UNIQUE, xml BLOB);
    CREATE TABLE unwritten (serial INTEGER PRIMARY KEY);  -- changed since the files were written
    CREATE TABLE doubted (identifier TEXT PRIMARY KEY);  -- gone, unless this harvest lists it
    CREATE TRIGGER added AFTER INSERT ON record BEGIN {_NOTE.format("new")} END;
    CREATE TRIGGER changed AFTER UPDATE ON record BEGIN {_NOTE.format("new")} END;
    CREATE TRIGGER deleted AFTER DELETE ON record BEGIN {_NOTE.format("old")} END;
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""
_KEEP = """
    INSERT INTO record (identifier, xml) VALUES (?, ?)
    ON CONFLICT (identifier) DO UPDATE SET xml = excluded.xml WHERE xml != excluded.xml
"""
_DOUBT = "INSERT OR IGNORE INTO doubted SELECT identifier FROM record"
_FILES = "SELECT DISTINCT (serial - 1) / ? + 1 FROM "


@dataclass
class State:
    source: dict[str, str] = field(default_factory=dict)
    complete_as_of: str = ""  # when the last harvest that ended began
    # Of the harvest under way:
    plan: list[dict[str, str]] = field(default_factory=list)  # the first request of each list
    step: int = 0
    token: str = ""
    began: str = ""


class Outcome(NamedTuple):
    changed: int
    deleted: int
    current: int


class Ledger:
    def __init__(self, path: Path) -> None:
        self._database = sqlite3.connect(path)
        self._execute = self._database.execute
        (version,) = self._execute("PRAGMA user_version").fetchone()
        if version > FORMAT_VERSION:
            self.close()
            raise FinrdaError(f"{path}: made by a newer finrda (format {version}); upgrade")
        if not version:
            self._database.executescript(_SCHEMA)
        saved = self._execute("SELECT json FROM state").fetchone()
        self.state = State(**json.loads(saved[0])) if saved else State()

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with self._database:
            yield
            self._execute("REPLACE INTO state VALUES (1, ?)", [json.dumps(asdict(self.state))])

    def is_empty(self) -> bool:
        return not self._execute("SELECT 1 FROM record").fetchone()

    def keep(self, items: Iterable[Item]) -> None:
        """A record that comes again as it was changes nothing."""
        for identifier, deleted, xml in items:
            if deleted:
                self._execute("DELETE FROM record WHERE identifier = ?", [identifier])
            else:
                self._execute(_KEEP, (identifier, zlib.compress(xml)))
            self._execute("DELETE FROM doubted WHERE identifier = ?", [identifier])

    def doubt(self, items: Iterable[Item]) -> None:
        self._database.executemany(
            f"{_DOUBT} WHERE identifier = ?", ([i.identifier] for i in items)
        )

    def reset_doubts(self, doubt_all: bool) -> None:
        self._execute("DELETE FROM doubted")
        if doubt_all:
            self._execute(_DOUBT)

    def delete_doubted(self) -> None:
        self._execute("DELETE FROM record WHERE identifier IN (SELECT identifier FROM doubted)")
        self.reset_doubts(doubt_all=False)

    def files(self) -> set[int]:
        """The numbers of the files that the records fill. A record stays in the same file."""
        return {file for (file,) in self._execute(_FILES + "record", [RECORDS_A_FILE])}

    def changed_files(self) -> set[int]:
        return {file for (file,) in self._execute(_FILES + "unwritten", [RECORDS_A_FILE])}

    def records_of(self, file: int) -> Iterator[bytes]:
        query = "SELECT xml FROM record WHERE serial > ? AND serial <= ? ORDER BY serial"
        rows = self._execute(query, ((file - 1) * RECORDS_A_FILE, file * RECORDS_A_FILE))
        return (zlib.decompress(xml) for (xml,) in rows)

    def mark_written(self) -> Outcome:
        query = "SELECT count(*), count(identifier) FROM unwritten LEFT JOIN record USING (serial)"
        unwritten, changed = self._execute(query).fetchone()
        (current,) = self._execute("SELECT count(*) FROM record").fetchone()
        with self._database:
            self._execute("DELETE FROM unwritten")
        return Outcome(changed, unwritten - changed, current)
