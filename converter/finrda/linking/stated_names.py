"""Compare the name beside a $0 with the agent that the id leads to."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from rapidfuzz.distance import Indel

from finrda.linking.names import Candidate
from finrda.matching.lifespans import written_dates
from finrda.matching.names import FoldedName, parse_name
from finrda.matching.similarity import Fit, similarity
from finrda.matching.years import ABOUT_YEARS, Life, years_of
from finrda.vocabularies.name_keys import BY_HEADING, name_keys, without_dates
from finrda_mappings.model.headings import BODY, PERSON, match_key
from finrda_mappings.model.lookups import Name

_ALIKE = 0.6  # the least `similarity` of two forms of one body's name
_NUMBER = re.compile(r"[0-9]{1,4}")
_VOWEL_OR_DOUBLE = re.compile(r"[aeiouy]|(.)(?=\1)")


class Verdict(Enum):
    """What a name is to the agent that its $0 leads to."""

    HEADING = auto()  # or there is nothing to compare
    KNOWN_FORM = auto()  # a variant, or the heading before it got a date or a qualifier
    POSSIBLE_FORM = auto()  # unlike the known forms, but nothing shows that it is another's
    OTHER_AGENT = auto()


def verdict_on(name: Name, agent: Candidate, candidates: Sequence[Candidate]) -> Verdict:
    """Judge a name against the agent of its $0. `candidates` has those that its text may mean."""
    if not agent.heading or not name.text:
        return Verdict.HEADING
    # KANTO does not always tell a family from a person, and a family is a group in 373.
    if {name.kind, agent.kind} == {PERSON, BODY}:
        return Verdict.OTHER_AGENT
    key = match_key(name.text)
    if key == match_key(agent.heading):
        return Verdict.HEADING
    if key in agent.forms:
        return Verdict.KNOWN_FORM
    is_person = agent.kind == PERSON
    ours, heading = parse_name(name.text, is_person), parse_name(agent.heading, is_person)
    life = _life_of(agent, heading)
    if _is_other_life(ours.life, life):
        return Verdict.OTHER_AGENT
    has_owner = bool(owners(agent, candidates))
    if not ours.life.contradicts(life) and _lacks_only_additions(name, agent, ours, heading):
        # If a namesake has the shorter heading now, either agent may be meant.
        return Verdict.POSSIBLE_FORM if has_owner else Verdict.KNOWN_FORM
    if has_owner or (not is_person and _is_other_in_series(ours, heading)):
        return Verdict.OTHER_AGENT
    forms = [heading, *(parse_name(form, is_person) for form in agent.forms)]
    if not is_person and (units := _units(name.text, agent.heading)):
        ours, forms[0] = (parse_name(unit, False) for unit in units)
        forms[1:] = (parse_name(form.rpartition(". ")[2], False) for form in agent.forms)
    years = ours.life.confirmations(life)
    is_possible = years == 2 or any(_may_be_one(ours, form, is_person, years) for form in forms)
    return Verdict.POSSIBLE_FORM if is_possible else Verdict.OTHER_AGENT


def owners(agent: Candidate, candidates: Sequence[Candidate]) -> list[Candidate]:
    """Return the agents, other than that of the $0, whose heading the name is."""
    return list(
        {c.iri: c for c in candidates if c.tier == BY_HEADING and c.iri != agent.iri}.values()
    )


def _life_of(agent: Candidate, heading: FoldedName) -> Life:
    born, died = (
        frozenset(year for date in written_dates(agent.dates, code) for year in years_of(date))
        for code in "fg"
    )
    return heading.life.joined(Life(born, died))


def _is_other_life(ours: Life, theirs: Life) -> bool:
    """A year that is a little off, or one of two, has more likely been corrected since."""
    near = range(-ABOUT_YEARS, ABOUT_YEARS + 1)
    widened = Life(*(frozenset(year + by for year in years for by in near) for years in ours))
    return widened.contradicts(theirs) and not ours.confirmations(theirs)


def _units(name: str, heading: str) -> tuple[str, str] | None:
    """Return the names of two units of one body. Their superior makes any two look alike."""
    (ours, _, unit), (theirs, _, other) = (
        match_key(text.partition(" (")[0]).rpartition(". ") for text in (name, heading)
    )
    is_renamed = unit.split()[:1] == other.split()[:1]  # `Kemian osasto`, `Kemian laitos`
    return (unit, other) if ours and ours == theirs and not is_renamed else None


def _is_other_in_series(ours: FoldedName, theirs: FoldedName) -> bool:
    """A meeting with another number and another year is another meeting."""
    a, b = ({*map(int, _NUMBER.findall(" ".join(name.qualifiers)))} for name in (ours, theirs))
    if not a or not b or a & b or len(str(max(a))) != len(str(max(b))):
        return False
    return min(len(a), len(b)) > 1 or abs(max(a) - max(b)) > ABOUT_YEARS


def _lacks_only_additions(
    name: Name, agent: Candidate, ours: FoldedName, heading: FoldedName
) -> bool:
    """Tell whether the name is one of the agent's, apart from dates and what the heading adds."""
    if ours.words == heading.words and ours.accented == heading.accented:
        return ours.additions <= heading.additions or not heading.additions
    exact, loose, _ = name_keys(name.text, name.kind)
    return loose in agent.forms or without_dates(exact) in map(without_dates, agent.forms)


def _may_be_one(ours: FoldedName, known: FoldedName, is_person: bool, years: int) -> bool:
    """Tell whether two names may be forms of one. Those in different scripts always may."""
    if not ours.words or not known.words or _script(ours) != _script(known):
        return True
    value, fit = similarity(ours, known, is_person)
    a, b = set(ours.words), set(known.words)
    if fit >= Fit.TYPO or a <= b | known.additions or b <= a | ours.additions:
        return True
    if not is_person:
        return value >= _ALIKE or _is_acronym(ours, known) or _is_acronym(known, ours)
    # With the same year, a new surname or another forename is no proof of another person.
    return (
        bool(years and a & b)
        or _differ_by_spelling(ours, known)
        or _has_short_forename(ours, known)
    )


def _has_short_forename(a: FoldedName, b: FoldedName) -> bool:
    """`Oja, Matt` may be `Oja, G. Mathias`."""
    ours, theirs = a.words[len(a.surname) :], b.words[len(b.surname) :]
    starts = [{word[:3] for word in words if len(word) > 2} for words in (ours, theirs)]
    return bool(a.surname) and a.surname == b.surname and not starts[0].isdisjoint(starts[1])


def _script(name: FoldedName) -> bool:
    return name.words[0][0].isascii()


def _is_acronym(short: FoldedName, long: FoldedName) -> bool:
    """`SAK` has letters of `Suomen ammattiliittojen keskusjärjestö`, in their order."""
    acronym, letters = "".join(short.words), iter("".join(long.words))
    is_short = len(short.full_words) <= 1 and len(acronym) <= 2 * len(long.words) + 2
    return is_short and acronym[0] == long.words[0][0] and all(c in letters for c in acronym)


def _differ_by_spelling(a: FoldedName, b: FoldedName) -> bool:
    """`Tshehov, Anton` is `Tšehov, Anton Pavlovitš`, but `Lahti, Eero` is not `Lahti, Eeva`."""
    # Finnish names share so many letters that `-nen` and the vowels tell nothing.
    ours, theirs = a.words[:2], b.words[:2]
    if ours[0].endswith("nen") and theirs[0].endswith("nen"):
        ours, theirs = ((words[0][:-3] or words[0], *words[1:]) for words in (ours, theirs))
    pairs = list(zip(ours, theirs, strict=False))
    if len(pairs) == 2 and ours[0] == theirs[0] and min(map(len, pairs[1])) > 1:
        x, y = (_VOWEL_OR_DOUBLE.sub("", forename) for forename in pairs[1])
        if Indel.normalized_similarity(x, y) < _ALIKE:
            return False
    return all(
        x[0] == y or y[0] == x or Indel.normalized_similarity(x, y) >= _ALIKE for x, y in pairs
    )
