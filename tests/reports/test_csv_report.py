import codecs
import csv
import re

import pytest

from finrda.core.findings import COLUMNS


def rows(path, **options):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream, **options))


def test_excel_is_told_the_encoding_and_text_comes_back_whole(write, finding, awkward):
    written = finding(value=awkward)
    path = write("csv", [written])
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    assert rows(path) == [list(COLUMNS), list(written.row().values())]


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "a;=1", "a\n=1", 'a;"=1'])
def test_no_cell_is_a_formula_with_either_list_separator(write, finding, text, delimiter):
    path = write("csv", [finding(heading=text, value=text, suggestion=text)])
    cells = [cell for row in rows(path, delimiter=delimiter) for cell in row]
    assert [cell for cell in cells if re.match(r'"*[-=+@\t]', cell)] == []


def test_a_file_name_that_is_not_unicode_does_not_stop_the_report(write, finding):
    assert rows(write("csv", [finding(source="p\udce4\udce4.mrc")]))[1][2] == "p??.mrc"
