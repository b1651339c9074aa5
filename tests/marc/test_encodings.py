import pytest
from marc.forms import converted, iso2709, last_line, person, read, text

from finrda.errors import FinrdaError
from support import shared


def heading(data, scheme, **options):
    """The heading of an ISO 2709 record that has these bytes, and the repairs."""
    content = iso2709([person(1, data.decode("latin-1"))], "latin-1", scheme)
    (record,), repairs = read(content, **options)
    return record.rpartition("‡a ")[2], repairs


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"V\xe8ais\xe8al\xe8a, Yrj\xe8o", "Väisälä, Yrjö"),
        (b"\xa1\xe2od\xe2z", "Łódź"),
        (b"Dvo\xe9r\xe2ak", "Dvořák"),
        (b"Nguy\xe3\xe4en \xa3\xe2\xbdc", "Nguyễn Đức"),
        (b"Solzheni\xebt\xecsyn", "Solzhenit\ufe20s\ufe21yn"),
        (b"H\x1bb2\x1bsO x\x1bp2\x1bs", "H₂O x²"),
        (b"\x1b(NmIR\x1b(B ja \x1b)N\xed\xc9\xd2\x1b)!E \xe8a", "Мир ja Мир ä"),
        (b"\x1b$1\x21\x30\x21\x1b(B.", "一."),
    ],
)
@pytest.mark.parametrize("scheme", " a")
def test_marc8_whatever_the_leader_says(data, expected, scheme):
    found, repairs = heading(data, scheme)
    assert found == expected
    assert bool(repairs) == (scheme == "a")


def test_marc8_refers_to_what_it_lacks_by_number():
    assert heading(b"&#x014A;uorra", " ") == ("Ŋuorra", [])


def test_marc8_reports_what_it_cannot_read():
    found, repairs = heading(b"\x1bbx\x1bs", " ")
    assert (found, repairs) == ("\ufffd", ["byte 0x78 is not MARC-8: written as U+FFFD"])


@pytest.mark.parametrize(
    "name", ["Mäki", "Päivi", "Jäntti", "Göran", "Åbo", "Äänekoski", "Müller", "François", "José"]
)
@pytest.mark.parametrize("encoding", ["latin-1", "utf-8"])
@pytest.mark.parametrize("scheme", " a")
def test_latin1_and_utf8_whatever_the_leader_says(name, encoding, scheme):
    found, repairs = heading(name.encode(encoding), scheme)
    assert found == name
    assert bool(repairs) == ((encoding, scheme) != ("utf-8", "a"))


def test_bytes_that_read_either_way_are_reported_and_the_option_settles_it():
    assert "--encoding" in heading(b"P\xe9rez", " ")[1][0]
    assert heading(b"P\xe9rez", " ", encoding="latin-1") == ("Pérez", [])
    assert heading(b"P\xe9rez", "a", encoding="MARC-8") == ("Přez", [])


def test_one_stray_byte_does_not_spoil_the_rest_of_a_utf8_record():
    assert heading("Väisälä, Yrj".encode() + b"\xf6", "a")[0] == "Väisälä, Yrjö"


@pytest.mark.parametrize("encoding", ["mac-roman", "cp1257"])
def test_a_named_encoding(encoding):
    content = text([person(1, "Väisälä")]).encode(encoding)
    assert last_line(content, encoding=encoding) == "100 1# ‡a Väisälä"


def test_a_byte_that_windows_1252_lacks_names_the_option():
    assert "--encoding" in last_line("100 1# $a Müller".encode("cp850"))


@pytest.mark.parametrize("name", ["klingon", "base64", "cp037", "unicode_escape"])
def test_an_encoding_that_marc_cannot_be_in(name):
    with pytest.raises(FinrdaError, match="not a known encoding"):
        read("100 1# ‡a A", encoding=name)


def test_real_marc8_comes_out_with_its_diacritics():
    pymarc = pytest.importorskip("pymarc")
    path = shared("bibliographic/uva-marc8.mrc")
    records, _ = read(path.read_bytes())
    with path.open("rb") as stream:
        others = list(pymarc.MARCReader(stream, hide_utf8_warnings=True))
    assert len(records) == 2000
    for record, other, raw in zip(records, others, path.read_bytes().split(b"\x1d"), strict=False):
        assert "\ufffd" not in record
        if b"\x1b" not in raw:  # pymarc misreads two escapes in a row
            values = [value.strip() for field in other.fields for _, value in field.subfields]
            assert [value for value in values if value not in record] == []
    assert "Solzhenit\ufe20s\ufe21yn" in "".join(records)


@pytest.mark.parametrize(
    "names",
    [
        [f"agents/asteri-person.{suffix}" for suffix in ("txt", "json", "oai_marc.xml")],
        ["bibliographic/Tuatara.mrc", "bibliographic/Tuatara.mrk"],
    ],
)
def test_real_records_give_one_graph_from_each_of_their_files(names):
    first, *others = (converted(shared(name).read_bytes())[0] for name in names)
    assert len(first) > 20
    assert all(other == first for other in others)


def test_every_real_file_is_read():
    paths = [path for name in ("agents", "bibliographic") for path in shared(name).rglob("*.*")]
    assert len(paths) > 60
    for path in paths:
        records, _ = read(path.read_bytes())
        assert [record for record in records if not record.startswith("LDR")] == [], path


def headings(*names):
    records = [person(n, name.decode("latin-1")) for n, name in enumerate(names)]
    found, repairs = read(iso2709(records, "latin-1", " "))
    return [record.rpartition("‡a ")[2] for record in found], repairs


def test_the_whole_file_tells_latin1_from_marc8():
    names = ["Pérez", "Guðmundur", "Plain", "Mäki", "Göran", "Müller", "Päivi"]
    mixed_in = b"M\xe8aki"
    assert headings(*(name.encode("latin-1") for name in names), mixed_in)[0] == [*names, "Mäki"]
    assert headings(b"P\xe9rez", b"M\xe8aki") == (["Přez", "Mäki"], [])


def test_a_latin1_record_in_a_marc8_file():
    assert headings(b"M\xe8aki", b"G\xe8oran", b"P\xe4ivi")[0] == ["Mäki", "Göran", "Päivi"]
