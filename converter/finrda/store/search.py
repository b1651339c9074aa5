"""Find entities by their names or identifiers, and count them by facet."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain, islice
from operator import and_, or_
from typing import NamedTuple

from finrda.matching.facts import AgentFacts
from finrda.matching.folding import indexed_words, words_of
from finrda.matching.similarity import SHORTEST_WITH_TYPO
from finrda.store.agents import AGENT_KINDS, Agents
from finrda.store.postings import (
    ANY_NAME,
    FACET,
    FIRST_WORD,
    HEADING,
    RELATED,
    having,
    members,
    near_words,
    with_facet,
)

_COUNTED_FACETS = ("kind", "occupation", "place")  # those that a page of results lists
FACETS = (*_COUNTED_FACETS, "decade", "rule")
PAGE_SIZE = 20
MOST_WORDS = 12

_VALUES_SHOWN = 8
_SAMPLE = 300
_LISTED = "(SELECT value FROM json_each(?))"

Filter = tuple[str, str]  # a facet and one of its values
Counts = list[tuple[str, int]]
Spellings = Sequence[str]  # a word of the search, and the words that it may be a typo for


class Entry(NamedTuple):
    """An agent or a title in the index."""

    iri: str
    kind: str
    heading: str


class Hit(NamedTuple):
    """One search result."""

    entry: Entry
    variant: str  # the variant name that matched, if the heading did not
    related: str  # the occupation, or the title's agent, that matched if the names did not


class Found(NamedTuple):
    """One page of search results, with the total and the facet counts of all pages."""

    total: int
    hits: list[Hit]
    facets: dict[str, Counts]
    corrections: list[str]  # the words that were searched for instead of one with a typo


class SearchIndex:
    """Searches and counts in a store's index."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self.agents = Agents(database)

    def entry(self, iri: str) -> Entry | None:
        """Return the entity with this IRI, or None if it is not in the index."""
        query = "SELECT iri, kind, heading FROM entity WHERE iri = ?"
        row = self._database.execute(query, (iri,)).fetchone()
        return Entry(*row) if row else None

    def related_names(self, iri: str) -> str:
        """Return a person's occupations in all languages, or a title's agents, one on a line."""
        query = "SELECT group_concat(related) FROM entity WHERE iri = ?"
        return self._database.execute(query, (iri,)).fetchone()[0] or ""

    def has_iris_in(self, namespace: str) -> bool:
        """Tell whether some entity's IRI begins so."""
        query = "SELECT 1 FROM entity WHERE iri BETWEEN :start AND :start || char(1114111)"
        return bool(self._database.execute(query, {"start": namespace}).fetchone())

    def triples(self) -> int:
        """Return the number of triples in the store."""
        query = "SELECT count FROM total WHERE name = 'triples'"
        return int(self._database.execute(query).fetchone()[0])

    def commonest(self, facet: str, limit: int = -1) -> Counts:
        """Return a facet's values and their counts, the commonest first."""
        query = "SELECT value, count FROM facet WHERE name = ? ORDER BY count DESC, id LIMIT ?"
        return self._database.execute(query, (facet, limit)).fetchall()

    def search(self, text: str, chosen: Iterable[Filter], page: int = 1) -> Found:
        """Return one page of the entities that match the text and all the chosen facet values.

        The text is an identifier, or each of its words must begin a word of a name, an occupation
        or a title's agent, in any order. If nothing matches so, one word may have a typo.
        """
        tiers, words = self._matches(text, (ANY_NAME, RELATED))
        narrowed = (with_facet(self._database, *choice) for choice in chosen)
        matches = reduce(and_, narrowed, tiers[-1])
        hits = self._hits(tiers, matches, words, (page - 1) * PAGE_SIZE)
        corrections = [near for spellings in words for near in spellings[1:]]
        return Found(matches.bit_count(), hits, self._facets(matches), corrections)

    def completions(self, text: str, skipped: int = 0) -> list[Hit]:
        """Return a page of the agents that `search` finds by their names or identifiers."""
        tiers, words = self._matches(text, (ANY_NAME,))
        agents = reduce(or_, (with_facet(self._database, "kind", kind) for kind in AGENT_KINDS))
        return self._hits(tiers, tiers[-1] & agents, words, skipped)

    def _matches(self, text: str, kinds: Sequence[str]) -> tuple[list[int], list[Spellings]]:
        """Return sets of matches, the best first and all of them last, and the words sought."""
        typed = list(dict.fromkeys(words_of(text)))[:MOST_WORDS]
        words: list[Spellings] = [[word] for word in typed]
        if not words:
            (last,) = self._database.execute("SELECT max(id) FROM entity").fetchone()
            everything = (2 << (last or 0)) - 2  # the bits from 1 to `last`
            return [0 if text.strip() else everything], words
        identified = self.agents.identified(AgentFacts(identifiers=[text]))
        sets = [reduce(or_, (self._set(kind, word) for kind in kinds)) for word in words]
        matches = reduce(and_, sets)
        if not matches and not identified:
            for number, word in enumerate(typed):
                others = reduce(and_, sets[:number] + sets[number + 1 :], -1)
                found = self._with_typo(word, others)
                words[number] = [word, *found]
                matches = reduce(or_, found.values(), matches)
        tiers = self._tiers(matches, words)
        # A word without digits is a name before it is somebody's 001.
        tiers.insert(0 if any(map(str.isdigit, text)) else len(tiers), identified)
        return [*tiers, matches | identified], words

    def _with_typo(self, word: str, among: int) -> dict[str, int]:
        """Return the words one typo away that some of these entities have, and who has each."""
        near = near_words(self._database, word) if among and len(word) >= SHORTEST_WITH_TYPO else []
        sets = ((other, having(self._database, f"{ANY_NAME}{other} ") & among) for other in near)
        return {other: found for other, found in sets if found}

    def _set(self, kind: str, spellings: Spellings, end: str = "") -> int:
        """Return who has a word that begins so, or one of its corrections."""
        keys = [spellings[0] + end, *(f"{near} " for near in spellings[1:])]
        return reduce(or_, (having(self._database, kind + key) for key in keys))

    def _tiers(self, matches: int, words: list[Spellings]) -> list[int]:
        """Order matches: surnames before forenames, words before prefixes, headings first."""

        def sets(kind: str, end: str = "") -> Iterator[int]:
            return (self._set(kind, word, end) for word in words)

        whole, begun = (reduce(and_, sets(HEADING, end), matches) for end in (" ", ""))
        whole_at_start, at_start = (reduce(or_, sets(FIRST_WORD, end)) for end in (" ", ""))
        named = reduce(and_, sets(ANY_NAME), matches)
        return [whole & whole_at_start, begun & at_start, whole, begun, named]

    def _hits(self, tiers: list[int], left: int, words: list[Spellings], skipped: int) -> list[Hit]:
        """Return one page of the entities in `left`, tier by tier."""
        ordered = []
        for tier in tiers:
            ordered.append(members(tier & left))
            left &= ~tier
        numbers = islice(chain(*ordered), skipped, skipped + PAGE_SIZE)
        return [self._hit(number, words) for number in numbers]

    def _hit(self, number: int, words: list[Spellings]) -> Hit:
        query = "SELECT iri, kind, heading, variants, related FROM entity WHERE id = ?"
        iri, kind, heading, variants, related = self._database.execute(query, (number,)).fetchone()

        def missing(name: str, sought: list[Spellings]) -> list[Spellings]:
            indexed = indexed_words(name)
            return [s for s in sought if not any(known.startswith(tuple(s)) for known in indexed)]

        def best(names: str, sought: list[Spellings]) -> str:
            """Return the name that has most of the words, if it has any that are still sought."""
            listed = names.split("\n") if sought else []
            useful = (name for name in listed if missing(name, sought) != sought)
            return min(useful, key=lambda name: len(missing(name, words)), default="")

        variant = best(variants, sought := missing(heading, words))
        return Hit(Entry(iri, kind, heading), variant, best(related, missing(variant, sought)))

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
        for facet in _COUNTED_FACETS:
            likely = [(id, value) for name, id, value in rows if name == facet]
            if len(numbers) > _SAMPLE:
                counts = self._counted(facet, likely, matches)
            else:
                counts = [(value, sampled[id]) for id, value in likely]
            facets[facet] = sorted(counts, key=lambda pair: (-pair[1], pair[0]))[:_VALUES_SHOWN]
        return facets

    def _counted(self, facet: str, likely: list[tuple[int, str]], matches: int) -> Counts:
        """Count the matches of the sample's commonest values, and of the whole store's."""
        query = "SELECT id, value FROM facet WHERE name = ? ORDER BY count DESC LIMIT ?"
        commonest = self._database.execute(query, (facet, _VALUES_SHOWN))
        return [
            (value, count)
            for id, value in {*likely[:_VALUES_SHOWN], *commonest}
            if (count := (having(self._database, f"{FACET}{id} ") & matches).bit_count())
        ]
