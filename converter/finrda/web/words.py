"""The site's words, and the labels of elements, in each language."""

import csv
import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from finrda.store.results import shortened

_DATA = files("finrda.web")
_PAIRS: dict[str, list[str]] = tomllib.loads((_DATA / "words.toml").read_text(encoding="utf-8"))


@cache
def elements() -> dict[str, dict[str, str]]:
    """By prefixed name."""
    lines = (_DATA / "elements.tsv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t", restval="")
    return {row["element"]: row for row in rows}


class Words(NamedTuple):
    language: str

    def __call__(self, key: str, *blanks: object) -> str:
        """A key that ends in `_one` is used in place of the plain one for a count of 1."""
        if blanks[:1] == (1,) and f"{key}_one" in _PAIRS:
            key += "_one"
        filled = (self.number(own) if isinstance(own, int) else own for own in blanks)
        return _PAIRS[key][self.language == "fi"].format(*filled)

    def number(self, number: int) -> str:
        return f"{number:,}".replace(",", "\N{NO-BREAK SPACE}" if self.language == "fi" else ",")

    def known(self, key: str, *blanks: object) -> str:
        """The site's own words for it, or else RDA's, or else nothing."""
        if key in _PAIRS:
            return self(key, *blanks)
        return elements().get(key, {}).get(self.language, "")

    def element(self, name: str) -> str:
        """Takes an IRI or a prefixed name."""
        label = self.known(shortened(name))
        return label[:1].upper() + label[1:] or shortened(name)
