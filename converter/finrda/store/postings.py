"""The search index's postings: for each key, a set of entities held as the bits of an integer.

Entities are numbered in the order of their headings. Intersecting and counting sets then takes
microseconds however many match, and the lowest bits are the first page of results. SQLite's FTS5
must visit every match to count it; `benchmarks/libraries.py` measures the gain.
"""

import sqlite3
import zlib
from collections.abc import Iterable, Iterator

SCHEMA = """
    CREATE TABLE posting (key TEXT, entity INTEGER, PRIMARY KEY (key, entity)) WITHOUT ROWID;
    CREATE TABLE bitmap (prefix TEXT PRIMARY KEY, bits BLOB);
"""
# A key's first character is its kind. Keys end in a space: `nkivi ` matches only the whole word.
ANY_NAME, HEADING, FIRST_WORD, FACET = "nh1f"

_FEW = 128  # a prefix with more postings than this has its set stored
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
    digits = bin(bits)
    position = len(digits)
    while (position := digits.rfind("1", 0, position)) >= 0:
        yield len(digits) - 1 - position


def having(database: sqlite3.Connection, prefix: str) -> int:
    """Return the set of entities that have a key with this prefix."""
    stored = database.execute("SELECT bits FROM bitmap WHERE prefix = ?", (prefix,)).fetchone()
    if stored:
        return int.from_bytes(zlib.decompress(stored[0]), "little")
    return _collected(database, prefix)


def _collected(database: sqlite3.Connection, prefix: str) -> int:
    rows = database.execute(f"SELECT entity {_RANGE}", {"prefix": prefix})
    return bits_of(entity for (entity,) in rows)


def store_common_sets(database: sqlite3.Connection, prefix: str = "") -> None:
    """Store the set of each prefix that has many postings, so that a search need not collect it."""
    longer = f"""SELECT substr(key, 1, {len(prefix) + 1}) AS longer {_RANGE}
        GROUP BY longer HAVING count(*) > {_FEW}"""
    for (common,) in database.execute(longer, {"prefix": prefix}).fetchall():
        if len(common) > 1 and (common[0] != FACET or common[-1] == " "):
            bits = _collected(database, common)
            packed = zlib.compress(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), 1)
            database.execute("INSERT INTO bitmap VALUES (?, ?)", (common, packed))
        if common[-1] != " ":
            store_common_sets(database, common)
