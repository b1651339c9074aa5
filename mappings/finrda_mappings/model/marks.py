"""Make all kinds of dash one, and so with apostrophes and spaces, so that names and terms match.

Vocabulary indexes store their keys in this form, so a change here needs a migration.
"""

import re
from functools import lru_cache

_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2043\u2212\u2e3a\u2e3b\ufe58\ufe63\uff0d"
# With the accents typed in their place, and the letters that romanized names have for them.
_APOSTROPHES = "`\u00b4\u02b9\u02bb\u02bc\u02bd\u02be\u02bf\u2018\u2019\u201b\u2032\uff07"
NO_BREAK_SPACES = "\u00a0\u2007\u202f"
_PLAIN = dict.fromkeys(_DASHES, "-") | dict.fromkeys(_APOSTROPHES, "'")
_PLAIN |= dict.fromkeys(NO_BREAK_SPACES, " ")
_OTHER_MARK = re.compile(f"[{''.join(_PLAIN)}]")

WITH_OTHER_MARKS = f"*{_OTHER_MARK.pattern}*"  # a pattern for SQLite's GLOB


def plain_marks(text: str) -> str:
    """Replace each dash, apostrophe and no-break space with that of ASCII."""
    if text.isascii():
        return text.replace("`", "'")
    return _OTHER_MARK.sub(lambda mark: _PLAIN[mark[0]], text)


def marks_in(text: str) -> list[str]:
    """List the marks that `plain_marks` would replace."""
    return _OTHER_MARK.findall(text)


@lru_cache(maxsize=4096)
def label_key(label: str) -> str:
    """Return the form in which terms are compared: without case, and with plain marks."""
    return plain_marks(label.casefold())
