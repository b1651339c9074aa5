"""The `rda` profile: all about the agents and titles, and nothing about their records."""

import pytest

from support import EXAMPLES, STARTER, about, run, said, shared, triples, triples_of

FOR_RULES = {"finrda:record", "finrda:field", "finrda:earliestStart", "finrda:latestEnd"}


def is_record_node(term):
    return term.endswith(("#record", "#record>"))


def check_against_the_default(source, **options):
    full, rda = (triples_of(source, profile=name, **options) for name in ("full", "rda"))
    spans = {value for _, predicate, value in full if predicate == "finrda:span"}
    facts = {
        (subject, predicate, value)
        for subject, predicate, value in full
        if not is_record_node(subject) and subject not in spans and predicate not in FOR_RULES
    }
    assert len(facts) > 100
    assert facts - rda == set()
    for subject, predicate, value in rda - facts:
        assert predicate.startswith("finrda:marc")
        record_node = subject[:-1] + "#record>" if subject[0] == "<" else subject + "#record"
        assert (record_node, predicate, value) in full
    subjects, values = {triple[0] for triple in rda}, {triple[2] for triple in rda}
    assert values & {triple[0] for triple in full} <= subjects, "a link leads nowhere"
    statements = {(s, p, o) for s, p, o in rda if p == "rdf:subject" and o in subjects}
    helpers = {subject for subject in subjects if "#s-" in subject}
    assert helpers <= values | {triple[0] for triple in statements}, "nothing leads to a node"


@pytest.mark.parametrize("public", [False, True])
def test_no_fact_of_the_examples_is_lost(public):
    check_against_the_default(sorted(EXAMPLES.glob("*.txt")), vocab=STARTER, public=public)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["agents/lc-naco-5000.mrc", "bibliographic/fennica", "bibliographic/classification"]
)
def test_no_fact_of_real_records_is_lost(name):
    check_against_the_default(shared(name))


def test_exact_dates_and_periods_stay():
    graph = triples(
        """001 x
        046 ## ‡f 18651208 ‡g 19570920
        100 1# ‡a Sibelius, Jean
        374 ## ‡a säveltäjä ‡s 1892 ‡t 1926 ‡2 local""",
        profile="rda",
    )
    assert about(graph, "id:x")["rdaa:P50121"] == {'"1865-12-08"^^xsd:date'}
    (period,) = {subject for subject, _, _ in graph} - {"id:x"}
    assert about(graph, period) == {
        "rdf:type": {"rdf:Statement"},
        "rdf:subject": {"id:x"},
        "rdf:predicate": {"rdaa:P50104"},
        "rdf:object": {'"säveltäjä"'},
        "finrda:written": {'"säveltäjä"'},
        "finrda:start": {'"1892"^^xsd:gYear'},
        "finrda:end": {'"1926"^^xsd:gYear'},
    }


@pytest.mark.parametrize(
    ("heading", "field", "predicate", "value"),
    [
        ("110 2#", "374 ## ‡a kustantaja", "finrda:marc374a", "kustantaja"),
        ("110 2#", "370 ## ‡a Turku", "finrda:marc370a", "Turku"),
        ("110 2#", "046 ## ‡f 1950", "finrda:marc046f", "1950"),
        ("110 2#", "378 ## ‡q Koko nimi", "finrda:marc378q", "Koko nimi"),
        ("100 0#", "376 ## ‡b Kantaisä", "finrda:marc376b", "Kantaisä"),
        ("100 0#", "024 7# ‡z 123 ‡2 local", "finrda:marc024z", "123"),
    ],
)
def test_a_value_without_an_element_moves_to_the_agent(added, heading, field, predicate, value):
    assert added(f"{heading} ‡a Nimi", field, profile="rda") == {predicate: {f'"{value}"'}}


def test_a_value_with_an_element_is_not_repeated():
    facts = said("100 1# ‡a Aho, J. ‡q (Juhani)\n378 ## ‡q Juhani\n377 ## ‡a fin", profile="rda")
    assert [predicate for predicate in facts if predicate.startswith("finrda:")] == []


def test_validation_still_sees_the_record_nodes(tmp_path):
    for name in ("full", "rda"):
        report = tmp_path / f"{name}.csv"
        output = run("convert", EXAMPLES / "faults.txt", "--profile", name, "--report", report)
        assert ("#record" in output.stdout) == (name == "full")
    assert (tmp_path / "rda.csv").read_bytes() == (tmp_path / "full.csv").read_bytes()
