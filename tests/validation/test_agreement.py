"""However the shapes are run, they find the same."""

import subprocess
import sys
from collections import Counter
from dataclasses import replace

import pytest
from rdflib import Graph
from rdflib.namespace import SH
from rule_cases import CASES

import finrda
from finrda.core.job import Checks, Job
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Processes
from finrda.readers.sources import input_files
from finrda.validation.rules import built_in
from support import EXAMPLES, run, shared

SHAPE_RULES = {id for id, rule in built_in()[1].items() if rule.checked_by == "shape"}


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """Every shape's failing case and near miss, the examples, and some real records."""
    folder = tmp_path_factory.mktemp("inputs")
    records = [
        case.marc(edits).replace("001 x", f"001 x{n}{side}").replace(")00007", f"){side}0007")
        for n, case in enumerate(CASES)
        if case.rule in SHAPE_RULES
        for side, edits in enumerate((case.breaks, case.passes))
    ]
    (folder / "cases.txt").write_text("\n\n".join(records))
    real = shared("agents/lc-naco-5000.mrc").read_bytes().split(b"\x1d")[::25]
    (folder / "real.mrc").write_bytes(b"\x1d".join(real))
    return [folder, EXAMPLES / "faults.txt"]


@pytest.fixture(scope="module")
def converted(inputs, tmp_path_factory):
    path = tmp_path_factory.mktemp("converted") / "all.ttl"
    run("convert", *inputs, "-o", path)
    return path


@pytest.fixture(scope="module")
def found(inputs):
    return [f for f in finrda.validate(inputs).findings if f.rule in SHAPE_RULES]


def test_stock_pyshacl_finds_the_same(found, converted, tmp_path):
    run("rules", "--export", tmp_path / "shapes.ttl")
    command = [
        sys.executable,
        "-m",
        "pyshacl",
        "-s",
        tmp_path / "shapes.ttl",
        "-f",
        "nt",
        converted,
    ]
    report = Graph().parse(data=subprocess.run(command, capture_output=True).stdout, format="nt")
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
    again = finrda.validate(converted).findings
    assert Counter(replace(f, source="") for f in again) == Counter(
        replace(f, source="") for f in found
    )


@pytest.mark.parametrize(("batch_size", "jobs"), [(1, 1), (7, 2)])
def test_batches_and_jobs_change_nothing(inputs, batch_size, jobs):
    job = Job(None, checks=Checks(), batch_size=batch_size)
    batches = Run(input_files(inputs), job, Processes(jobs))
    assert [f for batch in batches for f in batch.findings] == finrda.validate(inputs).findings


@pytest.mark.parametrize("real", ["agents/lc-naco-5000.mrc", "bibliographic"])
def test_the_native_engine_finds_the_same(inputs, real):
    sources = [*inputs, shared(real)]
    native, reference = (finrda.validate(sources, engine=name) for name in ("native", "pyshacl"))
    assert native.findings == reference.findings
    assert [f.marc for f in native.findings] == [f.marc for f in reference.findings]
