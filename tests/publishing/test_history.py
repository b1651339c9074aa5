"""The history, rollbacks, and the erasing of old runs."""

import json

import pytest
from lxml import html
from stores import in_each

TITLE = "LDR 00000nam#a2200000#i#4500\n001 t\n245 10 ‡a {}"
NOTE = "<urn:finrda:id:p1> <http://rdaregistry.info/Elements/a/P50113>"


def person(number, note="Vanha"):
    return f"001 p{number}\n100 1# ‡a Koe, Henkilö {number}\n678 ## ‡a {note}"


def four_runs(library):
    """Published twice, stopped, and failed."""
    checks = "--only", "A377-code", "--fail-on", "violation", "--allow-removals"
    library.holds(person(1), person(2), TITLE.format("Kirja"))
    library.update(*checks)
    library.holds(person(1, "Uusi"), person(3), person(4), TITLE.format("Teos"))
    library.update(*checks)
    library.holds(person(1) + "\n377 ## ‡a zzz")
    library.update(*checks, status=1)
    library.file.unlink()
    library.update(*checks, status=2)


def test_every_run_is_listed(library):
    four_runs(library)
    runs = library.runs()
    outcomes = [(1, "published"), (2, "published"), (3, "stopped"), (4, "failed")]
    assert [(run["run"], run["outcome"]) for run in runs] == outcomes
    assert runs[1]["agents"] == {"added": 2, "changed": 1, "removed": 1, "held": 0}
    assert runs[1]["titles"] == {"added": 0, "changed": 1, "removed": 0, "held": 0}
    assert runs[2]["findings"] == {"violation": 1, "warning": 0, "info": 0}
    assert "catalogue.txt" in runs[3]["cause"]
    lines = library.history().splitlines()
    assert lines[3].split()[3:] == ["published", *"21100100000"]
    assert "Run 3: a finding reached --fail-on violation." in lines
    assert "Ajo 3: jokin havainto" in library.history("--lang", "fi")


def test_a_run_names_its_agents_titles_and_elements(library):
    four_runs(library)
    lines = [" ".join(line.split()) for line in library.history(2).splitlines()]
    assert lines[2] == "changed urn:finrda:id:bib/t Teos"
    assert lines[-6:-1] == [
        "changed urn:finrda:id:p1 Koe, Henkilö 1",
        "biographical information (rdaa:P50113) +1 -1",
        "removed urn:finrda:id:p2 Koe, Henkilö 2",
        "added urn:finrda:id:p3 Koe, Henkilö 3",
        "added urn:finrda:id:p4 Koe, Henkilö 4",
    ]
    changes = json.loads(library.history(2, "--format", "json"))["changes"]
    fates = ["changed", "changed", "removed", "added", "added"]
    assert [change["change"] for change in changes] == fates


def test_a_runs_patch_is_what_its_dry_run_listed(library):
    library.holds(person(1), person(2))
    library.update()
    library.holds(person(1, "Uusi"), person(3))
    listed = library.update("--dry-run", "--allow-removals").stdout.splitlines()
    library.update("--allow-removals")
    library.holds(person(1, "Uusin"), person(3))
    library.update()
    patch = library.history(2, "--format", "patch").splitlines()
    assert {f'D {NOTE} "Vanha" .', f'A {NOTE} "Uusi" .'} < set(patch)
    assert sorted(patch) == sorted(listed)


def test_the_page_has_the_trend(library, tmp_path):
    four_runs(library)
    library.history("-o", tmp_path / "history.html")
    page = html.parse(tmp_path / "history.html")
    assert page.xpath("//svg[@id='changes_chart']/rect/title/text()") == [
        "Run 1: added 3",
        "Run 2: added 2",
        "Run 2: changed 2",
        "Run 2: removed 1",
    ]
    assert page.xpath("//svg[@id='findings_chart']/rect/title/text()") == ["Run 3: violations 1"]
    assert page.xpath("//tbody/tr/th/text()") == ["4", "3", "2", "1"]


@in_each
@pytest.mark.parametrize("options", [[], ["--full"], ["--full", "--in-place"]])
def test_a_rollback_restores_the_graph_and_is_a_run(library, options):
    graphs = []
    for records in ([person(1), person(2)], [person(1, "Uusi"), person(3)], [person(3, "Uusin")]):
        library.holds(*records)
        library.update("--allow-removals")
        graphs.append(library.triples())
    stderr = library.roll_back(1, *options).stderr
    assert "Brought back: 2\n  urn:finrda:id:p1  Koe, Henkilö 1\n  urn:finrda:id:p2  Koe" in stderr
    assert library.triples() == graphs[0]
    last = library.runs()[-1]
    assert (last["run"], last["outcome"], last["restored"]) == (4, "rolled-back", 1)
    library.roll_back(3, *options)
    assert library.triples() == graphs[2]
    assert "no changes" in library.update().stderr


def test_a_dry_rollback_changes_nothing(library):
    four_runs(library)
    state = library.state.read_bytes()
    outcome = library.roll_back(1, "--dry-run")
    assert "Would bring back: 1\n  urn:finrda:id:p2  Koe, Henkilö 2" in outcome.stderr
    assert f'A {NOTE} "Vanha" .' in outcome.stdout
    assert (library.proxy.writes, library.state.read_bytes()) == ([], state)


def test_a_rollback_to_more_than_is_public_warns(library):
    library.holds(person(1))
    library.update()
    library.update("--public")
    assert "run 1 let out more" in library.roll_back(1, "--dry-run").stderr
    assert "Warning" not in library.roll_back(2, "--dry-run").stderr


def test_a_run_that_cannot_be_gone_back_to(library, finrda):
    four_runs(library)
    assert "run 4 failed" in library.roll_back(4, status=2).stderr
    assert "has no run 9, but runs 1 to 4" in library.roll_back(9, status=2).stderr
    assert "knows of no published graph" in library.roll_back(0, status=2).stderr
    assert len(library.runs()) == 4
    library.state.unlink()
    assert "no such file" in library.roll_back(1, status=2).stderr
    assert "no such file" in finrda("history", "--state", library.state).stderr
    assert not library.state.exists()


def test_a_store_that_no_longer_matches_needs_a_full_rollback(library):
    library.holds(person(1))
    library.update()
    library.server.update(f"CLEAR GRAPH <{library.graph}>")
    assert "give --full" in library.roll_back(1, status=2).stderr
    library.roll_back(1, "--full")
    assert library.is_published()


def test_old_runs_are_erased_from_the_bytes_of_the_state(library):
    def is_on_disk(text):
        files = library.state.parent.glob(f"{library.state.name}*")
        return any(text.encode() in path.read_bytes() for path in files)

    options = "--keep-runs", 2, "--allow-removals", "--hold-back"
    options += "--only", "A377-code", "--fail-on", "violation"
    others = [person(number, "pitkä " * 200) for number in range(100)]
    secrets = [f"001 salainen{n}\n100 1# ‡a Salainen{n}, Saara" for n in range(100)]
    library.holds(*others, *secrets, "001 x\n100 1# ‡a Pidätetty\n377 ## ‡a zzz")
    library.update(*options, status=3)
    library.holds(*others)
    for held_is_kept, removed_is_kept in ((True, True), (False, True), (False, False)):
        library.update(*options)
        assert is_on_disk("Pidätetty") == held_is_kept
        assert is_on_disk("Salainen") == is_on_disk("salainen") == removed_is_kept
    assert [run["run"] for run in library.runs()] == [3, 4]
    assert "run 2 has been erased; the oldest is 3" in library.roll_back(2, status=2).stderr
    library.roll_back(3)
    assert library.is_published()
