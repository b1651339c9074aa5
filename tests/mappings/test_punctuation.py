import pytest

from finrda_mappings.model.punctuation import split_qualifier, trim, unbracket
from support import said


@pytest.mark.parametrize(
    "text",
    [
        *("Hannikainen, P. J.", "Divisioona, 6.", "Pelastakaa Lapset ry.", "Novello & Co."),
        *("Stubb, Alexander C-G.", "San Francisco, Calif.", "Washington, D.C.", "1932-"),
        *("Smith, Geo.", "Novák, Jan, JUDr.", "Ivanov, I\ufe20A\ufe21.", "Ivanov, I\u0361U."),
        "Nair, R\u0325.",
    ],
)
def test_punctuation_that_is_text(text):
    assert trim(text) == trim(text + ",") == text


@pytest.mark.parametrize("mark", [".", ",", " :", " ;", " /", "\u060c"])
@pytest.mark.parametrize("text", ["Kuula, Toivo", "1881-1968", "Lama (yhtye)", "Leppä-Ala"])
def test_punctuation_that_separates(text, mark):
    assert trim(text + mark) == text


@pytest.mark.parametrize(
    ("written", "bare"),
    [
        ("(Juha Petri),", "Juha Petri"),
        ("(2015 :", "2015"),
        ("(28. :", "28."),
        ("Salla, Suomi)", "Salla, Suomi"),
        ("Salla (Suomi))", "Salla (Suomi)"),
        ("(Salla (Suomi) :", "Salla (Suomi)"),
        ("(Salla (Suomi)))", "Salla (Suomi)"),
    ],
)
def test_unbracket(written, bare):
    assert unbracket(written) == bare


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("Ässät (yhtye)", ("Ässät", "yhtye")),
        ("Kesko (Salla (Suomi))", ("Kesko", "Salla (Suomi)")),
        ("Unesco", ("Unesco", "")),
    ],
)
def test_split_qualifier(name, parts):
    assert split_qualifier(name) == parts


@pytest.mark.parametrize(
    "name",
    [
        *("Niemi, Konr.", "Niemi, Otto Imm.", "Niemi, Joos.", "Niemi, Aleks.", "Niemi, Karl-Ferd."),
        *("Niemi, Matti Juhonp.", "Niemi, Brita Ersdr.", "Niemi, Liisa Matintr."),
        *("Niemi, Aukusti Sakar.", "Lampén ja Kumpp."),
    ],
)
def test_an_abbreviation_keeps_its_stop_in_any_record(name):
    assert said(f"245 00 ‡a Kirja.\n700 1# ‡a {name}", "id:bib/x#work")["rdaw:P10312"] == {
        f'"{name}"'
    }


@pytest.mark.parametrize(
    "name", ["Niemi, Alex.", "Niemi, Anders Theo.", "Niemi, Heikint.", "Niemi, Hesek.", "Otto Imm."]
)
def test_a_stop_that_may_be_either_ends_a_bibliographic_field_and_no_authority_field(name):
    agent = said(f"100 1# ‡a {name}\n400 1# ‡a Af {name}")
    assert agent["rdaa:P50411"] == agent["rdaa:P50117"] == {f'"{name}"'}
    assert agent["rdaa:P50103"] == {f'"Af {name}"'}
    work = said(f"245 00 ‡a Kirja.\n700 1# ‡a {name}", "id:bib/x#work")
    assert work["rdaw:P10312"] == {f'"{name[:-1]}"'}


@pytest.mark.parametrize("forename", ["Pekka", "Johan", "Konrad", "Aleksandr", "Karl", "Kevin"])
def test_a_whole_forename_loses_the_stop(forename):
    assert said(f"100 1# ‡a Niemi, {forename}.")["rdaa:P50411"] == {f'"Niemi, {forename}"'}


@pytest.mark.parametrize("forename", ["Margaret", "Hans-Bernd", "Kristin", "Gregor", "Pat", "Piet"])
def test_a_name_that_starts_a_longer_one_is_no_abbreviation(forename):
    work = said(f"245 00 ‡a Kirja.\n700 1# ‡a Niemi, {forename}.", "id:bib/x#work")
    assert work["rdaw:P10312"] == {f'"Niemi, {forename}"'}
