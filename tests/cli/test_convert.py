import gzip
import os
import pty
import subprocess
import sys

import pytest
from pyoxigraph import RdfFormat, parse

from support import EXAMPLES, run

GOOD = "001 {0}\n100 0# ‡a Koe {0}\n953 ## ‡a local\n\n"
AGENTS = EXAMPLES / "agents.txt"


@pytest.mark.parametrize("name", ["a.ttl", "a.nq", "a.jsonld", "a.rdf", "a.nt.gz"])
def test_the_extension_chooses_the_format(tmp_path, name):
    assert run("convert", AGENTS, "-o", tmp_path / name).returncode == 0
    content = (tmp_path / name).read_bytes()
    content = gzip.decompress(content) if name.endswith(".gz") else content
    found = {quad.triple for quad in parse(content, RdfFormat.from_extension(name.split(".")[1]))}
    expected = parse(run("convert", AGENTS, "--format", "nt").stdout, RdfFormat.N_TRIPLES)
    assert found == {quad.triple for quad in expected}


def test_data_goes_to_stdout_and_the_summary_to_stderr():
    done = run("convert", "-", "--base", "https://example.org/", stdin=GOOD.format("a").encode())
    assert "<https://example.org/a> a rdac:C10004" in done.stdout
    assert "1 record read: 1 converted, 0 deleted, 0 skipped, 0 rejected" in done.stderr
    assert "Not mapped: 953 (1)" in done.stderr
    assert "finrda vocab" in done.stderr
    assert run("convert", AGENTS, "--quiet").stderr == ""


def test_an_unreadable_record_is_reported_and_the_rest_are_converted(tmp_path):
    path = tmp_path / "in.txt"
    path.write_text(GOOD.format("a") + "001 b\n670 ## ‡a no heading\n\n" + GOOD.format("c"))
    done = run("convert", path, "--format", "nt", "--rejects", tmp_path / "rejects.txt")
    assert done.returncode == 1
    assert f"{path}, record 2, line 5: the record has no heading" in done.stderr
    assert "3 records read: 2 converted, 0 deleted, 0 skipped, 1 rejected" in done.stderr
    assert "Koe a" in done.stdout
    assert "Koe c" in done.stdout
    assert (tmp_path / "rejects.txt").read_text() == "001 b\n670 ## ‡a no heading\n\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b"name,born\nKuula,1883\n", "not MARC"),
        (b"<html><body>404</body></html>", "no MARC records"),
        (b"@prefix a: <urn:a:> .", "RDF, not MARC"),
    ],
)
def test_a_file_that_is_not_marc_leaves_the_output_as_it_was(tmp_path, content, cause):
    path, output = tmp_path / "in.xml", tmp_path / "out" / "out.ttl"
    if content is not None:
        path.write_bytes(content)
    output.parent.mkdir()
    output.write_text("earlier")
    done = run("convert", AGENTS, path, "-o", output, "--report", output.with_suffix(".csv"))
    assert done.returncode == 2
    (line,) = done.stderr.splitlines()
    assert str(path) in line
    assert cause in line
    assert output.read_text() == "earlier"
    assert list(output.parent.iterdir()) == [output]


@pytest.mark.parametrize(
    "option", [("--base", "https://example.org/#"), ("--base", "a b/"), ("-o", "out.doc")]
)
def test_a_wrong_option_is_named(tmp_path, option):
    done = run("convert", AGENTS, *option, cwd=tmp_path)
    assert done.returncode == 2
    assert option[1] in done.stderr


def test_validation_is_of_the_full_graph_whatever_the_profile(tmp_path):
    marc = "001 a\n100 0# ‡a A\n043 ## ‡c fi\n".encode()
    done = run("convert", "-", "--profile", "kanto", "--report", tmp_path / "r.csv", stdin=marc)
    assert done.returncode == 0
    assert '"fi"' not in done.stdout
    assert "A043-code" in (tmp_path / "r.csv").read_text()
    assert run("convert", "-", "--fail-on", "violation", stdin=marc).returncode == 1


def test_a_terminal_shows_progress(tmp_path):
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "finrda", "convert", AGENTS, "-o", tmp_path / "a.nt"]
    subprocess.run(command, stderr=terminal, check=True, env={**os.environ, "TERM": "xterm"})
    shown = os.read(screen, 65536)
    os.close(terminal)
    os.close(screen)
    assert b"Converting" in shown


def test_help_loads_nothing_heavy():
    script = "import sys, finrda.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"rdflib", "pyshacl", "lxml", "pymarc", "pyoxigraph", "requests"}.isdisjoint(loaded)
