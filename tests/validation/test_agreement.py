"""The findings are the same with any engine, input format, batch size and number of jobs."""

from collections import Counter
from dataclasses import replace
from importlib.resources import files

import pyshacl
import pytest
from rdflib import BNode, Graph
from rdflib.namespace import SH
from rules.cases import all_cases

import finrda
from finrda.core.job import Checks, Job
from finrda.marc.sources import input_files
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Processes
from finrda.validation.rule_book import built_in
from support import EXAMPLES, ROOT, STARTER, run, shared

SHAPE_RULES = {id for id, rule in built_in().rules.items() if rule.checked_by == "shape"}


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """Every shape's cases in their faulty and correct forms, and the examples."""
    folder = tmp_path_factory.mktemp("inputs")
    records = [
        marc.replace("001 x", f"001 x{n}{side}").replace(")00007", f"){side}0007")
        for n, case in enumerate(all_cases())
        if case.rule in SHAPE_RULES
        for side, marc in enumerate((case.faulty(), case.correct()))
    ]
    (folder / "cases.txt").write_text("\n\n".join(records))
    return [folder, EXAMPLES / "faults.txt"]


@pytest.fixture(scope="module")
def converted(inputs, tmp_path_factory):
    path = tmp_path_factory.mktemp("converted") / "all.ttl"
    run("convert", *inputs, "-o", path)
    return path


@pytest.fixture(scope="module")
def all_found(inputs):
    return finrda.validate(inputs).findings


@pytest.fixture(scope="module")
def found(all_found):
    return [f for f in all_found if f.rule in SHAPE_RULES]


@pytest.fixture
def plain_shapes():
    """The shape files as they are in the repository, read without finrda."""
    graph = Graph()
    for path in (ROOT / "shapes" / "finrda_shapes").glob("*.ttl"):
        graph.parse(path)
    return graph


def test_the_plain_files_are_well_formed_shacl(plain_shapes):
    # pyshacl's own --metashacl stops at a depth that the nested sh:or lists exceed.
    shacl_shacl = Graph().parse(files("pyshacl") / "assets" / "shacl-shacl.ttl")
    conforms, _, text = pyshacl.validate(
        plain_shapes, shacl_graph=shacl_shacl, max_validation_depth=100
    )
    assert conforms, text


def test_stock_pyshacl_passes_the_clean_examples(plain_shapes):
    data = finrda.convert([EXAMPLES / "agents.txt", EXAMPLES / "publications.txt"], vocab=STARTER)
    conforms, _, text = pyshacl.validate(data, shacl_graph=plain_shapes)
    assert len(data) > 500
    assert conforms, text


def test_the_export_holds_all_the_plain_files(plain_shapes, tmp_path):
    def without_blank_nodes(graph):
        return Counter(tuple(None if isinstance(n, BNode) else n for n in t) for t in graph)

    run("rules", "--export", tmp_path / "shapes.ttl")
    exported = Graph().parse(tmp_path / "shapes.ttl")
    assert without_blank_nodes(exported) == without_blank_nodes(plain_shapes)


def test_stock_pyshacl_finds_the_same(found, converted, plain_shapes):
    _, report, _ = pyshacl.validate(Graph().parse(converted), shacl_graph=plain_shapes)
    stock = Counter(
        (
            str(report.value(result, SH.focusNode)).partition("#")[0],
            report.value(result, SH.sourceShape).removeprefix("urn:finrda:rule:"),
        )
        for result in report.objects(None, SH.result)
    )
    assert stock == Counter((finding.record, finding.rule) for finding in found)
    assert {rule for _, rule in stock} >= {id for id in SHAPE_RULES if not id.startswith("RDA")}


def test_the_converted_file_gives_the_same_findings(found, converted):
    """Only the suggestions may differ, because most edits are built from the MARC field."""
    again = finrda.validate(converted).findings
    assert Counter(replace(f, source="", suggestion="") for f in again) == Counter(
        replace(f, source="", suggestion="") for f in found
    )


@pytest.mark.parametrize(("batch_size", "jobs"), [(1, 1), (7, 2)])
def test_batches_and_jobs_change_nothing(inputs, all_found, batch_size, jobs):
    job = Job(None, checks=Checks(), batch_size=batch_size)
    batches = Run(input_files(inputs), job, Processes(jobs))
    assert [f for batch in batches for f in batch.findings] == all_found


def assert_native_finds(expected, sources):
    native = finrda.validate(sources, engine="native").findings
    assert [(f, f.marc) for f in native] == [(f, f.marc) for f in expected]


def test_the_native_engine_finds_the_same(inputs, all_found):
    assert_native_finds(all_found, inputs)


def test_the_native_engine_finds_the_same_in_real_records():
    sources = [shared("agents/lc-naco-5000.mrc"), shared("bibliographic")]
    assert_native_finds(finrda.validate(sources).findings, sources)
