"""What the tests share: records from text, triples in short form, and the real data."""

import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path

import pytest

import finrda
from finrda.rdf.rdflib_terms import to_term
from finrda_mappings.model.namespaces import PREFIXES

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
FIXTURES = ROOT / "tests" / "fixtures"
STARTER = EXAMPLES / "starter.tsv"
DATA = Path(os.environ.get("FINRDA_TEST_DATA", ROOT.parent / "shared" / "data"))

_VOCABULARIES = ("yso", "yso-paikat", "mts")
_SHORT = {**PREFIXES, "id": "urn:finrda:id:"}


def missing(reason):
    """Skip, except in CI, where everything must be there."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason, allow_module_level=True)


def shared(relative):
    path = DATA / relative
    if not path.exists():
        missing(f"needs the real data file {relative}; set FINRDA_TEST_DATA")
    return path


def vocabularies():
    """Small stand-ins for YSO, YSO places and MTS. Add a concept there when a test needs it."""
    return [FIXTURES / "vocabularies" / f"{name}.ttl" for name in _VOCABULARIES]


def real_vocabularies():
    """The whole of YSO, YSO places and MTS, for the few tests on whole real files."""
    return [shared(f"vocab/{name}.ttl") for name in _VOCABULARIES]


def short(term):
    def prefixed(found):
        for prefix, iri in _SHORT.items():
            if found[1].startswith(iri):
                return f"{prefix}:{found[1].removeprefix(iri)}"
        return found[0]

    return re.sub(r"<([^<>]*)>$", prefixed, term)


def dedented(marc):
    return "\n".join(line.lstrip() for line in marc.strip("\n").split("\n")) + "\n"


@contextmanager
def marc_file(marc):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "records.txt")
        path.write_text(dedented(marc), encoding="utf-8")
        yield path


def triples_of(source, **options):
    return {
        tuple(short(to_term(node)) for node in triple)
        for triple in finrda.stream(source, **options)
    }


def triples(marc, **options):
    with marc_file(marc) as path:
        return triples_of(path, **options)


def with_id(marc):
    return marc if re.search(r"^\s*001 ", marc, re.MULTILINE) else "001 x\n" + dedented(marc)


def about(found, subject):
    values = defaultdict(set)
    for node, predicate, value in found:
        if node == subject:
            values[predicate].add(value)
    return dict(values)


def said(marc, subject="id:x", **options):
    """What the output says of one subject, by predicate."""
    return about(triples(with_id(marc), **options), subject)


def findings(marc, **options):
    with marc_file(marc) as path:
        return finrda.validate(path, **options).findings


def run(*arguments, stdin=b"", **options):
    """The `finrda` command, with its output as text."""
    done = subprocess.run(
        [sys.executable, "-m", "finrda", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        timeout=300,
        **options,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    assert "internal error" not in done.stderr
    return done
