"""The site's words, and the labels of elements, in each language."""

import csv
from functools import cache
from importlib.resources import files

from finrda.core.translations import Translator
from finrda.store.results import shortened


@cache
def elements() -> dict[str, dict[str, str]]:
    """By prefixed name."""
    lines = (files("finrda.web") / "elements.tsv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t", restval="")
    return {row["element"]: row for row in rows}


class Words(Translator):
    def __init__(self, language: str) -> None:
        super().__init__("site", language)

    def known(self, key: str, *blanks: object) -> str:
        """The site's own words for it, or else RDA's, or else nothing."""
        if key in self.texts:
            return self(key, *blanks)
        return elements().get(key, {}).get(self.language, "")

    def element(self, name: str) -> str:
        """Takes an IRI or a prefixed name."""
        label = self.known(shortened(name))
        return label[:1].upper() + label[1:] or shortened(name)
