"""The site's texts, and the RDA Registry's labels of elements and terms."""

import csv
from functools import cache
from importlib.resources import files

from finrda.core.translations import Translator
from finrda.store.results import shortened


@cache
def elements() -> dict[str, dict[str, str]]:
    """Read `elements.tsv`, and return its rows by prefixed name."""
    lines = (files("finrda.web.display") / "elements.tsv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t", restval="")
    return {row["element"]: row for row in rows}


class SiteTranslator(Translator):
    """Gives the texts of `site.toml` and the labels of RDA elements in one language."""

    def __init__(self, language: str) -> None:
        super().__init__("site", language)

    def label_or_empty(self, key: str, *values: object) -> str:
        """Return the site's text for the key, or else the Registry's label if there is one."""
        if key in self.texts:
            return self(key, *values)
        return elements().get(key, {}).get(self.language, "")

    def element_label(self, name: str) -> str:
        """Return the capitalised label of an element, given as an IRI or a prefixed name."""
        label = self.label_or_empty(shortened(name))
        return label[:1].upper() + label[1:] or shortened(name)
