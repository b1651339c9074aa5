from types import SimpleNamespace

import pytest

from finrda.services import http


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The seconds that would have been slept, on a clock that stands at the start of 2024."""
    slept = []
    monkeypatch.setattr(http, "time", SimpleNamespace(sleep=slept.append, time=lambda: 1704067200))
    return slept
