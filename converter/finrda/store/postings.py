"""The search index's postings: for each key, a set of entities held as the bits of an integer.

Entities are numbered in the order of their headings. Intersecting and counting sets then takes
microseconds however many match, and the lowest bits are the first page of results. SQLite's FTS5
must visit every match to count it; `benchmarks/libraries.py` measures the gain.
"""

import json
import sqlite3
import zlib
from collections.abc import Iterable, Iterator

from finrda.matching.folding import one_typo_from
from finrda.matching.similarity import SHORTEST_WITH_TYPO

SCHEMA = """
    CREATE TABLE posting (key TEXT, entity INTEGER, PRIMARY KEY (key, entity)) WITHOUT ROWID;
    CREATE TABLE bitmap (prefix TEXT PRIMARY KEY, bits BLOB);
"""
# A key's first character is its kind. Keys end in a space: `nkivi ` matches only the whole word.
ANY_NAME, HEADING, FIRST_WORD, RELATED = _WORDS = "nh1r"
FACET, IDENTIFIER, NAME_KEY, SPELLING, BORN, DIED = "fiksbd"  # these are only looked up whole

_FEW = 128  # a prefix with more postings than this has its set stored
_IS_SET = bytes(map(bool, range(256)))
_RANGE = "FROM posting WHERE key >= :prefix AND key < :prefix || char(1114111)"


def bits_of(numbers: Iterable[int]) -> int:
    """Return the set of these entity numbers, as an integer."""
    listed = list(numbers)
    bits = bytearray(max(listed, default=0) // 8 + 1)
    for number in listed:
        bits[number >> 3] |= 1 << (number & 7)
    return int.from_bytes(bits, "little")


def members(bits: int) -> Iterator[int]:
    """Yield the entity numbers in a set, in ascending order."""
    data = bits.to_bytes(bits.bit_length() // 8 + 1, "little")
    marks, position = data.translate(_IS_SET), -1
    while (position := marks.find(1, position + 1)) >= 0:
        yield from (8 * position + bit for bit in range(8) if data[position] >> bit & 1)


def having(database: sqlite3.Connection, prefix: str) -> int:
    """Return the set of entities that have a key with this prefix."""
    stored = database.execute("SELECT bits FROM bitmap WHERE prefix = ?", (prefix,)).fetchone()
    if stored:
        return int.from_bytes(zlib.decompress(stored[0]), "little")
    return _collected(database, prefix)


def with_facet(database: sqlite3.Connection, name: str, value: str) -> int:
    """Return the set of entities that have this value of a facet."""
    query = "SELECT id FROM facet WHERE name = ? AND value = ?"
    row = database.execute(query, (name, value)).fetchone()
    return having(database, f"{FACET}{row[0]} ") if row else 0


def near_words(database: sqlite3.Connection, word: str) -> list[str]:
    """Return the words of names that are one typo from this one.

    Each possible typo is looked up, which takes no longer in a large index and needs no table.
    """
    if len(word) < SHORTEST_WITH_TYPO - 1 or word.isdigit():
        return []
    typos = sorted(typo for typo in one_typo_from(word) if len(typo) >= SHORTEST_WITH_TYPO - 1)
    query = f"""SELECT value FROM json_each(?)
        WHERE EXISTS (SELECT 1 FROM posting WHERE key = '{ANY_NAME}' || value || ' ')"""
    return [near for (near,) in database.execute(query, (json.dumps(typos),))]


def _collected(database: sqlite3.Connection, prefix: str) -> int:
    query = f"SELECT json_group_array(entity) {_RANGE}"  # one row is read faster than many
    return bits_of(json.loads(database.execute(query, {"prefix": prefix}).fetchone()[0]))


def store_common_sets(database: sqlite3.Connection) -> None:
    """Store the set of each key or word's prefix with many postings, to save collecting it."""
    keys = f"SELECT key FROM posting GROUP BY key HAVING count(*) > {_FEW}"
    common = [key for (key,) in database.execute(keys)]
    for prefix in common + [p for kind in _WORDS for p in _common_prefixes(database, kind)]:
        bits = _collected(database, prefix)
        packed = zlib.compress(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), 1)
        database.execute("INSERT INTO bitmap VALUES (?, ?)", (prefix, packed))


def _common_prefixes(database: sqlite3.Connection, prefix: str) -> Iterator[str]:
    longer = f"""SELECT substr(key, 1, {len(prefix) + 1}) AS longer {_RANGE}
        GROUP BY longer HAVING count(*) > {_FEW}"""
    for (common,) in database.execute(longer, {"prefix": prefix}).fetchall():
        if common[-1] != " ":
            yield common
            yield from _common_prefixes(database, common)
