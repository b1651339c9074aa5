"""Sharing verdicts between like records finds what the engine finds in each record alone."""

from collections import Counter
from random import Random

import pytest
from rule_cases import CASES

import finrda
from finrda.core.results import RecordTriples
from finrda.readers.rdf import entity_of
from finrda.validation.rules import Shapes, built_in, parse_turtle
from finrda.validation.shacl.distinct_inputs import Cases
from finrda.validation.shacl.engines import engine_for
from finrda.writers.rdflib_terms import to_term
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
def descriptions():
    """Records with some values swapped for those of other records, or for odd ones."""
    cases = (case.marc(case.breaks).replace("001 x", f"001 x{n}") for n, case in enumerate(CASES))
    with marc_file("\n\n".join(list(cases)[2::3])) as path:
        sources = [path, EXAMPLES / "agents.txt", EXAMPLES / "faults.txt"]
        triples = [tuple(map(to_term, triple)) for triple in finrda.stream(sources)]
    literals, records, random = {}, {}, Random(8)
    for _, predicate, value in triples:
        literals.setdefault(predicate, []).extend([value] * (value[0] == '"'))
    for subject, predicate, value in triples:
        if literals[predicate] and random.random() < 0.2:
            is_odd = random.random() < 0.2 and "integer" not in value
            value = random.choice(ODD_VALUES if is_odd else literals[predicate])
        triple = subject, predicate, value
        records.setdefault(entity_of(triple), {})[triple] = None
    return [RecordTriples(iri, "", "", list(own)) for iri, own in records.items()]


@pytest.mark.parametrize("engine_name", ["pyshacl", "native"])
def test_the_results_are_those_of_the_whole_graph(descriptions, engine_name):
    file, rules = built_in()
    within = [r for r in rules.values() if r.checked_by == "shape" and not r.is_across_records]
    whole = [triple for description in descriptions for triple in description.triples]
    expected = engine_for("pyshacl", file.triples).validate(whole, [r.node for r in within])
    found = Cases(engine_for(engine_name, file.triples), file, within).validate(descriptions)
    assert len({result.shape for result in expected}) > 40
    assert Counter(r[:4] for own in found for r in own) == Counter(r[:4] for r in expected)


def test_a_constraint_of_another_kind_sees_every_value():
    triples = parse_turtle(
        "shapes",
        """@prefix sh: <http://www.w3.org/ns/shacl#> .
        <urn:x:late> a sh:PropertyShape ;
            sh:targetSubjectsOf <urn:x:year> ; sh:path <urn:x:year> ; sh:minInclusive 1900 .""",
    )
    file = Shapes(triples)
    cases = Cases(engine_for("pyshacl", file.triples), file, [file.rule("<urn:x:late>", "", "")])
    records = [
        RecordTriples("", "", "", [(f"<urn:x:{year}>", "<urn:x:year>", integer(year))])
        for year in (1899, 1900, 1850)
    ]
    assert [len(results) for results in cases.validate(records)] == [1, 0, 1]
