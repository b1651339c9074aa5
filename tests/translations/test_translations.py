from importlib.resources import files
from itertools import count
from string import Formatter

import pytest

from finrda import translations
from finrda.translations import Translator, catalogue

AREAS = sorted(path.stem for path in files(translations).iterdir() if path.suffix == ".toml")


def placeholders(text):
    """Names and positions, so that "{} {}" equals "{1} {0}"."""
    position = count()
    names = (name for _, name, _, _ in Formatter().parse(text) if name is not None)
    return {name or str(next(position)) for name in names}


@pytest.mark.parametrize("area", AREAS)
def test_every_key_has_both_languages_and_the_same_placeholders(area):
    for key, texts in catalogue(area).items():
        assert set(texts) == {"en", "fi"}, key
        assert all(texts.values()), key
        assert placeholders(texts["en"]) == placeholders(texts["fi"]), key


@pytest.mark.parametrize("area", AREAS)
def test_a_singular_has_a_plural_and_needs_no_other_values(area):
    entries = catalogue(area)
    for key in (key for key in entries if key.endswith("_one")):
        plural = entries[key.removesuffix("_one")]
        assert placeholders(entries[key]["en"]) <= placeholders(plural["en"]), key


def test_plurals_and_numbers_follow_the_language():
    english, finnish = Translator("site", "en"), Translator("site", "fi")
    assert [english("rows", n) for n in (0, 1, 1234)] == ["0 rows", "1 row", "1,234 rows"]
    assert [finnish("rows", n) for n in (1, 1234)] == ["1 rivi", "1\u00a0234 riviä"]


def test_named_placeholders(monkeypatch):
    entries = {
        "read": {"fi": "{file}: {count} tietuetta vuodelta {year:d}"},
        "read_one": {"fi": "{file}: yksi tietue"},
    }
    monkeypatch.setattr(translations, "catalogue", lambda area: entries)
    translate = Translator("any", "fi")
    assert translate("read", file="{a}", count=2, year=1999) == "{a}: 2 tietuetta vuodelta 1999"
    assert translate("read", file="a", count=1, year=1999) == "a: yksi tietue"
