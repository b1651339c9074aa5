"""The output fits what Aleph, Melinda and MARCXML's schema ask of a load file."""

import json
import re

import pytest
from fixing import runs
from fixing.outputs import assert_fits_marcxml, by_finrda, fix
from fixing.test_output import ALEPH, LEADER, MELINDA, XML, iso, written
from fixing.test_output_files import DELETED, NO_FIXES, as_json, oai, xml
from lxml import etree
from pymarc.marcxml import MARC_XML_NS
from rules.records import MTS

import finrda
from finrda.marc.revision import DoesNotFitError
from support import run, vocabularies

NO_ID = f"LDR {LEADER}\n100 1# ‡a Nimetön\n"


@pytest.fixture
def fixed(tmp_path):
    def fixed(text, *options, name="out"):
        (tmp_path / "in").write_text(text, encoding="utf-8")
        return fix(tmp_path / "in", tmp_path / name, *options)

    return fixed


def system_numbers(lines):
    return list(map(int, re.findall(r"(?m)^(\d{9}) LDR", lines)))


@pytest.mark.parametrize(
    ("ids", "numbers"),
    [
        (["", "", ""], [1, 2, 3]),
        (["n 79", "000000077", "1234567890"], [1, 77, 3]),
        (["", "1", "", "2"], [3, 1, 4, 2]),
        (["5", "5", "6", "5"], [1, 5, 6, 5]),
    ],
)
def test_neighbours_never_share_a_system_number(fixed, ids, numbers):
    records = [NO_ID.replace("100", f"001 {id}\n100") if id else NO_ID for id in ids]
    result = fixed("\n".join(records), "--to", "aleph", *NO_FIXES)
    assert system_numbers(result.data.decode()) == numbers
    assert "to be loaded as new" in result.said


def test_unsaved_aleph_records_are_numbered(fixed):
    result = fixed(ALEPH.replace("000012345", "0" * 9) * 2, *NO_FIXES)
    assert result.data.decode() == "".join(ALEPH.replace("12345", f"0000{n}") for n in (1, 2))


def test_sys_becomes_the_system_number(fixed):
    result = fixed(NO_ID + "SYS 000000042\n", "--to", "aleph", *NO_FIXES)
    assert result.data.decode().splitlines()[1:] == ["000000042 1001  L $$aNimetön"]


@pytest.mark.slow
def test_the_numbers_of_a_pipe_run_on_from_batch_to_batch():
    records = "\n".join([NO_ID] * 260).encode()
    done = run("fix", "-", "-o", "-", "--to", "aleph", *NO_FIXES, stdin=records)
    assert system_numbers(done.stdout) == list(range(1, 261))


def test_a_long_subfield_is_cut_at_a_space():
    lines = written(as_json(1, "säveltäjän " * 200 + "työ"), "json", to="aleph").decode()
    first, second = lines.splitlines()[-2:]
    assert first.endswith(" säveltäjän^")
    assert second.startswith("000000001 670   L $$9^^$$asäveltäjän ")


def test_a_final_dollar_is_kept_apart_from_the_next_delimiter():
    record, notes = as_json(1).replace('{"a": "Name"}', '{"a": "Ke$"}, {"c": "$5$"}'), []
    assert written(record, "json", to="aleph", notes=notes).endswith(b" L $$aKe$ $$c$5$\n")
    assert len(notes) == 1


@pytest.mark.parametrize(
    ("to", "record", "cause"),
    [
        ("aleph", as_json(1, "x" * 2000), "field 670 has no space at which to cut it"),
        ("melinda-json", as_json(1, "x" * 10000), "field 670 has a value of over 9,999"),
        ("melinda-json", as_json(1).replace('{"a": "Name"}', ""), "field 100 is empty"),
        ("marcxml", as_json(1).replace('"ind2": " "', '"ind2": "|"'), "codes of field 100"),
        ("marcxml", as_json(1).replace('"a"', '"ä"'), "codes of field 100"),
        ("marcxml", as_json(1).replace('{"a": "Name"}', ""), "codes of field 100"),
    ],
    ids=lambda value: value[:12],
)
def test_what_would_be_damaged_or_refused_is_not_written(to, record, cause):
    with pytest.raises(DoesNotFitError, match=cause):
        written(record, "json", to=to)


@pytest.mark.parametrize(("count", "is_told"), [(44, False), (45, True)])
def test_a_record_that_is_too_long_for_aleph_is_named(fixed, count, is_told):
    result = fixed(as_json(1, *["x" * 990] * count), "--to", "aleph", *NO_FIXES)
    assert ("over 45,000 bytes" in result.said) == is_told


def test_melinda_json(fixed, tmp_path):
    result = fixed(f"{as_json(1)}\n{MELINDA}", "--to", "melinda-json", *NO_FIXES)
    name = {"tag": "100", "ind1": " ", "ind2": " ", "subfields": [{"code": "a", "value": "Name"}]}
    converted = {"leader": LEADER, "fields": [{"tag": "001", "value": "1"}, name]}
    assert json.loads(result.data) == [converted, json.loads(MELINDA)]
    read, came = (list(map(str, by_finrda(tmp_path / name))) for name in ("out", "in"))
    assert read == came


def test_marcxml_has_only_what_its_schema_allows():
    notes = []
    paste = "FMT AU\nLDR 00000nz##a2200000n|#4500\n949 1L ‡a x\n001 7\n100 1# ‡a A\nSYS 12"
    assert written(paste, "text", to="marcxml", notes=notes).decode() == (
        f'<record><leader>{LEADER}</leader><controlfield tag="001">7</controlfield>'
        '<datafield tag="949" ind1="1" ind2="l"><subfield code="a">x</subfield></datafield>'
        '<datafield tag="100" ind1="1" ind2=" "><subfield code="a">A</subfield></datafield>'
        '<datafield tag="SYS" ind1=" " ind2=" "><subfield code="a">12</subfield></datafield>'
        "</record>\n"
    )
    assert len(notes) == 5


@pytest.mark.parametrize(
    "came",
    [
        xml(1, prefix="marc:"),
        xml(1).replace("<record>", '<record xmlns="info:lc/xmlns/marcxchange-v1" format="MARC21">'),
        xml(1).replace("</leader>", '</leader><controlfield tag="FMT">AU</controlfield>'),
        xml(1).replace(LEADER, LEADER.replace(" ", "^")),
        xml(1).replace(' ind2=" "', ""),
        xml(1).replace('ind2=" "', 'ind2="#"'),
    ],
    ids=["prefix", "marcxchange", "FMT", "leader", "no indicator", "marked blank"],
)
def test_xml_that_came_in_another_form_is_made_plain(came):
    assert written(came, "marcxml").decode() == xml(1) + "\n"


def test_a_prefixed_record_keeps_all_but_its_prefix():
    assert written(re.sub("(</?)(?=[a-z])", r"\1m:", XML), "marcxml").decode() == XML


def test_a_bare_deletion_has_a_type_in_marcxml(fixed, tmp_path):
    assert b"<leader>00000du  a2200000   4500</leader>" in fixed(oai((DELETED, ""))).data
    assert_fits_marcxml(tmp_path / "out")


def test_the_schema_of_the_tests_refuses_fmt(tmp_path):
    record = xml(1).replace('tag="001"', 'tag="FMT"')
    (tmp_path / "in").write_text(f'<collection xmlns="{MARC_XML_NS}">{record}</collection>')
    with pytest.raises(etree.DocumentInvalid, match="controlfield"):
        assert_fits_marcxml(tmp_path / "in")


@pytest.mark.parametrize(
    ("name", "options", "warning"),
    [
        ("f.xml", [], "f.xml is written as text. For .xml, give --to marcxml."),
        ("f.MRC.gz", ["--to", "json"], "is written as json. For .mrc, give --to iso2709."),
        ("f.xml", ["--to", "marcxml"], ""),
        ("f.json", ["--to", "melinda-json"], ""),
        ("f.txt", ["--to", "aleph"], ""),
    ],
)
def test_a_suffix_of_another_format_is_warned_of(fixed, name, options, warning):
    said = fixed(NO_ID, "--quiet", *options, *NO_FIXES, name=name).said
    assert said.strip().endswith(warning) if warning else said == ""


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("040 ## ‡a FI-J ‡b fin ‡e rda\n", "040 ## ‡a FI-J ‡b fin ‡d FI-NL ‡e rda\n"),
        ("040 ## ‡a DLC ‡e rda ‡c DLC ‡d NN\n", "040 ## ‡a DLC ‡e rda ‡c DLC ‡d NN ‡d FI-NL\n"),
        ("040 ## ‡a FI-J ‡d FI-NL ‡d FI-T\n", "040 ## ‡a FI-J ‡d FI-NL ‡d FI-T ‡d FI-NL\n"),
        ("040 ## ‡a FI-J ‡d FI-NL ‡e rda\n", "040 ## ‡a FI-J ‡d FI-NL ‡e rda\n"),
        ("", "040 ## ‡d FI-NL\n"),
    ],
)
def test_only_a_changed_record_gets_the_modifying_agency(fixed, before, after):
    record = "001 {}\n{}043 ## ‡c {}\n100 1# ‡a Koe\n".format
    unchanged = "\n" + record(2, before, "FI")
    result = fixed(record(1, before, "fi") + unchanged, "--modified-by", "FI-NL", *NO_FIXES)
    assert result.data.decode() == record(1, after, "FI") + unchanged
    assert "\n1 fix:" in result.said


def test_the_modifying_agency_must_be_an_isil(tmp_path):
    (record := tmp_path / "in").write_bytes(iso(b"040  $aFI-J", b"043  $cfi", b"1001 $aKoe"))
    (fixed,) = finrda.fix(record, modified_by="FI-NL", only="A043*")
    assert fixed["040"]["d"] == "FI-NL"
    with pytest.raises(finrda.FinrdaError, match="--modified-by Helka: give an ISIL"):
        list(finrda.fix(record, modified_by="Helka"))


@pytest.mark.parametrize(
    ("language", "term"),
    [("fin", "kirjailija ‡2 mts/fin"), ("swe", "författare ‡2 mts/swe"), ("eng", "author")],
)
def test_a_fix_adds_only_the_codes_of_mts_that_melinda_allows(language, term):
    record = f"040 ## ‡b {language}\n100 1# ‡a Koe\n374 ## ‡a {{}} ‡0 {MTS}m3004".format
    accepted = frozenset(["L-label"])
    (fixed,) = runs.fixed(record("x"), vocab=vocabularies(), only=("L-*",), accepted=accepted)
    assert fixed.endswith(record(term))
