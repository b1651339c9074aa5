import pytest

from support import said

PERSON = "C10004", "P50411", "P50117"
FAMILY = "C10008", "P50409", "P50065"
BODY = "C10005", "P50407", "P50041"


def named(marc):
    return {p: o for p, o in said(marc).items() if p not in ("skos:inScheme", "finrda:record")}


def heading(kind, whole, name):
    return {
        "rdf:type": {f"rdac:{kind[0]}", "skos:Concept"},
        "skos:prefLabel": {f'"{whole}"'},
        f"rdaa:{kind[1]}": {f'"{whole}"'},
        f"rdaa:{kind[2]}": {f'"{name}"'},
    }


@pytest.mark.parametrize(
    ("field", "kind", "whole", "name"),
    [
        ("100 1# ‡a Kuula, Toivo.", PERSON, "Kuula, Toivo", "Kuula, Toivo"),
        ("100 1# ‡a Hannikainen, P. J.", PERSON, "Hannikainen, P. J.", "Hannikainen, P. J."),
        ("100 0# ‡a Mitro ‡c (muusikko)", PERSON, "Mitro (muusikko)", "Mitro"),
        (
            "100 0# ‡a Benedictus ‡b XVI, ‡c paavi",
            PERSON,
            "Benedictus XVI, paavi",
            "Benedictus XVI",
        ),
        ("100 0# ‡a Birgitta ‡c pyhä", PERSON, "Birgitta, pyhä", "Birgitta"),
        ("100 0# ‡a ،ترمذي", PERSON, "ترمذي", "ترمذي"),
        ("100 3# ‡a Creutz (suku)", FAMILY, "Creutz (suku)", "Creutz"),
        ("110 2# ‡a Ässät (yhtye)", BODY, "Ässät (yhtye)", "Ässät"),
        (
            "110 1# ‡a Suomi. ‡b Hovioikeus (Kouvola)",
            BODY,
            "Suomi. Hovioikeus (Kouvola)",
            "Suomi. Hovioikeus",
        ),
        (
            "110 1# ‡a Suomi. ‡b Divisioona, 6.",
            BODY,
            "Suomi. Divisioona, 6.",
            "Suomi. Divisioona, 6.",
        ),
        (
            "111 2# ‡a Rakennusfysiikka (seminaari)",
            BODY,
            "Rakennusfysiikka (seminaari)",
            "Rakennusfysiikka",
        ),
        (
            "111 2# ‡a Kalevan kisat. ‡e Tuomaristo",
            BODY,
            "Kalevan kisat. Tuomaristo",
            "Kalevan kisat. Tuomaristo",
        ),
    ],
)
def test_heading(field, kind, whole, name):
    found = named(field)
    found.pop("rdaa:P50110", None)  # a title has a test of its own
    assert found == heading(kind, whole, name)


def test_fuller_form_and_dates_are_not_in_the_name():
    assert named("100 1# ‡a Heinonen, Juha ‡q (Juha Petri), ‡d 1964-\n378 ## ‡q Juha Petri") == {
        **heading(PERSON, "Heinonen, Juha (Juha Petri), 1964-", "Heinonen, Juha"),
        "rdaa:P50115": {'"Juha Petri"'},
        "rdaa:P50121": {'"1964"^^xsd:gYear'},
    }


def test_meeting():
    assert named("111 2# ‡a Kielitieteen päivät ‡n (28. : ‡d 2001 : ‡c Jyväskylä, Suomi)") == {
        **heading(
            BODY, "Kielitieteen päivät (28. : 2001 : Jyväskylä, Suomi)", "Kielitieteen päivät"
        ),
        "rdaa:P50019": {'"28."'},
        "rdaa:P50039": {'"2001"^^xsd:gYear'},
        "rdaa:P50024": {'"Jyväskylä, Suomi"'},
    }


def test_meeting_of_a_body():
    name = "Porotilamatkailu. Vuosikokous"
    whole = "Porotilamatkailu (yhdistys). Vuosikokous (2015 : Salla, Suomi)"
    field = "110 2# ‡a Porotilamatkailu (yhdistys). ‡b Vuosikokous ‡d (2015 : ‡c Salla, Suomi)"
    assert named(field) == {
        **heading(BODY, whole, name),
        "rdaa:P50039": {'"2015"^^xsd:gYear'},
        "rdaa:P50024": {'"Salla, Suomi"'},
    }


@pytest.mark.parametrize(
    ("heading", "field", "name", "whole"),
    [
        ("100 0#", "400 1# ‡a Untola, Algot", ("P50103", '"Untola, Algot"'), None),
        ("100 0#", "400 1# ‡w a ‡a Smolander, Maynie", ("P50103", '"Smolander, Maynie"'), None),
        (
            "100 0#",
            "400 0# ‡a Ville, ‡d 1910-",
            ("P50103", '"Ville"'),
            ("P50412", '"Ville, 1910-"'),
        ),
        (
            "100 3#",
            "400 3# ‡a Creutz (suku)",
            ("P50054", '"Creutz"'),
            ("P50410", '"Creutz (suku)"'),
        ),
        ("110 2#", "410 2# ‡a Lama (yhtye)", ("P50025", '"Lama"'), ("P50408", '"Lama (yhtye)"')),
        ("110 2#", "410 1# ‡a Suomi. ‡b Eduskunta", ("P50025", '"Suomi. Eduskunta"'), None),
        ("111 2#", "411 2# ‡a Mathdays ‡9 eng", ("P50025", '"Mathdays"@en'), None),
        ("111 2#", "411 2# ‡a Kalevaspelen ‡7 (dploe)swe", ("P50025", '"Kalevaspelen"@sv'), None),
        ("111 2#", "411 2# ‡a Mathdays ‡9 FENNI<KEEP>", ("P50025", '"Mathdays"'), None),
    ],
)
def test_variant(added, heading, field, name, whole):
    expected = {f"rdaa:{element}": {value} for element, value in filter(None, (name, whole))}
    assert added(f"{heading} ‡a Nimi", field) == {**expected, "skos:altLabel": {(whole or name)[1]}}


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("700 17 ‡a Ots, Georg, ‡d 1920-1975", {"skos:altLabel": {'"Ots, Georg, 1920-1975"'}}),
        ("880 1# ‡6 100-01 ‡a Отс, Георг", {"skos:altLabel": {'"Отс, Георг"'}}),
        ("880 ## ‡6 670-01 ‡a Источник", {}),
        ("700 17 ‡a Ots, Georg", {}),
    ],
)
def test_other_forms_are_labels_only(added, field, expected):
    assert added("100 1# ‡a Ots, Georg", field) == expected


@pytest.mark.parametrize(
    ("addition", "title"),
    [
        *((title, title) for title in ("paavi", "Ruotsin kuningas", "Turun arkkipiispa", "Sir")),
        ("Freiherr von", "Freiherr"),
        *((other, None) for other in ("(professori)", "kirjailija", "Jr.", "of Bishop Auckland")),
        ("fotograf", None),
    ],
)
def test_only_a_title_in_100_c_is_a_title(addition, title):
    found = said(f"100 0# ‡a Kustaa, ‡c {addition}")
    assert found.get("rdaa:P50110") == (title and {f'"{title}"'})


@pytest.mark.parametrize(
    ("subfields", "kinds"),
    [
        ("‡w a", ["earlier name"]),
        ("‡w nnea", ["earlier form of heading"]),
        ("‡w r ‡i Oikea nimi:", ["Oikea nimi"]),
        ("‡w nnna", []),
    ],
)
def test_a_variant_keeps_its_kind(statements, subfields, kinds):
    nodes = statements(f"100 1# ‡a Siren, Maynie\n400 1# {subfields} ‡a Smolander, Maynie")
    assert [(node["rdf:object"], node["finrda:wording"]) for node in nodes] == [
        ('"Smolander, Maynie"', f'"{kind}"') for kind in kinds
    ]
