"""--in-place, which fills the live graph directly."""

import itertools

import pytest
from stores import in_each

from finrda.publishing import plans


@pytest.fixture(autouse=True)
def _small_steps(monkeypatch):
    monkeypatch.setattr(plans, "UPLOAD_BYTES", 6000)
    monkeypatch.setattr(plans, "BULK_BYTES", 6000)


def fail_after(proxy, writes):
    proxy.handle = lambda request: (
        (400, {}, b"") if len(proxy.writes) >= writes else proxy.forward(request)
    )


@in_each
def test_the_graph_is_filled_and_replaced_without_staging(library):
    library.holds_persons(range(4), "Vanha")
    library.publish("--in-place")
    assert library.is_published()
    assert not any("staging" in request.path + request.update for request in library.proxy.writes)
    is_bulk = any("no_transaction" in request.path for request in library.proxy.writes)
    assert is_bulk == (library.server.kind == "oxigraph")
    library.server.update(f"INSERT {{ GRAPH <{library.graph}> {{ [] <urn:b> 1 }} }} WHERE {{}}")
    library.holds_persons(range(2, 6), "Uusi")
    library.publish("--in-place", "--allow-removals")
    assert library.is_published()


@in_each
@pytest.mark.parametrize("is_first", [True, False])
def test_the_next_run_finishes_one_that_failed_at_any_step(library, is_first):
    options = "--state", library.state, "--in-place", "--max-loss", 5
    for writes in itertools.count(1):
        library.start_afresh()
        if not is_first:
            library.holds_persons(range(10), "Vanha")
            library.publish(*options)
        library.holds_persons(range(10), "Uusi")
        if writes == 1:
            library.publish(*options)
            steps = len(library.proxy.writes)
            continue
        fail_after(library.proxy, writes - 1)
        library.publish(*options, status=2)
        library.proxy.handle = library.proxy.forward
        # The graph may have both notes now, and losing the old ones is no loss.
        library.publish(*options, "--incremental")
        assert library.is_published()
        if writes == steps:
            break


@in_each
def test_a_partly_filled_graph_does_not_blind_the_guard(library):
    options = "--state", library.state, "--in-place"
    library.holds_persons(range(10))
    library.publish(*options)
    fail_after(library.proxy, 1)
    library.publish(*options, status=2)
    library.proxy.handle = library.proxy.forward
    library.holds_persons(range(5))
    assert "5 of 10 agents would be removed" in library.publish(*options, status=1).stderr


def test_it_is_suggested_for_a_large_first_publish(library, monkeypatch):
    library.holds_persons(range(10))
    assert "--in-place" not in library.publish("--dry-run").stderr
    monkeypatch.setattr(plans, "LARGE_GRAPH", 50)
    assert "--in-place" not in library.publish("--in-place", "--dry-run").stderr
    assert "--in-place" in library.publish().stderr
    assert "--in-place" not in library.publish().stderr


def test_a_proxy_that_refuses_large_requests_is_explained(library):
    library.holds_persons(range(10))
    proxy = library.proxy
    proxy.handle = lambda request: (413, {}, b"") if request.is_upload else proxy.forward(request)
    assert "limit on a request's size" in library.publish("--in-place", status=2).stderr
