"""Find the fix that a decision names, and the rules that --accept does."""

import re
from collections.abc import Sequence

from finrda.core.edits import Fix, FixKind, kind_of
from finrda.core.fixing import LEAVE, Fixing
from finrda.core.job import LANGUAGES
from finrda.translations import Translator

# A line of a decision. Before a fix it leaves that fix's findings, and alone all the rest.
LEFT = "leave"

_IRI = re.compile(r"""(?<![^\s<\[])(?:https?://|urn:)[^\s<>"\]]*[^\s<>"\],]""", re.IGNORECASE)
_WORDS = {language: Translator("edits", language) for language in LANGUAGES}


def accepted_rules(globs: Sequence[str]) -> frozenset[str]:
    """Return the ids that the globs match. A glob that matches none is an error."""
    from finrda.validation.rule_book import built_in, matching  # slow to import

    return frozenset(matching(globs, built_in().rules, "--accept") if globs else ())


def offer(fix: Fix, language: str = "en") -> str:
    """Word a fix as a decisions file offers it: on one line, where the last IRI is its link."""
    text = re.sub(r"[\r\n]", " ", fix.text(_WORDS[language])).strip()
    return text if fix.candidate in ("", link_in(text)) else f"{text} <{fix.candidate}>"


def offers(fix: Fix) -> list[str]:
    """Word a fix in each language that a decisions file may be in."""
    return [offer(fix, language) for language in LANGUAGES]


def name_of(fix: Fix, fixes: Sequence[Fix]) -> str:
    """Return the decision that picks this fix: its candidate, unless another fix has that too."""
    is_unique = sum(other.candidate == fix.candidate for other in fixes) == 1
    return fix.candidate if fix.candidate and is_unique else offer(fix)


def link_in(text: str) -> str:
    """Return the last IRI in an offer, or "" if it has none."""
    if stated := re.search(r" <([^\s<>]+)>$", text):
        return stated[1]
    return str(["", *_IRI.findall(text)][-1])


def chosen(fixes: Sequence[Fix], decision: str, fixing: Fixing) -> Fix | None:
    """Return the one fix that a line of the decision names, offers or has the link of."""
    lines = {line for line in decision.split("\n") if not line.startswith(LEFT)}
    if not decision.startswith(LEFT) and f"\n{LEFT}" not in decision:
        lines.add(decision)  # a fix's own text may have a line break
    found = _named(fixes, lines, fixing)
    return found[0] if len(set(map(offer, found))) == 1 else None


def is_left(fixes: Sequence[Fix], decision: str | None, fixing: Fixing) -> bool:
    """Tell whether the decision is to leave a finding that has these fixes as it is.

    Only LEAVE itself stops a safe fix, since the others are about the findings that were in doubt.
    """
    if not decision or LEFT not in decision or kind_of(fixes) is FixKind.SAFE:
        return decision == LEAVE
    left = {line[len(LEFT) + 1 :] for line in decision.split("\n") if line.startswith(LEFT)}
    is_named = "" in left or (fixes and all(_named([fix], left, fixing) for fix in fixes))
    return bool(is_named) and not chosen(fixes, decision, fixing)


def _named(fixes: Sequence[Fix], lines: set[str], fixing: Fixing) -> list[Fix]:
    links = set(map(link_in, lines)) - {""}
    linked = [fix for fix in fixes if fix.candidate in links]
    found = (
        [fix for fix in fixes if fix.name in lines or lines.intersection(offers(fix))]
        or linked
        or [
            fix
            for fix in fixes
            if any(lines.intersection(fixing.saved_forms(text)) for text in offers(fix))
        ]
    )
    # Two chosen fixes may fit this finding, each in its own way.
    return found + linked if len(lines) > 1 else found
