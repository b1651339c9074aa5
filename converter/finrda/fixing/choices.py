"""Find the fix that a decision names, and the rules that --accept does."""

import re
from collections.abc import Sequence

from finrda.core.edits import Fix
from finrda.core.fixing import Fixing
from finrda.translations import Translator

_IRI = re.compile(r"""(?<![^\s<\[])(?:https?://|urn:)[^\s<>"\]]*[^\s<>"\],]""", re.IGNORECASE)
_ENGLISH = Translator("edits", "en")


def accepted_rules(globs: Sequence[str]) -> frozenset[str]:
    """Return the ids that the globs match. A glob that matches none is an error."""
    from finrda.validation.rule_book import built_in, matching  # slow to import

    return frozenset(matching(globs, built_in().rules, "--accept") if globs else ())


def offer(fix: Fix) -> str:
    """Word a fix as a decisions file offers it: on one line, where the last IRI is its link."""
    text = re.sub(r"[\r\n]", " ", fix.text(_ENGLISH)).strip()
    return text if fix.candidate in ("", link_in(text)) else f"{text} <{fix.candidate}>"


def link_in(text: str) -> str:
    """Return the last IRI in an offer, or "" if it has none."""
    if stated := re.search(r" <([^\s<>]+)>$", text):
        return stated[1]
    return str(["", *_IRI.findall(text)][-1])


def chosen(fixes: Sequence[Fix], decision: str, fixing: Fixing) -> Fix | None:
    """Return the one fix that a line of the decision names, offers or has the link of."""
    lines = {decision, *decision.split("\n")}
    links = set(map(link_in, lines)) - {""}
    found = (
        [fix for fix in fixes if fix.name in lines or offer(fix) in lines]
        or [fix for fix in fixes if fix.candidate in links]
        or [fix for fix in fixes if lines.intersection(fixing.saved_forms(offer(fix)))]
    )
    if "\n" in decision:  # two chosen fixes may fit this finding, each in its own way
        found += [fix for fix in fixes if fix.candidate in links]
    return found[0] if len(set(map(offer, found))) == 1 else None
