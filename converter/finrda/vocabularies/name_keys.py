"""The keys under which an agent's names are indexed."""

import re
from collections.abc import Iterable
from itertools import takewhile

from finrda_mappings.agents.heading_dates import has_dates
from finrda_mappings.model.headings import BODY, AgentKind, loose_key, match_key
from finrda_mappings.model.punctuation import split_qualifier

# An earlier tier of match beats a later one.
BY_ID, BY_HEADING, BY_VARIANT, BY_LOOSE_HEADING, BY_LOOSE_VARIANT = range(5)
BY_UNDATED_HEADING, BY_OTHER_KIND = 5, 6  # only ever suggestions, and not stored
FOREIGN_HEADING = 7  # of another catalogue (7XX): it links nothing, but may stand beside a $0
LOOSELY = BY_LOOSE_HEADING - BY_HEADING

NameRow = tuple[str, int, str]  # key, tier, qualifier

# Forms that one body may have in turn, or in Finnish and in Swedish.
_SAME_FORM = {"incorporated": "inc", "rf": "ry"} | dict.fromkeys(
    ("oyj", "ab", "abp", "osakeyhtiö", "aktiebolaget"), "oy"
)
_PART_END = re.compile(r"[,():;]")


def name_keys(name: str, kind: AgentKind) -> tuple[str, str, str]:
    """Return a name's exact key, its loose key, and the qualifier that the loose key lacks."""
    key = match_key(name)
    return (key, *loose_key(name)) if kind is BODY else (key, key, "")


def company_forms(name: str) -> set[str]:
    """Return the company forms that a body's loose key lacks. `Oyj` and `Ab` count as `oy`."""
    whole, loose = (
        set(re.sub("[.,]", "", key).split())
        for key in (match_key(split_qualifier(name)[0]), loose_key(name)[0])
    )
    return {_SAME_FORM.get(form, form) for form in whole - loose}


def without_dates(key: str) -> tuple[str, ...]:
    """Return the parts of a key that are not dates: `kivi, a., 1834-` gives `kivi` and `a`."""
    first, *rest = (part.strip(" .") for part in _PART_END.split(key))
    return first, *(part for part in rest if part and not has_dates(part))


def stem_of(key: str) -> str:
    """Return the start that a key shares with all those that differ from it only by dates."""
    first, *rest = key.partition(" (")[0].split(",")
    return ",".join([first, *takewhile(lambda part: not has_dates(part), rest)]).rstrip(" .")


def name_rows(kind: AgentKind, heading: str, variants: Iterable[str]) -> list[NameRow]:
    """Return the key, tier and qualifier of each form by which an agent can be found."""
    rows, tier = [], BY_HEADING
    for name in (heading, *variants):
        key, loose, qualifier = name_keys(name, kind)
        rows.append((key, tier, qualifier))
        if loose != key:
            rows.append((loose, tier + LOOSELY, qualifier))
        tier = BY_VARIANT
    return rows
