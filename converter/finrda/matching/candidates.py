"""Score the agents that may be the one sought, and decide whether one is so beyond doubt."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from finrda.matching.facts import AgentFacts
from finrda.matching.folding import words_of
from finrda.matching.identifiers import identifiers_differ, share_identifier
from finrda.matching.names import FoldedName
from finrda.matching.similarity import Fit, Similarity, similarity
from finrda_mappings.model.headings import PERSON

_LOWEST_SCORE = 35
_BY_HEADING = 3  # a year or a qualifier, which says more than an occupation and a place together


class Comparison(NamedTuple):
    """How a known agent compares with the one sought."""

    agent: AgentFacts
    score: float  # from 0 to 100
    fit: Fit  # of the two names that are most alike
    shares_identifier: bool
    years_confirmed: int  # of two: the birth and the death
    is_contradicted: bool  # by years, a qualifier or an identifier: at most a namesake
    shares_occupation: bool
    shares_place: bool
    confirmation: int  # by what is beside the name: 1 for each of those two, and `_BY_HEADING`
    is_enough: bool  # for a match, if no other agent fits too
    is_match: bool = False  # beyond doubt; only `ranked` can tell


def ranked(
    sought: AgentFacts,
    agents: Iterable[AgentFacts],
    is_common: Callable[[Sequence[str]], bool] = lambda surname: False,
) -> list[Comparison]:
    """Return the agents that may be the one sought, the likeliest first.

    The first is a match if its own evidence is enough and no other agent has as good a claim. So
    `agents` must include the namesakes. If the surname `is_common`, a name with only an occupation
    or a place, or with nothing, is not enough: it is too likely that a namesake is not known yet.
    """
    compared = (compare(sought, agent) for agent in agents if sought.kind in (None, agent.kind))
    found = [comparison for comparison in compared if comparison.score >= _LOWEST_SCORE]
    found.sort(key=lambda comparison: (-comparison.score, comparison.agent.iri))
    if found and found[0].is_enough and not any(_is_rival(c, found[0]) for c in found[1:]):
        best = found[0]
        is_bare = best.agent.kind is PERSON and best.confirmation < 2 and not best.shares_identifier
        surname = best.agent.names(is_person=True)[0].surname if is_bare else ()
        found[0] = best._replace(is_match=not (surname and is_common(surname)))
    return found


def _is_rival(other: Comparison, best: Comparison) -> bool:
    if best.shares_identifier:
        return other.shares_identifier
    fits = other.fit >= min(best.fit, Fit.FULLER) and not other.is_contradicted
    return other.shares_identifier or (fits and other.confirmation >= best.confirmation)


def compare(sought: AgentFacts, agent: AgentFacts) -> Comparison:
    """Compare a known agent with the one sought. Two variant names are never compared."""
    is_person = agent.kind is PERSON
    ours, theirs = sought.names(is_person), agent.names(is_person)
    pairs = [(ours[0], name) for name in theirs] + [(name, theirs[0]) for name in ours[1:]]
    years = sought.life.confirmations(agent.life)
    alike = [_alike(*pair, is_person, years) for pair in pairs]
    values = [
        each.value * (0.97 if number else 1) * _share_of_additions(*pair)
        for number, (each, pair) in enumerate(zip(alike, pairs, strict=True))
    ]
    best = values.index(max(values))
    (name, known), value, fit = pairs[best], values[best], max(each.fit for each in alike)

    has_years = bool(sought.births or sought.deaths) or (is_person and any(sought.life))
    wanted = sought.parsed_identifiers
    identifiers = wanted, agent.parsed_identifiers if wanted else wanted  # parsing takes time
    shares_identifier = share_identifier(*identifiers)
    is_contradicted = (
        sought.life.contradicts(agent.life)
        or identifiers_differ(*identifiers)
        or (not is_person and _qualifiers_differ(name, known))
    )
    has_qualifier = bool(name.additions) and name.additions == theirs[0].additions
    occupation = _shares(sought.occupations, agent.occupations, theirs[0])
    place = _shares(sought.places, agent.places, theirs[0])
    region = _shares(sought.regions, agent.regions, theirs[0])
    unconfirmed = [occupation, place, region].count(False)
    confirmation = _BY_HEADING * bool(years or has_qualifier) + bool(occupation) + bool(place)

    if shares_identifier:
        is_enough = not is_contradicted and (not name.words or value >= 0.5)
        score = 100.0 if is_enough else 75.0
    else:
        says_more = has_years or bool(name.additions or sought.identifiers or unconfirmed)
        if alike[best].fit is Fit.SAME and (years or has_qualifier):
            is_enough = bool(years) or not has_years
        elif alike[best].fit is Fit.SAME and confirmation:
            is_whole = len(name.full_words) >= 2 or known is theirs[0]
            is_enough = is_whole and not has_years and not _accents_differ(name, known)
        elif alike[best].fit is Fit.SAME:
            is_enough = not says_more and _is_distinctive(name, known, theirs[0], is_person)
        else:
            is_enough = alike[best].fit >= Fit.SHORTER and years == 2
        is_enough &= not is_contradicted
        dating = 0.5 if is_contradicted else 0.85 if has_years and not years else 1
        score = 100 * value * dating * (0.99 if any(agent.life) and not has_years else 1)
        score *= 0.95**unconfirmed
    return Comparison(
        agent,
        round(score, 1),
        fit,
        shares_identifier,
        years,
        is_contradicted,
        bool(occupation),
        bool(place),
        confirmation,
        is_enough,
    )


def _alike(name: FoldedName, known: FoldedName, is_person: bool, years: int) -> Similarity:
    """Compare two names. A man is not the wife who bears his name, unless both years agree."""
    found = similarity(name, known, is_person)
    may_be_spouse = found.fit and years < 2 and name.is_marked_as_wife != known.is_marked_as_wife
    return Similarity(0.85 * found.value, Fit.PARTLY) if is_person and may_be_spouse else found


def _shares(sought: Sequence[str], known: Sequence[str], heading: FoldedName) -> bool | None:
    """Tell whether an agent has a sought term, also as its qualifier. None if none is sought."""
    if not sought:
        return None
    terms = (set(words_of(term)) for term in sought)
    return bool(known) or any(words and words <= heading.additions for words in terms)


def _share_of_additions(name: FoldedName, known: FoldedName) -> float:
    """Return a factor that is 1 if the names have the same additions, and less the more differ."""
    missing = name.additions.difference(known.additions, known.words)
    in_excess = bool(known.additions - name.additions)
    return 1 - 0.1 * len(missing) / max(len(name.additions), 1) - 0.02 * in_excess


def _qualifiers_differ(a: FoldedName, b: FoldedName) -> bool:
    """Tell `Adastra (kuoro)` from `Adastra (yhtye)`, and a conference from the next one."""
    numbers = [{word for word in name.additions if word[0].isdigit()} for name in (a, b)]
    if not (numbers[0] <= numbers[1] or numbers[1] <= numbers[0]):
        return True
    # A company form and a type, as in `Nokia Oyj` and `Nokia (yhtiö)`, do not contradict.
    return bool(a.qualifiers and b.qualifiers) and a.qualifiers.isdisjoint(b.qualifiers)


def _accents_differ(name: FoldedName, known: FoldedName) -> bool:
    """Särkkä is not Sarkka, but a name that is typed without accents may be either."""
    return bool(name.accented) and name.accented != known.accented


def _is_distinctive(
    name: FoldedName, known: FoldedName, heading: FoldedName, is_person: bool
) -> bool:
    """Tell whether a name that is the same as a known one identifies the agent on its own.

    Only a whole heading is unique. Many people have the name in `Wood, Heather, 1954-`.
    """
    if known.is_qualified or (heading.is_qualified and heading.words == known.words):
        return False
    if _accents_differ(name, known):
        return False
    has_two_words = len(name.full_words) >= 2  # unlike a surname with initials, or an acronym
    if is_person:
        return has_two_words and known is heading and not any(heading.life)
    return has_two_words or known is heading
