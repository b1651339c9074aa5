import pytest

from finrda_mappings.model.punctuation import split_qualifier, trim, unbracket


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
