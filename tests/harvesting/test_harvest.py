import gzip
import sqlite3
import threading
from contextlib import closing

import pytest
from harvesting.harvests import ENDLESS, EXPIRED, FIVE, names, put, visible
from stand_ins import Repository

from finrda import FinrdaError
from finrda.harvesting.run import harvest
from support import EXAMPLES, run


def test_the_folder_converts_as_the_records_themselves_do(folder):
    with Repository.of(EXAMPLES / "agents.txt", page_size=7) as repository:
        assert run("harvest", repository.url, "-o", folder).returncode == 0
        again = run("harvest", repository.url, "-o", folder)
    assert "0 new or changed, 0 deleted" in again.stderr
    assert repository.requests[1].query == {"verb": "ListRecords", "metadataPrefix": "melinda_marc"}
    expected = run("convert", EXAMPLES / "agents.txt").stdout
    assert run("convert", folder).stdout == expected != ""


def test_a_later_harvest_fetches_only_changes_and_deletions(repository, harvested):
    put(repository, 1, "B1")
    put(repository, 6, "B6")
    put(repository, 7, "B7")
    repository.delete(2)
    repository.requests.clear()
    assert harvest(repository.url, harvested) == (3, 1, 6)
    assert names(harvested) == {"B1", "A3", "A4", "A5", "B6", "B7"}
    assert len(repository.requests) == 3  # two full pages, and then noRecordsMatch


def test_a_datestamp_in_the_wrong_time_zone_is_not_missed(repository, folder):
    repository.wait(hours=13)  # an hour past midnight
    harvest(repository.url, folder)
    put(repository, 1, "B1", hours_off=-3)
    harvest(repository.url, folder)
    assert "B1" in names(folder)


def test_the_folder_holds_one_version_of_each_record(repository, harvested):
    repository.put(1, "001 000000001\n670 ## ‡a No heading, so it would be rejected")
    for night in range(3):
        harvest(repository.url, harvested)
        put(repository, 1, f"B{night}")
    harvest(repository.url, harvested)
    files = visible(harvested)
    assert b"".join(map(gzip.decompress, files.values())).count(b"<header") == 5
    assert harvest(repository.url, harvested) == (0, 0, 5)  # the overlap
    assert visible(harvested) == files


def test_a_deletion_does_not_hit_another_input_with_the_same_numbers(repository, harvested):
    repository.delete(2)
    harvest(repository.url, harvested)
    other = harvested.with_name("own.txt")
    other.write_text("001 2\n100 0# ‡a Own", encoding="utf-8")
    assert names([other, harvested]) == FIVE - {"A2"} | {"Own"}


@pytest.mark.parametrize("wraps_headers", [True, False])
def test_a_set_stays_a_set(repository, folder, wraps_headers):
    repository.wraps_headers = wraps_headers
    harvest(repository.url, folder, set_spec="odd")
    repository.delete(1)
    put(repository, 2, "Still outside")
    put(repository, 3, "Left")
    put(repository, 4, "Joined", sets=["odd"])
    put(repository, 5, "B5", sets=["odd"])
    assert harvest(repository.url, folder) == (2, 2, 2)
    assert names(folder) == {"Joined", "B5"}


def test_a_full_harvest_drops_what_vanished_without_a_word(repository, harvested):
    del repository.items[3]
    assert harvest(repository.url, harvested, full=True) == (0, 1, 4)
    assert names(harvested) == FIVE - {"A3"}


def test_an_empty_answer_does_not_empty_the_folder(repository, harvested):
    repository.items.clear()
    with pytest.raises(FinrdaError, match="has no records"):
        harvest(repository.url, harvested, full=True)
    harvest(repository.url, harvested)
    assert names(harvested) == FIVE


def test_two_harvests_cannot_share_a_folder(repository, harvested):
    inside, tried = threading.Event(), threading.Event()
    repository.next_requests(lambda answer: inside.set() or (tried.wait(60) and None))
    first = threading.Thread(target=harvest, args=(repository.url, harvested))
    first.start()
    inside.wait(60)
    with pytest.raises(FinrdaError, match="another harvest is using"):
        harvest(repository.url, harvested)
    tried.set()
    first.join()


@pytest.mark.parametrize(
    ("more", "options", "cause"),
    [
        ("-works", {}, "another URL"),
        ("?base=2", {}, "another URL"),
        ("", {"prefix": "marc21"}, r"another prefix \(melinda_marc\)"),
        ("", {"set_spec": "odd", "full": True}, r"another set \(none\)"),
    ],
)
def test_a_folder_belongs_to_one_source(repository, harvested, more, options, cause):
    with pytest.raises(FinrdaError, match=cause):
        harvest(repository.url + more, harvested, **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"prefix": "mods"}, "says cannotDisseminateFormat"),
        ({"prefix": "oai_dc"}, "oai_dc is not MARC"),
        ({"set_spec": "od"}, "has no records"),
    ],
)
def test_a_wrong_first_try_does_not_claim_the_folder(repository, folder, options, cause):
    with pytest.raises(FinrdaError, match=cause):
        harvest(repository.url, folder, **options)
    assert harvest(repository.url, folder).current == 5


def test_a_repository_without_marc(repository, folder):
    repository.prefixes = ("oai_dc", "mods")
    with pytest.raises(FinrdaError, match="offers oai_dc, mods"):
        harvest(repository.url, folder)


@pytest.mark.parametrize(
    ("mishaps", "cause"),
    [
        ([None, ENDLESS, ENDLESS], "keeps sending the same page"),
        ([None, EXPIRED] * 3, "badResumptionToken"),
    ],
)
def test_a_list_that_would_never_end(repository, folder, mishaps, cause):
    repository.next_requests(None, *mishaps)
    with pytest.raises(FinrdaError, match=cause):
        harvest(repository.url, folder)


def test_a_folder_of_other_files_is_left_alone(repository, tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(FinrdaError, match="name an empty folder"):
        harvest(repository.url, tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


def test_a_state_from_a_later_release_or_a_damaged_one_is_refused(repository, harvested):
    state = harvested / ".harvest" / "state.sqlite"
    with closing(sqlite3.connect(state)) as database:
        database.execute("PRAGMA user_version = 2")
    with pytest.raises(FinrdaError, match="newer finrda"):
        harvest(repository.url, harvested)
    state.write_text("not a database" * 99)
    with pytest.raises(FinrdaError, match="is damaged"):
        harvest(repository.url, harvested)


def test_no_secret_is_stored(repository, folder):
    harvest(repository.url.replace("//", "//me:s3cret@"), folder)
    assert repository.requests[-1].headers["Authorization"] == "Basic bWU6czNjcmV0"
    assert b"s3cret" not in (folder / ".harvest" / "state.sqlite").read_bytes()
