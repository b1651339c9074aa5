"""A changed heading is changed in the fields that name it."""

import pytest
from fixing.runs import fixed
from rules.records import BODY, BOOK, FAMILY, MEETING, PERSON, edited

from support import run

POET = edited(PERSON, "001 poet // 003 FI-X // 100 1# ‡a Koskenniemi, V.A.")
FUND = edited(BODY, "001 fund // 110 2# ‡a J. G. Annalan säätiö")
UNIT = edited(BODY, "001 unit // 110 2# ‡a Yleisradio ‡b Arkisto")
VIOLINIST = edited(
    PERSON, "001 violinist // 100 1# ‡a Airola, Laura, ‡c viulisti // 374 ## ‡a viulisti"
)
DAYS = edited(MEETING, "001 days // 111 2# ‡a Kielitieteen päivät ‡n 28. ‡d 2001")
AGENTS = POET, FUND, UNIT, VIOLINIST, DAYS

FOLLOWING = [
    (PERSON, "373 ## ‡a J. G. Annalan säätiö ‡s 1990", "373 ## ‡a J.G. Annalan säätiö ‡s 1990"),
    (
        PERSON,
        "373 ## ‡a Ooppera ‡a J. G. Annalan säätiö",
        "373 ## ‡a Ooppera ‡a J.G. Annalan säätiö",
    ),
    (FAMILY, "376 ## ‡b Koskenniemi, V.A.", "376 ## ‡b Koskenniemi, V. A."),
    (FAMILY, "376 ## ‡b Airola, Laura, viulisti", "376 ## ‡b Airola, Laura (viulisti)"),
    (
        PERSON,
        "500 1# ‡w r ‡i Ystävä: ‡a Koskenniemi, V.A. ‡0 (FI-X)poet",
        "500 1# ‡w r ‡i Ystävä: ‡a Koskenniemi, V. A. ‡0 (FI-X)poet",
    ),
    (BODY, "510 2# ‡w a ‡a Yleisradio ‡b Arkisto", "510 2# ‡w a ‡a Yleisradio. ‡b Arkisto"),
    (
        BODY,
        "511 2# ‡a Kielitieteen päivät ‡n 28. ‡d 2001",
        "511 2# ‡a Kielitieteen päivät ‡n (28. : ‡d 2001)",
    ),
    (
        BOOK,
        "100 1# ‡a Koskenniemi, V.A., ‡e kirjoittaja.",
        "100 1# ‡a Koskenniemi, V. A., ‡e kirjoittaja.",
    ),
    (
        BOOK,
        "100 1# ‡a Airola, Laura, ‡c viulisti, ‡e säveltäjä.",
        "100 1# ‡a Airola, Laura ‡c (viulisti), ‡e säveltäjä.",
    ),
    (BOOK, "600 14 ‡a Koskenniemi, V.A.", "600 14 ‡a Koskenniemi, V. A."),
    (
        BOOK,
        "600 14 ‡a Koskenniemi, V.A. ‡x henkilöhistoria.",
        "600 14 ‡a Koskenniemi, V. A. ‡x henkilöhistoria.",
    ),
    (BOOK, "610 24 ‡a J. G. Annalan säätiö.", "610 24 ‡a J.G. Annalan säätiö."),
    (BOOK, "700 1# ‡a Airola, Laura, ‡c viulisti.", "700 1# ‡a Airola, Laura ‡c (viulisti)"),
    (BOOK, "700 12 ‡a Koskenniemi, V.A. ‡t Elegioja.", "700 12 ‡a Koskenniemi, V. A. ‡t Elegioja."),
    (
        BOOK,
        "710 2# ‡a Yleisradio ‡b Arkisto, ‡e julkaisija.",
        "710 2# ‡a Yleisradio. ‡b Arkisto, ‡e julkaisija.",
    ),
    (
        BOOK,
        "711 2# ‡a Kielitieteen päivät ‡n 28. ‡d 2001",
        "711 2# ‡a Kielitieteen päivät ‡n (28. : ‡d 2001)",
    ),
]


@pytest.mark.parametrize(("record", "before", "after"), FOLLOWING, ids=[f[1] for f in FOLLOWING])
def test_a_field_follows_the_heading(record, before, after):
    assert fixed(edited(record, before), *AGENTS)[0] == edited(record, after)


@pytest.mark.parametrize("jobs", [1, 2])
def test_it_follows_across_batches_in_both_directions(jobs):
    def records(column):
        return [edited(row[0], f"001 {n} // {row[column]}") for n, row in enumerate(FOLLOWING)]

    before = records(1)
    after = fixed(*before[:8], *AGENTS, *before[8:], batch_size=2, jobs=jobs)
    assert after[:8] + after[-len(before[8:]) :] == records(2)


@pytest.mark.parametrize(
    "field",
    [
        "500 1# ‡a Koskenniemi, Veikko",  # a variant
        "500 1# ‡a Koskenniemi, V.A., ‡d 1950-",
        "500 1# ‡a Koskenniemi, V.A. ‡0 http://www.wikidata.org/entity/Q1",
        "670 ## ‡a Koskenniemi, V.A.",
    ],
)
def test_another_name_stays(field):
    record = edited(PERSON, field)
    assert fixed(record, edited(POET, "400 1# ‡a Koskenniemi, Veikko"))[0] == record


def test_a_variant_that_becomes_the_heading_changes_places_with_it():
    def record(heading, variant):
        return edited(
            PERSON, f"046 ## ‡f 1883 ‡g 1918 // 100 1# {heading} // 400 1# ‡w nne {variant}"
        )

    undated, dated = "‡a Kuula, Toivo", "‡a Kuula, Toivo, ‡d 1883-1918"
    assert fixed(record(undated, dated), unsafe=True) == [record(dated, undated)]


@pytest.mark.parametrize(
    ("before", "after"),
    [(("V.A.", "V. A."), ("V. A.", "V.A.")), (("V. A.", "V.A."), ("V. A.", "V.A."))],
)
def test_no_variant_comes_to_repeat_the_heading(before, after):
    fields = "100 1# ‡a Koskenniemi, {} // 400 1# ‡a Koskenniemi, {}"
    assert fixed(edited(PERSON, fields.format(*before))) == [edited(PERSON, fields.format(*after))]


def test_a_name_that_two_agents_have_stays():
    record = edited(PERSON, "500 1# ‡a Koskenniemi, V.A.")
    assert fixed(record, POET, edited(POET, "001 namesake"))[0] == record


def test_a_skipped_rule_changes_neither_the_heading_nor_its_names():
    records = [edited(PERSON, "373 ## ‡a J. G. Annalan säätiö"), FUND]
    assert fixed(*records, skip=("A110-*",)) == records


def test_names_follow_when_only_the_headings_rule_is_chosen():
    record = edited(PERSON, "373 ## ‡a J. G. Annalan säätiö")
    assert "‡a J.G. Annalan" in fixed(record, FUND, only=("A110-initials",))[0]


def test_a_replaced_records_heading_is_not_followed():
    record = edited(PERSON, "373 ## ‡a J. G. Annalan säätiö")
    records = [record, FUND, edited(FUND, "110 2# ‡a Annalan säätiö")]
    assert fixed(*records) == records


def test_a_heading_does_not_become_that_of_another_agent():
    """The two may be different people, and names of either would no longer link."""
    other = edited(PERSON, "001 other // 100 1# ‡a Koskenniemi, V. A.")
    names = edited(PERSON, "500 1# ‡a Koskenniemi, V.A. // 500 1# ‡a Koskenniemi, V. A.")
    typo = edited(POET, "377 ## ‡a fra")
    after = fixed(names, typo, other, batch_size=1)
    assert after == [names, edited(POET, "377 ## ‡a fre"), other]


def test_two_headings_do_not_become_the_same():
    records = [
        edited(PERSON, f"001 {n} // 100 1# ‡a Tolkien, {initials}")
        for n, initials in enumerate(["J.R. R.", "J. R.R."])
    ]
    assert fixed(*records) == records


@pytest.mark.parametrize("order", [1, -1])
def test_nor_do_those_of_records_without_ids(order):
    records = [edited(PERSON, f"001 // 100 1# ‡a Kivi, {name}") for name in ("A.B.", "A. B.")]
    assert fixed(*records[::order]) == records[::order]


def test_namesakes_are_both_fixed():
    namesakes = fixed(POET, edited(POET, "001 namesake"))
    assert all(record.endswith("Koskenniemi, V. A.") for record in namesakes)


def test_a_records_earlier_version_does_not_hold_the_heading():
    right = edited(POET, "100 1# ‡a Koskenniemi, V. A.")
    assert fixed(right, POET) == [right, right]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("language", "note"),
    [
        ("en", "line 1: the heading was left, since two agents would both be Koskenniemi, V. A."),
        ("fi", "rivi 1: otsikkomuotoa ei korjattu"),
    ],
)
def test_a_heading_that_was_left_is_reported(language, note):
    other = edited(PERSON, "100 1# ‡a Koskenniemi, V. A.")
    done = run("fix", "-", "--diff", "--lang", language, stdin=f"{POET}\n\n{other}".encode())
    assert (done.stdout, note in done.stderr) == ("", True)


@pytest.mark.parametrize(("record", "tag"), [(PERSON, "500"), (BOOK, "700")])
def test_a_field_with_an_id_and_no_name_is_left(record, tag):
    field = f"{tag} 1# ‡0 (FI-X)old"
    poet = edited(POET, "035 ## ‡z (FI-X)old")
    assert field in fixed(poet, edited(record, field), unsafe=True)[1].splitlines()


COMPOSER = edited(PERSON, "001 composer // 046 ## ‡f 1883 ‡g 1918")
CLOSED = edited(PERSON, "001 closed // 046 ## ‡f 1920 ‡g 1992 // 100 1# ‡a Linna, Väinö, ‡d 1920-")
ANY_AUTHORITY = edited(PERSON, "100")
LONGER = [
    (ANY_AUTHORITY, "100 1# ‡a Kuula, Toivo{}. ‡t Laulut, ‡n op. 2", "", ", ‡d 1883-1918"),
    (ANY_AUTHORITY, "100 1# ‡a Kuula, Toivo{} ‡x tuotanto", "", ", ‡d 1883-1918"),
    (ANY_AUTHORITY, "130 #0 ‡a Häät // 500 1# ‡a Kuula, Toivo{}", "", ", ‡d 1883-1918"),
    (
        ANY_AUTHORITY,
        "100 1# ‡a Linna, Väinö, ‡d {0} ‡t Teos ‡0 (FIN13)000000001"
        " // 400 1# ‡a Linna, Väinö, ‡d {0} ‡t Verk",
        "1920-",
        "1920-1992.",
    ),
    (BOOK, "600 14 ‡a Kuula, Toivo{}. ‡t Sonaatit, ‡n nro 1 ‡g (1907)", "", ", ‡d 1883-1918"),
    (BOOK, "600 17 ‡a Kuula, Toivo{} ‡2 finaf", "", ", ‡d 1883-1918"),
    (BOOK, "700 12 ‡a Kuula, Toivo{}. ‡t Laulut ‡0 http://example.org/w", "", ", ‡d 1883-1918"),
    (BOOK, "700 1# ‡a Linna, Väinö, ‡d {} ‡e kirjoittaja.", "1920-", "1920-1992,"),
    (BOOK, "800 1# ‡a Kuula, Toivo{}. ‡t Kootut teokset ; ‡v 2.", "", ", ‡d 1883-1918"),
    (BOOK, "800 1# ‡a Airola, Laura{}. ‡t Levyt", ", ‡c viulisti", " ‡c (viulisti)"),
    (BOOK, "810 2# ‡a {} Annalan säätiö. ‡t Julkaisuja ; ‡v 3.", "J. G.", "J.G."),
    (BOOK, "710 2# ‡a {} Annalan säätiö. ‡b Hallitus. ‡b Jaosto, ‡e tekijä.", "J. G.", "J.G."),
    (BOOK, "610 24 ‡a Yleisradio{} ‡b Arkisto. ‡b Nuotisto.", "", "."),
    (BODY, "510 2# ‡a {} Annalan säätiö. ‡b Hallitus ‡0 (FI-X)board", "J. G.", "J.G."),
    (PERSON, "373 ## ‡a {} Annalan säätiö. Hallitus", "J. G.", "J.G."),
]


@pytest.mark.parametrize(("record", "fields", "old", "new"), LONGER, ids=[r[1] for r in LONGER])
def test_a_longer_heading_follows_the_one_that_it_starts_with(record, fields, old, new):
    record = edited(record, "008" if record is BOOK else "")  # the book is older than they are
    before, after = (edited(record, fields.format(part)) for part in (old, new))
    rules = "A100-*", "A110-*"
    assert fixed(before, *AGENTS, COMPOSER, CLOSED, unsafe=True, only=rules)[0] == after


def test_a_subordinate_body_and_its_names_follow_the_superior():
    def records(name):
        unit = f"‡a {name}. ‡b Kuoro"
        return [
            edited(BODY, f"001 1 // 110 2# ‡a {name}"),
            edited(BODY, f"001 2 // 110 2# {unit} // 410 2# ‡a {name}. ‡b Kör"),
            edited(BOOK, f"001 3 // 710 2# {unit}."),
        ]

    before = records("The Kuvitteelliset")
    assert fixed(*before, unsafe=True, batch_size=1) == records("Kuvitteelliset")


@pytest.mark.parametrize(
    ("record", "field"),
    [
        (PERSON, "100 1# ‡a Muu, M. // 700 17 ‡a Kuula, Toivo ‡2 naf"),  # another file's heading
        (ANY_AUTHORITY, "100 1# ‡a Kuula, Toivo, ‡d 1950- ‡t Laulut"),
        (ANY_AUTHORITY, "LDR/05=d // 100 1# ‡a Kuula, Toivo. ‡t Laulut"),
        (BOOK, "008 // 800 1# ‡a Kuula, Toivo Johannes. ‡t Teokset"),
        (BOOK, "008 // 600 17 ‡a Kuula, Toivo ‡2 fast"),
        (BOOK, "710 2# ‡a Ooppera. ‡b J. G. Annalan säätiö."),
    ],
)
def test_another_longer_heading_stays(record, field):
    record = edited(record, field)
    assert fixed(record, FUND, COMPOSER, unsafe=True, only=("A100-*", "A110-*"))[0] == record


@pytest.mark.parametrize(
    ("record", "fields"),
    [
        (BOOK, "100 1# ‡a Kuula, Toivo, ‡e kirjoittaja. // 800 1# ‡a Kuula, Toivo. ‡t Teokset"),
        (ANY_AUTHORITY, "046 ## ‡k 1870 // 100 1# ‡a Kuula, Toivo. ‡t Laulut"),
    ],
)
def test_a_namesakes_years_stay_out_of_an_older_work(record, fields):
    older = edited(record, fields)
    assert fixed(older, COMPOSER, unsafe=True)[0] == older
    later = older.replace("1870", "1910")
    assert fixed(later, COMPOSER, unsafe=True)[0].count("‡d 1883-1918") == fields.count("Kuula")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("‡a Linna, Väpi, ‡d 1920-", "‡a Linna, Väpi, ‡d 1920-1992"),
        ("‡a Linna, Väpi, ‡d 1921-", ""),
        ("‡a Linna, Väpi", ""),
        ("‡w nne ‡a Linna, V., ‡d 1920-", ""),
        ("‡a Linna, Väinö, ‡d 1920-", ""),  # it would repeat the heading
    ],
)
def test_a_closed_heading_closes_the_variants_that_had_its_years(before, after):
    (record,) = fixed(edited(CLOSED, f"400 1# {before}"), unsafe=True, only=("A100-*",))
    assert record.endswith(f"‡d 1920-1992\n400 1# {after or before}")
