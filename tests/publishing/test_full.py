"""A full publish, and the gates before it."""

import threading

import pytest
from stores import in_each

from finrda.publishing import plans
from support import EXAMPLES, STARTER, shared

VOID = "http://rdfs.org/ns/void#"
FAULTY = "001 f\n046 ## ‡f 1950 ‡g 1900 ‡2 edtf\n100 1# ‡a Väärä, Ville"
UNREADABLE = "001 r\n670 ## ‡a No heading"


@in_each
def test_the_graph_is_replaced_and_its_neighbour_left_alone(library):
    neighbour = f"{library.graph}/other"
    for graph in (library.graph, neighbour):
        library.server.update(f"INSERT DATA {{ GRAPH <{graph}> {{ <urn:x:a> <urn:x:b> 1 }} }}")
    library.inputs = [EXAMPLES / "agents.txt", EXAMPLES / "publications.txt"]
    library.publish("--vocab", STARTER)
    assert library.is_published("--vocab", STARTER)
    assert len(library.server.triples(neighbour)) == 1


@in_each
def test_real_records_go_in_and_out_unchanged(library):
    library.inputs = [shared("bibliographic/fennica"), shared("agents/gnd-person.xml")]
    library.update()
    assert library.is_published()
    library.inputs = [shared("bibliographic/Tuatara.mrc"), shared("agents/asteri-person.txt")]
    library.update("--allow-removals")
    assert library.is_published()


def test_the_description(library):
    library.holds(
        "001 a\n005 20240301120000.0\n100 1# ‡a Aho, Aino",
        "001 b\n005 20230101120000.0\n110 2# ‡a Beeta",
    )
    library.publish()
    said = {(p, value) for subject, p, value, _ in library.triples() if subject == library.graph}
    assert said >= {
        ("http://www.w3.org/1999/02/22-rdf-syntax-ns#type", f"{VOID}Dataset"),
        (f"{VOID}entities", "2"),
        (f"{VOID}triples", str(len(library.triples()))),
        (f"{VOID}vocabulary", "http://rdaregistry.info/Elements/a/"),
        (f"{VOID}vocabulary", "http://www.w3.org/2004/02/skos/core"),
        ("http://purl.org/dc/terms/modified", "2024-03-01"),
    }


def test_public_withholds_and_must_be_chosen_or_waived(library, finrda):
    library.holds("001 a\n046 ## ‡f 1990-05-17 ‡2 edtf\n100 1# ‡a Aho, Aino\n667 ## ‡a Salaisuus")
    neither = [argument for argument in library.arguments() if argument != "--all-data"]
    for arguments in (neither, [*neither, "--public", "--all-data"]):
        assert finrda(*arguments) == (2, "", finrda(*neither).stderr)
    assert "--public" in finrda(*neither).stderr
    assert not library.proxy.requests
    assert finrda(*neither, "--public").status == 0
    assert library.is_published("--public")
    assert not {"1990-05-17", "Salaisuus"} & {value for _, _, value, _ in library.triples()}


@in_each
def test_a_reader_sees_the_old_graph_or_the_new(library, monkeypatch):
    monkeypatch.setattr(plans, "UPLOAD_BYTES", 20_000)
    library.holds_persons(range(200), "Vanha")
    library.publish()
    query = f"""SELECT (COUNT(*) AS ?all) (SUM(IF(STR(?o) = "Uusi", 1, 0)) AS ?new)
        {{ GRAPH <{library.graph}> {{ ?s ?p ?o }} }}"""

    def look():
        (row,) = library.server.select(query)
        return int(row["all"]["value"]), int(row["new"]["value"])

    old, seen, done = look(), [], threading.Event()

    def poll():
        while not done.is_set():
            seen.append(look())

    def look_between_requests(request):
        between.append(look())
        return library.proxy.forward(request)

    between, library.proxy.handle = [], look_between_requests
    library.holds_persons(range(250), "Uusi")
    reader = threading.Thread(target=poll)
    reader.start()
    try:
        library.publish()
    finally:
        done.set()
        reader.join()
    new = len(library.triples()), 250
    assert sum(request.is_upload for request in library.proxy.requests) > 5
    assert set(between) == {old, new}
    # Virtuoso's readers do not get a snapshot, and so can meet the swap's commit halfway.
    if library.server.kind != "virtuoso":
        assert old in seen
        assert set(seen) <= {old, new}


@in_each
def test_an_upload_that_is_lost_in_silence_fails_the_count(library, monkeypatch):
    library.holds_persons(range(5))
    library.publish()
    old = library.triples()
    monkeypatch.setattr(plans, "UPLOAD_BYTES", 2000)
    proxy = library.proxy
    proxy.handle = lambda r: (204, {}, b"") if b"Koe, Henkil" in r.body else proxy.forward(r)
    assert "were sent. The graph is as it was" in library.publish(status=2).stderr
    assert library.triples() == old
    assert not library.staged()


def test_a_swap_that_arrives_late_changes_nothing(library):
    library.holds_persons(range(3))
    library.publish()
    (swap,) = [request for request in library.proxy.writes if "INSERT" in request.update]
    library.holds_persons(range(4))
    library.publish()
    library.server.update(swap.update)
    assert library.is_published()


@in_each
@pytest.mark.parametrize("kind", ["publish", "update"])
def test_removing_over_a_tenth_of_the_agents_needs_consent(library, kind):
    publish = getattr(library, kind)
    library.holds_persons(range(20))
    publish()
    old = library.triples()
    library.holds_persons(range(3, 40))  # the newcomers do not make up for the loss
    assert "3 of 20 agents would be removed" in publish(status=1).stderr
    assert "--allow-removals" in publish("--dry-run", status=1).stderr
    assert (library.proxy.writes, library.triples()) == ([], old)
    library.holds_persons(range(2, 20))
    assert "2 of 20 agents removed" in publish().stderr
    library.holds_persons([5])
    publish("--allow-removals")
    assert library.is_published()


@pytest.mark.parametrize("kind", ["publish", "update"])
def test_publications_are_guarded_too(library, kind):
    library.inputs = [EXAMPLES / "agents.txt", EXAMPLES / "publications.txt"]
    getattr(library, kind)()
    library.inputs.pop()
    assert "publications would be removed" in getattr(library, kind)(status=1).stderr


def test_a_rejected_record_needs_consent(library, tmp_path):
    library.holds("001 a\n100 1# ‡a Aho, Aino", UNREADABLE)
    outcome = library.publish("--rejects", tmp_path / "rejects.txt", status=1)
    assert "1 record was rejected" in outcome.stderr
    assert "No heading" in (tmp_path / "rejects.txt").read_text()
    assert not library.proxy.requests
    library.publish("--allow-rejects")
    assert library.is_published()


def test_findings_stop_the_run_unless_they_are_in_the_baseline(library, tmp_path):
    library.holds(FAULTY)
    report = tmp_path / "findings.csv"
    library.update("--fail-on", "violation", "--report", report, status=1)
    assert "Väärä, Ville" in report.read_text("utf-8")
    assert not library.proxy.requests
    library.update("--fail-on", "violation", "--baseline", report)
    assert library.is_published()


def test_a_dry_run_leaves_no_trace(library):
    library.holds_persons(range(2))
    outcome = library.update("--dry-run")
    assert not library.proxy.writes
    assert not library.state.exists()
    library.publish()
    assert f"{len(library.triples())} triples in place of 0" in outcome.stderr
