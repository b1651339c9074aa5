"""The decisions file: writing it, filling it in, and applying it."""

import csv
import io
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

import finrda
from finrda.cli import app
from finrda.core.edits import AddSubfield, ReplaceField, choice, safe
from finrda.core.findings import Fault
from finrda.core.fixing import Fixing
from finrda.fixing.drafts import Draft, fix_all
from finrda_mappings.model.record import Field, Record

MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
VOCABULARY = f"""
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<{MTS}m1> skos:prefLabel "ohjaaja (opastus)"@fi . <{MTS}m2> skos:prefLabel "ohjaaja (taide)"@fi .
<{MTS}m3> skos:prefLabel "laulaja"@fi . <{MTS}m2332> skos:member <{MTS}m1>, <{MTS}m2>, <{MTS}m3> .
"""
DIRECTOR = "374 ## ‡a ohjaaja ‡2 mts/fin"
AS_GUIDE = f"374 ## ‡a ohjaaja (opastus) ‡2 mts/fin ‡0 {MTS}m1"
AS_ARTIST = f"374 ## ‡a ohjaaja (taide) ‡2 mts/fin ‡0 {MTS}m2"
UNKNOWN = "374 ## ‡a iskelmätähti ‡2 mts/fin"
HEADER = ["rule", "field", "value", "count", "candidates", "decision"]
RULES = ["L-*", "A370-kind", "A370-not-country", "A374-kind", "A046-order", "A043-code"]


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mts.ttl").write_text(VOCABULARY, encoding="utf-8")


def catalogue(*fields, heading="100 1# ‡a Koe, Kalle"):
    records = [f"001 r{n}\n{heading} {'I' * n}\n{field}\n" for n, field in enumerate(fields, 1)]
    Path("in.txt").write_text("\n".join(records), encoding="utf-8")


def bodies(*fields):
    catalogue(*fields, heading="110 2# ‡a Seura")


def validate(*more):
    only = [f"--only={rule}" for rule in RULES]
    options = ["--vocab=mts.ttl", "--decisions=d.csv", "--jobs=1", "--fail-on=never", *only]
    CliRunner().invoke(app, ["validate", "in.txt", *options, *more], catch_exceptions=False)
    return table()


def table():
    text = Path("d.csv").read_text(encoding="utf-8-sig")
    delimiter = ";" if ";" in text.partition("\n")[0] else ","
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def save(rows, encoding="utf-8-sig", delimiter=","):
    with Path("d.csv").open("w", encoding=encoding, errors="replace", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=delimiter)
        writer.writeheader()
        writer.writerows(rows)


def decide(*decisions, **how):
    rows = zip(validate(), decisions, strict=True)
    save([{**row, "decision": decision} for row, decision in rows], **how)


def by_hand(*rows, **how):
    save([dict(zip(HEADER, row, strict=True)) for row in rows], **how)


def fixed():
    """Return the last field that each record's fixes left, or None if it had none."""
    records = finrda.fix("in.txt", vocab="mts.ttl", decisions="d.csv", only=RULES)
    return [record.edits[-1].after if record.edits else None for record in records]


def test_each_value_has_one_row_and_the_commonest_is_first():
    catalogue(UNKNOWN, DIRECTOR, DIRECTOR, "374 ## ‡a laulaja ‡2 mts/fin")
    first, second = validate()
    assert Path("d.csv").read_bytes().startswith(b"\xef\xbb\xbf" + ",".join(HEADER).encode())
    assert [first[name] for name in HEADER[1:4]] == ["374", "ohjaaja", "2"]
    assert first["candidates"].split("\n") == [
        f"1. replace with ‡a ohjaaja (opastus) ‡0 {MTS}m1",
        f"2. replace with ‡a ohjaaja (taide) ‡0 {MTS}m2",
    ]
    assert [second[name] for name in HEADER[2:]] == ["iskelmätähti", "1", "", ""]


@pytest.mark.parametrize(
    "decision",
    [
        "2",
        " 2 ",
        "2.",
        "2,0",
        f"{MTS}m2",
        "https://finto.fi/mts/fi/page/m2",
        f"2. replace with ‡a ohjaaja (taide) ‡0 {MTS}m2",
    ],
)
def test_one_decision_fixes_every_record(decision):
    catalogue(DIRECTOR, DIRECTOR)
    decide(decision)
    assert fixed() == [AS_ARTIST, AS_ARTIST]


def test_nothing_is_chosen_without_a_decision():
    catalogue(DIRECTOR)
    validate()
    assert fixed() == [None]


@pytest.mark.parametrize("field", [UNKNOWN, DIRECTOR])
def test_a_decision_may_name_any_concept(field):
    catalogue(field)
    decide(f"{MTS}m3")
    assert fixed() == [f"374 ## ‡a laulaja ‡2 mts/fin ‡0 {MTS}m3"]


def test_a_decision_chooses_between_namesakes():
    agents = [f"001 {n}\n003 X\n110 2# ‡a Kuoro\n" for n in ("Oulu", "Pori")]
    member = "001 m\n100 1# ‡a Koe, Kalle\n373 ## ‡a Kuoro\n"
    Path("in.txt").write_text("\n".join([*agents, member]), encoding="utf-8")
    (row,) = validate()
    (number,) = (line[0] for line in row["candidates"].split("\n") if "Pori" in line)
    for decision in (number, "urn:finrda:id:X:Pori"):
        decide(decision)
        assert fixed() == [None, None, "373 ## ‡a Kuoro ‡0 (X)Pori"]


def test_a_number_is_read_from_its_own_row():
    catalogue(DIRECTOR)
    (row,) = validate()
    save([{**row, "candidates": f"1. anything {MTS}m2\n2. other {MTS}m1", "decision": "1"}])
    assert fixed() == [AS_ARTIST]
    assert validate()[0]["candidates"].startswith("1. replace with ‡a ohjaaja (taide)")
    assert fixed() == [AS_ARTIST]


@pytest.mark.parametrize("word", ["leave", "Leave as it is", "JÄTÄ"])
def test_leave_stops_even_a_safe_fix(word):
    catalogue("043 ## ‡c fi", "043 ## ‡c se")
    by_hand(["A043-code", "43", "fi", "", "", word])
    assert fixed() == [None, "043 ## ‡c SE"]


@pytest.mark.parametrize(("code", "place"), [("a", "Suomi"), ("c", "Tampere")])
def test_one_candidate_moves_a_place_whatever_else_its_field_has(code, place):
    fields = ["370 ## ‡{} {}", "370 ## ‡{} {} ‡f Ruotsi ‡s 1900"]
    bodies(*(field.format(code, place) for field in fields))
    (row,) = validate()
    assert row["candidates"].split("\n")[1:] == ["2. move to ‡e"]
    decide("2")
    assert fixed() == [field.format("e", place) for field in fields]


def test_a_record_gets_only_a_fix_that_was_chosen():
    bodies("374 ## ‡a kuorolaulu", "374 ## ‡a kuorolaulu ‡s 1900")
    (row,) = validate()
    numbers = {line[3:]: line[0] for line in row["candidates"].split("\n")}
    plain, dated = "372 ## ‡a kuorolaulu", "368 ## ‡a kuorolaulu ‡s 1900"
    one, other = numbers[f"replace with {plain}"], numbers[f"replace with {dated}"]
    decide(one)
    assert fixed() == [plain, None]
    decide(f"{one} + {other}")
    assert fixed() == [plain, dated]
    decide("all")  # each record has two of them
    with pytest.warns(UserWarning, match="row 2"):
        assert fixed() == [None, None]


def test_a_decision_goes_before_a_safe_fix_of_the_same_field():
    def faults_of(drafts):
        (field,) = drafts[0].record.fields
        source = Fault("source", marc=field, fixes=(safe(AddSubfield("2", "yso")),))
        moved = field.with_subfields([("e", "Suomi"), *field.subfields[1:]])
        kind = Fault("kind", marc=field, fixes=(choice(ReplaceField(field, (moved,))),))
        return [[source, kind]]

    record = Record("", [Field("370", "  ", [("a", "Suomi")])])
    draft = Draft(None, record, record)
    decisions = {("kind", "", ""): "replace with 370 ## ‡e Suomi"}
    fix_all([draft], faults_of, Fixing(decisions=decisions))
    assert str(draft.record.fields[0]) == "370 ## ‡e Suomi ‡2 yso"


def test_all_takes_in_no_later_candidate():
    dates = "046 ## ‡q 1981 ‡r 1929"
    bodies(dates, f"{dates} ‡v Wikipedia")
    decide("all")
    bodies(dates, f"{dates} ‡v Wikipedia", f"{dates} ‡v HS")
    (row,) = validate()
    assert (row["decision"], row["candidates"].count("\n")) == ("1+2", 2)
    assert fixed() == ["046 ## ‡q 1929 ‡r 1981", "046 ## ‡q 1929 ‡r 1981 ‡v Wikipedia", None]


@pytest.mark.parametrize(
    ("encoding", "delimiter"), [("cp1252", ";"), ("utf-16", "\t"), ("utf-8", ";")]
)
def test_the_file_may_be_saved_by_a_spreadsheet(encoding, delimiter):
    bodies("370 ## ‡a Łódź", "046 ## ‡q 1981 ‡r 1929")
    rows = [
        {**dict(reversed(row.items())), "decision": "1", "field": row["field"].lstrip("0")}
        for row in validate()
    ]
    save(rows, encoding, delimiter)
    expected = ["370 ## ‡f Łódź", "046 ## ‡q 1929 ‡r 1981"]
    assert fixed() == expected
    if delimiter == ";":
        assert [(row["field"], row["value"], row["decision"]) for row in validate()] == [
            ("046", "1981 – 1929", "1"),
            ("370", "Łódź", "1"),
        ]
        assert fixed() == expected


@pytest.mark.parametrize("value", ["=1+1", "007", "1990-01", "1.2", "1936-", "1936+", "May 1936"])
def test_a_value_is_guarded_from_the_spreadsheet(value):
    catalogue(f"374 ## ‡a {value} ‡2 mts/fin")
    decide(f"{MTS}m1")
    assert table()[0]["value"] == f"'{value}"
    assert fixed() == [AS_GUIDE]


def test_a_value_that_became_a_number_still_matches_unless_it_has_its_own_row():
    catalogue("374 ## ‡a 007 ‡2 mts/fin", "374 ## ‡a 08 ‡2 mts/fin", "374 ## ‡a 8 ‡2 mts/fin")
    decisions = {"7": f"{MTS}m1", "08": "", "8": f"{MTS}m2"}
    by_hand(*(["L-unresolved", "374", value, "1", "", iri] for value, iri in decisions.items()))
    assert fixed() == [AS_GUIDE, None, AS_ARTIST]


def test_an_open_year_that_libreoffice_made_negative_still_matches():
    catalogue("374 ## ‡a 1936- ‡2 mts/fin")
    by_hand(["L-unresolved", "374", "-1936", "1", "", f"{MTS}m1"])
    assert fixed() == [AS_GUIDE]
    assert [(row["value"], row["count"]) for row in validate()] == [("'1936-", "1")]


def test_a_decision_on_a_fix_that_needs_none_is_counted():
    catalogue("043 ## ‡c fi", "043 ## ‡c fi", "043 ## ‡c se")
    by_hand(["A043-code", "043", "fi", "", "", "leave"])
    assert [(row["value"], row["count"]) for row in validate()] == [("fi", "2")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252"])
def test_finnish_candidates_keep_their_numbers_in_english(encoding):
    bodies("370 ## ‡a Suomi")
    (row,) = validate("--lang=fi")
    assert row["candidates"] == "1. siirrä osakenttään ‡f\n2. siirrä osakenttään ‡e"
    save([{**row, "decision": "2"}], encoding)
    assert fixed() == ["370 ## ‡e Suomi"]
    assert validate()[0]["candidates"] == "1. move to ‡f\n2. move to ‡e"


@pytest.mark.parametrize(
    ("decision", "left"), [("1", 2), ("1+leave 2", 1), ("1 + Jätä 2", 1), ("1+leave", 0)]
)
def test_some_findings_of_a_value_may_be_left(decision, left):
    dates = "046 ## ‡q 1981 ‡r 1929"
    bodies(dates, f"{dates} ‡v Wikipedia", f"{dates} ‡v HS")
    decide(decision)
    assert fixed() == ["046 ## ‡q 1929 ‡r 1981", None, None]
    command = ["fix", "in.txt", "--only=A046-order", "--decisions=d.csv", "--diff", "--jobs=1"]
    counted = re.findall(r"for a decision: (\d+)", CliRunner().invoke(app, command).stderr)
    assert counted == ([str(left)] if left else [])


def test_a_decision_on_a_doubtful_finding_does_not_stop_the_safe_fix_of_another():
    record = Record("", [Field("043", "  ", [("c", "fi")])])
    draft = Draft(None, record, record)
    fault = Fault("code", marc=record.fields[0], fixes=(safe(AddSubfield("2", "iso3166")),))
    fixing = Fixing(decisions={("code", "", ""): "add ‡c SE\nleave"})
    fix_all([draft], lambda drafts: [[] if draft.applied else [fault]], fixing)
    assert str(draft.record.fields[0]) == "043 ## ‡c fi ‡2 iso3166"


def test_writing_again_keeps_decisions_and_notes():
    catalogue(DIRECTOR, DIRECTOR, UNKNOWN, "374 ## ‡a xyzzy ‡2 mts/fin")
    director, unknown, other = ({**row, "Huom": ""} for row in validate())
    save([{**director, "decision": "2"}, {**unknown, "Huom": "kysy; Liisalta"}, other], "cp1252")
    catalogue("374 ## ‡a plugh ‡2 mts/fin")
    assert [(row["value"], row["count"], row["decision"], row["Huom"]) for row in validate()] == [
        ("plugh", "1", "", ""),
        ("ohjaaja", "0", "2", ""),
        ("iskelmätähti", "0", "", "kysy; Liisalta"),
    ]
    catalogue(DIRECTOR)
    assert validate()[0]["count"] == "1"
    assert fixed() == [AS_ARTIST]


def test_notes_without_a_column_name_are_kept():
    catalogue(DIRECTOR)
    rule = validate()[0]["rule"]
    Path("d.csv").write_text(f"rule,field,value,decision\n{rule},374,ohjaaja,,one,two\n# ask\n")
    validate()
    header, row, remark = csv.reader(io.StringIO(Path("d.csv").read_text(encoding="utf-8-sig")))
    assert header[4:] == ["", "", "count", "candidates", "version"]
    assert (row[4:7], remark[0]) == (["one", "two", "1"], "# ask")


def test_a_decision_that_matches_nothing_is_reported():
    catalogue(DIRECTOR, DIRECTOR, UNKNOWN)
    decide("", "leave")
    catalogue(DIRECTOR)
    with pytest.warns(UserWarning, match=r"d.csv, row 3: .* no finding.*: .* iskelmätähti"):
        assert fixed() == [None]


@pytest.mark.parametrize(
    ("decision", "cause"),
    [
        ("3", "there is no candidate 3"),
        ("0", "there is no candidate 0"),
        (f"{MTS}m99", f"{MTS}m99 is no candidate, and no concept"),
        ("yes", "'yes' is not a candidate's number"),
    ],
)
def test_a_decision_that_cannot_be_followed_is_refused(decision, cause):
    catalogue(DIRECTOR)
    decide(decision)
    with pytest.raises(finrda.FinrdaError, match=f"d.csv, row 2: {cause}"):
        fixed()


def test_two_rows_must_agree():
    catalogue(DIRECTOR)
    (row,) = validate()
    save([{**row, "decision": "2"}, {**row, "candidates": "", "decision": f"{MTS}m2"}])
    assert fixed() == [AS_ARTIST]
    save([{**row, "decision": "2"}, {**row, "decision": "leave"}])
    with pytest.raises(finrda.FinrdaError, match="row 3: row 2 has another decision"):
        fixed()


def test_candidates_that_became_alike_are_refused():
    catalogue(DIRECTOR)
    by_hand(["A370-form", "370", "x", "1", "1. add ‡a Ł\n2. add ‡a Ś", "1"], encoding="cp1252")
    with pytest.raises(finrda.FinrdaError, match="row 2: candidate 1 has lost its letters"):
        fixed()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("record,rule,field,value\n", "does not name the columns"),
        ("rule,field,value,decision,version\nL-x,374,a,,3\n", "row 2 is in version 3"),
        ("PK\x03\x04", "it is a workbook"),
    ],
)
def test_another_kind_of_file_is_refused_and_stays(content, cause):
    catalogue(DIRECTOR)
    Path("d.csv").write_text(content)
    for use in (validate, fixed):
        with pytest.raises(finrda.FinrdaError, match=cause):
            use()
    assert Path("d.csv").read_text() == content


def test_a_failed_run_leaves_the_file_as_it_was():
    catalogue(DIRECTOR)
    decide("1")
    before = Path("d.csv").read_bytes()
    Path("in.txt").write_text("not MARC at all")
    with pytest.raises(finrda.FinrdaError, match=r"in\.txt"):
        validate()
    assert Path("d.csv").read_bytes() == before
    assert sorted(path.name for path in Path().iterdir()) == ["d.csv", "in.txt", "mts.ttl"]
