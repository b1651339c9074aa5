"""What is particular to each format."""

import json
from xml.sax.saxutils import escape

import pytest
from marc import forms
from marc.forms import last_line, person, read

from finrda.marc.detection import recognise

ONE, TWO, THREE = (person(n, f"Nimi {n}") for n in (1, 2, 3))
HEADINGS = [f"100 1# ‡a Nimi {n}" for n in (1, 2, 3)]


def endings(content, **options):
    return [record.rpartition("\n")[2] for record in read(content, **options)[0]]


def around(content):
    """The middle record's outcome, where those around it were read."""
    first, middle, last = endings(content)
    assert [first, last] == HEADINGS[::2]
    return middle


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Nimi 2", "A & B", "XML is broken"),
        ("Nimi 2", "<!-- Nimi", "XML is broken"),
        ("Nimi 2", "&auml;", "a DTD is never read"),
        ("</record>", "", "no end tag"),
        ("<record>", "", "no start tag"),
        ('tag="001"', 'tag="245"', "245 has no indicators"),
        ('<subfield code="a">Nimi 2</subfield>', "Nimi 2", "text before"),
        ("<record>", '<record format="UNIMARC">', "UNIMARC, not MARC 21"),
        ('tag="100"', 'tag="028A"', "PICA, not MARC 21"),
        ('tag="100"', 'tag="008"', "danMARC2"),
    ],
)
def test_a_broken_xml_record(old, new, cause):
    middle = forms.xml_record(TWO)
    assert cause in around(
        forms.marcxml([ONE, TWO, THREE]).replace(middle, middle.replace(old, new))
    )


@pytest.mark.parametrize("pack", [lambda xml: xml, escape])
def test_an_xml_entity_is_never_loaded_or_expanded(tmp_path, pack):
    (secret := tmp_path / "secret.txt").write_text("secret")
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    doctype = f'<!DOCTYPE r [<!ENTITY e0 "ha">{laughs}<!ENTITY x SYSTEM "{secret.as_uri()}">]>'
    for entity in ("&x;", "&e12;"):
        content = pack(doctype + forms.xml_record(ONE).replace("Nimi 1", entity))
        if pack is escape:
            content = f"<record><recordData>{content}</recordData></record>"
        assert "a DTD is never read" in last_line(content)


@pytest.mark.parametrize(("form", "space"), [("marcxml", "\n    "), ("json lines", " ")])
def test_space_around_the_leader_and_008_shifts_no_position(form, space):
    plain = padded = forms.FORMS[form]([ONE])
    for value in (forms.LEADER, forms.FIXED):
        padded = padded.replace(value, space + value + space)
    assert read(padded) == read(plain)


def test_sru_packs_records_as_text():
    packed = escape('<?xml version="1.0"?>' + forms.xml_record(ONE))
    content = f"<zs:record><zs:recordData>{packed}</zs:recordData></zs:record>"
    assert endings(content) == HEADINGS[:1]


def test_xml_says_what_it_leaves_out():
    xml = forms.xml_record(ONE)
    records, repairs = read(xml.replace("Nimi", "Ni&#x1B;mi"))
    assert records[0].endswith(HEADINGS[0])
    assert "removed the control character U+001B from 100" in repairs
    assert "not a MARC field" in read(xml.replace("<leader>", "<datafeld/><leader>"))[1][0]


@pytest.mark.parametrize("declared", ["ISO-8859-1", "UTF-16", "UTF-8"])
@pytest.mark.parametrize("actual", ["cp1252", "utf-8", "utf-16"])
def test_the_bytes_count_for_more_than_the_declaration(declared, actual):
    xml = f'<?xml version="1.0" encoding="{declared}"?>' + forms.marcxml([person(1, "Ä – ö")])
    assert last_line(xml.encode(actual)) == "100 1# ‡a Ä – ö"


@pytest.mark.parametrize("form", ["marcxml", "json array"])
def test_a_file_cut_off_between_records_is_noticed(form):
    whole = forms.FORMS[form]([ONE, TWO]).rstrip()
    *records, end = endings(whole[: whole.rindex("\n")])
    assert records == HEADINGS[:2]
    assert "cut off" in end


@pytest.mark.parametrize("between", [b"\n", b"\r\n", b"  \n", b"\0\0", b"\xef\xbb\xbf"])
def test_padding_between_iso_records(between):
    content = b"".join(forms.iso2709([record]) + between for record in (ONE, TWO, THREE))
    assert (endings(content), read(content)[1]) == (HEADINGS, [])


@pytest.mark.parametrize(
    ("damage", "outcome"),
    [
        (lambda data: b"99999" + data[5:], HEADINGS[1]),
        (lambda data: data.replace(b"Nimi 2", b"Nimi 2 B"), HEADINGS[1] + " B"),
        (lambda data: data[:-1], HEADINGS[1]),
        (lambda data: data[:31] + b"90000" + data[36:], HEADINGS[1]),
        (lambda data: data[:24] + data[36:48] + data[24:36] + data[48:], HEADINGS[1]),
        (lambda data: data[:80], "cut off"),
        (lambda data: data[:30] + data[31:], "directory does not match"),
        (lambda data: data[:28] + b"x" + data[29:], "not a number"),
        (lambda data: data[:27] + b"999990000" + data[36:], "both wrong"),
    ],
)
def test_a_damaged_iso_record(damage, outcome):
    first, middle, last = (forms.iso2709([record]) for record in (ONE, TWO, THREE))
    assert outcome in around(first + damage(middle) + last)


def test_aleph_joins_long_fields_and_numbers_a_record_without_001():
    lines = ["1001  L $$aA", "678   L $$ayksi^", "678   L $$9^^$$akaksi", "678   L $$9^$$bUS$$$u5"]
    (record,), _ = read("".join(f"000000007 {line}\n" for line in lines))
    assert record == "001 000000007\n100 1# ‡a A\n678 ## ‡a yksi kaksi ‡b US$ ‡u 5"


def test_an_aleph_record_that_lost_its_first_number_costs_no_other():
    content = forms.aleph([ONE, TWO, THREE]).replace("000000002 LDR", "0002 LDR")
    assert "is not an Aleph sequential field" in around(content)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("{dollar}5 {lcub}dollar{rcub} {bsol} \\", "$5 {dollar} \\ \\"),
        ("V{uml}ais{uml}al{auml} {Lstrok}{acute}od{acute}z ä", "Väisälä Łódź ä"),
        ("{U+0416} {E8}o H{esc}b2{esc}sO", "Ж ö H₂O"),
        ("$15.00 or $ 3 {sic}", "$15.00 or $ 3 {sic}"),
    ],
)
def test_mrk_mnemonics(written, expected):
    assert last_line(f"=500  \\\\$a{written}") == f"500 ## ‡a {expected}"


JSON_LAYOUTS = {
    "lines": "\n".join,
    "run together": "".join,
    "array": lambda texts: f"[{','.join(texts)}]",
    "envelope": lambda texts: f'{{"total": 3, "records": [{",".join(texts)}], "next": "a["}}',
}


@pytest.mark.parametrize("layout", JSON_LAYOUTS.values(), ids=JSON_LAYOUTS)
@pytest.mark.parametrize(
    ("damage", "outcome"),
    [
        (lambda text: text, HEADINGS[1]),
        (lambda text: text.replace("Nimi 2", r"{\"leader\": ]}"), '{"leader": ]}'),
        (lambda text: text[:-20], "JSON is broken"),
        (lambda text: text[:-2], "JSON is broken"),
        (lambda text: text[1:], "JSON is broken"),
        (lambda text: text.replace('"Nimi 2"', '"Nimi "2"'), "JSON is broken"),
        (lambda text: text.replace('"Nimi 2"', '"A", "a": "B"'), "same key twice"),
        (lambda text: text.replace('"Nimi 2"', '["A"]'), "is not text"),
        (lambda text: text.replace('"subfields"', '"subfelds"'), '"subfields"'),
    ],
)
def test_a_broken_json_record(layout, damage, outcome):
    first, middle, last = (json.dumps(forms.marc_in_json(record)) for record in (ONE, TWO, THREE))
    assert outcome in around(layout([first, damage(middle), last]))


@pytest.mark.parametrize("form", forms.FORMS)
@pytest.mark.parametrize("size", [1, 7, 100])
def test_where_a_block_ends_makes_no_difference(form, size):
    data = forms.as_bytes(forms.FORMS[form]([ONE, TWO, THREE]))
    split = recognise(data).split
    assert list(split(data[n : n + size] for n in range(0, len(data), size))) == list(split([data]))
