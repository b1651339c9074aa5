"""Compressed files and ZIP archives."""

import bz2
import gzip
import io
import lzma
import sys
import tracemalloc
import zipfile

import pytest
from marc import forms
from marc.forms import converted, outcome, person

from finrda.errors import FinrdaError
from finrda.marc import archives
from finrda.marc.sources import STDIN, input_files
from finrda.store.inputs import sorted_inputs

ONE, TWO = (forms.text([person(n, f"Nimi {n}")]).encode() + b"\n" for n in (1, 2))


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]
PACKERS = [
    *COMPRESSORS,
    lambda data: zipped({"a.txt": data}),
    lambda data: zipped({"a.txt": data}, zipfile.ZIP_LZMA),
    lambda data: zipped({"a.txt": data}, zipfile.ZIP_BZIP2),
    lambda data: zipped({"a.txt.gz": gzip.compress(data)}),
]


@pytest.mark.parametrize("pack", PACKERS)
def test_a_packed_file_or_pipe_gives_the_same_graph(pack, monkeypatch):
    expected = converted(ONE + TWO)[0]
    assert converted(pack(ONE + TWO))[0] == expected
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(ONE + TWO))))
    with sorted_inputs(input_files([STDIN])) as inputs:
        assert outcome(inputs.marc)[0] == expected


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_joined_streams_are_all_read_and_a_damaged_one_is_reported(compress):
    assert converted(compress(ONE) + compress(TWO))[1].converted == 2
    for damaged in (compress(TWO)[:-9], b"?" + compress(TWO)[1:]):
        _, summary, (rejection,) = converted(compress(TWO + ONE) + damaged)
        assert summary.converted >= 1
        assert "cut off or damaged" in rejection.cause


def test_a_zip_archive_is_read_as_a_folder():
    members = {
        "b/deep/new.mrc": forms.iso2709([person(1, "Uusi")]),
        "a.txt": ONE + TWO + b"001 3\n670 ## $a No heading",
        "b/": "",
        "README": "Records",
        "__MACOSX/a.xml": "?",
        "b/.hidden.xml": "?",
    }
    graph, summary, (rejection,) = converted(zipped(members))
    assert graph == converted(forms.text([person(1, "Uusi"), person(2, "Nimi 2")]))[0]
    assert "ä/a.txt, record 3" in rejection.source
    assert sum("Passed over" in note and "README" in note for note in summary.notes) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.txt": ONE})[:-30], "cut off or damaged"),
        (zipped({}), "has no files"),
        (zipped({"README": "Records"}), "README: not MARC"),
        (zipped({"README": "Records", "b.mrc": "?"}), "b.mrc: not MARC"),
        (zipped({"[Content_Types].xml": "<Types/>"}), "office document"),
        (zipped({"a.zip": zipped({"a.txt": ONE})}), "inside another"),
        (zipped({"a": ONE}).replace(b"\x14\0\0\0\x08", b"\x14\0\1\0\x08"), "password"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_archive_that_cannot_be_read(content, cause):
    with pytest.raises(FinrdaError, match=cause):
        converted(content)


@pytest.mark.parametrize("pack", PACKERS)
def test_the_limit_on_expansion(pack, monkeypatch):
    monkeypatch.setattr(archives, "ALWAYS_ALLOWED", 100_000)
    with pytest.raises(FinrdaError, match="more than the limit of 200 times"):
        converted(pack(ONE + b" " * 1_000_000))


def test_a_member_without_records_costs_no_other():
    _, summary, (rejection,) = converted(zipped({"a.mrc": "?", "b.txt": ONE}))
    assert summary.converted == 1
    assert "ä/a.mrc: not MARC" in str(rejection)


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA, zipfile.ZIP_DEFLATED])
def test_a_member_is_not_unpacked_beyond_its_stated_size(method):
    size = 20_000_000
    data = zipped({"a.txt": bytes(size)}, method)
    data = data.replace(size.to_bytes(4, "little"), (1000).to_bytes(4, "little"))
    tracemalloc.start()
    try:
        with pytest.raises(EOFError, match="cut off or damaged"):
            for _, content in archives.zip_members("a.zip", [data]):
                list(content)
        assert tracemalloc.get_traced_memory()[1] < size / 2  # LZMA's dictionary takes 8 MB
    finally:
        tracemalloc.stop()
