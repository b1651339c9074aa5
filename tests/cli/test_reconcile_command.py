"""`finrda reconcile`, on each form in which spreadsheets save a table."""

import csv
import io
import json

import pytest
from store.helpers import CATALOGUE, command, loaded, written
from web.serving import served

from finrda.errors import FinrdaError
from support import run

ID = "urn:finrda:id:"
ADDED = ["verdict", "iri", "heading", "candidates"]
TABLE = [
    ["nimi", "syntynyt", "huomautus"],
    ["Sibelius, Jean", "1865", 'sanoi; "hei"\r\nja lähti'],
    ["Edith Södergran", "4.4.1892", ""],
    ["Albert Järvinen", "1987", "007"],
    ["Aino Öljymäki", "", "=1+1"],
]
ANSWERS = [
    ADDED,
    ["match", f"{ID}sibelius", "Sibelius, Jean, 1865-1957", ""],
    ["match", f"{ID}sodergran", "Södergran, Edith, 1892-1923", ""],
    ["maybe", "", "", f"Järvinen, Albert, 1950-1991 <{ID}jarvinen>"],
    ["new", "", "", ""],
]
CHECKED = [row + answer for row, answer in zip(TABLE, ANSWERS, strict=True)]
OPTIONS = "--name", "nimi", "--birth-year", "syntynyt"
AGENTS = """
    001 formula
    100 0# ‡a =Yhtä Kuin

    001 hidden
    100 1# ‡a Öljymäki, Aino
    STA ## ‡a SUPPRESSED
"""


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reconcile")
    return loaded(folder / "db", written(folder / "agents.txt", AGENTS), *CATALOGUE, "--public")


def saved(rows, delimiter=",", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **dialect).writerows(rows)
    return text.getvalue()


def checked(db, content, *options, delimiter=","):
    """The rows of the output, and the messages."""
    content = content if isinstance(content, bytes) else content.encode()
    done = command("reconcile", "-", "--db", db, *options, stdin=content)
    assert done.exit_code == 0
    text = io.StringIO(done.stdout_bytes.decode(), newline="")
    return list(csv.reader(text, delimiter=delimiter)), done.stderr


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"]
)
def test_each_delimiter_and_encoding(db, delimiter, encoding):
    content = saved(TABLE, delimiter).encode(encoding)
    assert checked(db, content, *OPTIONS, delimiter=delimiter)[0] == CHECKED


@pytest.mark.parametrize(
    "text",
    [
        saved(TABLE, ";", lineterminator="\r"),
        saved(TABLE, ";", quoting=csv.QUOTE_ALL),
        "sep=;\r\n" + saved(TABLE, ";"),
    ],
    ids=["old-mac", "quoted", "sep"],
)
def test_other_dialects(db, text):
    assert checked(db, text, *OPTIONS, delimiter=";")[0] == CHECKED


def test_titles_empty_rows_and_a_repeated_header_stay(db):
    titles = [["Nimi", "", ""], ["Tekijät, 2026"], [], ["", "", ""]]
    header, empty = [" NIMI ", "Syntynyt\n", "huomautus"], ["", "", ""]
    table = [*titles, header, TABLE[1], empty, TABLE[0], TABLE[2][:2]]
    rows, _ = checked(db, saved(table, ";"), *OPTIONS, delimiter=";")
    blank = [""] * 4
    assert rows == [
        *titles,
        header + ADDED,
        CHECKED[1],
        empty + blank,
        TABLE[0] + blank,
        CHECKED[2],
    ]


@pytest.mark.parametrize("delimiter", ",;")
def test_a_table_of_one_column(db, delimiter):
    text = saved([["nimi"], ["Sibelius, Jean, 1865-1957"]], delimiter)
    rows, _ = checked(db, text, "--name", "nimi", delimiter=delimiter)
    assert rows[1] == ["Sibelius, Jean, 1865-1957", *ANSWERS[1]]


def test_a_name_in_two_columns_and_an_identifier_alone(db):
    text = "suku;etu;id\nSibelius;Jean;sibelius\n;;75152,00\nYhtä Kuin;-;formula\n"
    rows, _ = checked(db, text, "--name=suku", "--name=etu", "--identifier=id", delimiter=";")
    headings = [row[5] for row in rows[1:]]
    assert headings == ["Sibelius, Jean, 1865-1957", "Kuusi, Aarne, 1881-1968", "'=Yhtä Kuin"]


def test_a_file_is_marked_as_utf8_and_a_second_run_keeps_the_first_answers(db, tmp_path):
    table, output = tmp_path / "names.csv", tmp_path / "checked.csv"
    table.write_bytes(saved(TABLE).encode("cp1252"))
    done = command("reconcile", table, "--db", db, *OPTIONS, "-o", output)
    assert "2 match, 1 maybe, 1 new." in done.stderr
    assert output.read_bytes() == saved(CHECKED).encode("utf-8-sig")
    rows, _ = checked(db, output.read_bytes(), *OPTIONS, "--type", "body")
    assert rows[0][7:] == [f"{name} 2" for name in ADDED]
    assert rows[1] == [*CHECKED[1], "new", "", "", ""]
    with pytest.raises(FinrdaError, match="is an input"):
        command("reconcile", table, "--db", db, *OPTIONS, "-o", table)


def test_doubtful_rows_are_named(db):
    text = f"nimi,syntynyt\nJean Sibelius,8.12.65\n,1865\nKivi, Aleksis,1834\n{'x' * 1001},\n"
    rows, messages = checked(db, text, *OPTIONS)
    assert [row[3] for row in rows] == ["verdict", "maybe", "", "maybe", ""]
    assert rows[3][:3] == ["Kivi", " Aleksis", "1834"]
    for words in ("2: 8.12.65 is not a year", "3: not checked", "4: has more cells", "5: not ch"):
        assert f"row {words}" in messages


@pytest.mark.parametrize(
    "born", ["9-Aug-1914", "9 - 8 - 1914", "8/9/1914 0:00", "August 9, 1914", "1,914", "1914.0"]
)
def test_a_year_is_read_in_any_format_of_a_cell(db, born):
    rows, messages = checked(db, saved([TABLE[0], ["Tove Jansson", born]]), *OPTIONS)
    assert rows[1][3:5] == ["match", f"{ID}jansson"] and "row 2" not in messages


@pytest.mark.parametrize("born", ["9-Aug-14", "9 Aug 14", "14", "5335"])  # 5335 days from 1900
def test_a_date_without_its_whole_year_rules_nobody_out(db, born):
    rows, messages = checked(db, saved([TABLE[0], ["Tove Janson", born]]), *OPTIONS)
    assert rows[1][3] == "maybe" and f"row 2: {born} is not a year" in messages


def test_what_a_spreadsheet_has_spoilt_is_not_called_new(db):
    text = "nimi;isni\n#N/A;\n#VIITTAUS!;\nNULL;\n;1,21033E+15\nHurriganes;1.2E+15\nNan;\n"
    rows, messages = checked(db, text, "--name=nimi", "--identifier=isni", delimiter=";")
    assert [row[2] for row in rows[1:]] == ["", "", "", "", "match", "new"]
    assert messages.count("it has no name") == 4 and messages.count("has lost its digits") == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is empty"),
        (b"PK\x03\x04", "save it as CSV"),
        (b"nimet;vuosi\n", "did you mean nimet?"),
        (b"Kivi;1834\n", "needs a header row"),
        (b"Title\nnimi;vuosi\n", "no column syntynyt; row 2 has nimi, vuosi"),
        (b"nimi;syntynyt;Nimi\n", "two columns have the name nimi"),
        (b'nimi;syntynyt\n"Kivi;1834\n', "row 2 has a quotation mark"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused_with_the_cause(db, content, cause):
    with pytest.raises(FinrdaError, match=cause):
        checked(db, content, *OPTIONS)


def test_the_verdicts_are_those_of_the_service_also_with_workers(db):
    names = ["Jean Sibelius", "Sibelus, J.", "Tove Jansson", "Mannerheim", "Hurriganes", "Ei Ole"]
    names += ["", "#N/A"]
    cells = [["", "", ""], ["1865", "", ""], ["", "kirjailija", ""], ["", "", "Hämeenlinna"]]
    table = [[name, *others] for name in names for others in cells]
    ids = ["birth_year", "occupation", "birth_place"]
    queries = {}
    for number, (name, *values) in enumerate(table):
        properties = [{"pid": id, "v": value} for id, value in zip(ids, values, strict=True)]
        queries[number] = {"query": name, "properties": properties}
    with served(db) as site:
        answers = site.post("/reconcile", data={"queries": json.dumps(queries)}).json().values()
    expected = [
        [
            answer.get("verdict", ""),
            "".join(each["id"] for each in answer["result"] if each["match"]),
        ]
        for answer in answers
    ]
    assert {verdict for verdict, _ in expected} == {"match", "maybe", "new", ""}
    options = [f"--{id.replace('_', '-')}={id}" for id in ids]
    content = saved([["name", *ids], *table * 10]).encode()
    done = run("reconcile", "-", "--db", db, "--name=name", *options, "--jobs=2", stdin=content)
    assert [row[4:6] for row in csv.reader(done.stdout.splitlines()[1:])] == expected * 10
