"""Nothing changes in the output but what the fixes change."""

import json
from unicodedata import normalize

import pymarc
import pytest
from fixing.outputs import FORMATS, by_finrda, by_pymarc, by_yaz, fix
from lxml import etree

from finrda.fixing import output
from finrda.fixing.drafts import Draft
from finrda.marc.chunks import Reading
from finrda.marc.detection import FORMATS as READERS
from finrda.marc.revision import Original
from finrda_mappings.model.record import Field, Record

LEADER = "00000nz  a2200000n  4500"
MARC8_LEADER = "00000nz   2200000n  4500"
FIXED = "001123|n|az|||aabn           | ana      "


def iso(*fields, leader=LEADER):
    """Build ISO 2709 from each field's tag and bytes, in which `$` is the delimiter."""
    directory = body = b""
    for field in fields:
        content = field[3:].replace(b"$", b"\x1f") + b"\x1e"
        directory += b"%b%04d%05d" % (field[:3], len(content), len(body))
        body += content
    base = 25 + len(directory)
    start = f"{base + len(body) + 1:05}{leader[5:12]}{base:05}{leader[17:]}"
    return start.encode() + directory + b"\x1e" + body + b"\x1d"


def written(data, source, *changes, to="", notes=None):
    """Write a record after changes to the lines of its cleaned copy, in pairs of old and new."""
    data = data.encode() if isinstance(data, str) else data
    (chunk,) = READERS[source].split([data])
    before = after = READERS[source].parse(chunk.data, Reading())
    if changes:
        text = str(before)
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        after = READERS["text"].parse(text.encode(), Reading())
        lines = {str(field): field for field in before.fields}
        after = Record(after.leader, [lines.get(str(field), field) for field in after.fields])
    draft = Draft(Original(chunk.data, source, "", ""), before, after)
    return output.record_bytes(draft, to or source, [] if notes is None else notes)


ALEPH = """\
000012345 FMT   L AU
000012345 LDR   L ^^^^^cz^^a2200145n^^4500
000012345 008   L 001123|^|az|||aabn^^^^^^^^^^^|^ana^^^^^^
000012345 CAT   L $$aLOAD$$b$$c20130503
000012345 1001  C $$a Kivi, Aleksis$$b$$d1834-1872 $$9FENNI<KEEP>
000012345 670   L $$aA long^
000012345 670   L $$9^^$$anote
000012345 040   L $$aFI-NL
"""
MRK = """\
=LDR  00000nz\\\\\\2200000n\\\\4500\r
=008  001123|\\|az|||aabn\\\\\\\\\\\\\\\\\\\\\\|\\ana\\\\\\\\\\\\\r
=010  \\\\$an  79021164 \r
=100  1\\$aKivi, Aleksis$d1834-1872\r
=670  \\\\$aSeitsem{uml}an, {dollar}5\r
"""
XML = """\
<record type="Authority">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">n  1 </controlfield>
  <controlfield tag="008">001123| |az|||aabn           | ana      </controlfield>
  <!-- checked -->
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Kivi, Aleksis</subfield>
    <subfield code="d"> 1834-1872</subfield>
    <subfield code="9">&lt;KEEP&gt;</subfield>
  </datafield>
  <datafield ind1=' ' ind2=' ' tag='670'><subfield code='a'>&#228;</subfield>
    <subfield code='b'/></datafield>
</record>
"""
MELINDA = (
    '{"_validationOptions":{},"leader":"^^^^^cz^^a2200229n^^4500","fields":['
    '{"tag":"008","value":"001123|^|az|||aabn^^^^^^^^^^^|^ana^^^^^^"},'
    '{"tag":"100","ind1":"1","ind2":" ","subfields":[{"code":"a","value":"Kivi, Aleksis"},'
    '{"code":"d","value":"1834-1872 "}],"uuid":"7"}]}'
)
HEADING = {"ind1": "1", "ind2": " ", "subfields": [{"a": "Kivi, Aleksis"}, {"d": "1834-1872 ä"}]}
MARC_IN_JSON = json.dumps(
    {"leader": LEADER, "fields": [{"008": FIXED.replace("|n|", "| |")}, {"100": HEADING}]}, indent=2
)
PASTE = """\
A title
LDR    ^^^^^cz^^a2200229n^^4500
008    001123|^|az|||aabn^^^^^^^^^^^|^ana^^^^^^
100 1  $aKivi, Aleksis$d1834-1872
670    $aA wrapped
       note
"""
SAMPLES = [
    ("aleph", ALEPH),
    ("aleph", ALEPH.replace("\n", "\r\n")),
    ("mrk", MRK),
    ("marcxml", XML),
    ("json", MELINDA),
    ("json", MARC_IN_JSON),
    ("text", PASTE),
]


@pytest.mark.parametrize(("source", "text"), SAMPLES)
def test_an_unchanged_record_keeps_its_bytes(source, text):
    assert written(text, source).decode() == text


@pytest.mark.parametrize(("source", "text"), SAMPLES)
def test_only_the_fixed_subfield_changes(source, text):
    result = written(text, source, "Aleksis", "Aleksis,")
    assert result.decode() == text.replace("Aleksis", "Aleksis,")


@pytest.mark.parametrize(("source", "text"), SAMPLES)
def test_coded_positions_keep_the_records_mark_for_a_blank(source, text):
    start = text.index("001123|") + len("001123|")
    blank = text[start]
    expected = text.replace(f"|{blank}|az|||", f"|n|az{blank}||").replace(
        "n" + blank * 2 + "45", f"ni{blank}45"
    )
    result = written(text, source, "|#|az|||", "|n|az#||", "n##4500", "ni#4500")
    assert result.decode() == expected


def test_a_new_aleph_field_has_the_system_number_and_no_001_is_added():
    result = written(ALEPH, "aleph", "‡a FI-NL", "‡a FI-NL\n043 ## ‡c FI")
    assert result.decode() == ALEPH + "000012345 043   L $$cFI\n"


def test_a_split_field_keeps_its_subfields_as_they_came():
    start = "000000001 LDR   L ^^^^^cz^^a2200145n^^4500\n000000001 001   L 1\n"
    result = written(
        start + "000000001 372   L $$a a\u0308a\u0308ni$$akuva $$2yso\n",
        "aleph",
        "ääni ‡a kuva",
        "ääni ‡2 yso\n372 ## ‡a kuva",
    )
    assert result.decode() == (
        f"{start}000000001 372   L $$a a\u0308a\u0308ni$$2yso\n000000001 372   L $$akuva $$2yso\n"
    )


def test_of_two_fields_that_are_alike_the_one_that_stays_keeps_its_bytes():
    fields = b"1001 $aA", b"4001 $aB", b"4001 $aC", b"4001 $aB "
    result = written(iso(*fields), "iso2709", "400 1# ‡a B\n400 1# ‡a C", "400 1# ‡a C")
    assert result == iso(fields[0], *fields[2:])


def test_an_edited_subfield_keeps_its_marks_for_sorting():
    heading = "1102 $a\x98Die\x9c Zeit".encode()
    assert written(iso(heading), "iso2709", "Zeit", "Zeit.") == iso(heading + b".")


@pytest.mark.parametrize(
    ("name", "added"),
    [
        ("Pääkkö", "säveltäjä, é"),
        ("Paakko", "säveltäjä, é"),
        (normalize("NFD", "Pääkkö"), normalize("NFD", "säveltäjä, é")),
        ("Pää, Rene\u0301", "säveltäjä, e\u0301"),  # as in Melinda
    ],
)
def test_new_text_takes_the_records_unicode_form(name, added):
    heading = f"1001 $a{name}".encode()
    result = written(iso(heading, b"374  $ax"), "iso2709", "‡a x", "‡a säveltäjä, é")
    assert result == iso(heading, f"374  $a{added}".encode())


CYRILLIC = b"\x1b(NtOLSTOJ\x1b(B"


def test_a_marc8_record_stays_marc8():
    fields = b"1001 $aP\xe8a\xe8akk\xe8o", b"4001 $a" + CYRILLIC
    result = written(
        iso(fields[0], fields[1] + b"$cx", leader=MARC8_LEADER), "iso2709", "‡c x", "‡c Łódź, Ấ ớ"
    )
    latin = b"$c\xa1\xe2od\xe2z, \xe3\xe2A \xe2\xbc"
    assert result == iso(fields[0], fields[1] + latin, leader=MARC8_LEADER)


def test_a_letter_that_marc8_lacks_makes_the_record_utf8():
    notes = []
    record = iso(b"1001 $aP\xe8a\xe8a", b"4001 $ax", leader=MARC8_LEADER)
    result = written(record, "iso2709", "‡a x", "‡a Ŋ", notes=notes)
    assert result == iso("1001 $aPa\u0308a\u0308".encode(), "4001 $aŊ".encode())
    assert notes == ["written as UTF-8, with leader/09 set to a"]


def test_a_latin1_record_stays_latin1():
    record = iso(b"1001 $aP\xe4ivi", b"4001 $ax", leader=MARC8_LEADER)
    result = written(record, "iso2709", "‡a x", "‡a Jäntti")
    assert result == iso(b"1001 $aP\xe4ivi", b"4001 $aJ\xe4ntti", leader=MARC8_LEADER)


def test_a_marc8_record_in_mrk_gets_mnemonics():
    result = written(MRK, "mrk", "Aleksis", "Aleksis Ø ä")
    assert result.decode() == MRK.replace("Aleksis", "Aleksis {Ostrok} {uml}a")


@pytest.mark.parametrize(
    "paste",
    [
        "008 250115|n|azznnaab|##########||#aaa####|c\n100 1# ‡a Kivi, Aleksis ‡d 1834-1872\n",
        "040 ## ‡a FI-NL\n100 1# $aKivi, Aleksis$d1834-1872\n",
        "100\t1#\t‡a Kivi, Aleksis ‡d 1834-1872\n",
        "040   $aFI-NL\n1001  $aKivi, Aleksis$d1834-1872\n",
        "040    FI-NL ǂb fin\n100 1  Kivi, Aleksis ǂd 1834-1872\n",
        "040   L $$aFI-NL\n1001  L $$aKivi, Aleksis$$d1834-1872\n",
        "100 1# ‡a Kivi, Aleksis ‡d 1834-1872\r\n(check the years)\r\n670 ## ‡a Nummisuutarit\r\n",
    ],
)
def test_a_changed_line_is_written_as_it_was_pasted(paste):
    result = written(paste, "text", "Aleksis", "Aleksis,")
    assert result.decode() == paste.replace("Aleksis", "Aleksis,")


def test_a_new_line_is_written_like_the_last_data_field():
    paste = "008 250115|n|azznnaab|##########||#aaa####|c\n100\t1_\t$a Kivi, Aleksis\n(sure)\n"
    result = written(paste, "text", "Aleksis", "Aleksis\n500 0# ‡a Stenvall")
    assert result.decode() == paste + "500\t0_\t$a Stenvall\n"


@pytest.mark.parametrize(
    ("source", "text", "kept"),
    [
        ("text", "372 ## ‡a rock ‡a jazz\n(ask)\n", ["(ask)"]),
        (
            "marcxml",
            f'<record><leader>{LEADER}</leader><!-- above --><datafield id="f1" tag="372" ind1=" " '
            'ind2=" "><subfield code="a">rock</subfield><!-- within -->'
            '<subfield code="a">jazz</subfield></datafield></record>',
            ["<!-- above -->", 'id="f1"', "<!-- within -->"],
        ),
        (
            "json",
            f'{{"leader":"{LEADER}","fields":[{{"tag":"372","ind1":" ","ind2":" ","uuid":"7",'
            '"subfields":[{"code":"a","value":"rock"},{"code":"a","value":"jazz"}]}]}',
            ['"uuid":"7"'],
        ),
    ],
)
def test_a_split_fields_comments_and_ids_stay_once(source, text, kept):
    result = written(text, source, "‡a jazz", "\n372 ## ‡a jazz\n374 ## ‡a laulaja").decode()
    assert result.count("372") == 2
    assert [result.count(part) for part in kept] == [1] * len(kept)


@pytest.mark.parametrize("prefix", ["", "marc:"])
@pytest.mark.parametrize(
    "quoted",
    [
        "<![CDATA[</datafield><!-- no comment --><marc:leader>]]>",
        '<!-- </datafield><datafield tag="500"> -->',
        "<?note </datafield> ?>",
        "<![CDATA[<record><leader/></record>]]>",
        "<!-- <record></record> -->",
    ],
)
def test_quoted_markup_is_not_taken_for_a_field(prefix, quoted):
    def field(tag, value):
        subfield = f'<{prefix}subfield code="a">{value}</{prefix}subfield>'
        return f'<{prefix}datafield tag="{tag}" ind1=" " ind2=" ">{subfield}</{prefix}datafield>'

    fields = field(372, f"rock{quoted}") + field(670, f"A{quoted}") + field(675, "B")
    xml = f"<{prefix}record><{prefix}leader>{LEADER}</{prefix}leader>{fields}</{prefix}record>"
    result = written(xml, "marcxml", "rock", "jazz", "‡a B", "‡a C")
    text = quoted[9:-3] if "CDATA" in quoted else ""
    record = etree.fromstring(result)
    values = [(f.get("tag"), f.xpath("string()")) for f in record.iter("datafield")]
    assert values == [("372", f"jazz{text}"), ("670", f"A{text}"), ("675", "C")]
    assert result.count(b"</record>") == 1  # Melinda's reader ends a record at the first


def test_a_paste_without_delimiters_gets_the_guidelines_notation():
    koha = "100 1  _aKivi, Aleksis\n       _d1834-1872\n"
    result = written(koha, "text", "Aleksis", "Aleksis,")
    assert result.decode() == "100 1# ‡a Kivi, Aleksis, ‡d 1834-1872\n"


ODD = iso(
    b"001n  79 1 ",
    b"008" + FIXED.encode(),
    b"010  $an  79021164 ",
    "1001 $aPa\u0308a\u0308, Ä$b$9FENNI<KEEP>".encode(),
    b"670  $a{a} \\ & **b** PRICE",
    b"925r $ara$=26217",
    b"040  $aFI-NL",
).replace(b"PRICE", b"US$ 5")


@pytest.mark.parametrize("to", ["marcxml", "aleph", "json", "mrk"])
def test_a_record_comes_back_the_same_from_another_format(to):
    assert written(written(ODD, "iso2709", to=to), to, to="iso2709") == ODD


@pytest.mark.parametrize("to", FORMATS)
def test_other_programs_read_the_output(to, tmp_path):
    (source := tmp_path / "in").write_bytes(ODD + ODD.replace(b"79 1", b"79 2"))
    assert fix(source, out := tmp_path / "out", "--to", to, "--only", "A043*").status == 0
    assert [r.fields for r in by_finrda(out)] == [r.fields for r in by_finrda(source)]
    tags = [["001", "008", "010", "100", "670", "925", "040"]] * 2
    if to not in ("aleph", "text"):
        assert [[field.tag for field in record] for record in by_pymarc(out, to)] == tags
    if to in ("marcxml", "iso2709", "json"):
        assert by_yaz(out, to) == tags


def test_alephs_notation_does_not_go_into_other_formats():
    record = pymarc.Record(written(ALEPH, "aleph", to="iso2709"))
    assert str(record.leader)[5:12] + str(record.leader)[17:] == "cz  a22n  4500"
    assert record["008"].data == FIXED.replace("|n|", "| |")
    assert (record["001"].data, record["670"]["a"]) == ("000012345", "A long note")


def test_a_long_field_is_continued_in_aleph():
    note = Field("670", "  ", [("a", "ääni " * 900 + "x"), ("b", "y" * 1990), ("c", "z")])
    content = "".join(f"${code}{value}" for code, value in note.subfields)
    result = written(iso(b"00112", b"1001 $aA", f"670  {content}".encode()), "iso2709", to="aleph")
    assert {line[:9] for line in result.splitlines()} == {b"000000012"}
    assert max(len(line[18:]) for line in result.splitlines()) <= 2000
    assert READERS["aleph"].parse(result.rstrip(), Reading()).fields[-1] == note
