"""A vocabulary as an SQLite file, which is built once and opens at once."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.system.files import replacing
from finrda.vocabularies.concepts import Concept, Contents
from finrda.vocabularies.kanto import Agents
from finrda.vocabularies.schemes import KANTO, YSO_PLACES
from finrda_mappings.model.punctuation import split_qualifier

FORMAT_VERSION = 1
_MAPPED_BYTES = 32_000_000  # enough for YSO, whose look-ups then need no system calls

_SCHEMA = f"""
    PRAGMA user_version = {FORMAT_VERSION};
    PRAGMA journal_mode = OFF;
    CREATE TABLE about (key TEXT PRIMARY KEY, value TEXT NOT NULL);
    CREATE TABLE concept (uri TEXT PRIMARY KEY, facts TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE label (scheme TEXT, key TEXT, uri TEXT, PRIMARY KEY (scheme, key, uri))
        WITHOUT ROWID;
"""


class DamagedIndexError(FinrdaError):
    """An index cannot be read."""


def write_index(path: Path, contents: Contents, agents: Agents, **about: str) -> None:
    """Build the index beside `path`, and put it in place only when it is whole."""
    about |= {
        "whole": contents.whole,
        "schemes": " ".join(sorted({concept.scheme for concept in contents.concepts})),
        "concepts": str(size_of(contents, agents)),
        "built": datetime.now(UTC).isoformat(timespec="seconds"),
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as temporary, closing(sqlite3.connect(temporary)) as database, database:
        database.executescript(_SCHEMA)
        if contents.whole == KANTO:
            agents.write(database)
        database.executemany("INSERT INTO about VALUES (?, ?)", about.items())
        facts = sorted((c.uri, json.dumps(vars(c), ensure_ascii=False)) for c in contents.concepts)
        database.executemany("INSERT OR REPLACE INTO concept VALUES (?, ?)", facts)
        labels = sorted({row for concept in contents.concepts for row in _label_rows(concept)})
        database.executemany("INSERT INTO label VALUES (?, ?, ?)", labels)


def size_of(contents: Contents, agents: Agents) -> int:
    return agents.count() if contents.whole == KANTO else len(contents.concepts)


def _label_rows(concept: Concept) -> Iterator[tuple[str, str, str]]:
    for _, _, label in concept.labels:
        yield concept.scheme, label.casefold(), concept.uri
        if concept.scheme == YSO_PLACES:
            yield concept.scheme, split_qualifier(label)[0].casefold(), concept.uri


class Index:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            address = f"{path.resolve().as_uri()}?immutable=1"
            self.database = sqlite3.connect(address, uri=True, check_same_thread=False)
            self.database.execute(f"PRAGMA mmap_size = {_MAPPED_BYTES}")
            (version,) = self.database.execute("PRAGMA user_version").fetchone()
            if version > FORMAT_VERSION:
                raise FinrdaError(f"{path}: made by a newer finrda (format {version}); upgrade")
            self.about: dict[str, str] = dict(self.database.execute("SELECT * FROM about"))
            self._first, self._last = (
                self.database.execute(f"SELECT {end}(uri) FROM concept").fetchone()[0] or ""
                for end in ("min", "max")
            )
        except sqlite3.DatabaseError as error:
            cause = f"the vocabulary index is damaged ({error}); delete it and load it again"
            raise DamagedIndexError(f"{path}: {cause}") from None

    def concept(self, uri: str) -> Concept | None:
        if not self._first <= uri <= self._last:  # another vocabulary's
            return None
        row = self.database.execute("SELECT facts FROM concept WHERE uri = ?", (uri,)).fetchone()
        return Concept(**json.loads(row[0])) if row else None

    def labelled(self, scheme: str, key: str) -> list[str]:
        query = "SELECT uri FROM label WHERE scheme = ? AND key = ?"
        return [uri for (uri,) in self.database.execute(query, (scheme, key))]


def about_index(path: Path) -> dict[str, str]:
    index = Index(path)
    index.database.close()
    return index.about


class Vocabularies:
    """Several indexes as one. Where two have the same concept, the first is believed."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self.indexes = [Index(path) for path in paths]
        self.whole = {index.about["whole"] for index in self.indexes} - {""}
        self.loaded = {name for index in self.indexes for name in index.about["schemes"].split()}
        self._holding = {
            scheme: [index for index in self.indexes if scheme in index.about["schemes"].split()]
            for scheme in self.loaded
        }
        self.concept = lru_cache(maxsize=16384)(self._concept)

    def _concept(self, uri: str) -> Concept | None:
        for index in self.indexes:
            if concept := index.concept(uri):
                return concept
        return None

    def labelled(self, scheme: str, label: str) -> list[Concept]:
        """The concepts that have this label in any language, case aside."""
        key = label.casefold()
        uris = {
            uri for index in self._holding.get(scheme, ()) for uri in index.labelled(scheme, key)
        }
        return list(filter(None, map(self.concept, sorted(uris))))

    def ancestors(self, concept: Concept) -> list[Concept]:
        found: dict[str, Concept] = {}
        waiting = list(concept.broader)
        while waiting:
            uri = waiting.pop(0)
            if uri not in found and (parent := self.concept(uri)):
                found[uri] = parent
                waiting += parent.broader
        return list(found.values())

    def replacements(self, concept: Concept) -> list[Concept]:
        """The current concepts that a deprecated one leads to. Replacements chain and split."""
        current, seen, waiting = [], {concept.uri}, list(concept.replaced_by)
        while waiting:
            if (uri := waiting.pop(0)) not in seen:
                seen.add(uri)
                successor = self.concept(uri) or Concept(uri, concept.scheme)
                if successor.deprecated:
                    waiting += successor.replaced_by
                else:
                    current.append(successor)
        return current
