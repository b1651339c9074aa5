"""Imports run one way, from the commands down to the mappings."""

import ast
import subprocess
import sys

import pytest

from support import ROOT

# Each part may import the parts on earlier lines.
LAYERS = [
    "mappings shapes errors",
    "findings files scratch streams turtle rdflib_terms",
    "writers readers vocabularies",
    "pipeline validation services",
    "api reports publishing",
    "store",
    "__init__ web",
    "cli",
    "__main__",
]
LAYER_OF = {part: number for number, line in enumerate(LAYERS) for part in line.split()}
# The pipeline runs the checks, and they read its job and fill in its results.
BESIDE = {
    "pipeline": "finrda.validation",
    "validation": ("finrda.pipeline.job", "finrda.pipeline.results"),
}
PURE = {*"babel iso639 pycountry stdnum collections dataclasses enum functools hashlib".split()}
PURE |= {*"itertools operator re typing unicodedata urllib.parse finrda.mappings".split()}


def imports_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path}: a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def sources():
    for folder in ("mappings", "shapes"):
        yield from ((folder, path) for path in (ROOT / folder).glob("*.py"))
    for path in (ROOT / "converter").rglob("*.py"):
        yield path.relative_to(ROOT / "converter").parts[0].removesuffix(".py"), path


def test_each_part_imports_only_from_below():
    upward = [
        f"{path.relative_to(ROOT)} imports {name}"
        for part, path in sources()
        for name in imports_in(path)
        if name.startswith("finrda.") and not name.startswith(BESIDE.get(part, ()))
        if (other := name.split(".")[1]) != part and LAYER_OF[other] >= LAYER_OF[part]
    ]
    assert upward == []


def test_the_mappings_import_nothing_that_touches_the_world():
    used = {name for part, path in sources() if part == "mappings" for name in imports_in(path)}
    assert [name for name in used if not f"{name}.".startswith(tuple(f"{p}." for p in PURE))] == []


def test_no_module_imports_anothers_private_names():
    names = [(path.name, name) for _, path in sources() for name in imports_in(path)]
    assert [pair for pair in names if "._" in pair[1]] == []


@pytest.mark.parametrize(
    ("arguments", "heavy"),
    [
        (["--help"], "rdflib pyshacl pyoxigraph lxml requests starlette sqlite3"),
        (["convert", "examples/agents.txt"], "rdflib pyshacl requests starlette distributed"),
    ],
)
def test_heavy_libraries_wait_until_they_are_needed(arguments, heavy):
    command = [sys.executable, "-X", "importtime", "-m", "finrda", *arguments]
    log = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "typer" in loaded
    assert loaded.isdisjoint(heavy.split())
