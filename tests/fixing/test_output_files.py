"""The output as a file: its format, and the records that it cannot hold."""

import gzip
import json

import pytest
from fixing.outputs import FORMATS, by_finrda, by_pymarc, by_yaz, fix
from fixing.test_output import ALEPH, LEADER, iso
from lxml import etree

import finrda

NO_FIXES = ("--only", "A043*")
FIRST, LAST = iso(b"0011", b"1001 $aFirst"), iso(b"0013", b"1001 $aLast")


def xml(number, *notes, tag="100", prefix=""):
    fields = [(tag, "Name"), *(("670", note) for note in notes)]
    text = f'<record><leader>{LEADER}</leader><controlfield tag="001">{number}</controlfield>'
    for name, value in fields:
        text += f'<datafield tag="{name}" ind1=" " ind2=" "><subfield code="a">{value}</subfield>'
        text += "</datafield>"
    return (text + "</record>").replace("<", f"<{prefix}").replace(f"<{prefix}/", f"</{prefix}")


def as_json(number, *notes, tag="100"):
    fields = [(tag, "Name"), *(("670", note) for note in notes)]
    data = [{name: {"ind1": " ", "ind2": " ", "subfields": [{"a": v}]}} for name, v in fields]
    return json.dumps({"leader": LEADER, "fields": [{"001": str(number)}, *data]})


@pytest.fixture
def run(tmp_path):
    def run(data, *options):
        (tmp_path / "in").write_bytes(data.encode() if isinstance(data, str) else data)
        return fix(tmp_path / "in", tmp_path / "out", *options)

    return run


def ids(path):
    return [record.first("001") for record in by_finrda(path)]


@pytest.mark.parametrize(
    ("to", "notes", "cause"),
    [
        ("iso2709", ["x" * 9995], "field 670 is longer than ISO 2709's 9,999 bytes"),
        ("iso2709", ["x" * 9000] * 12, "the record is longer than ISO 2709's 99,999 bytes"),
        ("iso2709", ["a\x1fb"], "iso2709 cannot hold field 670 as it is"),
        ("iso2709", ["a\x1eb"], "iso2709 cannot hold the record as it is"),
        ("marcxml", ["a\x07b"], "the record has the control character U+0007, which XML forbids"),
        ("aleph", ["a $$b c"], "aleph cannot hold field 670 as it is"),
        ("aleph", ["a\nb"], "aleph cannot hold the record as it is"),
        ("text", ["a ‡b c"], "text cannot hold field 670 as it is"),
        ("text", ["<http://example.org>"], "text cannot hold field 670 as it is"),
        ("mrk", ["a\ud800"], "the record has half of a Unicode surrogate pair"),
    ],
)
def test_a_record_that_does_not_fit_is_set_aside(run, tmp_path, to, notes, cause):
    unfit = as_json(2, *notes)
    result = run("\n".join([as_json(1), unfit, as_json(3)]), "--to", to, *NO_FIXES)
    assert result.status == 1
    assert f"record 2, line 2: {cause}" in result.said
    assert "1 record was rejected, since the output's format cannot hold it" in result.said
    assert str(tmp_path / "out.rejects") in result.said
    assert ids(tmp_path / "out") == ["1", "3"]
    assert (tmp_path / "out.rejects").read_text() == unfit + "\n"


@pytest.mark.parametrize(
    ("to", "note"),
    [
        ("iso2709", "x" * 9994),
        ("marcxml", "a\tb\nc"),
        ("aleph", "US$ 5 ^ $"),
        ("text", "$a 5 | *b* <c>"),
        ("mrk", "$a {b}\n\\"),
        ("json", "a\x07b"),
    ],
    ids=lambda value: value[:12],
)
def test_a_record_that_only_just_fits_is_written(run, tmp_path, to, note):
    assert run(as_json(1, note), "--to", to, *NO_FIXES).status == 0
    assert by_finrda(tmp_path / "out")[0].fields == by_finrda(tmp_path / "in")[0].fields


def test_the_rejects_file_gets_both_kinds_once(run, tmp_path):
    headless, unfit, rejects = as_json(1, tag="400"), as_json(2, "a\x07"), tmp_path / "kept"
    result = run(f"{headless}\n{unfit}", "--to", "marcxml", "--rejects", rejects, "--lang", "fi")
    assert result.status == 1
    assert "ohjausmerkki U+0007" in result.said
    assert rejects.read_text() == f"{headless}\n{unfit}\n"
    assert not (tmp_path / "out.rejects").exists()


@pytest.mark.parametrize(
    "data",
    [
        FIRST + iso(b"0012", b"4001 $aNo heading") + LAST,
        ALEPH + "000012346 LDR   L ^^^^^cz^^a2200145n^^4500\n000012346 100 broken\n",
        f"=LDR  {LEADER}\n=10 1\\$aBroken\n\n=LDR  {LEADER}\n=100  1\\$aLast\n",
        "001 1\n10 1# ‡a Broken\n\n001 2\n100 1# ‡a Last\n",
        f"[\n{as_json(1, tag='400')},\n{as_json(2)}\n]\n",
    ],
    ids=["iso2709", "aleph", "mrk", "text", "json"],
)
def test_a_rejected_record_keeps_its_place(run, tmp_path, data):
    result = run(data, *NO_FIXES)
    assert (result.status, result.data) == (1, (tmp_path / "in").read_bytes())
    assert not (tmp_path / "out.rejects").exists()


def test_a_rejected_xml_record_keeps_its_place(run, tmp_path):
    assert run(f"<collection>{xml(1, tag='400')}{xml(2)}</collection>", *NO_FIXES).status == 1
    assert [r["001"].data for r in by_pymarc(tmp_path / "out", "marcxml")] == ["1", "2"]


@pytest.mark.parametrize(
    ("to", "first", "broken", "last"),
    [
        ("iso2709", FIRST, FIRST[:50] + b"\x1d", LAST),
        ("marcxml", xml(1), xml(2, "a & b") + "\n", xml(3)),
        ("json", as_json(1), as_json(2).replace("]}}", "}}") + "\n", as_json(3)),
    ],
    ids=["iso2709", "marcxml", "json"],
)
def test_a_rejected_record_that_would_break_the_file_is_set_aside(
    run, tmp_path, to, first, broken, last
):
    assert run(first + broken + last, *NO_FIXES).status == 1
    assert [record["001"].data for record in by_pymarc(tmp_path / "out", to)] == ["1", "3"]
    assert len(by_yaz(tmp_path / "out", to)) == 2
    kept = (tmp_path / "out.rejects").read_bytes()
    assert kept == (broken if to == "iso2709" else broken.encode())


def oai(*records):
    items = (
        f"<record><header{status}><identifier>oai:x/{n}</identifier></header>"
        + (record and f"<metadata>{record}</metadata>")
        + "</record>"
        for n, (status, record) in enumerate(records, 1)
    )
    return (
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" '
        f'xmlns:m="http://www.loc.gov/MARC21/slim"><ListRecords>{"".join(items)}</ListRecords>'
        "</OAI-PMH>"
    )


DELETED = ' status="deleted"'


@pytest.mark.parametrize("to", FORMATS)
def test_an_oai_pmh_response_keeps_its_deletions(run, tmp_path, to):
    live, deleted = xml(1, prefix="m:"), xml(2, prefix="m:")
    result = run(
        oai(("", live), (DELETED, deleted), ("", xml(4, prefix="m:")), (DELETED, "")), "--to", to
    )
    assert result.status == 0
    assert "1 record was made of an OAI-PMH deletion" in result.said
    out = tmp_path / "out"
    statuses = [(r.first("001"), r.leader[5]) for r in by_finrda(out)]
    assert statuses == [("1", "n"), ("2", "d"), ("4", "n"), ("4", "d")]
    assert set(finrda.stream(out)) == set(finrda.stream(tmp_path / "in"))
    if to in ("marcxml", "iso2709", "json"):
        assert len(by_yaz(out, to)) == 4
        assert len(by_pymarc(out, to)) == 4


def test_oai_marc_gives_marcxml(run, tmp_path):
    run(
        '<oai_marc><fixfield id="LDR">^^^^^cz^^a2200229n^^4500</fixfield><varfield id="100" '
        'i1="1" i2=" "><subfield label="a">Kivi</subfield></varfield></oai_marc>',
        *NO_FIXES,
    )
    (record,) = by_pymarc(tmp_path / "out", "marcxml")
    assert str(record) == "=LDR  00000cz  a2200229n  4500\n=100  1\\$aKivi\n"


def test_mixed_inputs_give_the_format_of_the_first(tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "a").write_bytes(FIRST)
    (folder / "b").write_text(as_json(2))
    assert fix(folder, tmp_path / "out", *NO_FIXES).data == FIRST + iso(b"0012", b"100  $aName")


def test_deleted_and_skipped_records_pass_through(run):
    deleted = iso(b"0012", b"1001 $aA$d1900-", leader=LEADER.replace("nz", "dz"))
    data = deleted + iso(b"0014", b"150  $a subject ")
    assert run(data)[:2] == (0, data)


@pytest.mark.parametrize(
    ("paste", "codes"),
    [("100 1# ‡a Kivi", "nz "), ("245 00 ‡a Teos", "nam"), ("022 ## ‡a 1\n245 00 ‡a Lehti", "nas")],
)
def test_a_paste_without_a_leader_is_given_one(run, paste, codes):
    result = run(paste, "--to", "iso2709", *NO_FIXES)
    assert result.data[5:10].decode() == f"{codes} a"
    assert "1 record was given a leader" in result.said


def test_local_tags_in_iso_2709_are_reported(run):
    assert "1 record was written with tags such as FMT" in run(ALEPH, "--to", "iso2709").said


def test_xml_in_another_encoding_is_written_in_utf8(run):
    data = f'<?xml version="1.0" encoding="ISO-8859-1"?>{xml(1, "ääni")}'.encode("latin-1")
    result = run(data, *NO_FIXES)
    assert etree.fromstring(result.data).xpath("string(//*[@tag='670'])") == "ääni"


@pytest.mark.parametrize("to", FORMATS)
def test_an_empty_output_is_a_valid_document(run, tmp_path, to):
    result = run(FIRST, "--to", to, "--changed-only", *NO_FIXES)
    assert result.status == 0
    if to in ("marcxml", "json"):
        assert by_pymarc(tmp_path / "out", to) == []
    else:
        assert result.data == b""


@pytest.mark.parametrize("to", FORMATS)
def test_batches_join_into_one_compressed_document(tmp_path, to):
    (tmp_path / "in").write_text("\n".join(as_json(n) for n in range(300)))
    result = fix(tmp_path / "in", tmp_path / "out.gz", "--to", to, *NO_FIXES)
    (tmp_path / "out").write_bytes(gzip.decompress(result.data))
    assert ids(tmp_path / "out") == list(map(str, range(300)))
    assert to in ("aleph", "text") or len(by_pymarc(tmp_path / "out", to)) == 300
