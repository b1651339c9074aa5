"""Find in the search index the agents that a name, its years or an identifier may mean."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial, reduce
from itertools import chain, islice
from operator import and_, or_
from string import ascii_lowercase

from finrda.matching.candidates import Comparison, ranked
from finrda.matching.facts import AgentFacts
from finrda.matching.identifiers import may_be_identifier, share_identifier
from finrda.matching.names import is_initial
from finrda.matching.similarity import SHORTEST_WITH_TYPO, Fit
from finrda.matching.spelling import spelling_keys
from finrda.store import postings
from finrda.store.postings import (
    ANY_NAME,
    BORN,
    DIED,
    FIRST_WORD,
    HEADING,
    IDENTIFIER,
    NAME_KEY,
    SPELLING,
    bits_of,
    members,
)
from finrda_mappings.model.headings import AgentKind

AGENT_KINDS = {"person": AgentKind.PERSON, "family": AgentKind.FAMILY, "body": AgentKind.BODY}
MOST_COMPARED = 25  # for one query, so that its time does not grow with the store

_ENOUGH_COMPARED = 10  # the agents that have only a part of the name just make up this number
_CACHED = 4096  # agents, and words
_MOST_WORDS = 12
_FEW_WORDS = 4  # in a longer name, only an unknown word is taken for a typo
_MOST_YEARS = 10  # a vaguer date finds nobody
_FEW_BEARERS = 5  # of a surname: so many may be one family
_COMMON_SHARE = 0.001

# By a field of `AgentFacts`, the set of agents that have one of the sought values in it.
Sharing = Mapping[str, int]
_NOTHING: Sharing = {}


def stored_facts(iri: str, kind: str, heading: str, facts: str) -> AgentFacts:
    """Read the columns of an entity's row. A title has no kind, and only identifiers."""
    fields = defaultdict(list)
    for field, value in json.loads(facts):
        fields[field].append(value)
    return AgentFacts(heading, AGENT_KINDS.get(kind), iri, **fields)


def keys_of(entity: AgentFacts) -> Iterator[str]:
    """Yield the keys, other than words, under which an entity is posted."""
    yield from (IDENTIFIER + identifier.value for identifier in entity.parsed_identifiers)
    if entity.kind is not None:
        yield from (NAME_KEY + name.key for name in entity.names(entity.kind is AgentKind.PERSON))
        yield from _year_keys(entity)


def _year_keys(agent: AgentFacts) -> Iterator[str]:
    for kind, years in zip((BORN, DIED), agent.life, strict=True):
        yield from (f"{kind}{year}" for year in years if len(years) <= _MOST_YEARS)


class Agents:
    """Answers whether an agent is already in the store."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        # The names in a list share their words, and so their candidates.
        self._facts = lru_cache(maxsize=_CACHED)(self._read_facts)
        self._of_kind = cache(partial(self.with_facet, "kind"))
        self._near_words = lru_cache(maxsize=_CACHED)(partial(postings.near_words, database))

    def like(
        self, sought: AgentFacts, kinds: Iterable[str] = AGENT_KINDS, sharing: Sharing = _NOTHING
    ) -> list[Comparison]:
        """Return the agents of these kinds that may be the one sought, the likeliest first."""
        kinds = [kind for kind in kinds if sought.kind in (None, AGENT_KINDS[kind])]
        of_kind = {kind: self._of_kind(kind) for kind in kinds}
        left = reduce(or_, of_kind.values(), 0)
        alike = sharing.get("occupations", 0) | sharing.get("places", 0)
        numbers: list[int] = []
        for tier, most in self._tiers(sought, of_kind.get("person", 0), alike):
            if len(numbers) >= most:
                break
            if found := tier & left:
                numbers += islice(members(found), most - len(numbers))
                left ^= found

        def facts(number: int) -> AgentFacts:
            fields = [field for field, agents in sharing.items() if agents >> number & 1]
            shared = {field: getattr(sought, field) for field in fields}
            return replace(self._facts(number), **shared) if shared else self._facts(number)

        return ranked(sought, map(facts, numbers), self._is_common)

    def meant_by(
        self, sought: AgentFacts, kinds: Iterable[str] = AGENT_KINDS, sharing: Sharing = _NOTHING
    ) -> list[Comparison]:
        """Do as `like`, but also try the heading as an identifier, unless it is an agent's name."""
        by_name = self.like(sought, kinds, sharing)
        text = sought.heading
        is_identifier = may_be_identifier(text) and self.identified(AgentFacts(identifiers=[text]))
        if is_identifier and all(comparison.fit is not Fit.SAME for comparison in by_name):
            sought = replace(sought, heading="", identifiers=[text, *sought.identifiers])
            return self.like(sought, kinds, sharing) or by_name
        return by_name

    def spelled_like(self, sought: AgentFacts) -> list[AgentFacts]:
        """Return the agents whose name sounds like this one's, those with its years first."""
        alike = self._with_any(SPELLING + key for key in spelling_keys(sought))
        dated = alike & self._with_any(_year_keys(sought))
        numbers = chain(members(dated), members(alike ^ dated))
        return list(map(self._facts, islice(numbers, MOST_COMPARED)))

    def with_facet(self, name: str, value: str) -> int:
        """Return the set of entities that have this value of a facet."""
        return postings.with_facet(self._database, name, value)

    def with_iris(self, iris: Iterable[str]) -> int:
        """Return the set of entities that have one of these IRIs."""
        query = "SELECT id FROM entity WHERE iri IN (SELECT value FROM json_each(?))"
        return bits_of(id for (id,) in self._database.execute(query, (json.dumps(list(iris)),)))

    def identified(self, sought: AgentFacts) -> int:
        """Return the set of entities, titles too, that have one of the identifiers."""
        identifiers = sought.parsed_identifiers
        posted = self._with_any(IDENTIFIER + identifier.value for identifier in identifiers)
        return bits_of(
            number
            for number in members(posted)
            if share_identifier(identifiers, self._facts(number).parsed_identifiers)
        )

    def _is_common(self, surname: Sequence[str]) -> bool:
        """Tell whether many of the store's persons have a surname, in number and as a share."""
        persons = self._of_kind("person")
        keys = [FIRST_WORD + surname[0], *(HEADING + word for word in surname[1:])]
        bearers = reduce(and_, (self._with_any([key]) for key in keys), persons).bit_count()
        return bearers > _FEW_BEARERS and bearers >= _COMMON_SHARE * persons.bit_count()

    def _tiers(self, sought: AgentFacts, persons: int, alike: int) -> Iterator[tuple[int, int]]:
        """Yield sets of candidates, each with the number in all that it may bring them to.

        The most promising come first, and so namesakes come before typos.
        """
        yield self.identified(sought), MOST_COMPARED
        names = [name for is_person in (True, False) for name in sought.names(is_person)]
        heading, dated = names[0], self._with_any(_year_keys(sought))
        words = list(dict.fromkeys(heading.full_words or heading.words))[:_MOST_WORDS]
        if not words:
            return
        initials = [word for word in heading.words if is_initial(word)][:_MOST_WORDS]
        initialled = reduce(and_, map(self._begun, initials), -1)
        whole = [self._with_any([ANY_NAME + word]) for word in words]
        near = [
            exact | self._near(word) if not exact or len(words) <= _FEW_WORDS else exact
            for word, exact in zip(words, whole, strict=True)
        ]
        shortened = [
            exact | self._with_any([ANY_NAME + word[0]])
            for word, exact in zip(words, whole, strict=True)
        ]
        every = reduce(and_, whole) & initialled
        likely = [
            self._with_any(NAME_KEY + name.key for name in names if name.words),
            reduce(
                and_, (self._with_initial(letter, words) for letter in initials), every & persons
            ),
            every & persons,
            every,
            reduce(and_, near) & initialled,
            reduce(and_, shortened) & reduce(or_, whole) & persons,
        ]
        all_but_one = (reduce(and_, near[:n] + near[n + 1 :], -1) for n in range(len(near)))
        possible = [
            reduce(and_, near),
            *sorted(all_but_one if len(near) > 2 else (), key=int.bit_count),
            *sorted(near, key=int.bit_count),
        ]
        additions = sorted(heading.additions)[:_MOST_WORDS]
        qualified = reduce(and_, map(self._begun, additions)) if additions else 0
        for tiers, most in ((likely, MOST_COMPARED), (possible, _ENOUGH_COMPARED)):
            for also in filter(None, (dated & alike, dated, qualified, alike, -1)):
                yield from ((tier & also, most) for tier in tiers)

    def _begun(self, word: str) -> int:
        """Return the entities with a word that begins so."""
        return postings.having(self._database, ANY_NAME + word)

    def _with_initial(self, letter: str, words: list[str]) -> int:
        """Return who has a word for this initial, other than the surname in `V. Virtanen`."""
        taken = next((f"{word} " for word in words if word[0] == letter), "")
        if not taken:
            return self._begun(letter)
        forks = (taken[:n] + c for n in range(1, min(len(taken), 4)) for c in f"{ascii_lowercase} ")
        return reduce(or_, (self._begun(fork) for fork in forks if not taken.startswith(fork)))

    def _near(self, word: str) -> int:
        """Return the entities with a word that begins so, or is one typo away."""
        typos = self._with_any(ANY_NAME + w for w in self._near_words(word))
        return typos | (self._begun(word) if len(word) >= SHORTEST_WITH_TYPO else 0)

    def _with_any(self, keys: Iterable[str]) -> int:
        """Return the entities that have one of these whole keys."""
        return reduce(or_, (postings.having(self._database, f"{key} ") for key in set(keys)), 0)

    def _read_facts(self, number: int) -> AgentFacts:
        query = "SELECT iri, kind, heading, facts FROM entity WHERE id = ?"
        return stored_facts(*self._database.execute(query, (number,)).fetchone())
