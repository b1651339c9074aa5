"""Whole files of bibliographic records: none is lost, and the RDF is strictly valid."""

import re
from unicodedata import is_normalized

from pyoxigraph import BlankNode, Literal, parse

from support import EXAMPLES, run, shared

# How each format marks a record, to count them without finrda's readers.
MARKS = {
    ".mrc": rb"\x1d",
    ".txt": rb"(?m)^LDR ",
    ".mrk": rb"=LDR ",
    ".xml": rb"<(?:\w+:)?leader[ >]",
    ".json": rb'"leader"',
    ".seq": rb"(?m)^\d{9} LDR ",
    ".alephseq": rb"(?m)^\d{9} LDR ",
}
SOURCES = """Tuatara.mrc Tuatara.mrk classification dnb.xml fennica gpo-legal.mrc melinda nlm.xml
    uva-marc8.mrc"""


def test_the_examples_are_accounted_for_and_strictly_valid(tmp_path):
    check_conversion(EXAMPLES / "publications.txt", tmp_path)


def test_real_records_are_accounted_for_and_strictly_valid(tmp_path):
    for name in SOURCES.split():
        check_conversion(shared(f"bibliographic/{name}"), tmp_path)


def check_conversion(source, tmp_path):
    files = sorted(source.iterdir()) if source.is_dir() else [source]
    done = run("convert", *files, "-o", tmp_path / "out.nt", "--jobs", 1)
    assert done.returncode == 0, done.stderr
    account = re.search(
        r"(\d+) records read: (\d+) converted (\d+) deleted (\d+) skipped 0 rejected",
        done.stderr.replace(",", ""),
    )
    read, converted, deleted, skipped = map(int, account.groups())
    assert read == sum(len(re.findall(MARKS[file.suffix], file.read_bytes())) for file in files), (
        source
    )
    assert read == converted + deleted + skipped, source

    quads = list(parse(path=tmp_path / "out.nt"))
    assert len(set(quads)) == len(quads)
    assert sum(quad.object.value.endswith("/c/C10007") for quad in quads) == converted > 0
    for quad in quads:
        assert BlankNode not in (type(quad.subject), type(quad.object))
        if isinstance(quad.object, Literal):
            assert quad.object.value
            assert is_normalized("NFC", quad.object.value)
