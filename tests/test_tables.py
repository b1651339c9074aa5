import csv
import io

import pytest

from finrda.system.tables import TableError, decoded, rows

LABELS = ["Hämeenlinna", 'a "b", c; d', "two\nlines", "Ã¤", " padded "]


def read(content, default=()):
    with decoded(io.BytesIO(content)) as text:
        return list(rows(text, ["uri", "label"], default))


def labels(content, default=()):
    return [cells["label"] for _, cells in read(content, default)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("first_line", ["", "sep={}\r\n"])
def test_every_form_reads_the_same(encoding, delimiter, first_line):
    text = io.StringIO()
    table = [["# Ours, mostly; see", "", ""], ["Note, mine", "Label ", "URI"], ["", "", ""]]
    csv.writer(text, delimiter=delimiter).writerows(table + [["#1", x, "u"] for x in LABELS])
    content = (first_line.format(delimiter) + text.getvalue()).encode(encoding)
    assert read(content) == [
        (number, {"note, mine": "#1", "label": label, "uri": "u"})
        for number, label in enumerate(LABELS, 4)
    ]


@pytest.mark.parametrize("line", [b"u\ta, b, c", b"u;a, b, c", b'u,"a, b, c"', b"u,v\ta, b, c"])
def test_a_table_without_a_header_has_the_default_columns(line):
    assert labels(b"# note\tmore\r" + line, ["uri", "label"]) == ["a, b, c"]


def test_quotes_are_text_in_a_tsv_file_that_has_no_quoting():
    content = b'uri\tlabel\nu\t"Weird Al" Yankovic\nu\t"open\nu\tURI\n'
    assert labels(content) == ['"Weird Al" Yankovic', '"open', "URI"]


def test_the_whole_file_decides_the_encoding():
    content = "uri,label\nu,Ã¤\n" + "u,a\n" * 20_000 + "u,ä\n"
    assert labels(content.encode("cp1252"))[::20_001] == ["Ã¤", "ä"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "does not name the columns uri, label"),
        (b"uri,name\nu,a\n", "does not name the columns uri, label"),
        (b'uri,label\nu,"a\nb"\nu,"cut', "row 3 has a quotation mark"),
        (b"PK\x03\x04\x14\x00", "workbook"),
        (b"uri,label\nu,\x81", "not text"),
    ],
)
def test_an_error_names_the_cause(content, cause):
    with pytest.raises(TableError, match=cause):
        read(content)
