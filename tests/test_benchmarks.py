"""The benchmarks compare like with like. Their times are not tested."""

import subprocess
import sys

import pytest
from pyoxigraph import parse

from support import ROOT, real_vocabularies, run


def benchmark(script, *arguments):
    subprocess.run([sys.executable, ROOT / "benchmarks" / script, *arguments], check=True)


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    real_vocabularies()
    path = tmp_path_factory.mktemp("bench") / "records.xml"
    benchmark("generator.py", "200", path)
    return path


def test_the_generator_is_seeded(records):
    benchmark("generator.py", "200", again := records.with_name("again.xml"))
    assert again.read_bytes() == records.read_bytes()


def test_the_usual_way_writes_the_same_triples(records, tmp_path):
    own, usual = tmp_path / "own.nt", tmp_path / "usual.nt"
    assert "200 records read" in run("convert", records, "-o", own).stderr
    benchmark("usual_way.py", records, own, usual)
    assert set(parse(path=usual)) == set(parse(path=own))
