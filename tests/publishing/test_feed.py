"""The change feed, by the Entity Metadata Management API 1.0."""

import json
import shutil
from datetime import datetime

import pytest

from finrda.publishing import feed

A, B, C, D = (f"http://urn.fi/URN:NBN:fi:au:finaf:00000000{n}" for n in range(1, 5))


def body(number, name="Seura"):
    return f"001 00000000{number}\n003 FI-ASTERI-N\n110 2# ‡a {name} {number}"


def merged(number, successor):
    start = "LDR 00000dz##a2200000ni#4500"
    return f"{start}\n{body(number)}\n682 ## ‡0 (FI-ASTERI-N)00000000{successor}"


def night(library, *records, status=0):
    """Publish, and return the new activities."""
    old = library.activities() if library.feed.exists() else []
    library.holds(*records)
    library.update(*library.with_feed, "--allow-removals", status=status)
    activities = library.activities()
    assert activities[: len(old)] == old
    return activities[len(old) :]


def test_each_kind_of_change(library):
    assert night(library, body(1), body(2), body(3)) == [("Add", A), ("Add", B), ("Add", C)]
    assert night(library, body(1), body(2), body(3)) == []
    assert night(library, merged(1, 4), body(2, "Uusi"), body(4)) == [
        ("Update", B),
        ("Create", D),
        ("Deprecate", A),
        ("Delete", C),
    ]
    assert night(library, merged(1, 4), body(2, "Uusi"), body(3), body(4)) == [("Add", C)]


def test_the_pages_follow_the_specification_and_have_no_names(library, monkeypatch):
    monkeypatch.setattr(feed, "PAGE_SIZE", 2)
    night(library, *(body(number, "Salainen") for number in (1, 2, 3)))
    texts = {path.name: path.read_text(encoding="utf-8") for path in library.feed.iterdir()}
    assert not any("Salainen" in text for text in texts.values())
    entry, first, last = (json.loads(texts[name]) for name in sorted(texts))
    assert (
        entry["@context"]
        == first["@context"]
        == [
            "https://www.w3.org/ns/activitystreams",
            "https://emm-spec.org/1.0/context.json",
        ]
    )
    assert (entry["type"], entry["totalItems"]) == ("OrderedCollection", 3)
    assert entry["first"] == last["prev"] == {"type": "OrderedCollectionPage", "id": first["id"]}
    assert entry["last"] == first["next"] == {"type": "OrderedCollectionPage", "id": last["id"]}
    assert last["partOf"] == {"type": "OrderedCollection", "id": entry["id"]}
    assert ("prev" in first, "next" in last, last["totalItems"]) == (False, False, 1)
    (activity,) = last["orderedItems"]
    time = activity["published"]
    assert datetime.fromisoformat(time).tzinfo
    kind = "http://rdaregistry.info/Elements/c/C10005"
    assert activity["object"] == {"id": C, "type": kind, "updated": time}


def test_nothing_is_told_until_the_store_has_it(library):
    night(library, body(1))
    library.holds(body(1, "Uusi"))
    library.update(*library.with_feed, "--dry-run")
    proxy = library.proxy
    proxy.handle = lambda request: (204, {}, b"") if request.is_write else proxy.forward(request)
    assert night(library, body(1, "Uusi"), body(2), status=2) == []
    proxy.handle = proxy.forward
    assert night(library, body(1, "Uusi")) == [("Update", A)]


def test_a_run_without_the_feed_is_told_by_the_next(library):
    night(library, body(1), body(2))
    library.holds(body(1, "Uusi"), body(2))
    assert "The feed was not written" in library.update().stderr
    assert night(library, body(1, "Uusi"), body(2)) == [("Update", A)]


def test_after_the_state_is_lost_every_entity_is_told(library):
    night(library, body(1), body(2))
    library.state.unlink()
    assert night(library, body(1), body(3)) == [("Update", A), ("Create", C), ("Delete", B)]


def test_a_lost_feed_starts_again(library):
    night(library, body(1), body(2))
    shutil.rmtree(library.feed)
    assert night(library, body(1), body(2)) == [("Add", A), ("Add", B)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--feed", "feed"], "give both"),
        (["--feed-url", "https://example.org/"], "give both"),
        (["--feed", "feed", "--feed-url", "example.org"], "give the folder's address"),
        (["--feed", "no/feed", "--feed-url", "https://example.org/"], "name a folder"),
        (["--feed", ".", "--feed-url", "https://example.org/"], "is not a page of this feed"),
    ],
)
def test_bad_options_stop_before_the_store(library, tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "index.json").write_text("{}")
    library.holds(body(1))
    assert message in library.update(*options, status=2).stderr
    assert not library.proxy.requests


@pytest.mark.parametrize("name", ["index.json", "page-1.json", "page-2.json"])
@pytest.mark.parametrize("option", ["--state", "--report", "--rejects", "--config", "INPUT"])
def test_the_feed_replaces_no_other_file(library, option, name):
    library.holds_persons([1])
    library.feed.mkdir()
    path = library.feed / name
    if option in ("--config", "INPUT"):
        path.write_text("# not the feed's\n")
    before = [file.read_bytes() for file in library.feed.iterdir()]
    named = [path] if option == "INPUT" else [option, path]
    assert f"{path}: is " in library.update(*library.with_feed, *named, status=2).stderr
    assert not library.proxy.writes
    assert [file.read_bytes() for file in library.feed.iterdir()] == before
