import ast
import re
from pathlib import Path
from string import Formatter

import pytest

import finrda
from finrda.core import edits
from finrda.translations import Translator, catalogue
from finrda.translations.messages import translated, translated_suggestion
from finrda_mappings.model.identity import Nature
from finrda_mappings.model.record import Field
from finrda_mappings.record_types import RECORD_TYPES

AREAS = ("cause", "change", "detail", "error", "note", "source")
SOURCE = Path(finrda.__file__).parent
PROSE = re.compile(r"[a-z]{2}[,;:]? (?:\{\} )?[a-z]{2}")
# SQL, regular expressions, markup, and an error for programmers.
NOT_FOR_USERS = re.compile(
    r"^<|<{}|SELECT|CREATE|INSERT|UPDATE|DELETE|FROM|\(\?|tag=|expected a pymarc"
)


def texts_in(path):
    """Yield a module's strings, with {} for what varies, but no docstrings or lists of words."""
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    passed = {node.value for node in nodes if isinstance(node, ast.Expr)}
    passed |= {part for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values}
    if path.name in ("mnemonics.py", "tables.py"):  # these name characters and columns
        passed |= {n for node in nodes if isinstance(node, ast.Assign) for n in ast.walk(node)}
    for node in (node for node in nodes if node not in passed):
        if isinstance(node, ast.JoinedStr):
            yield "".join(p.value if isinstance(p, ast.Constant) else "{}" for p in node.values)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def filled(text, value):
    parts = Formatter().parse(text)
    return "".join(words + ("" if part[0] is None else value(*part)) for words, *part in parts)


def english_of(*areas):
    entries = (entry for area in areas for entry in catalogue(area).values())
    return {filled(entry["en"], lambda *_: "{}") for entry in entries}


@pytest.mark.parametrize("package", ["marc", "pipeline"])
def test_every_message_is_in_the_catalogue(package):
    texts = {text for path in (SOURCE / package).rglob("*.py") for text in texts_in(path)}
    messages = {text for text in texts if PROSE.search(text) and not NOT_FOR_USERS.search(text)}
    assert len(messages) > 10
    assert messages - english_of(*AREAS) == set(), "add these to translations/"


def test_every_cause_in_the_catalogue_is_still_given():
    texts = {text for path in SOURCE.rglob("*.py") for text in texts_in(path)}
    assert english_of("cause") - texts == {"the leader has {} characters instead of 24"}  # 0.1.0


@pytest.mark.parametrize("area", AREAS)
def test_no_entry_is_mistaken_for_another(area):
    def sample(name, format, conversion):
        return "7" if format else "'x'" if conversion else "x"

    for entry in catalogue(area).values():
        quoted = filled(entry["en"], sample)
        finnish = translated(area, quoted, "fi")
        assert finnish.replace("'x'", "x") == filled(entry["fi"], sample).replace("'x'", "x")
        assert translated(area, quoted, "en") == quoted


def test_every_reason_for_skipping_is_translated():
    for nature in set(Nature) - {*RECORD_TYPES, Nature.DELETED, Nature.HEADLESS}:
        assert translated("note", nature, "fi") != nature


def test_names_and_quoted_text_stay_as_they_are():
    name = "the file is empty: a, record 2.txt"
    source = translated("source", f"{name}, record 1234, line 56789", "fi")
    assert source == f"{name}, tietue 1234, rivi 56789"
    assert translated("error", f"{name}: Is a directory", "fi") == f"{name}: tämä on kansio"
    line = repr('{0} "it\'s" is not a tag')
    cause = translated("cause", f"the line {line} is not a field", "fi")
    assert cause == f"rivi {line} ei ole kenttä"


def test_digits_are_grouped_as_in_finnish():
    cause = translated("cause", "the record is larger than the limit of 2,000,000 bytes", "fi")
    assert "2\u00a0000\u00a0000 tavua" in cause


def test_an_unknown_detail_is_kept():
    cause = translated("cause", "the XML is broken on line 3 of the record: something new", "fi")
    assert cause == "XML on virheellinen tietueen rivillä 3: something new"


def test_a_stored_suggestion_reads_as_if_it_was_made_in_finnish():
    field = Field("370", "  ", [("c", "Suomi")])
    fixes = [
        edits.choice(edits.ReplaceText("a", "x", "Turku, Suomi"), edits.AddSubfield("2", "yso")),
        edits.choice(
            edits.RemoveSubfield("a", "to add; or not"), edits.SetIndicators("1 "), field=field
        ),
        edits.choice(edits.ReplaceField(field, ())),
        edits.choice(edits.AddField(field), field=field),
    ]
    english, finnish = (edits.suggestion(fixes, Translator("edits", code)) for code in ("en", "fi"))
    assert translated_suggestion(english, "fi") == finnish
    assert translated_suggestion("Lontoo, Englanti", "fi") == "Lontoo, Englanti"
