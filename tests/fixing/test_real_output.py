"""Every real file passes through `finrda fix` whole, in its own format and in each other one."""

import json
from functools import cache

import pytest
from fixing.outputs import (
    FORMATS,
    assert_fits_marcxml,
    by_finrda,
    by_pymarc,
    by_yaz,
    comparable,
    fix,
)

import finrda
from support import shared

shared("agents")  # every test here reads whole real files, so the module skips as one

INPUTS = {
    "agents/asteri-body.seq": "aleph",
    "agents/asteri-person.json": "json",
    "agents/asteri-person.oai-pmh.xml": "marcxml",
    "agents/asteri-person.oai_marc.xml": "marcxml",
    "agents/asteri-person.txt": "text",
    "agents/asteri-subject.oai-pmh.xml": "marcxml",
    "agents/gnd-person.xml": "marcxml",
    "agents/lc-naco-5000.mrc": "iso2709",
    "bibliographic/Tuatara.mrc": "iso2709",
    "bibliographic/Tuatara.mrk": "mrk",
    "bibliographic/classification": "marcxml",
    "bibliographic/dnb.xml": "marcxml",
    "bibliographic/fennica": "aleph",
    "bibliographic/gpo-legal.mrc": "iso2709",
    "bibliographic/melinda": "json",
    "bibliographic/nlm.xml": "marcxml",
    "bibliographic/uva-marc8.mrc": "iso2709",
}
ONE_RULE = ("--only", "A043-max-four")  # which has no fix, and costs little

pytestmark = pytest.mark.filterwarnings("ignore::pymarc.exceptions.BadSubfieldCodeWarning")


def essence(record, to, has_001):
    """Leave out what belongs to the format, such as the leader's lengths and Aleph's made 001."""
    fields = [field for field in record.fields if field.tag != "001" or has_001 or to != "aleph"]
    fields = comparable(fields) if to == "marcxml" else fields
    return record.leader[5:9], record.leader[17:20], fields


@cache
def records_of(name):
    return by_finrda(shared(name))


def assert_others_read(path, to, records):
    tags = [[field.tag for field in record.fields] for record in records]
    if to == "marcxml":
        assert_fits_marcxml(path)
    # Neither reads Melinda's JSON, which stays in its dialect.
    if to == "json" and any("tag" in r["fields"][0] for r in json.loads(path.read_bytes())):
        return
    if to in ("marcxml", "iso2709", "json", "mrk"):
        assert [[field.tag for field in record] for record in by_pymarc(path, to)] == tags
    if to in ("marcxml", "iso2709"):
        assert by_yaz(path, to) == tags
    if to == "json":
        path.write_text(json.dumps(json.loads(path.read_bytes())[:5]))  # a process for each
        assert by_yaz(path, to) == tags[:5]


@pytest.mark.parametrize("to", FORMATS)
@pytest.mark.parametrize("name", INPUTS)
def test_all_records_pass_through(name, to, tmp_path):
    result = fix(shared(name), out := tmp_path / "out", "--to", to, *ONE_RULE)
    assert result.status == 0
    for read, record in zip(records := by_finrda(out), records_of(name), strict=True):
        has_001 = bool(record["001"])
        assert essence(read, to, has_001) == essence(record, to, has_001)
    if to == INPUTS[name] == "iso2709":
        assert result.data == shared(name).read_bytes()
    assert_others_read(out, to, records)


@pytest.mark.parametrize("name", INPUTS)
def test_only_the_edited_fields_change(name, tmp_path):
    result = fix(shared(name), out := tmp_path / "out", "--unsafe")
    assert result.status == 0
    fixed, records = list(finrda.fix(shared(name), unsafe=True)), by_finrda(out)
    for before, after, record in zip(records_of(name), records, fixed, strict=True):
        lines = set(str(before).split("\n")[1:]) ^ set(str(after).split("\n")[1:])
        edited = {line for e in record.edits for line in (e.before, *e.after.split("\n"))}
        assert lines <= edited
        assert [field.tag for field in after.fields] == [field.tag for field in record]
    if INPUTS[name] == "iso2709":
        pairs = (data.split(b"\x1d") for data in (shared(name).read_bytes(), result.data))
        for old, new, record in zip(*pairs, fixed, strict=False):
            lost = set(old.split(b"\x1e")[1:]) - set(new.split(b"\x1e"))
            assert (old != new) == bool(record.edits)
            assert len(lost) <= len(record.edits)
    assert_others_read(out, INPUTS[name], records)
