import csv
import json

import pytest

from finrda.errors import FinrdaError
from finrda.reports.baseline import Baseline

either = pytest.mark.parametrize("extension", ["csv", "json"])


@either
def test_a_finding_is_known_by_record_rule_field_and_value(write, finding, extension):
    path = write(extension, [finding()])
    baseline = Baseline(path)
    path.unlink()
    others = [finding(**{name: "other"}) for name in ("record", "rule", "field", "value")]
    same = finding(source="elsewhere", message="Käytä.", suggestion="", heading="Kärki, T.")
    assert baseline.new([*others, same]) == others


@either
def test_each_old_finding_excuses_one_new_across_batches(write, finding, extension):
    baseline = Baseline(write(extension, [finding()] * 2))
    assert baseline.new([finding()]) == []
    assert baseline.new([finding()] * 3) == [finding()] * 2


@either
def test_any_text_is_recognised(write, finding, awkward, extension):
    values = [awkward, "=1", "'t Hart", "''", "a;=b", "a;'b", "\n=", ";\"'", "", "x" * 200_000]
    found = [finding(value=value) for value in values]
    assert Baseline(write(extension, found)).new(found) == []


@either
def test_an_empty_report_excuses_nothing(write, finding, extension):
    assert Baseline(write(extension, [])).new([finding()]) == [finding()]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("delimiter", ";,\t")
def test_a_report_saved_again_by_excel(write, finding, encoding, delimiter):
    found = [finding(value=value) for value in ("Hämeenlinna; ‡a", "Łódź", "-1", "0123")]
    path = write("csv", found)
    with path.open(encoding="utf-8-sig", newline="") as stream:
        rows = [[int(c) if c.isdigit() else c for c in row] for row in csv.reader(stream)]
    with path.open("w", encoding=encoding, errors="replace", newline="") as stream:
        csv.writer(stream, delimiter=delimiter).writerows([*rows, [""] * 9])
    new = finding(value="Hömeenlinna; ‡a")
    assert Baseline(path).new([new, *found]) == [new]


@pytest.mark.parametrize(
    ("value", "saved", "other"),
    [
        ("000123", "123", "1230"),
        ("84.20", "84.2", "84.02"),
        ("9789510000014", "9,78951E+12", "9789520000014"),
        ("0000000121032683", "121032683", "0000000121032684"),
        ("1920-05-03", "3.5.1920", "1920-03-05"),
        ("1920-05-03", "5/3/1920", "1920-05-04"),
        ("Łódź, Šiauliai, Ю", "Lódz, Šiauliai, ?", "Łodź, Šiauliai, Ю"),
        ("=1", "=1", "1"),
        ("'t Hart", "'t Hart", "Hart"),
        ("a\r\nb", "a\nb", "a b"),
    ],
)
def test_a_value_that_a_spreadsheet_changed_in_moved_columns(
    tmp_path, finding, value, saved, other
):
    path = tmp_path / "old.csv"
    lines = [
        "sep=;",
        "Done;value;field;rule;record",
        f'x;"{saved}";43;A043-code;{finding().record}',
    ]
    path.write_bytes("\r\n".join(lines).encode("cp1252"))
    assert Baseline(path).new([finding(value=other), finding(value=value)]) == [
        finding(value=other)
    ]


def test_a_similar_new_finding_does_not_take_the_row_of_an_old_one(write, finding):
    old, new = finding(value="123"), finding(value="0123")
    assert Baseline(write("csv", [old])).new([new, old]) == [new]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_json_that_an_editor_saved_in_another_encoding(write, finding, encoding):
    found = [finding(value="Hämeenlinna")]
    path = write("json", found)
    path.write_text(path.read_text(encoding="utf-8"), encoding=encoding)
    assert Baseline(path).new([*found, finding()]) == [finding()]


def test_json_that_another_tool_laid_out_anew(write, finding):
    found = [finding(value=f"ä{n}") for n in range(1000)]
    path = write("json", found)
    path.write_text(json.dumps(json.loads(path.read_bytes()), indent=4, sort_keys=True))
    assert Baseline(path).new([*found, finding()]) == [finding()]


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"<!DOCTYPE html>",
        b"\x1f\x8b\x08\x00\x81\x8d",
        b"name,value\na,b\n",
        b"record,rule,field,value\na,b\n",
        b'record,rule,field,value\na,b,c,"cut',
        b"[]",
        b"{}",
        b'{"findings": 1}',
        b'{"findings": {}}',
        b'{"summary": {"findings": []}}',
        b'{"findings": [1]}',
        b'{"findings": [{"rule": "a"}]}',
        b'{"findings": [{"rule',
        b'{"findings": []',
        b'{"findings": []} {}',
    ],
)
def test_anything_else_is_refused(tmp_path, content):
    path = tmp_path / "old.csv"
    path.write_bytes(content)
    with pytest.raises(FinrdaError, match=r"old\.csv: is not a CSV or JSON report"):
        Baseline(path)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(FinrdaError, match="cannot read the baseline"):
        Baseline(tmp_path / "absent.csv")
