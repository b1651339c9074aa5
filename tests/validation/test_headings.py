"""Hints on a heading's wording leave look-alikes alone, and a stripped ‡0 is one note."""

import pytest
from rules.records import BODY, MEETING, PERSON, edited

from finrda.core.job import Checks, Job
from finrda.marc.sources import input_files
from finrda.pipeline.run import Run
from support import findings

WITH_ARTICLE = """Die Toten Hosen|Die Ärzte|Der Blaue Reiter|Das Neue Werk|Les Arts Florissants
Los Tigres del Norte|La Petite Bande|Le Mystère des voix bulgares|Il Giardino Armonico
El Colegio de México|L'Orchestre national|Det Norske Teatret|Den Norske Opera|Het Gelders Orkest
De Danske Spritfabrikker|A Tribe Called Quest"""
WITHOUT_ARTICLE = """Die Hard|Die Hard Fan Club|Die Another Day|Die Casting Institute|La Paz
Los Angeles Philharmonic|Las Vegasin Suomi-seura|Le Havre|Le Mans Racing Team|La Trobe University
El Salvadorin ystävät|Den Haagin suomalainen koulu|De Geer-skolan|De Beers|Les Paul Trio
Le Corbusier Foundation|La Fontainen ystävät|Das Gupta Institute|A Cappella Helsinki|An Giang
L'Oréal Finland|The Hague Academy|El Paso Symphony Orchestra|La Porte County Library"""


def rules_for(record, heading):
    return [finding.rule for finding in findings(edited(record, heading))]


def names(listed):
    return listed.replace("\n", "|").split("|")


@pytest.mark.parametrize("name", names(WITH_ARTICLE))
def test_an_article_gets_a_hint(name):
    assert rules_for(BODY, f"110 2# ‡a {name}") == ["A110-other-article"]


@pytest.mark.parametrize("name", names(WITHOUT_ARTICLE))
def test_a_word_that_looks_like_an_article_gets_none(name):
    assert rules_for(BODY, f"110 2# ‡a {name}") == []


@pytest.mark.parametrize(
    "name",
    names("""XXL Open|IV Therapy Forum|XXX Factor|LIV Golf|MIX Copenhagen|4th of July Parade
Agenda 2030|Vuoden 1918 muistoseminaari|Suomi sodassa 1939-1945|Rally 1000
2. maailmansodan päivät"""),
)
def test_a_meetings_name_may_hold_other_numbers(name):
    assert rules_for(MEETING, f"111 2# ‡a {name}") == []


def asteri(number, id_source=""):
    heading = f"100 0# ‡a Nimi {number}" + (id_source and f" ‡0 ({id_source}){number:09}")
    return edited(PERSON, f"001 {number} // 035 ## ‡a (FI-ASTERI-N){number:09} // {heading}")


@pytest.mark.parametrize("batch_size", [1, 250])
def test_a_missing_id_is_judged_by_its_own_file(tmp_path, batch_size):
    (tmp_path / "a.txt").write_text(f"{asteri(1)}\n\n{asteri(2)}")
    (tmp_path / "b.txt").write_text(f"{asteri(3)}\n\n{PERSON}\n\n{asteri(4, 'FI-ASTERI-N')}")
    run = Run(input_files([tmp_path]), Job(None, checks=Checks(), batch_size=batch_size))
    found = [(f.rule, f.heading, f.suggestion) for batch in run for f in batch.findings]
    assert found == [("A1XX-no-id", "Nimi 3", "add ‡0 (FI-ASTERI-N)000000003")]
    (note,) = [str(note) for note in run.summary.notes if "A1XX-no-id" in str(note)]
    assert "a.txt" in note
