"""Find entities by their names, and count them by facet."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from itertools import islice
from operator import and_, or_
from typing import NamedTuple

from finrda.store.folding import indexed_words, words_of
from finrda.store.postings import ANY_NAME, FACET, FIRST_WORD, HEADING, having, members

FACETS = ("kind", "occupation", "place", "decade", "rule")
PAGE_SIZE = 20
MOST_WORDS = 12

_VALUES_SHOWN = 8
_SAMPLE = 300
_LISTED = "(SELECT value FROM json_each(?))"

Counts = list[tuple[str, int]]


class Entry(NamedTuple):
    """An agent or a title in the index."""

    iri: str
    kind: str
    heading: str


class Hit(NamedTuple):
    """One search result."""

    entry: Entry
    variant: str  # the variant name that matched, if the heading did not


class Found(NamedTuple):
    """One page of search results, with the total and the facet counts of all pages."""

    total: int
    hits: list[Hit]
    facets: dict[str, Counts]


class Index:
    """Searches and counts in a store's index."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def entry(self, iri: str) -> Entry | None:
        """Return the entity with this IRI, or None if it is not in the index."""
        query = "SELECT iri, kind, heading FROM entity WHERE iri = ?"
        row = self._database.execute(query, (iri,)).fetchone()
        return Entry(*row) if row else None

    def triples(self) -> int:
        """Return the number of triples in the store."""
        query = "SELECT count FROM total WHERE name = 'triples'"
        return int(self._database.execute(query).fetchone()[0])

    def commonest(self, facet: str, limit: int = -1) -> Counts:
        """Return a facet's values and their counts, the commonest first."""
        query = "SELECT value, count FROM facet WHERE name = ? ORDER BY count DESC, id LIMIT ?"
        return self._database.execute(query, (facet, limit)).fetchall()

    def search(self, text: str, chosen: Mapping[str, str], page: int = 1) -> Found:
        """Return one page of the entities that match the text and the chosen facet values.

        Each word of the text must begin a word of the heading or a variant, in any order.
        """
        words = list(dict.fromkeys(words_of(text)))[:MOST_WORDS]
        (last,) = self._database.execute("SELECT max(id) FROM entity").fetchone()
        everything = (2 << (last or 0)) - 2 if words or not text.strip() else 0
        sets = [*self._sets(ANY_NAME, words), *map(self._with_value, chosen.items())]
        matches = reduce(and_, sets, everything)
        start = (page - 1) * PAGE_SIZE
        numbers = islice(self._ranked(matches, words), start, start + PAGE_SIZE)
        hits = [self._hit(number, words) for number in numbers]
        return Found(matches.bit_count(), hits, self._facets(matches))

    def _sets(self, kind: str, words: Iterable[str], end: str = "") -> list[int]:
        return [having(self._database, kind + word + end) for word in words]

    def _with_value(self, choice: tuple[str, str]) -> int:
        query = "SELECT id FROM facet WHERE name = ? AND value = ?"
        row = self._database.execute(query, choice).fetchone()
        return having(self._database, f"{FACET}{row[0]} ") if row else 0

    def _ranked(self, matches: int, words: list[str]) -> Iterator[int]:
        """Order matches: surnames before forenames, words before prefixes, headings first."""
        whole, begun = (reduce(and_, self._sets(HEADING, words, end), matches) for end in (" ", ""))
        at_start = reduce(or_, self._sets(FIRST_WORD, words), 0)
        whole_at_start = reduce(or_, self._sets(FIRST_WORD, words, " "), 0)
        for tier in (whole & whole_at_start, begun & at_start, whole, begun, matches):
            yield from members(tier & matches)
            matches &= ~tier

    def _hit(self, number: int, words: list[str]) -> Hit:
        query = "SELECT iri, kind, heading, variants FROM entity WHERE id = ?"
        iri, kind, heading, variants = self._database.execute(query, (number,)).fetchone()

        def matched(name: str) -> int:
            indexed = indexed_words(name)
            return sum(any(known.startswith(word) for known in indexed) for word in words)

        is_plain = matched(heading) == len(words)
        variant = "" if is_plain else max(variants.split("\n"), key=matched)
        return Hit(Entry(iri, kind, heading), variant)

    def _facets(self, matches: int) -> dict[str, Counts]:
        """Count matches by facet, exactly. With many matches, a sample picks the values."""
        numbers = list(islice(members(matches), _SAMPLE + 1))
        query = f"SELECT group_concat(facets, ' ') FROM entity WHERE id IN {_LISTED}"
        (listed,) = self._database.execute(query, (json.dumps(numbers),)).fetchone()
        sampled = Counter(map(int, (listed or "").split()))
        query = f"SELECT name, id, value FROM facet WHERE id IN {_LISTED}"
        rows = self._database.execute(query, (json.dumps(list(sampled)),)).fetchall()
        rows.sort(key=lambda row: -sampled[row[1]])
        facets = {}
        for facet in FACETS[:3]:
            likely = [(id, value) for name, id, value in rows if name == facet]
            if len(numbers) > _SAMPLE:
                counts = self._counted(facet, likely, matches)
            else:
                counts = [(value, sampled[id]) for id, value in likely]
            facets[facet] = sorted(counts, key=lambda pair: (-pair[1], pair[0]))[:_VALUES_SHOWN]
        return facets

    def _counted(self, facet: str, likely: list[tuple[int, str]], matches: int) -> Counts:
        query = "SELECT id, value FROM facet WHERE name = ? ORDER BY count DESC LIMIT ?"
        commonest = self._database.execute(query, (facet, _VALUES_SHOWN))
        return [
            (value, count)
            for id, value in {*likely[:_VALUES_SHOWN], *commonest}
            if (count := (having(self._database, f"{FACET}{id} ") & matches).bit_count())
        ]
