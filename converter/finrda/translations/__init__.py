"""The catalogue of translations: one TOML file in this folder for each area of the product.

    results.en = "{} results"
    results.fi = "{} hakutulosta"
    results_one.en = "1 result"
    results_one.fi = "1 hakutulos"

Placeholders are those of `str.format`, by position or by name. A rule's message is in its shape,
and `messages.py` has the texts that are made before their language is known.
"""

import tomllib
from functools import cache
from importlib.resources import files
from string import Formatter


@cache
def catalogue(area: str) -> dict[str, dict[str, str]]:
    """Read `AREA.toml`, and return its texts by key and then by language."""
    return tomllib.loads((files(__name__) / f"{area}.toml").read_text(encoding="utf-8"))


def grouped(number: int, language: str) -> str:
    """Group the digits: 1,234 in English and 1 234 in Finnish."""
    return f"{number:,}".replace(",", "\N{NO-BREAK SPACE}" if language == "fi" else ",")


class Translator(Formatter):
    """Gives the texts of one area in one language: `Translator("site", "fi")("results", 3)`."""

    def __init__(self, area: str, language: str) -> None:
        self.language = language
        self.texts = {key: texts[language] for key, texts in catalogue(area).items()}

    def __call__(self, key: str, /, *values: object, **named: object) -> str:
        """Return the key's text with its placeholders filled in.

        If the first value, or the one named `count`, is 1, `KEY_one` is used where it exists.
        """
        if named.get("count", values[0] if values else None) == 1 and f"{key}_one" in self.texts:
            key += "_one"
        if not named and int not in map(type, values):  # far quicker
            return self.texts[key].format(*values)
        return self.vformat(self.texts[key], values, named)

    def number(self, number: int) -> str:
        """Group the digits as the language does."""
        return grouped(number, self.language)

    def format_field(self, value: object, format_spec: str) -> str:
        """Group an integer's digits, unless its placeholder has a format: `{:d}` for a year."""
        if isinstance(value, int) and format_spec in ("", ","):
            return self.number(value)
        return format(value, format_spec)
