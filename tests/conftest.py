from pathlib import Path

import pytest

# `make check` leaves these out: they take long, mostly because they start stores, a browser or
# many processes. A single test can also be marked with `@pytest.mark.slow`.
SLOW_FIXTURES = {"chromium", "library", "oxigraph", "site", "virtuoso"}
SLOW_PATHS = (
    "cli/*",
    "publishing/*",
    "released/test_stored.py",
    "web/*",
    "test_agreement.py",
    "test_killed_workers.py",
    "test_benchmarks.py",
    "test_cluster.py",
    "test_packaging.py",
    "test_real_*.py",
)


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of test ids. Packed ones hold the time, and would differ between workers."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(tryfirst=True)  # before -m selects by the marks
def pytest_collection_modifyitems(items):
    for item in items:
        path = item.path.relative_to(Path(__file__).parent)
        if any(map(path.match, SLOW_PATHS)) or SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True, scope="session")
def _same_examples():
    """Hypothesis also draws constants from loaded modules, which depend on the earlier tests."""
    from hypothesis.internal.conjecture import providers

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(providers, "_get_local_constants", providers.Constants, raising=False)
        yield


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
