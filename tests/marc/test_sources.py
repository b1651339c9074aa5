"""Files and folders, other dialects, limits and rejects."""

import bz2
import gzip
import json

import pytest
from marc import forms
from marc.forms import FORMS, as_bytes, converted, outcome, person, read

from finrda.errors import FinrdaError
from finrda.marc.chunks import MAX_DEPTH, MAX_FIELDS
from finrda.marc.cursor import MAX_RECORD_BYTES
from finrda.marc.sources import input_files
from support import run

GENERAL = "100", "  ", [("a", "20010203d1999    m  y0frey50      ba")]
UNIMARC = [
    ("00000nam  2200000   450 ", [("001", "1"), GENERAL, ("200", "1 ", [("a", "Titre")])]),
    ("00000nx  a2200000   45  ", [("001", "2"), GENERAL, ("200", " 1", [("a", "Hugo")])]),
]


@pytest.mark.parametrize("form", FORMS)
def test_unimarc_is_named_and_not_converted(form):
    graph, _, rejections = converted(FORMS[form](UNIMARC))
    assert not graph
    assert ["is UNIMARC" in rejection.cause for rejection in rejections] == [True, True]


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (gzip.compress(bz2.compress(b"100 1# $a A")), "compressed twice"),
        (b"7z\xbc\xaf\x27\x1c", "not by gzip"),
        (b"{\\rtf1 100 1# $a A}", "plain text"),
        (b"00296nM2.01200024      h001 1\x1e\x1d", "MAB2"),
        (b"003@ $0123\n028A $aKuula", "PICA"),
        (b"001 00 *a123\n245 00 *aTitel", "danMARC2"),
        (b"200 20 items\n", "not MARC"),
        (b'{"name": "Kuula"}', "no MARC records"),
        (b'<OAI-PMH><error code="badResumptionToken"/></OAI-PMH>', "badResumptionToken"),
    ],
)
def test_another_kind_of_file_is_named(content, kind):
    with pytest.raises(FinrdaError, match=kind):
        read(content)


@pytest.mark.parametrize("status", "nd")
def test_a_subject_record_with_the_same_bare_001_leaves_an_agent_alone(status):
    subject = f"00000{status}z  a2200000ni 4500", [("001", "1"), ("150", "  ", [("a", "kissa")])]
    assert converted(forms.text([person(1), subject]))[0] == converted(forms.text([person(1)]))[0]


def test_with_a_source_the_same_id_is_the_same_record():
    source = "003", "FI-Esim"
    subject = forms.LEADER, [("001", "1"), source, ("150", "  ", [("a", "kissa")])]
    assert converted(forms.text([person(1, "Kissa", source), subject]))[1].converted == 0


def page(*entries):
    records = "".join(
        f"<record><header{status}><identifier>oai:x:{number}</identifier></header>"
        + (f"<metadata>{forms.xml_record(person(number, name))}</metadata>" if name else "")
        + "</record>"
        for number, name, status in entries
    )
    body = f"<ListRecords>{records}</ListRecords>" if records else '<error code="noRecordsMatch"/>'
    return f"<OAI-PMH>{body}</OAI-PMH>"


def test_a_folder_of_harvested_pages(tmp_path):
    deleted = ' status="deleted"'
    (tmp_path / "1.xml").write_text(page(*((n, f"Vanha {n}", "") for n in (1, 2, 3))))
    (tmp_path / "2.xml").write_text(page())
    later = page((2, "", deleted), (3, "Vanha 3", deleted), (1, "Uusi", ""))
    (tmp_path / "3.xml.gz").write_bytes(gzip.compress(later.encode()))
    (tmp_path / ".state.json").write_text("{}")
    (tmp_path / "loop").symlink_to(tmp_path)
    graph, summary, _ = outcome(input_files([tmp_path]))
    assert (summary.read, summary.converted, summary.deleted, summary.repaired) == (6, 1, 2, 0)
    assert b"Uusi" in b"".join(graph)
    assert b"Vanha" not in b"".join(graph)


@pytest.mark.parametrize("form", FORMS)
def test_a_cut_off_archive_keeps_the_records_before_the_cut(form):
    data = gzip.compress(as_bytes(FORMS[form]([person(n) for n in range(20)])), 0)
    _, summary, (rejection,) = converted(data[: len(data) // 2])
    assert summary.converted >= 8
    assert "gzip" in rejection.cause


@pytest.mark.parametrize(
    "form", ["marcxml", "iso2709", "aleph", "mrk", "json lines", "Melinda's text"]
)
@pytest.mark.parametrize("times", [1, 3])
def test_a_record_over_the_size_limit_costs_no_other(form, times):
    data = as_bytes(FORMS[form]([person(1), person(2, "HUGE"), person(3)]))
    first, middle, last = read(data.replace(b"HUGE", b"x" * MAX_RECORD_BYTES * times))[0]
    assert "larger than the limit" in middle
    assert "001 1" in first
    assert "001 3" in last


def test_the_other_limits():
    note = "667", "  ", [("a", "x")]
    assert "10,000 fields" in forms.last_line(forms.aleph([person(1, "A", *[note] * MAX_FIELDS)]))
    assert "in a row" in forms.last_line(forms.text([person(1, "a" + "\u0301\u0323" * 200_000)]))
    for depth in (MAX_DEPTH, 100_000):
        xml = forms.marcxml([person(1)]).replace("Kuula", "<i>" * depth + "</i>" * depth)
        deep = json.dumps(forms.marc_in_json(person(1))).replace('"1"', "[" * depth + "]" * depth)
        assert "nested deeper" in forms.last_line(xml)
        assert "nested deeper" in forms.last_line(deep)


def test_rejects_of_every_format_can_be_mended_and_run_again(tmp_path):
    (inputs := tmp_path / "in").mkdir()
    (kept := tmp_path / "kept").mkdir()
    for n, form in enumerate(FORMS.values()):
        headless = forms.LEADER, [("001", f"bad{n}"), ("400", "1 ", [("a", "Mänty")])]
        (inputs / f"{n:02}").write_bytes(as_bytes(form([person(n), headless])))
    (earlier := kept / "rejects.aleph.txt").write_text("mended by hand")
    done = run("convert", inputs, "--rejects", kept / "rejects.txt", "--jobs", 1)
    assert done.returncode == 1
    assert f"{inputs / '05'}, record 2, line 5" in done.stderr
    assert earlier.read_text() == "mended by hand"
    earlier.unlink()
    for path in kept.iterdir():
        path.write_bytes(b"100".join(path.read_bytes().split(b"400")))
    _, summary, _ = outcome(input_files([kept]))
    assert summary.read == summary.converted == len(FORMS)
