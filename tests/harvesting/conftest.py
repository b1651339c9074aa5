from types import SimpleNamespace

import pytest
from harvesting.harvests import put
from stand_ins import Repository

from finrda.harvesting import database
from finrda.harvesting.run import harvest
from finrda.system import http


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The seconds that would have been slept, on a clock that stands at the start of 2024."""
    slept = []
    monkeypatch.setattr(http, "time", SimpleNamespace(sleep=slept.append, time=lambda: 1704067200))
    return slept


@pytest.fixture(autouse=True)
def _small_files(monkeypatch):
    monkeypatch.setattr(database, "RECORDS_PER_FILE", 2)


@pytest.fixture
def repository():
    with Repository(page_size=2) as repository:
        for number in range(1, 6):
            put(repository, number, f"A{number}", sets=["odd"] if number % 2 else [])
        repository.wait(days=10)
        yield repository


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "asteri"


@pytest.fixture
def harvested(repository, folder):
    assert harvest(repository.url, folder) == (5, 0, 5)
    repository.wait(days=1)
    return folder
