"""Tell whether two records are likely to describe one agent."""

from finrda.matching.candidates import compare
from finrda.matching.facts import AgentFacts
from finrda.matching.similarity import Fit
from finrda_mappings.model.headings import AgentKind


def is_likely_duplicate(one: AgentFacts, other: AgentFacts) -> bool:
    """Tell whether two agents are likely to be one. Namesakes with other years are not.

    A shared identifier is enough. Otherwise the names must be the same, or nearly so with the same
    years. Where no year confirms it, the headings must have the same qualifiers too.
    """
    comparison = compare(one, other)
    if comparison.shares_identifier:
        return True
    if one.kind != other.kind or comparison.is_contradicted:
        return False
    if comparison.years_confirmed:
        return comparison.fit >= Fit.TYPO
    is_person = one.kind is AgentKind.PERSON
    a, b = one.names(is_person)[0], other.names(is_person)[0]
    if (a.is_qualified or b.is_qualified) and a.additions != b.additions:
        return False
    is_full = not is_person or min(len(a.full_words), len(b.full_words)) >= 2
    return comparison.fit is Fit.SAME and is_full
