import gzip
from contextlib import closing
from dataclasses import replace

import pytest
from stand_ins import Answer, Finto, dump
from typer.testing import CliRunner

from finrda import FinrdaError
from finrda.cli import app
from finrda.system.http import Client
from finrda.vocabularies.finto import Update
from support import real_vocabularies, run, said, vocabularies


def yso(first, count=20, more=""):
    """Topics in a chain, of which the first is politics."""
    labels = ["politiikka", *(f"aihe {n}" for n in range(1, count))]
    return [
        f'yso:p{n} skos:inScheme yso: ; skos:prefLabel "{label}"@fi {more.format(n + 5)} .'
        for n, label in enumerate(labels, first)
    ]


def politics():
    (concept,) = said("100 0# ‡a Koe\n372 ## ‡a politiikka")["rdaa:P50100"]
    return concept


def vocab(*arguments):
    return CliRunner().invoke(app, ["vocab", *arguments])


@pytest.fixture
def finto(empty_home, monkeypatch):
    with Finto() as finto:
        monkeypatch.setenv("FINRDA_FINTO", finto.url)
        finto.put("yso", dump("yso", yso(100)))
        yield finto


@pytest.fixture
def outdated(finto):
    assert vocab("update", "yso").exit_code == 0
    finto.put("yso", dump("yso", yso(200)))
    return finto


def asked_for(finto):
    return [request.path.split("/")[-2] for request in finto.requests if request.query]


def test_three_vocabularies_by_default_and_kanto_once_it_is_asked_for(finto):
    assert vocab("update").exit_code == 0
    assert asked_for(finto) == ["yso", "yso-paikat", "mts"]
    assert politics() == "yso:p100"
    assert vocab("update", "KANTO").exit_code == 0
    assert said("100 0# ‡a A\n373 ## ‡a Koeyhdistys")["rdaa:P50095"] == {"finaf:000000001"}
    finto.requests.clear()
    assert vocab("update").stderr.count("already up to date") == 4
    assert asked_for(finto) == ["yso", "yso-paikat", "mts", "finaf"]


def test_classifications_are_updated_once_they_are_asked_for(finto):
    assert vocab("update", "ykl", "udc").exit_code == 0
    assert "licence of UDC Summary: CC BY-SA 3.0, © UDC Consortium" in vocab("status").stdout
    assert said("245 00 ‡a Koe\n084 ## ‡a 84 ‡2 ykl", "ykl:84")["skos:broader"] == {"ykl:8"}
    finto.requests.clear()
    vocab("update")
    assert asked_for(finto) == ["yso", "yso-paikat", "mts", "ykl", "udcs"]


def test_status_gives_the_date_and_the_licence(finto):
    assert "No vocabularies" in vocab("status").stdout
    vocab("update", "yso", "finaf")
    kanto, topics = vocab("status").stdout.split("yso: ")
    assert f"20 concepts from {finto.url}/yso/data" in topics
    assert "published 2024-05-06" in topics and "CC BY 4.0" in topics
    assert "CC0" in kanto


def test_a_new_version_replaces_the_old(outdated):
    assert "yso: updated" in vocab("update", "yso").stderr
    assert politics() == "yso:p200"


def test_the_tag_of_a_version_goes_back_only_to_where_it_came_from(finto):
    finto.next_requests(None, lambda answer: replace(answer, headers={"ETag": '"1"'}))
    vocab("update", "yso")
    vocab("update", "yso")
    assert finto.requests[-1].headers["If-None-Match"] == '"1"'
    with Finto() as mirror:
        mirror.dumps = finto.dumps
        assert "yso: updated" in vocab("update", "yso", "--finto", mirror.url).stderr


def zipped(answer):
    return replace(answer, body=gzip.compress(answer.body), headers={"Content-Encoding": "gzip"})


@pytest.mark.parametrize(
    "mishap",
    [
        Answer(status=503),
        lambda answer: replace(answer, cut_at=900),
        lambda answer: replace(answer, cut_at=900, has_length=False),
        lambda answer: replace(answer, cut_at=answer.body.index(b"yso:p219"), has_length=False),
        lambda answer: replace(zipped(answer), cut_at=200),
    ],
)
def test_a_download_that_breaks_is_tried_again(outdated, mishap):
    outdated.next_requests(None, mishap, None, zipped)
    assert vocab("update", "yso").exit_code == 0
    assert "20 concepts" in vocab("status").stdout
    assert politics() == "yso:p200"


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (Answer(status=404), "HTTP 404"),
        (Answer(b"<!DOCTYPE html>\n<html><body>Maintenance</body></html>"), "not a SKOS"),
        (Answer(b""), "has no concepts"),
        (Answer(dump("yso", yso(200))[:900]), "not a SKOS"),
        (Answer(dump("yso", yso(200)).partition(b"yso:p219")[0]), "lacks parts"),
        (Answer(dump("yso", yso(200, more="; skos:narrower yso:p{}"))), "lacks parts"),
        (Answer(dump("yso", yso(200, count=17))), "has 17 entries, and the loaded copy 20"),
        (Answer(dump("mts", ['mts:m1 skos:prefLabel "a" .'])), "this is MTS, not YSO"),
    ],
)
def test_a_bad_download_leaves_the_old_index_and_the_others_go_on(
    outdated, empty_home, answer, cause
):
    outdated.next_requests(None, answer)
    done = vocab("update")
    assert cause in done.stderr
    assert "not updated: yso;" in str(done.exception)
    assert politics() == "yso:p100"
    files = sorted(path.name for path in (empty_home / "vocabularies").iterdir())
    assert files == ["mts.sqlite", "yso-paikat.sqlite", "yso.sqlite"]


def test_the_exit_status_tells_of_a_failure(finto, monkeypatch):
    monkeypatch.delenv("FINRDA_DEBUG", raising=False)
    del finto.dumps["mts"]
    done = run("vocab", "update", "--quiet")
    assert done.returncode == 2
    assert done.stderr.splitlines()[0] == f"{finto.url}/mts/data: HTTP 404 Not Found"


def test_progress_runs_to_the_end_of_the_download_and_of_the_indexing(finto):
    told = []
    with closing(Client()) as client:
        Update("yso", finto.url, client, progress=lambda *step: told.append(step)).run()
    size = len(finto.dumps["yso"][0])
    assert {("Downloading YSO", size, size), ("Indexing YSO", size, size)} <= set(told)


def test_force_takes_a_smaller_copy(outdated):
    outdated.put("yso", dump("yso", yso(300, count=2)))
    assert vocab("update", "yso", "--force").exit_code == 0
    assert politics() == "yso:p300"


def test_an_update_mends_a_damaged_index(outdated, empty_home):
    (empty_home / "vocabularies" / "yso.sqlite").write_text("damaged" * 99)
    assert vocab("update", "yso").exit_code == 0
    assert politics() == "yso:p200"


def test_an_unknown_name_is_refused_before_anything_is_asked(finto):
    assert isinstance(vocab("update", "yso", "ysa").exception, FinrdaError)
    assert finto.requests == []


def check_whole_passes_but_cut_fails(finto, path, percent):
    name, whole = path.stem, path.read_bytes()
    finto.put(name, whole[: whole.index(b" .\n", len(whole) * percent // 100) + 3])
    assert "lacks parts" in vocab("update", name).stderr, name
    finto.put(name, whole)
    assert vocab("update", name).exit_code == 0, name


def test_a_cut_vocabulary_is_refused_even_the_first_time(finto):
    _, places, _ = vocabularies()
    check_whole_passes_but_cut_fails(finto, places, 50)


def test_real_vocabularies_pass_whole_but_not_cut(finto):
    _, places, mts = real_vocabularies()
    check_whole_passes_but_cut_fails(finto, places, 95)
    check_whole_passes_but_cut_fails(finto, mts, 95)
