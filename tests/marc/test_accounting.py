"""Every byte of the input is in a record, is rejected or is counted, however the input comes."""

import gzip
import io
import json
import sys
from itertools import product
from random import Random

import pytest
from marc import forms
from marc.forms import FORMS, as_bytes, converted, outcome, person, read

from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.marc.sources import STDIN, input_files
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Processes
from finrda.rdf.writing import document

MAIN_FORMS = ["marcxml", "xml lines", "iso2709", "aleph", "mrk", "guidelines' text"]
MAIN_FORMS += ["json array", "json lines"]
ERROR = '{"error":"timeout"}\n'
JUNK = [b"Uudet toimijat\n", ERROR.encode(), b"<!-- x -->", b"<!--", b"\n\n\n", b"x" * 3000, b"]"]


def people(first, count):
    return [person(n, f"Nimi ä{n}") for n in range(first, first + count)]


def written(form, first, count):
    return as_bytes(FORMS[form](people(first, count)))


def result(files, batch_size, jobs=1, syntax="nt"):
    run = Run(files, Job(syntax, batch_size=batch_size), Processes(jobs))
    batches = list(run)
    name, summary = files[0].name, run.summary
    return (
        b"".join(document((batch.rdf for batch in batches), syntax)),
        (summary.read, summary.converted, summary.rejected),
        [(str(r).replace(name, ""), r.data) for batch in batches for r in batch.rejections],
        [note.replace(name, "") for note in summary.notes],
    )


@pytest.fixture
def alike(tmp_path, monkeypatch):
    """Read the content in every way, and return the result that they all give."""

    def read_in_every_way(data, jobs=1, syntax="nt"):
        (tmp_path / "plain").write_bytes(data)
        (tmp_path / "packed").write_bytes(gzip.compress(data))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        piped = result(input_files([STDIN]), 250, syntax=syntax)
        assert result(input_files([tmp_path / "plain"]), 2, jobs, syntax) == piped
        assert result(input_files([tmp_path / "packed"]), 5, syntax=syntax) == piped
        return piped

    return read_in_every_way


@pytest.mark.parametrize(("first", "second"), list(product(MAIN_FORMS, repeat=2)))
def test_joined_files_are_all_read(alike, first, second):
    data = written(first, 1, 12) + written(second, 13, 8)
    rdf, counts, _, notes = alike(data, jobs=2 if first == second else 1)
    assert counts == (20, 20, 0)
    assert set(rdf.split(b"\n")[:-1]) == converted(forms.marcxml(people(1, 20)))[0]
    assert not any("passed over" in note for note in notes)


def test_every_form_is_read_after_every_other():
    def fields(data):
        return [record.partition("\n")[2] for record in read(data)[0]]

    expected = fields(forms.marcxml(people(1, 6)))
    for first, second in product(FORMS, repeat=2):
        data = written(first, 1, 2) + written(second, 3, 2) + written(first, 5, 2)
        assert fields(data) == expected, (first, second)


@pytest.mark.parametrize("seed", range(40))
def test_with_junk_and_damage_each_record_is_converted_or_reported(alike, seed):
    random, data = Random(seed), b""
    for part in range(random.randint(1, 3)):
        data += written(random.choice(list(FORMS)), 1 + 12 * part, 12)
    names = [b"\xc3\xa4%d" % n for n in range(1, 13 + 12 * part)]
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(data) // 10, len(data))
        ends = [data.find(end, at) + len(end) for end in (b"\n\n", b"</record>", b"}\n", b"\x1d")]
        at = min((end for end in ends if end > at), default=len(data))
        data = data[:at] + random.choice(JUNK) + data[at:]
    data = data[: -random.choice((1, 1, 15))]
    rdf, _, rejections, _ = alike(data, jobs=2 if seed % 10 == 0 else 1)
    reported = b"".join(text for _, text in rejections).replace(b"\\u00e4", "ä".encode())
    assert not [name for name in names[:-1] if name not in rdf + reported]


@pytest.mark.parametrize("syntax", ["ttl", "jsonld", "rdfxml"])
def test_the_output_has_the_same_bytes(alike, syntax):
    alike(written("marcxml", 1, 12), syntax=syntax)


def test_a_joined_file_has_its_own_encoding_and_places():
    xml = '<?xml version="1.0" encoding="ISO-8859-5"?>\n' + forms.marcxml([person(1, "Чехов")])
    marc8 = forms.iso2709([person(2, "Ma\xe8antyla\xe8a")], "latin-1", " ")
    start = xml.encode("iso-8859-5") + marc8
    graph, _, (rejection,) = converted(start + marc8[:-9])
    assert "Чехов".encode() in b"".join(graph)
    assert "Maäntylaä".encode() in b"".join(graph)
    assert rejection.source.endswith(f"record 3, byte {len(start)}")


def test_iso_2709_is_read_after_a_line_without_its_line_break():
    assert converted(written("aleph", 1, 1).rstrip() + written("iso2709", 2, 2))[1].converted == 3


def test_with_a_given_format_another_is_rejected():
    data = written("marcxml", 1, 1) + written("iso2709", 2, 1)
    first, second = read(data, format_name="marcxml")[0]
    assert "001 1" in first
    assert "is not a record" in second


@pytest.mark.parametrize("form", ["marcxml", "xml lines", "json array", "aleph", "mrk", "columns"])
def test_a_title_is_counted_and_long_text_is_rejected(form):
    _, summary, rejections = converted(b"\nUudet toimijat\n" + written(form, 1, 2))
    assert (summary.read, rejections) == (2, [])
    assert "(14 bytes), first on line 2: 'Uudet toimijat'" in summary.notes[0]
    _, summary, (rejection,) = converted(b"Pitk\xc3\xa4 teksti\n\n" * 200 + written(form, 1, 2))
    assert summary.converted == 2
    assert "line 1: the text 'Pitkä teksti" in str(rejection)


@pytest.mark.parametrize("form", ["marcxml", "json array", "iso2709"])
def test_a_lone_field_after_a_file_is_rejected(form):
    _, summary, (rejection,) = converted(written(form, 1, 2) + "100 1# ‡a Kuula".encode())
    assert summary.converted == 2
    assert b"Kuula" in rejection.data


def test_each_json_line_that_is_no_record_is_rejected(alike):
    lines = written("json lines", 1, 30).decode().splitlines(keepends=True)
    for at in (30, 20, 20, 9, 0):
        lines.insert(at, ERROR)
    _, counts, rejections, _ = alike("".join(lines).encode())
    assert counts == (35, 30, 5)
    assert all("is not a record" in text for text, _ in rejections)


RECORDS = list(map(forms.marc_in_json, people(1, 2)))
OPTIONS = {"_validationOptions": {"fields": False}}


@pytest.mark.parametrize(
    ("content", "rejected"),
    [
        ({"total": 2, "facets": [{"a": [1]}], "records": RECORDS, "next": None}, 0),
        ({"hits": [{"id": n, "marc": record, "x": {}} for n, record in enumerate(RECORDS)]}, 0),
        ([RECORDS[:1], RECORDS[1:]], 0),
        ([record | OPTIONS for record in RECORDS], 0),
        ([{"error": "timeout"}, *RECORDS, None], 2),
        ({"records": [RECORDS[0], {"error": "timeout"}, RECORDS[1]]}, 1),
    ],
)
def test_a_json_envelope_is_passed_but_a_failed_item_is_not(content, rejected):
    for indent in (None, 1):
        _, summary, _ = converted(json.dumps(content, indent=indent))
        assert (summary.converted, summary.rejected) == (2, rejected)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b"<html><p>Not found</p></html>", "the file holds no MARC records"),
        (b'<OAI-PMH><error code="badVerb"/></OAI-PMH>', "no MARC records, but the OAI-PMH error"),
        (b"PK\x03\x04", "the ZIP archive is cut off"),
        (b"\x1f\x8b", "the gzip data is cut off"),
    ],
)
def test_a_file_without_records_does_not_stop_its_folder(tmp_path, content, cause):
    (tmp_path / "1.xml").write_bytes(content)
    with pytest.raises(FinrdaError, match=cause):
        outcome(input_files([tmp_path]))
    (tmp_path / "2.xml").write_bytes(written("marcxml", 1, 2))
    _, summary, (rejection,) = outcome(input_files([tmp_path]))
    assert summary.converted == 2
    assert str(rejection).startswith(f"{tmp_path / '1.xml'}: {cause}")
