"""Public data equals that of a record which never had the private parts."""

from datetime import date, timedelta

import pytest

import finrda
from finrda_mappings.agents.table import AGENTS
from finrda_mappings.model.mapping import MappingTable, mapping
from finrda_mappings.model.namespaces import SKOS
from finrda_mappings.model.terms import text
from support import EXAMPLES, said, shared, triples, triples_of

PERSON = "001 x\n100 1# ‡a Meikäläinen, Maija"
PRIVATE = "371 ## ‡a Katu 1\n375 ## ‡a nainen\n670 ## ‡a Kysely\n678 ## ‡a Elämä\n680 ## ‡i Huom"
TOMORROW = f"{date.today() + timedelta(days=2):%Y%m%d}"


def public(fields, **options):
    return triples(f"{PERSON}{fields}", public=True, **options)


def full(fields):
    return triples(f"{PERSON}{fields}")


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("\n046 ## ‡f 19800304", "\n046 ## ‡f 1980"),
        ("\n046 ## ‡f 198003 ‡s 19800304", "\n046 ## ‡f 1980 ‡s 1980"),
        ("\n046 ## ‡f 1980-03-04? ‡2 edtf", "\n046 ## ‡f 1980? ‡2 edtf"),
        ("\n046 ## ‡f [1980-03-04,1981-03-04] ‡2 edtf", "\n046 ## ‡f [1980,1981] ‡2 edtf"),
        ("\n046 ## ‡f 4.3.1980", ""),
        *(
            (f"\n046 ## ‡f 19800304 ‡g {no_death}", "\n046 ## ‡f 1980")
            for no_death in ("9999", "0000", "20XX", "elossa", "1950", TOMORROW)
        ),
        (", ‡d 1980 March 4-", ", ‡d 1980-"),
        (", ‡d 4.3.1980-9999", ", ‡d 1980-"),
        (", ‡d 19800304-", ", ‡d 1980-"),
        (", ‡d 1980-03-04", ", ‡d 1980"),
        (", ‡d 1980-03", ", ‡d 1980"),
        (", ‡d född 4 mars 1980", ", ‡d född 1980"),
        (", ‡d 4.3.80", ""),
        (", 4.3.1980-", ", 1980-"),
        (" ‡c (s. 4.3.1980)", ""),
        (" ‡c (maaliskuun neljäs)", ""),
        (" ‡c (born on the fourth of March)", ""),
        ("\n024 7# ‡a 040380-123A ‡2 hetu", ""),
        ("\n374 ## ‡a kirjailija ‡s 20010304", "\n374 ## ‡a kirjailija ‡s 2001"),
        ("\n370 ## ‡a Oulu 4.3.1980 ‡0 http://example.org/oulu ‡e Kemi", "\n370 ## ‡e Kemi"),
        ("\n400 0# ‡a Maija, ‡d 1980 March 4-", "\n400 0# ‡a Maija, ‡d 1980-"),
        ("\n500 0# ‡a Matti, ‡d 1980 March 4-", "\n500 0# ‡a Matti, ‡d 1980-"),
        ("\n880 0# ‡6 400-01 ‡a Майя, ‡d 4 марта 1980-", "\n880 0# ‡6 400-01 ‡a Майя, ‡d 1980-"),
        # Identifiers, of an unlisted source or not in a listed one's form
        ("\n035 ## ‡a (VRK)040380-123A ‡z (Kela)12345678", ""),
        ("\n035 ## ‡a 040380A123B", ""),
        ("\n035 ## ‡a (OCoLC)040380-123A", ""),
        ("\n003 T\n035 ## ‡z (T)040380-123A", "\n003 T"),
        ("\n024 7# ‡a 040380-123A ‡2 isni", ""),
        ("\n024 8# ‡a 040380-123A ‡q Y-tunnus", ""),
        ("\n024 7# ‡a tel:+358401234567 ‡2 uri", ""),
        ("\n024 7# ‡a https://example.org/maija ‡2 uri", ""),
        ("\n024 7# ‡a https://viaf.org/viaf/1?syntynyt=4.3. ‡2 uri", ""),
        ("\n024 7# ‡a https://viaf.org.example.org/viaf/1 ‡2 viaf", ""),
        ("\n024 7# ‡a 123 ‡q salainen ‡2 viaf", "\n024 7# ‡a 123 ‡2 viaf"),
        ("\n374 ## ‡a pappi ‡0 https://example.org/1980-03-04", "\n374 ## ‡a pappi"),
        ("\n374 ## ‡a pappi ‡2 s040380-123A", "\n374 ## ‡a pappi"),
        ("\n856 4# ‡u https://example.org/maija", ""),
        # Terms that are not a few plain words
        ("\n370 ## ‡e Kotikatu 7 B, Kemi ‡c Suomi", "\n370 ## ‡c Suomi"),
        ("\n370 ## ‡e 94100 Kemi", ""),
        ("\n370 ## ‡e Kotikatu 7 ‡0 http://www.yso.fi/onto/yso/p94148", ""),
        ("\n370 ## ‡e asuu nykyään äitinsä luona", ""),
        ("\n368 ## ‡c huom: turvakielto", ""),
        ("\n368 ## ‡c ei julkinen", ""),
        ("\n372 ## ‡a kertoi puhelimessa olevansa vakavasti sairas", ""),
        ("\n373 ## ‡a PL 12, Kemi", ""),
        ("\n374 ## ‡a puh. 040 1234567", ""),
        (" ‡c (huom! salainen)", ""),
        # Wordings
        ("\n500 0# ‡w r ‡i entinen rakastaja: ‡a Matti", "\n500 0# ‡w r ‡a Matti"),
        ("\n510 2# ‡i potilaana ‡a Sairaala ‡4 salainen", "\n510 2# ‡a Sairaala"),
        ("\n400 0# ‡i vain sisäiseen käyttöön: ‡a Maikki", "\n400 0# ‡a Maikki"),
        # References that are not to be displayed
        ("\n400 0# ‡6 880-01 ‡w nnea ‡a Maikki\n880 0# ‡6 400-01 ‡a Майкки", ""),
        ("\n500 0# ‡w rnna ‡i Todellinen identiteetti: ‡a Matti, ‡d 1900-1950", ""),
        ("\n100 0# ‡a Maja", ""),
        ("", ""),
    ],
)
def test_someone_who_may_be_alive(given, shown):
    assert public(f"{given}\n{PRIVATE}\n667 ## ‡a Sisäinen") == full(shown)


@pytest.mark.parametrize(
    "fields",
    [
        " ‡c (kirjailija), ‡d noin 1980-",
        ", ‡d toiminta-aika 2000-luku",
        "\n400 1# ‡a May, August\n400 0# ‡a 50 Cent ‡9 eng",
        "\n372 ## ‡a 3D-tulostus\n373 ## ‡a Yle TV1 ‡s 2001",
        "\n024 7# ‡a 0000 0001 2146 438X ‡2 isni",
        "\n500 1# ‡a Vanha, Ville, ‡d 1865 December 8-1957",
        "\n500 1# ‡a Vanha, Jaakko, ‡d syntynyt ehkä 1620-luvulla, haudattu 1694",
        "\n024 7# ‡a http://www.wikidata.org/entity/Q42 ‡2 uri\n035 ## ‡a (DE-588)118540238",
        "\n024 8# ‡a 2539542-4 ‡q Y-tunnus",
        "\n003 FI-Esim\n035 ## ‡z (FI-Esim)meikalainen-maija",
        "\n040 ## ‡a FI-Esim ‡b fin ‡d DE-101\n377 #7 ‡a fit ‡2 iso639-3",
        "\n370 ## ‡a Frankfurt am Main, Saksa ‡e Goa (India : State) ‡f Koski Tl., Suomi",
        "\n372 ## ‡a sopimus- ja immateriaalioikeus ‡a 1800-luku ‡a World War, 1914-1918",
        "\n373 ## ‡a Helsingin yliopisto. Suomen kielen ja kotimaisen kirjallisuuden laitos",
        "\n374 ## ‡a लेखिका ‡0 http://id.loc.gov/authorities/subjects/sh85009793 ‡2 lcsh",
        "\n400 0# ‡w nne ‡i Aiempi nimi: ‡a Maikki",
        "\n500 0# ‡w r ‡i Toinen identiteetti: ‡a Matti ‡0 (FI-ASTERI-N)000000123",
        "\n510 2# ‡w r ‡4 http://rdaregistry.info/Elements/a/P50096 ‡a Studio 55",
        "\n511 2# ‡a Kirjamessut ‡n (3. : ‡d 1995 : ‡c Turku)",
    ],
)
def test_what_is_listed_stays(fields):
    assert public(fields) == full(fields)


@pytest.mark.parametrize(
    "life",
    ["\n046 ## ‡f 19500219 ‡g 2006", "\n046 ## ‡f 18341010", ", ‡d 1950-2006\n046 ## ‡f 19500219"],
)
def test_the_dead_lose_only_667_and_email_addresses(life):
    private = "667 ## ‡a Sisäinen\n371 ## ‡m leski@example.org\n670 ## ‡a Posti (a.b@example.org)"
    assert public(f"{life}\n{PRIVATE}\n{private}") == full(
        f"{life}\n{PRIVATE}\n670 ## ‡a Posti ([…])"
    )


@pytest.mark.parametrize(
    "life",
    [
        ", ‡d 1950-\n046 ## ‡f 1950 ‡g 2006",
        ", ‡d 1950-2006\n046 ## ‡g 1996",
        ", ‡d 1950-2006\n046 ## ‡g 2090",
        "\n046 ## ‡f 1920 ‡g 2006\n046 ## ‡f 1950",
        "\n046 ## ‡f 1950 ‡g 1996 ‡s 2010",
        "\n046 ## ‡f 1950 ‡g 1996\n373 ## ‡a Yle ‡s 2010",
        "\n046 ## ‡f 1850 ‡s 2010",
    ],
)
def test_dates_that_disagree_prove_no_death(life):
    assert public(f"{life}\n{PRIVATE}") == public(life)


@pytest.mark.parametrize("life", [", ‡d 1850-\n046 ## ‡g 1920", ", ‡d -1650\n046 ## ‡g 1651"])
def test_dates_that_disagree_may_still_be_too_long_ago(life):
    assert public(f"{life}\n{PRIVATE}") == full(f"{life}\n{PRIVATE}")


@pytest.mark.parametrize("kind", ["pn", "cn"])
def test_an_old_urn_still_leads_to_a_living_person(kind):
    urn = f"http://urn.fi/URN:NBN:fi:au:{kind}:000047367"
    redirects = {t for t in public(f"\n024 7# ‡z {urn} ‡2 urn") if t[1] == "dct:isReplacedBy"}
    assert [(urn in old, new) for old, _, new in redirects] == [(True, "id:x")]


def test_an_identity_code_does_not_become_an_iri():
    person = "100 1# ‡a Oja, Aino"
    assert triples(f"035 ## ‡a (VRK)040380-123A\n{person}", public=True) == triples(person)
    numbered = f"035 ## ‡a (FI-Esim)123\n{person}"
    assert triples(numbered, public=True) == triples(numbered)


def test_a_term_or_a_name_that_links_need_not_be_plain(tmp_path):
    table = tmp_path / "terms.tsv"
    table.write_text("<http://www.yso.fi/onto/yso/p1>\tC++\n")
    marc = f"{PERSON}\n372 ## ‡a C++ ‡a C#\n373 ## ‡a Ryhmä 4 ‡a Katu 4 ‡0 (T)y"
    marc += "\n\n001 y\n003 T\n110 2# ‡a Ryhmä 4"
    person = said(marc, public=True, vocab=table)
    assert person["rdaa:P50100"] == {"yso:p1"}
    assert len(person["rdaa:P50095"]) == 1
    assert "Katu" not in str(triples(marc, public=True))


def test_a_withheld_id_still_links_within_the_input():
    marc = f"{PERSON}\n500 0# ‡a Matti ‡0 (T)y\n\n001 y\n003 T\n100 0# ‡a Matti"
    assert said(marc, public=True)["rdaa:P50316"] == said(marc)["rdaa:P50316"] != {'"Matti"'}


def test_a_hidden_name_does_not_link_to_its_pseudonym():
    marc = f"{PERSON}\n500 1# ‡a Oja, Pia\n\n001 y\n100 0# ‡a Kuu\n400 1# ‡w nnna ‡a Oja, Pia"
    assert said(marc)["rdaa:P50316"] == {"id:y"}
    assert said(marc, public=True)["rdaa:P50316"] == {'"Oja, Pia"'}


@pytest.mark.parametrize(
    ("record", "private"),
    [
        ("110 2# ‡a Yhtye\n400 1# ‡a Oja, Ilmari, ‡d {}1971-", "17.5."),
        ("110 2# ‡a Yhtye\n700 1# ‡a Oja, Ilmari, ‡d {}1971-", "17.5."),
        ("110 2# ‡a Yhtye\n410 2# ‡w nnaa ‡a Orkesteri{}", "\n500 1# ‡w nnna ‡a Oja, Ilmari"),
        ("110 2# ‡a Yhtye\n500 1# {}‡a Oja, Ilmari", "‡i erotettu juopottelusta: "),
        ("110 2# ‡a Yhtye\n500 1# ‡a Oja, Ilmari{}", " ‡0 (VRK)170571-123X"),
        ("245 00 ‡a Teos\n700 1# ‡a Oja, Ilmari{}", " ‡0 https://example.org/1971-05-17"),
        ("245 00 ‡a Teos\n700 1# ‡a Oja, Ilmari{}", " ‡e haamukirjoittajana salaa"),
        ("245 00 ‡a Teos\n700 1# ‡a Oja, Ilmari ‡e kääntäjä{}", " (salaa)"),
        ("100 1# ‡a Oja, Kalle, ‡d 1800-1850\n856 4# ‡u http://example.org/{}", ""),
    ],
)
def test_another_record_tells_no_more_of_a_living_person(record, private):
    record = f"001 x\n{record}"
    assert triples(record.format(private), public=True) == triples(record.format(""))


def test_a_body_keeps_its_address():
    body = "001 x\n110 2# ‡a Opetushallitus\n371 ## ‡a Katu 1 ‡m kirjaamo@example.org"
    assert triples(f"{body}\n667 ## ‡a Sisäinen", public=True) == triples(body)
    quoted = f"{body}\n670 ## ‡a Viesti (Kirjaamo@example.org)"
    assert "example.org" not in str(triples(quoted, public=True))


@pytest.mark.parametrize(
    "record",
    [
        "100 3# ‡a Oja (suku)\n376 ## ‡b Oja, Ilmari, {}",
        "110 2# ‡a Yhtye\n500 1# ‡a Oja, Ilmari, ‡d {}",
        *(f"245 00 ‡a Teos\n{tag} 1# ‡a Oja, Ilmari, ‡d {{}}" for tag in ("100", "600", "700")),
        "100 1# ‡a Oja, Ilmari, ‡d {}",
    ],
)
def test_a_name_anywhere_loses_its_day_and_no_hash_gives_it_back(record):
    assert triples(record.format("17.5.1971-"), public=True) == triples(record.format("1971-"))


def test_a_relation_to_a_living_person_does_not_give_the_day():
    body = "001 x\n110 2# ‡a Yhtye\n500 1# {}‡a Oja, Ilmari"
    assert triples(body.format("‡i Rumpali, s. 17.5.1971: "), public=True) == triples(
        body.format("")
    )


def test_namesakes_who_differ_only_by_day_keep_their_own_links():
    days = {"may": "1971 May 17-", "june": "1971 June 3-"}
    marc = "\n\n".join(
        f"001 {id}\n100 1# ‡a Oja, Aino, ‡d {day}\n\n"
        f"001 by-{id}\n110 2# ‡a Yhtye {id}\n500 1# ‡a Oja, Aino, ‡d {day}"
        for id, day in days.items()
    )
    links = {(s, o) for s, _, o in triples(marc, public=True) if o in ("id:may", "id:june")}
    assert {link for link in links if "#" not in link[0]} == {
        ("id:by-may", "id:may"),
        ("id:by-june", "id:june"),
    }


@pytest.mark.parametrize("status", ["DELETED", "SUPPRESSED"])
@pytest.mark.parametrize(
    "naming",
    [
        "100 0# ‡a Nimimerkki\n500 1# ‡a Poissa, Pia, ‡d 1971-",
        "100 0# ‡a Nimimerkki\n500 1# ‡a Poissa, Pia",
        "100 0# ‡a Nimimerkki\n500 1# ‡a Poissa, P.",
        "100 0# ‡a Nimimerkki\n500 0# ‡a Poissa ‡0 (T)gone",
        "100 3# ‡a Oja (suku)\n376 ## ‡a suku ‡b Poissa, Pia, 1971-",
        "245 00 ‡a Teos\n700 1# ‡a Poissa, Pia, ‡d 1971-",
    ],
)
def test_a_deleted_or_suppressed_person_is_not_named(status, naming):
    gone = "001 gone\n003 T\n100 1# ‡a Poissa, Pia, ‡d 1971-\n400 1# ‡a Poissa, P."
    marc = f"001 x\n{naming}\n\n{gone}\nSTA ## ‡a {status}"
    shown = str(triples(marc, public=True))
    assert "x#record" in shown
    assert "Poissa" not in shown
    assert "gone" not in shown
    assert "Poissa" in str(triples(marc))


def test_a_bare_deletion_withholds_the_name_of_the_record_that_it_deletes():
    marc = f"{PERSON}\n500 1# ‡a Poissa, Pia\n\n001 y\n100 1# ‡a Poissa, Pia\n\n001 y\nDEL ## ‡a Y"
    assert triples(marc, public=True) == full("")


def test_the_name_of_a_deleted_duplicate_links_to_the_remaining_record():
    marc = f"{PERSON}\n500 1# ‡a Oja, Pia\n\n001 y\n100 1# ‡a Oja, Pia\n\n"
    marc += "001 z\n100 1# ‡a Oja, Pia\nSTA ## ‡a DELETED"
    assert said(marc, public=True)["rdaa:P50316"] == {"id:y"}


@pytest.mark.parametrize("keep", ["670,678", ["678", "670"]])
def test_reviewed_notes_are_put_back(keep):
    notes = "\n670 ## ‡a Kysely {}\n678 ## ‡a Syntynyt 4.3.1980"
    given = notes.format("maija@example.org") + "\n680 ## ‡i Huom"
    assert public(given, keep=keep) == full(notes.format("[…]"))


def test_keep_takes_only_notes_and_needs_public():
    with pytest.raises(finrda.FinrdaError, match="--keep 371: choose from"):
        public("", keep="371")
    with pytest.raises(finrda.FinrdaError, match="give --public too"):
        triples(PERSON, keep="670")


def test_publications_keep_all_that_is_mapped():
    path = EXAMPLES / "publications.txt"
    assert triples_of(path, public=True) == triples_of(path)


def test_no_email_address_in_real_source_notes_goes_out():
    found = triples_of(shared("agents/lc-naco-5000.mrc"), public=True, keep="670")
    notes = [value for _, element, value in found if element == "rdau:P61101"]
    assert sum("[…]" in note for note in notes) > 50
    words = (word for note in notes for word in note.split() if "://" not in word)
    assert not [word for word in words if "." in word.lstrip("(@").partition("@")[2].rstrip(".")]


def test_a_new_mapping_lets_out_nothing_until_its_field_is_listed(monkeypatch):
    @mapping(reads={"675": "a"}, rows={"675a": SKOS.editorialNote})
    def fruitless_sources(agent, lookups):
        for source in agent.record.all("675", "a"):
            yield agent.node, SKOS.editorialNote, text(source)

    for name, value in vars(MappingTable([*AGENTS.mappings, fruitless_sources])).items():
        monkeypatch.setattr(AGENTS, name, value)
    dead = ", ‡d 1834-1872"
    assert full(dead + "\n675 ## ‡a Kirje perilliselle") != full(dead)
    assert public(dead + "\n675 ## ‡a Kirje perilliselle") == public(dead)
