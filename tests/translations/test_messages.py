import ast
import pickle
import re
import tomllib
from itertools import count
from pathlib import Path
from string import Formatter

import pytest

import finrda
from finrda.errors import FinrdaError
from finrda.marc.sources import FORMATS
from finrda.translations.messages import Message, from_library, joined, message_of, worded
from finrda.vocabularies.schemes import ALL_TITLES
from finrda_mappings.model.identity import RecordType
from finrda_mappings.publications.titles import NO_TITLE
from finrda_mappings.record_types import RECORD_MAPPINGS

SOURCE = Path(finrda.__file__).parent
NODES = [
    (path, node)
    for path in sorted(SOURCE.rglob("*.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
]
FILES = {
    path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
    for path in (SOURCE / "translations" / "fi").iterdir()
}
FINNISH = {key: text for entries in FILES.values() for key, text in entries.items()}
WORD = re.compile(r"[A-Za-z]{2}")
# The keys that the source takes from a constant.
NAMED_KEYS = {
    NO_TITLE,
    *(set(RecordType) - {*RECORD_MAPPINGS, RecordType.DELETED, RecordType.HEADLESS}),
    *(format.unit for format in FORMATS.values()),
    *(title for title in ALL_TITLES.values() if not title.isupper()),
}


def takers_of_keys():
    """Name `Message`, and the errors and functions that take a key and arguments as it does."""
    names = {"Message", "MessageError", "tell", "tell_when", "repaired"}
    classes = [node for _, node in NODES if isinstance(node, ast.ClassDef)]
    while more := {c.name for c in classes if names & set(map(ast.unparse, c.bases))} - names:
        names |= more
    return names - {"QueryError"}  # its keys are those of a `Translator`


def calls():
    """Yield each message's place in the source, its key's node, and its arguments' nodes."""
    takers = takers_of_keys()
    for path, node in NODES:
        is_call = isinstance(node, ast.Call) and node.args
        if is_call and ast.unparse(node.func).rpartition(".")[2] in takers:
            key, *arguments = node.args
            for each in [key.body, key.orelse] if isinstance(key, ast.IfExp) else [key]:
                yield f"{path.relative_to(SOURCE)}:{node.lineno}", each, arguments


def placeholders(template):
    """Positions with their formats, so that "{} {:,}" equals "{1:,} {0}"."""
    position, parts = count(), Formatter().parse(template)
    return {(name or str(next(position)), *how) for _, name, *how in parts if name is not None}


KEYS = {key.value: place for place, key, _ in calls() if isinstance(key, ast.Constant)}


def test_every_message_has_its_finnish():
    missing = {key: place for key, place in KEYS.items() if WORD.search(key) and key not in FINNISH}
    assert missing == {}, "add these to translations/fi/"
    assert NAMED_KEYS - FINNISH.keys() == set()


def test_every_translation_is_used_and_stands_once():
    assert FINNISH.keys() - KEYS.keys() - NAMED_KEYS == FILES["libraries"].keys()
    assert sum(map(len, FILES.values())) == len(FINNISH)


def test_the_finnish_has_the_same_arguments():
    assert [key for key, text in FINNISH.items() if placeholders(key) != placeholders(text)] == []


def test_a_key_is_whole_and_gets_all_its_arguments():
    for place, key, arguments in calls():
        assert not isinstance(key, ast.JoinedStr | ast.BinOp), f"{place}: give a key and arguments"
        if isinstance(key, ast.Constant) and ast.Starred not in map(type, arguments):
            assert len(placeholders(key.value)) == len(arguments), place


def test_no_cause_in_a_reader_is_plain_text():
    prose = re.compile(r"[a-z]{2}[,;:]? [a-z]{2,} [a-z]{2}")
    modules = {path for path in (SOURCE / "marc").rglob("*.py") if path.name != "mnemonics.py"}
    nodes = [node for path, node in NODES if path in modules]
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    texts = {n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings}
    sentences = {text for text in texts if isinstance(text, str) and prose.search(text)}
    assert len(sentences) > 10
    assert sentences - KEYS.keys() == set()


def test_an_error_keeps_its_message_through_pickling():
    cause = Message("the record is larger than the limit of {:,} bytes", 2_000_000)
    error = pickle.loads(pickle.dumps(FinrdaError("{}: {}", Path("{a}.xml"), ValueError(cause))))
    assert str(error) == "{a}.xml: the record is larger than the limit of 2,000,000 bytes"
    finnish = "{a}.xml: tietue on suurempi kuin sallitut 2\u00a0000\u00a0000 tavua"
    assert worded(message_of(error), "fi") == finnish


def test_text_that_only_looks_like_a_message_stays_as_it_is():
    name = "standard input"
    assert worded(name, "fi") == name
    assert worded(joined(", ", [name, Message(name)]), "fi") == "standard input, vakiosyöte"
    assert str(FinrdaError("no {arguments}")) == "no {arguments}"


@pytest.mark.parametrize("language", ["en", "fi"])
def test_a_worded_message_is_a_plain_string(language):
    assert type(worded(Message("the record is empty"), language)) is str


@pytest.mark.parametrize(
    ("english", "finnish"),
    [
        ("Is a directory", "tämä on kansio"),
        ("Entity 'auml' not defined", "entiteettiä 'auml' ei ole määritelty"),
        ("something {new}", "something {new}"),
    ],
)
def test_a_librarys_words_are_translated_if_they_are_known(english, finnish):
    assert from_library(english) == english
    assert worded(from_library(english), "fi") == finnish


@pytest.mark.parametrize("key", FILES["libraries"])
def test_no_text_of_a_library_is_mistaken_for_another(key):
    assert from_library(key.replace("{}", "7")).key == key
