import pytest


@pytest.fixture(autouse=True, scope="session")
def _own_home(tmp_path_factory):
    """Keep the tests away from the user's vocabularies."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FINRDA_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture
def empty_home(tmp_path, monkeypatch):
    """For a test that loads vocabularies."""
    monkeypatch.setenv("FINRDA_HOME", str(tmp_path / "home"))
    return tmp_path / "home"
