import gzip
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from harvesting.harvests import EXPIRED, FIVE, FORBIDDEN, edited, names, put, visible
from hypothesis import given, settings
from hypothesis import strategies as st
from stand_ins import Answer, Repository

from finrda import FinrdaError
from finrda.harvesting import database
from finrda.harvesting.run import harvest


@pytest.mark.parametrize(
    "mishap",
    [
        *(Answer(status=status) for status in (404, 500, 502, 503)),
        Answer(b"<html><body>Maintenance</body></html>"),
        lambda answer: replace(answer, cut_at=600),
        lambda answer: replace(answer, cut_at=600, has_length=False),
        EXPIRED,
        replace(EXPIRED, status=422),
        edited(b"A3", b"A\x1b3&#x1F;"),
        edited(b"<responseDate>", b"<responseDate>\xe4"),
    ],
)
def test_a_passing_failure_loses_nothing(repository, folder, mishap):
    repository.next_requests(None, None, mishap)
    told = []
    harvest(repository.url, folder, tell=told.append)
    assert (names(folder), len(told)) == (FIVE, 1)


def test_a_page_that_always_fails_leaves_the_folder_as_it_was(repository, harvested):
    before = visible(harvested)
    for number in (1, 2, 3):
        put(repository, number, "B")
    repository.next_requests(None, *[Answer(status=500)] * 6)
    with pytest.raises(FinrdaError, match="HTTP 500"):
        harvest(repository.url, harvested)
    assert visible(harvested) == before


@pytest.mark.parametrize(("minutes", "restarts"), [(1, 0), (16, 1)])
def test_a_killed_first_harvest_shows_nothing_and_resumes(repository, folder, minutes, restarts):
    repository.next_requests(None, None, lambda answer: process.kill())
    process = subprocess.Popen(
        [sys.executable, "-m", "finrda", "harvest", repository.url, "-o", folder]
    )
    assert process.wait(60) < 0
    with pytest.raises(FinrdaError, match="the folder has no files"):
        names(folder)
    repository.wait(minutes=minutes)
    put(repository, 1, "B1")  # on a page that has been fetched
    repository.requests.clear()
    harvest(repository.url, folder)
    assert names(folder) == FIVE - {"A1"} | {"B1"}
    assert (
        sum(len(r.query) == 2 and "metadataPrefix" in r.query for r in repository.requests)
        == restarts
    )


class Killed(BaseException):
    pass


@pytest.mark.parametrize(
    ("owner", "name", "call"),
    [
        (gzip, "compress", 1),
        (Path, "rename", 1),
        (Path, "rename", 2),
        (shutil, "rmtree", 2),
        (database.HarvestDatabase, "mark_written", 1),
    ],
)
def test_a_kill_while_the_files_are_replaced(repository, harvested, owner, name, call):
    put(repository, 1, "B1")
    repository.delete(5)
    new = {"B1", "A2", "A3", "A4"}
    real, calls = getattr(owner, name), []

    def fatal(*arguments, **options):
        calls.append(name)
        if len(calls) == call:
            raise Killed
        return real(*arguments, **options)

    with pytest.MonkeyPatch.context() as patch, pytest.raises(Killed):
        patch.setattr(owner, name, fatal)
        harvest(repository.url, harvested)
    if (name, call) == ("rename", 2):
        with pytest.raises(FinrdaError, match="the folder has no files"):
            names(harvested)
    else:
        assert names(harvested) in (FIVE, new)
    harvest(repository.url, harvested)
    assert names(harvested) == new
    assert len(list(harvested.rglob("*.gz"))) == 2


EDIT = st.tuples(st.integers(1, 7), st.sampled_from(["in", "out", "delete"]))
NIGHT = st.tuples(st.lists(EDIT, max_size=4), st.booleans(), st.integers(0, 5), st.booleans())


@settings(derandomize=True, database=None, deadline=None, max_examples=30)
@given(st.sampled_from([None, "in"]), st.lists(NIGHT, max_size=5))
def test_after_any_edits_and_failures_the_folder_equals_the_repository(set_spec, nights):
    with Repository(page_size=2) as repository, tempfile.TemporaryDirectory() as folder:
        put(repository, 9, "Constant", sets=["in"])
        expected = {9: "Constant"}
        for night, (edits, full, failing, is_soon) in enumerate([*nights, ([], False, 99, True)]):
            for number, edit in edits:
                put(repository, number, name := f"N{night}-{number}", sets=[edit])
                expected[number] = name if edit == "in" or (edit, set_spec) == ("out", None) else ""
                if edit == "delete":
                    repository.delete(number)
            repository.wait(minutes=1 if is_soon else 3000)
            repository.next_requests(*[None] * failing, FORBIDDEN)
            try:
                harvest(repository.url, Path(folder), set_spec=set_spec, full=full)
            except FinrdaError as error:
                assert "403" in str(error) and failing != 99
            else:
                assert names(folder) == set(expected.values()) - {""}


def test_a_lost_file_is_written_again(repository, harvested):
    next(iter(visible(harvested))).unlink()
    harvest(repository.url, harvested)
    assert names(harvested) == FIVE
