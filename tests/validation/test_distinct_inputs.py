"""Cached SHACL results are the same as the engine's results on the whole graph."""

from collections import Counter
from operator import attrgetter
from random import Random

import pytest
from rules.cases import all_cases

import finrda
from finrda.core.results import RecordTriples
from finrda.rdf.rdflib_terms import to_term
from finrda.rdf.reading import entity_of
from finrda.validation.rule_book import Shapes, built_in, parse_turtle
from finrda.validation.shacl.distinct_inputs import CachingValidator
from finrda.validation.shacl.engines import engine_for
from finrda_mappings.model.namespaces import XSD
from finrda_mappings.model.terms import integer, text, typed
from support import EXAMPLES, marc_file

ODD_VALUES = [
    typed("1900-02-30", XSD.date),
    typed("19x0", XSD.gYear),
    text("FI", "fi"),
    text('a "b"\\\tc'),
    '""',
    integer(-1),
    "<http://www.yso.fi/onto/yso/p1>",
    "<http://urn.fi/URN:NBN:fi:au:mts:m1>",
]


@pytest.fixture(scope="module")
def records():
    """Records with some values swapped for those of other records, or for odd ones."""
    cases = (case.faulty().replace("001 x", f"001 x{n}") for n, case in enumerate(all_cases()))
    with marc_file("\n\n".join(list(cases)[2::3])) as path:
        sources = [path, EXAMPLES / "agents.txt", EXAMPLES / "faults.txt"]
        triples = [tuple(map(to_term, triple)) for triple in finrda.stream(sources)]
    literals, by_iri, random = {}, {}, Random(8)
    for _, predicate, value in triples:
        literals.setdefault(predicate, []).extend([value] * (value[0] == '"'))
    for subject, predicate, value in triples:
        if literals[predicate] and random.random() < 0.2:
            is_odd = random.random() < 0.2 and "integer" not in value
            value = random.choice(ODD_VALUES if is_odd else literals[predicate])
        triple = subject, predicate, value
        by_iri.setdefault(entity_of(triple), {})[triple] = None
    return [RecordTriples(iri, "", "", list(unique)) for iri, unique in by_iri.items()]


@pytest.mark.parametrize("engine_name", ["pyshacl", "native"])
def test_the_results_are_those_of_the_whole_graph(records, engine_name):
    shapes, rules = built_in()
    within = [r for r in rules.values() if r.checked_by == "shape" and not r.is_across_records]
    whole = [triple for record in records for triple in record.triples]
    expected = engine_for("pyshacl", shapes.triples).validate(whole, [r.node for r in within])
    validator = CachingValidator(engine_for(engine_name, shapes.triples), shapes, within)
    # In several calls, since only a later one can pass a record by its sketch alone.
    groups = (records[start : start + 20] for start in range(0, len(records), 20))
    found = [results for group in groups for results in validator.validate(group)]
    assert len({result.shape for result in expected}) > 40
    facts = attrgetter("shape", "focus", "component", "value")
    assert Counter(facts(r) for results in found for r in results) == Counter(map(facts, expected))


def validator_of(constraints):
    triples = parse_turtle(
        "shapes",
        f"""@prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:x:shape> a sh:PropertyShape ;
            sh:targetSubjectsOf <urn:x:year> ; sh:path <urn:x:year> ; {constraints} .""",
    )
    shapes = Shapes(triples)
    return CachingValidator(
        engine_for("pyshacl", shapes.triples), shapes, [shapes.rule("<urn:x:shape>", "", "")]
    )


def test_an_unknown_kind_of_constraint_gets_every_value():
    validator = validator_of("sh:minInclusive 1900")
    records = [
        RecordTriples("", "", "", [(f"<urn:x:{year}>", "<urn:x:year>", integer(year))])
        for year in (1899, 1900, 1850)
    ]
    assert [len(results) for results in validator.validate(records)] == [1, 0, 1]


def test_two_values_are_compared_however_many_records_have_passed():
    validator = validator_of("sh:lessThan <urn:x:end>")

    def results(year, *ends):
        values = [("<urn:x:year>", year), *(("<urn:x:end>", end) for end in ends)]
        triples = [("<urn:x:a>", predicate, integer(value)) for predicate, value in values]
        return len(validator.validate([RecordTriples("urn:x:a", "", "", triples)])[0])

    assert [results(1900), results(1901), results(1902)] == [0, 0, 0]
    assert [results(1900, 1950), results(1901, 1951), results(1902, 1850)] == [0, 0, 1]


@pytest.mark.parametrize(
    ("day", "faults"), [("1900-02-29", 1), ("1904-02-29", 0), ("1900-13-01", 1)]
)
def test_an_impossible_day_is_not_taken_for_an_earlier_real_one(day, faults):
    validator = validator_of(f"sh:datatype {XSD.date}")
    for value, expected in ("1900-02-27", 0), ("1900-02-28", 0), (day, faults):
        record = RecordTriples("", "", "", [("<urn:x:a>", "<urn:x:year>", typed(value, XSD.date))])
        assert len(validator.validate([record])[0]) == expected
