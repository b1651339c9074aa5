"""Tell what a run's vocabularies lack."""

from collections.abc import Sequence
from pathlib import Path

from finrda.translations.messages import Message, joined
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import TITLES
from finrda_mappings.agents.occupations import SCOPES


def notes_on(indexes: Sequence[Path], has_checks: bool) -> list[str]:
    """Return the summary's notes on missing vocabularies and missing MTS groups."""
    vocabularies, notes = Vocabularies(indexes), list[str]()
    if missing := [Message(t) for name, t in TITLES.items() if name not in vocabularies.whole]:
        has_tables = vocabularies.loaded - vocabularies.whole
        how = Message("by ‡0 and the given tables") if has_tables else Message("by ‡0")
        if has_checks:
            how = Message("{}, and the rules that need the whole vocabulary did not run", how)
        notes.append(
            Message(
                "Not loaded: {}. Their terms were linked only {}. Run `finrda vocab update`, or"
                " give --vocab FILE.",
                joined(", ", missing),
                how,
            )
        )
    if groups := vocabularies.missing_groups:
        notes.append(
            Message(
                "MTS lacks groups that the mappings need: {}. Their terms were linked only by ‡0."
                " Run `finrda vocab update`, and if that does not help, upgrade finrda.",
                ", ".join(f"{group} ({_subfields_of(group)})" for group in groups),
            )
        )
    if count := vocabularies.terms_without_groups():
        notes.append(
            Message(
                "MTS terms that have no `groups` in their table, and so link in any field: {:,}.",
                count,
            )
        )
    return notes


def _subfields_of(group: str) -> str:
    keys = [key for key, scope in SCOPES.items() if any(group in tier for tier in scope.groups)]
    return ", ".join(f"{key[:3]} ‡{key[3]}" for key in keys)
