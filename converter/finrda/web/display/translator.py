"""The site's texts, and the RDA Registry's labels of elements and terms."""

from finrda.core.labels import elements
from finrda.store.results import shortened
from finrda.translations import Translator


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
