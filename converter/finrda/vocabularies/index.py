"""Write and read vocabulary indexes: SQLite files that are built once and open quickly."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from datetime import UTC, datetime
from functools import cached_property, lru_cache
from pathlib import Path

from msgspec import json

from finrda.errors import FinrdaError
from finrda.system.files import replacing
from finrda.translations.messages import Message
from finrda.vocabularies.concepts import Concept, ParsedVocabulary, reachable
from finrda.vocabularies.groups import NEEDED, terms_with_groups
from finrda.vocabularies.kanto import NAME_KEYS_VERSION, KantoAgents, renewed_names
from finrda.vocabularies.schemes import CLASS_TITLES, KANTO, MTS_TERMS, YSO_PLACES
from finrda.vocabularies.spellings import Spellings
from finrda_mappings.model.marks import WITH_OTHER_MARKS, label_key, plain_marks
from finrda_mappings.model.namespaces import MTS
from finrda_mappings.model.punctuation import split_qualifier

FORMAT_VERSION = 1
_MARKS_VERSION = "2"  # of `plain_marks`
_MAPPED_BYTES = 32_000_000  # enough for YSO, whose look-ups then need no system calls
_decoded = json.Decoder(Concept).decode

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


def write_index(path: Path, contents: ParsedVocabulary, agents: KantoAgents, **about: str) -> None:
    """Build an index in a temporary file, and move it to `path` only when it is complete."""
    about |= {
        "whole": contents.whole,
        "marks": _MARKS_VERSION,
        "groups": "derived",
        "name_keys": NAME_KEYS_VERSION,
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
        facts = sorted((c.uri, json.encode(c).decode()) for c in contents.concepts)
        database.executemany("INSERT OR REPLACE INTO concept VALUES (?, ?)", facts)
        labels = sorted({row for concept in contents.concepts for row in _label_rows(concept)})
        database.executemany("INSERT INTO label VALUES (?, ?, ?)", labels)


def size_of(contents: ParsedVocabulary, agents: KantoAgents) -> int:
    """Count the concepts of a vocabulary, or the agents of KANTO."""
    return agents.count() if contents.whole == KANTO else len(contents.concepts)


def _label_rows(concept: Concept) -> Iterator[tuple[str, str, str]]:
    if concept.scheme in CLASS_TITLES:  # a class is found by its notation alone
        yield concept.scheme, concept.notation, concept.uri
        return
    for _, _, label in concept.labels:
        yield concept.scheme, label_key(label), concept.uri
        if concept.scheme == YSO_PLACES:
            yield concept.scheme, label_key(split_qualifier(label)[0]), concept.uri


class VocabularyIndex:
    """One index file, open for reading."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            file_uri = f"{path.resolve().as_uri()}?immutable=1"
            self.database = sqlite3.connect(file_uri, uri=True, check_same_thread=False)
            self.database.execute(f"PRAGMA mmap_size = {_MAPPED_BYTES}")
            self.database.execute("BEGIN")  # or else each query would begin and end a transaction
            (version,) = self.database.execute("PRAGMA user_version").fetchone()
            if version > FORMAT_VERSION:
                raise FinrdaError("{}: made by a newer finrda (format {}); upgrade", path, version)
            self.about: dict[str, str] = dict(self.database.execute("SELECT * FROM about"))
        except sqlite3.DatabaseError as error:
            cause = Message(
                "the vocabulary index is damaged ({}); delete it and load it again", error
            )
            raise DamagedIndexError("{}: {}", path, cause) from None
        # Earlier releases did not find the groups of an MTS that is a hierarchy.
        self._lacks_groups = self.about["whole"] == MTS_TERMS and "groups" not in self.about

    def concept(self, uri: str) -> Concept | None:
        """Return the concept with this URI, if the index has it."""
        if self._lacks_groups and uri.startswith(MTS.iri):
            return self.mts_terms.get(uri)
        query = "SELECT CAST(facts AS BLOB) FROM concept WHERE uri = ?"
        row = self.database.execute(query, (uri,)).fetchone()
        return _decoded(row[0]) if row else None

    @cached_property
    def mts_terms(self) -> dict[str, Concept]:
        """All the index's concepts of MTS, by URI."""
        query = "SELECT CAST(facts AS BLOB) FROM concept WHERE uri GLOB ?"
        terms = [_decoded(row[0]) for row in self.database.execute(query, (MTS.iri + "*",))]
        return {t.uri: t for t in (terms_with_groups(terms) if self._lacks_groups else terms)}

    def labelled(self, scheme: str, key: str) -> list[str]:
        """Return the URIs of the concepts that have a label with this `label_key`."""
        query = "SELECT uri FROM label WHERE scheme = ? AND key = ?"
        databases = (
            self.key_databases if "-" in key or "'" in key or " " in key else [self.database]
        )
        return [uri for database in databases for (uri,) in database.execute(query, (scheme, key))]

    def keys(self, scheme: str) -> list[str]:
        """Return the `label_key` of every label of a vocabulary."""
        rows = self.database.execute("SELECT DISTINCT key FROM label WHERE scheme = ?", (scheme,))
        is_plain = self.about.get("marks") == _MARKS_VERSION
        return [key if is_plain else plain_marks(key) for (key,) in rows]

    @cached_property
    def key_databases(self) -> list[sqlite3.Connection]:
        """The databases in which to look a label or a name up.

        Release 0.1.0 left dashes and apostrophes in the keys as they were, and 0.2.0 no-break
        spaces, and names have since got more company forms. For an older index, a second database
        in memory has those few rows again, under the keys of today.
        """
        is_kanto = self.about["whole"] == KANTO
        key, version = ("name_keys", NAME_KEYS_VERSION) if is_kanto else ("marks", _MARKS_VERSION)
        if self.about.get(key) == version:
            return [self.database]
        if is_kanto:
            table, columns = "agent_name", "key, tier, qualifier, address, heading, kind"
            rows = list(renewed_names(self.database, "marks" not in self.about))
        else:
            table, columns = "label", "key, scheme, uri"
            query = f"SELECT {columns} FROM label WHERE key GLOB '{WITH_OTHER_MARKS}'"
            rows = [(plain_marks(key), *rest) for key, *rest in self.database.execute(query)]
        copy = sqlite3.connect(":memory:", check_same_thread=False)
        copy.executescript(f"CREATE TABLE {table} ({columns}); CREATE INDEX k ON {table} (key)")
        copy.executemany(f"INSERT INTO {table} VALUES (?{', ?' * columns.count(',')})", rows)
        return [self.database, copy]


def about_index(path: Path) -> dict[str, str]:
    """Return an index's metadata: its origin, size, build time and vocabularies."""
    index = VocabularyIndex(path)
    index.database.close()
    return index.about


class Vocabularies:
    """Several indexes, searched as one. A concept is the first one's, with what later tables add.

    `loaded` names the vocabularies that have any concepts here. `whole` names the complete ones:
    only for those is a missing term a fault. Classifications have no terms, and are kept apart.
    """

    def __init__(self, paths: Sequence[Path]) -> None:
        self.indexes: list[VocabularyIndex] = []
        self.classifications: dict[str, VocabularyIndex] = {}
        for index in map(VocabularyIndex, paths):
            if index.about["whole"] in CLASS_TITLES:
                self.classifications.setdefault(index.about["whole"], index)
            else:
                self.indexes.append(index)
        self.whole = {index.about["whole"] for index in self.indexes} - {""}
        self._by_scheme: dict[str, list[VocabularyIndex]] = {}
        for index in self.indexes:
            for scheme in index.about["schemes"].split():
                self._by_scheme.setdefault(scheme, []).append(index)
        self.loaded = set(self._by_scheme)
        self.concept = lru_cache(maxsize=8192)(self._concept)
        self.spellings = lru_cache(maxsize=None)(self._spellings)

    @cached_property
    def missing_groups(self) -> list[str]:
        """The groups that the mappings need, and in which a whole MTS has no term."""
        terms = [t for i in self._by_scheme.get(MTS_TERMS, ()) for t in i.mts_terms.values()]
        present = {group for term in terms for group in term.groups or ()}
        return sorted(NEEDED - present) if MTS_TERMS in self.whole else []

    def terms_without_groups(self) -> int:
        """Count the MTS terms whose groups no table gives, and which so fit any field."""
        tables = [index for index in self._by_scheme.get(MTS_TERMS, ()) if not index.about["whole"]]
        terms = map(self.concept, {uri for table in tables for uri in table.mts_terms})
        return sum(term.groups is None for term in terms if term)

    def _spellings(self, scheme: str) -> Spellings:
        indexes = self._by_scheme.get(scheme, ())
        return Spellings(key for index in indexes for key in index.keys(scheme))

    def _concept(self, uri: str) -> Concept | None:
        first: Concept | None = None
        for index in self.indexes:
            if first is None:
                first = index.concept(uri)
            elif not index.about["whole"] and (concept := index.concept(uri)):
                first.absorb(concept)
        return first

    def labelled(self, scheme: str, label: str) -> list[Concept]:
        """Return the concepts that have this label in any language, compared by `label_key`."""
        key, uris = label_key(label), []
        for index in self._by_scheme.get(scheme, ()):
            uris += index.labelled(scheme, key)
        return [concept for uri in sorted(set(uris)) if (concept := self.concept(uri))]

    def ancestors(self, broader: Iterable[str]) -> list[Concept]:
        """Return these broader concepts and all those above them, the nearest first."""
        uris = reachable(
            broader, lambda uri: parent.broader if (parent := self.concept(uri)) else ()
        )
        return list(filter(None, map(self.concept, uris)))

    def replacements(self, concept: Concept) -> list[Concept]:
        """Return the concept if it is current, else those that replace it, through any chain."""

        def successors(uri: str) -> list[str]:
            old = self.concept(uri)
            return old.replaced_by if old and old.deprecated else []

        uris = reachable([concept.uri], successors)
        chain = (self.concept(uri) or Concept(uri, concept.scheme) for uri in uris)
        return [successor for successor in chain if not successor.deprecated]
