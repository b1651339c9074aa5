"""Translate a message that was made in English, at the place where it is shown.

A cause or an error travels as plain English text: between processes, in an exception, as a key of
the summary, and in the stores of every release. So the text itself finds its entry in the
catalogue. In an entry's English text, these placeholders stand for the parts that vary:

    {}         any text, which is kept as it is
    {!r}       text in quotes, as `repr` writes it
    {:d} {:,}  an integer; the second has its digits grouped
    {cause}    another message, here from `cause.toml`
"""

import re
from functools import cache, lru_cache
from string import Formatter
from typing import NamedTuple

from finrda.translations import Translator, catalogue

_QUOTED = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_BY_FORMAT = {"": ".*?", "d": r"\d{1,18}", ",": r"\d[\d,]{0,23}"}


class _Template(NamedTuple):
    """An entry's English text, as a pattern with one group for each placeholder."""

    key: str
    pattern: re.Pattern[str]
    placeholders: list[tuple[str, str]]  # name, format
    start: str  # the words before the first placeholder
    fixed_length: int


def _template(key: str, english: str) -> _Template:
    parts = list(Formatter().parse(english))
    pattern, placeholders = "", []
    for words, name, format, conversion in parts:
        pattern += re.escape(words)
        if name is not None:
            # A file's name may hold anything, so it takes all that it can.
            group = (
                _QUOTED if conversion else ".*" if name == "source" else _BY_FORMAT[format or ""]
            )
            pattern += f"({group})"
            placeholders.append((name, format or ""))
    length = sum(len(words) for words, *_ in parts)
    return _Template(key, re.compile(pattern, re.DOTALL), placeholders, parts[0][0], length)


@cache
def _templates(area: str) -> list[_Template]:
    """Return an area's templates, the most specific first."""
    templates = (_template(key, texts["en"]) for key, texts in catalogue(area).items())
    return sorted(templates, key=lambda template: -template.fixed_length)


_translator = cache(Translator)


@lru_cache(maxsize=1024)
def translated(area: str, message: str, language: str) -> str:
    """Return an English message in the language, or as it is if the area does not have it."""
    for template in _templates(area) if language != "en" else ():
        if found := template.pattern.fullmatch(message):
            values: list[object] = []
            named = {}
            for (name, format), text in zip(template.placeholders, found.groups(), strict=True):
                if name:
                    named[name] = translated(name, text, language)
                else:
                    values.append(int(text.replace(",", "")) if format else text)
            return _translator(area, language)(template.key, *values, **named)
    return message


def translated_suggestion(suggestion: str, language: str) -> str:
    """Translate the English text of `edits.suggestion`, which is all that a store has of it."""
    if language == "en":
        return suggestion
    starts = "|".join(re.escape(t.start) for t in _templates("edits") if t.start[:1].isalpha())
    alternative = catalogue("edits")["or"]["en"]
    joints = rf"(^|, |{re.escape(alternative)})(\w{{3}}: |)(?={starts})"
    return "".join(translated("edits", part, language) for part in re.split(joints, suggestion))
