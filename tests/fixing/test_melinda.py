"""Melinda's own readers get back what `finrda fix` writes."""

import json
import shutil
import subprocess
from pathlib import Path
from unicodedata import normalize

import pytest
from fixing.outputs import by_finrda, comparable, fix
from fixing.test_output_files import NO_FIXES, as_json, xml
from fixing.test_real_output import INPUTS, ONE_RULE, records_of

from finrda_mappings.model.record import Field
from support import missing, shared

READER = Path(__file__).parent / "melinda"
if not shutil.which("node") or not (READER / "node_modules").exists():
    missing("needs Node.js and Melinda's reader: npm ci --prefix tests/fixing/melinda")

pytestmark = pytest.mark.slow
each_format = pytest.mark.parametrize("to", ["aleph", "marcxml", "melinda-json"])


def by_melinda(path, to):
    command = ["node", READER / "read.js", to, path]
    done = subprocess.run(command, capture_output=True, check=True, timeout=600)
    records = list(map(json.loads, done.stdout.splitlines()))
    assert [record for record in records if "error" in record] == []
    return records


def fields_of(record):
    """Give Melinda's fields the form that finrda reads: composed, and with spaces for blanks."""
    for field in record["fields"]:
        if "value" in field:
            yield Field.control(field["tag"], field["value"].replace("^", " "))
        else:
            subfields = [(s["code"], s.get("value", "").strip()) for s in field["subfields"]]
            subfields = [(code, normalize("NFC", value)) for code, value in subfields]
            yield Field(field["tag"], field["ind1"] + field["ind2"], subfields)


def assert_gets_back(records, path, to):
    read = by_melinda(path, to)
    assert len(read) == len(records)
    for record, its in zip(records, read, strict=True):
        assert comparable(fields_of(its)) == comparable(record.fields)
        assert its["leader"].replace("^", " ")[5:9] == record.leader[5:9] or not record.leader


@each_format
def test_every_real_record(to, tmp_path):
    (first, *others), out = map(shared, INPUTS), tmp_path / "out"
    records = [record for name in INPUTS for record in records_of(name)]
    assert fix(first, out, *others, "--to", to, *ONE_RULE).status == 0
    assert_gets_back(records, out, to)
    if to == "melinda-json":
        assert [record.fields for record in by_finrda(out)] == [r.fields for r in records]


@each_format
def test_long_fields_and_records_without_numbers_of_their_own(to, tmp_path):
    notes = [
        "säveltäjän " * n + "ääni,  joka ^ maksaa $ 5 " * 99 + "loppu" for n in range(0, 600, 37)
    ]
    no_id = as_json(0, *notes[:2]).replace('{"001": "0"}, ', "")
    texts = [no_id, no_id, no_id, as_json(2, *notes[2:9]), as_json(2, *notes[9:13]), as_json("x")]
    (tmp_path / "a").write_text("\n".join(texts))
    (tmp_path / "b").write_text(xml(7, prefix="marc:"))
    out = tmp_path / "out"
    assert fix(tmp_path / "a", out, tmp_path / "b", "--to", to, *NO_FIXES).status == 0
    assert_gets_back(by_finrda(tmp_path / "a") + by_finrda(tmp_path / "b"), out, to)
