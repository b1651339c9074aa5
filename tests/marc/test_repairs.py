"""Leaders and 008s of the wrong length, and stray text in fields."""

import pytest
from marc import forms
from marc.forms import FIXED, FORMS, LEADER, last_line, person, read

SERIAL = "00000cas a2200000 i 4500"
SERIAL_008 = "200430c20209999fi fr p|      0||| 0fin  "
TITLE = "245", "00", [("a", "Lehti")]


def with_leader(leader, form="marcxml"):
    (record,), repairs = read(FORMS[form]([(leader, [("001", "1"), TITLE])]))
    return record.partition("\n")[0].removeprefix("LDR ").replace("#", " "), repairs


@pytest.mark.parametrize("leader", [SERIAL, LEADER, "01234nam a22002654a 4500"])
@pytest.mark.parametrize("form", ["marcxml", "json lines", "mrk", "aleph", "guidelines' text"])
def test_a_leader_with_a_character_lost_or_doubled_is_never_misread(leader, form):
    for n in range(24):
        for damaged in (leader[:n] + leader[n + 1 :], leader[: n + 1] + leader[n:]):
            found, repairs = with_leader(damaged, form)
            if found.startswith("Rejected"):
                assert "leader" in found
                assert n > 4
            else:
                assert found[5:8] == leader[5:8]
                lost = leader[n] if n in (17, 18) else ""
                assert found[17:20] in (leader[17:20], leader[17:20].replace(lost or " ", " "))
                assert "leader has" in repairs[0]


@pytest.mark.parametrize(
    ("damaged", "whole"),
    [
        (SERIAL[1:], SERIAL),
        (SERIAL[1:] + " ", SERIAL),
        (SERIAL[:-1], SERIAL),
        ("00000casa2200000 i 4500", SERIAL),
        ("00000cas a2200000i 4500", SERIAL),
        ("00000nz a2200000n 4500", "00000nz  a2200000n  4500"),
    ],
)
def test_a_leader_is_recovered(damaged, whole):
    assert with_leader(damaged)[0] == whole


def test_a_short_leader_in_iso2709():
    data = forms.iso2709([(SERIAL, [("001", "1"), TITLE])])
    assert read(data[1:])[0] == ["LDR 00000cas#a2200000#i#4500\n001 1\n245 00 ‡a Lehti"]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("fixed", [FIXED, SERIAL_008, "200430s2020    fi".ljust(40)])
def test_an_008_gets_its_trailing_blanks_back(form, fixed):
    (record,), repairs = read(FORMS[form]([(SERIAL, [("008", fixed.rstrip()), TITLE])]))
    assert f"008 {fixed.replace(' ', '#')}\n" in record
    assert "added blanks" in repairs[-1]


@pytest.mark.parametrize("fixed", [FIXED, SERIAL_008])
@pytest.mark.parametrize("lost", [1, 2, 3, 5])
def test_an_008_that_lost_inner_blanks_stays_short(fixed, lost):
    short = fixed.replace(
        " " * lost + fixed[28 + (fixed != FIXED)], fixed[28 + (fixed != FIXED)], 1
    )
    short = short.rstrip()
    content = forms.marcxml([(SERIAL, [("008", short)])])
    assert last_line(content) == f"008 {short.replace(' ', '#')}"


@pytest.mark.parametrize(
    ("form", "code"),
    [
        ("marcxml", '<subfield code="z">'),
        ("iso2709", "\x1fz"),
        ("aleph", "$$z"),
        ("aleph without numbers", "$$z"),
        ("mrk", "$z"),
        ("guidelines' text", "‡z "),
        ("Koha's view", "_z"),
    ],
)
@pytest.mark.parametrize("tag", ["999", "590"])
def test_stray_text_in_a_local_field(form, code, tag):
    data = forms.as_bytes(FORMS[form]([person(1, "Kuula", (tag, "  ", [("z", "stray text")]))]))
    data = data.replace(code.encode(), b"").replace(b"text</subfield>", b"text")
    (record,), repairs = read(data)
    assert record.endswith(f"100 1# ‡a Kuula\n{tag} ## ‡a stray text")
    assert f"local field {tag}" in repairs[-1]


def test_xml_text_between_subfields_is_not_dropped_in_silence():
    xml = forms.marcxml([person(1)]).replace("</subfield>", "</subfield>stray")
    assert read(xml)[1] == ["left out text that is outside the subfields of field 100"]
