"""Public data equals that of a record which never had the private parts."""

import pytest

from support import triples

PERSON = "001 x\n100 1# ‡a Meikäläinen, Maija"
PRIVATE = "371 ## ‡a Katu 1\n375 ## ‡a nainen"


def public(fields):
    return triples(f"{PERSON}{fields}", public=True)


def full(fields):
    return triples(f"{PERSON}{fields}")


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("\n046 ## ‡f 19800304", "\n046 ## ‡f 1980"),
        ("\n046 ## ‡f 198003", "\n046 ## ‡f 1980"),
        ("\n046 ## ‡f 1980-03-04? ‡2 edtf", "\n046 ## ‡f 1980? ‡2 edtf"),
        ("\n046 ## ‡f [1980-03-04,1981-03-04] ‡2 edtf", "\n046 ## ‡f [1980,1981] ‡2 edtf"),
        ("\n046 ## ‡f 4.3.1980", ""),
        (", ‡d 1980 March 4-", ", ‡d 1980-"),
        ("\n400 0# ‡a Maija, ‡d 1980 March 4-", "\n400 0# ‡a Maija, ‡d 1980-"),
        ("\n500 0# ‡a Matti, ‡d 1980 March 4-", "\n500 0# ‡a Matti, ‡d 1980-"),
        ("", ""),
    ],
)
def test_someone_who_may_be_alive(given, shown):
    assert public(f"{given}\n{PRIVATE}\n667 ## ‡a Sisäinen") == full(shown)


@pytest.mark.parametrize("life", [", ‡d 1980-", "\n046 ## ‡f 1980"])
@pytest.mark.parametrize(
    "date",
    [
        *("4.3.1980", "4. maaliskuuta 1980", "March 4, 1980", "4th Mar. 1980", "1980 March 4"),
        *(
            "1980-03-04",
            "19800304",
            "03/04/80",
            "4 de marzo de 1980",
            "Mar., 4, 1980",
            "4 липня 1980",
            "1980年3月4日",
        ),
    ],
)
def test_a_note_does_not_give_the_birth_date_away(life, date):
    note = life + "\n670 ## ‡a Haastattelu 5.6.2020 ‡b (s. {})"
    assert public(note.format(date)) == full(note.format("1980"))


@pytest.mark.parametrize(
    "life",
    ["\n046 ## ‡f 19500219 ‡g 2006", "\n046 ## ‡f 18341010", ", ‡d 1950-2006\n046 ## ‡f 19500219"],
)
def test_the_dead_lose_only_667(life):
    assert public(f"{life}\n{PRIVATE}\n667 ## ‡a Sisäinen") == full(f"{life}\n{PRIVATE}")


def test_a_body_keeps_its_address():
    body = "001 x\n110 2# ‡a Opetushallitus\n371 ## ‡a Katu 1"
    assert triples(f"{body}\n667 ## ‡a Sisäinen", public=True) == triples(body)
