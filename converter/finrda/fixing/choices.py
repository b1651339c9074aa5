"""Find the fix that a decision names."""

import re
from collections.abc import Sequence

from finrda.core.edits import Fix
from finrda.core.fixing import Fixing
from finrda.core.translations import Translator

_IRI = re.compile(r"""(?<![^\s<\[])(?:https?://|urn:)[^\s<>"\]]*[^\s<>"\],]""", re.IGNORECASE)
_ENGLISH = Translator("edits", "en")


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
    """Return the fix whose name or offer is the decision, or else the one with the same link."""
    link = link_in(decision)
    for fits in (
        lambda fix: decision in (fix.name, offer(fix)),
        lambda fix: link and fix.candidate == link,
        lambda fix: not fix.candidate and decision in fixing.saved_forms(offer(fix)),
    ):
        if found := list(filter(fits, fixes)):
            return found[0] if len(set(map(offer, found))) == 1 else None
    return None
