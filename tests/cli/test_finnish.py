import csv
import gzip
import json
import re

import pytest
from lxml import html
from marc.forms import FORMS, as_bytes, person

import finrda
from finrda.marc.detection import FORMATS
from support import run

ENGLISH = re.compile(
    r"\b(?:the|an?|of|is|are|has|in|to|as|and|or|not|by|for|with|from|it|records?|line|byte|field"
    r"|leader|read|rejected|skipped|repaired|converted|deleted|triples|violations?|warnings?|info"
    r"|hints?|expect\w+|invalid|error|title|heading|places|passed|loaded|mapped)\b",
    re.IGNORECASE,
)
# Options, commands, subfield codes, quoted input, MARC's own codes and rule ids.
AS_TYPED = re.compile(r"""--[\w-]+|`.*?`|[‡¡]\w|'.*?'|".*?"|\S*#\S*|\b[A-Z][\dX]*-[\w-]+|record-""")


def english_in(texts):
    return [text for text in texts if ENGLISH.search(AS_TYPED.sub("", text))]


def broken_records():
    leader, fields = person(1)
    return [
        (leader, fields[:2]),
        ("00000n   a2200000ni 4500", fields),
        (leader, [("001", "2"), ("008", fields[1][1].rstrip() + "    |"), fields[2]]),
        person(3, "Kuu\x07la, Toivo"),
        person(4),
        person(4),
        (leader, [("001", "5"), fields[1], ("151", "  ", [("a", "Turku")])]),
        ("00000nam a2200000 i 4500", [("001", "6"), ("500", "  ", [("a", "Nimetön")])]),
    ]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Faulty records in every form: whole, cut off, in Latin-1, and in a damaged archive."""
    folder = tmp_path_factory.mktemp("ajo")
    (inputs := folder / "syöte").mkdir()
    for n, form in enumerate(FORMS.values()):
        data = as_bytes(form(broken_records()))
        (inputs / f"{n}-koko").write_bytes(data)
        (inputs / f"{n}-katkennut").write_bytes(data[:-45])
        (inputs / f"{n}-merkistö").write_bytes(data.replace(b"Toivo", b"V\xe4in\xf6"))
        (inputs / f"{n}-tavu").write_bytes(data.replace(b"Toivo", b"T\x81iv\x81"))
        (inputs / f"{n}-merkit").write_bytes(data.replace(b"Toivo", b'T&"<\n'))
        (inputs / f"{n}-pakattu").write_bytes(gzip.compress(data)[:-6])
    (inputs / "ohje").write_bytes(b"%PDF-1.4")
    (inputs / "tyhjä").touch()
    return folder


def validate(folder, *options):
    return run("validate", "syöte", "--jobs", 1, *options, cwd=folder)


@pytest.fixture(scope="module")
def finnish(folder):
    reports = [f"--report=fi.{extension}" for extension in ("csv", "json", "html")]
    return validate(folder, "--lang=fi", "--rejects=hylätyt", *reports)


@pytest.fixture(scope="module")
def english(folder):
    return validate(folder, "--report=en.csv", "--report=en.json")


def report(path):
    return json.loads(path.read_text(encoding="utf-8"))


def prose_of(findings):
    """The cells in words. Other values and suggestions quote the record."""
    causes = [f["value"] for f in findings if f["rule"] == "R-repaired" or not f["record"]]
    return {*causes, *(f[name] for f in findings for name in ("heading", "source"))}


def test_the_terminal(finnish):
    assert not english_in(finnish.stderr.splitlines())
    for expected in ("Hylätty syöte/0-", "Ohitettu: ", "Korjattu luettaessa: ", "Ohitettiin syöte"):
        assert expected in finnish.stderr
    assert re.search(r"virhe +R-unreadable", finnish.stdout)
    assert not re.search(r"\b(?:violation|warning|info|record|line|the)\b", finnish.stdout)


def test_the_csv_and_json_reports(folder, finnish, english):
    content = report(folder / "fi.json")
    with (folder / "fi.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert not english_in([*prose_of(rows), *prose_of(content["findings"])])
    assert not english_in(content["summary"]["notes"])
    assert len(english_in(prose_of(report(folder / "en.json")["findings"]))) > 100
    assert len(list(folder.glob("hylätyt*"))) == len(FORMATS)


def test_the_html_report(folder, finnish):
    page = html.fromstring((folder / "fi.html").read_text(encoding="utf-8"))
    data = json.loads(page.get_element_by_id("data").text)
    parts = [part if isinstance(part, list) else [part] for row in data["rows"] for part in row]
    cells = {cell for part in parts for cell in part if isinstance(cell, str)}
    assert prose_of(report(folder / "fi.json")["findings"]) - {""} <= cells
    assert not english_in(page.xpath("//body//text()[not(ancestor::script)]"))


def test_what_programs_read_is_the_same_in_both_languages(folder, finnish, english):
    def codes(content):
        findings = [(*f, f["record"], f["rule"], f["severity"]) for f in content["findings"]]
        return findings, content["counts"], content["summary"] | {"notes": []}

    assert codes(report(folder / "fi.json")) == codes(report(folder / "en.json"))


@pytest.mark.parametrize(
    ("baseline", "language"), [("fi.csv", "en"), ("fi.json", "fi"), ("en.json", "fi")]
)
def test_a_baseline_matches_in_any_language(folder, finnish, english, baseline, language):
    validate(folder, "--baseline", baseline, "--lang", language, "--report=uudet.json")
    counts = report(folder / "uudet.json")["counts"]
    assert counts["findings"] == 0
    assert counts["in_baseline"] == report(folder / "en.json")["counts"]["findings"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["puuttuu.xml"],
        ["-"],
        ["syöte/ohje"],
        ["syöte", "--encoding=outo"],
        ["syöte", "--only=ZZZ"],
        ["syöte", "--shapes=puuttuu.ttl"],
        ["syöte", "--vocab=puuttuu.tsv"],
        ["syöte", "--baseline=puuttuu.csv"],
        ["syöte", "--baseline=syöte/ohje"],
        ["syöte", "--report=tulos.doc"],
        ["syöte", "--report=puuttuu/tulos.csv"],
        ["syöte", "--rejects=syöte/ohje"],
    ],
    ids=" ".join,
)
def test_errors(folder, arguments):
    done = run("validate", *arguments, "--lang=fi", cwd=folder)
    assert done.returncode == 2
    assert not english_in([done.stderr.partition(" nimiä record")[0]])  # the columns keep theirs


def test_python(folder, monkeypatch):
    monkeypatch.chdir(folder)
    first = finrda.validate("syöte/0-koko", lang="fi").findings[0]
    assert first.source.startswith("syöte/0-koko, tietue 1, rivi ")
    assert first.value == "tietueesta puuttuu otsikkomuoto (1XX)"
    with pytest.raises(finrda.FinrdaError, match="tiedosto on tyhjä"):
        finrda.validate("syöte/tyhjä", lang="fi")


def test_a_repaired_leader_matches_its_shorter_words_in_a_baseline_of_the_first_release(tmp_path):
    (tmp_path / "a.txt").write_text("LDR 0000nz##a2200000ni#4500\n001 x\n100 1# $a Kuula, Toivo\n")
    (tmp_path / "old.csv").write_text(
        "record,rule,field,value\n"
        "urn:finrda:id:x,R-repaired,,the leader has 23 characters instead of 24\n"
    )
    options = "--only=R-repaired", "--baseline=old.csv", "--lang=fi"
    done = run("validate", "a.txt", *options, cwd=tmp_path)
    assert done.stdout.startswith("Ei havaintoja. (vertailuraportissa lisäksi 1)\n")
