"""Generated records and generated damage."""

import gzip
import json
import re
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marc.forms import FORMS, TEXT_FORMS, as_bytes, converted, marc_in_json, person, with_file
from pyoxigraph import RdfFormat, parse

from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.pipeline.run import Run
from finrda.rdf.writing import SYNTAXES, document

quickly = settings(derandomize=True, deadline=None, database=None, max_examples=30)

# What no line of text can hold is left out: line breaks, and a format's own delimiter.
WORDS = st.text("abZäÅš\u0308я中😀\"'\\<>&{}[]$|#^_%.,;:=/059", min_size=1, max_size=8)
VALUES = st.lists(WORDS, min_size=1, max_size=3).map(lambda words: "x" + " ".join(words) + "x")
VALUES = VALUES.filter(lambda value: "$$" not in value)
ANYTHING = st.text(st.characters() | st.sampled_from('"\\\n\r\t\0\x1b\x1f\x85\u2028\ufffe <>%#'))


def fields(values):
    codes = {"024": "a2", "035": "az", "046": "fg2", "370": "abc0", "372": "a20", "374": "as20"}
    codes |= {"377": "a2", "400": "acd", "500": "ai0", "670": "abu", "678": "a", "CAT": "ab"}
    codes |= {"022": "a2", "080": "a2", "084": "a20", "086": "a2", "650": "a20", "856": "u"}
    indicators = st.sampled_from(["  ", "1 ", "7 ", " 7", "10"])

    def field(tag):
        subfield = st.tuples(st.sampled_from(codes[tag]), values)
        return st.tuples(st.just(tag), indicators, st.lists(subfield, min_size=1, max_size=3))

    return st.lists(st.sampled_from(sorted(codes)).flatmap(field), max_size=6)


@st.composite
def generated(draw, values=VALUES):
    count = draw(st.integers(1, 3))
    return [
        draw(st.sampled_from([person, serial]))(*content(draw, values, n)) for n in range(count)
    ]


def content(draw, values, number):
    return f"id {number}", f"Nimi {draw(values)}", *draw(fields(values))


def serial(number, title, *more):
    return "00000nas a2200000 i 4500", [("001", number), ("245", "00", [("a", title)]), *more]


@quickly
@given(generated())
def test_every_reader_gives_one_graph(records):
    expected, summary, _ = converted(FORMS["marcxml"](records))
    assert summary.converted == len(records)
    for name, form in FORMS.items():
        # Columns have no delimiter of their own, so `a Nimi |x` may as well have a ‡x.
        if name != "columns" or not re.search(r" [$|]\w", form(records)):
            assert converted(form(records))[0] == expected, name


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "Notepad's Unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "UTF-32 without a mark": lambda text: text.encode("utf-32-le"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CRLF converted twice": lambda text: text.replace("\n", "\r\r\n"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "trimmed lines": lambda text: "\n".join(line.rstrip() for line in text.split("\n")).strip(),
    "padded lines": lambda text: text.replace("\n", "  \n"),
    "double-spaced": lambda text: text.replace("\n", "\n\n"),
    "title above": lambda text: "Uudet toimijat 2025\n\n" + text,
    "end-of-file mark": lambda text: text + "\x1a",
    "gzipped UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
}
NOTE = "678", "  ", [("a", "JYVÄSKYLÄ"), ("b", "“Šakki” – 5 €")]
THREE = [person(n, f"Väisälä{n}, Yrjö", NOTE) for n in range(3)]


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_how_a_file_was_saved_makes_no_difference(form):
    expected = converted(FORMS["iso2709"](THREE))[0]
    assert "“Šakki” – 5 €".encode() in b"".join(expected)
    for name, save in SAVED.items():
        graph, summary, _ = converted(save(TEXT_FORMS[form](THREE)))
        assert (graph, summary.read) == (expected, 3), name


def as_json(records):
    return json.dumps(list(map(marc_in_json, records)))


def written(content, syntax):
    def whole(files):
        return b"".join(document((batch.rdf for batch in Run(files, Job(syntax))), syntax))

    quads = parse(with_file(content, whole), SYNTAXES[syntax].rdf_format)
    return {quad.triple for quad in quads}


@quickly
@given(generated(ANYTHING))
def test_every_writer_gives_one_valid_graph(records):
    expected = written(as_json(records), "nt")
    assert expected
    for syntax in SYNTAXES:
        assert written(as_json(records), syntax) == expected, syntax


@quickly
@given(st.lists(st.text("a1 /#%:(\x01\x02\n\tä<", max_size=3), min_size=2, max_size=8, unique=True))
def test_records_with_different_ids_never_merge(ids):
    records = [person(f"n{number}n", "Sama, Nimi") for number in ids]
    for content in (as_json(records), FORMS["marcxml"](records), FORMS["iso2709"](records)):
        graph, summary, _ = converted(content)
        assert summary.converted == len(ids)
        assert len(list(parse(b"\n".join(graph), RdfFormat.N_TRIPLES))) == len(graph)


NOISE = st.binary(max_size=4) | st.sampled_from(
    [*(bytes([byte]) for byte in b'<>&"{}[]\\$=\n\x1b\x1d\x1e\x1f\0'), b"<!--", b"\n\n", b"\\ud800"]
)
EDITS = st.lists(st.tuples(st.integers(0, 999), st.integers(0, 30), NOISE), min_size=1, max_size=4)


@pytest.mark.parametrize("form", FORMS)
@quickly
@given(edits=EDITS, is_gzipped=st.sampled_from([False, False, False, True]))
def test_damage_never_brings_a_traceback_and_the_counts_add_up(form, edits, is_gzipped):
    data = as_bytes(FORMS[form](THREE))
    data = gzip.compress(data, mtime=0) if is_gzipped else data
    for place, removed, noise in edits:
        start = place * len(data) // 1000
        data = data[:start] + noise + data[start + removed :]
    try:
        graph, summary, rejections = converted(data)
    except FinrdaError:
        return
    outcomes = summary.converted + summary.deleted + summary.skipped.total() + len(rejections)
    assert summary.read == outcomes > 0
    assert len(list(parse(b"\n".join(graph), RdfFormat.N_TRIPLES))) == len(graph)


@pytest.mark.parametrize("form", FORMS)
@quickly
@given(place=st.integers(0, 70), removed=st.integers(0, 20), noise=NOISE)
def test_damage_in_one_record_costs_no_other(form, place, removed, noise):
    data = as_bytes(FORMS[form](THREE))
    start = data.index(b"1, Yrj") - 40 + place
    graph, _, _ = converted(data[:start] + noise + data[start + removed :])
    assert graph >= converted(FORMS[form]([THREE[0], THREE[2]]))[0]
