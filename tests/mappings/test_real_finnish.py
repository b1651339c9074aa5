"""Real values from Asteri and Fennica. What is expected is read from the values themselves."""

import json
import re
from unicodedata import normalize

from finrda_mappings.codes.frequencies import frequency_code
from support import shared, triples

YEARS = re.compile(r"(.*?,) ((?:noin |syntynyt |kuollut )?\d.*)")


def rows(name):
    lines = normalize("NFC", shared(f"finnish/{name}").read_text(encoding="utf-8")).splitlines()
    return [line.split("\t") for line in lines[1:]]


def test_no_asteri_heading_loses_a_letter_a_stop_or_an_era():
    headings = {
        number: " ".join(heading.split()).rstrip(",")
        for number, heading in rows("asteri-headings.tsv")
    }
    records = []
    for number, heading in headings.items():
        parts = YEARS.fullmatch(heading)
        content = f"{parts[1]} ‡d {parts[2]}" if parts else heading
        records.append(f"001 {number}\n100 1# ‡a {content}\n")
    said = {(s.removeprefix("id:"), p): o for s, p, o in triples("\n".join(records))}
    assert len(headings) > 2000
    for number, heading in headings.items():
        parts = YEARS.fullmatch(heading)
        assert said[number, "rdaa:P50411"] == f'"{heading}"'
        assert said[number, "rdaa:P50117"] == f'"{parts[1][:-1] if parts else heading}"'
        for dates, element in zip(
            parts[2].split("-") if parts else (), ("P50121", "P50120"), strict=False
        ):
            if era := re.search(r"([ej])(?:aa|\.?Kr)", dates):
                assert ("-" in said[number, f"rdaa:{element}"]) == (era[1] == "e"), heading


def test_95_percent_of_finnish_roles_have_an_element_of_their_own():
    roles = []
    for path in shared("bibliographic/fennica").iterdir():
        for tag, content in re.findall(r"(?m)^\d+ ([17][01]0).. L (.*)", path.read_text("utf-8")):
            roles += [(tag, *role) for role in re.findall(r"\$\$([e4])([^$]+)", content)]
    for line in shared("finnish/melinda-recent.jsonl").read_text("utf-8").splitlines():
        for field in json.loads(line)["fields"]:
            if re.fullmatch("[17][01]0", field["tag"]):
                parts = [(field["tag"], s["code"], s["value"]) for s in field["subfields"]]
                roles += [part for part in parts if part[1] in "e4"]
    fields = [f"7{tag[1:]} 1# ‡a N{n} ‡{code} {role}" for n, (tag, code, role) in enumerate(roles)]
    graph = triples("\n".join(["001 x", "245 00 ‡a Kirja.", *fields]))
    general = {"rdaw:P10312", "rdaw:P10314"}  # related person and body of work
    with_own = {o for _, p, o in graph if p[:3] == "rda" and p not in general and o[:2] == '"N'}
    assert len(roles) > 350
    assert len(with_own) >= 0.95 * len(roles)


# Model-labelled from MARC 21's definitions of 008/18. `-` has no one code.
FREQUENCIES = {
    "a": "kerran vuodessa",
    "b": "kuusi kertaa vuodessa; kerran kahdessa kuukaudessa; kahdeksan numeroa vuodessa",
    "c": "kaksi kertaa viikossa",
    "d": "päivittäin; kuusi kertaa viikossa; neljä kertaa viikossa",
    "e": "kerran kahdessa viikossa; joka toinen viikko",
    "f": "kaksi kertaa vuodessa",
    "g": "kerran kahdessa vuodessa; joka toinen vuosi",
    "h": "kerran kolmessa vuodessa",
    "i": "kolme kertaa viikossa",
    "j": "kolme kertaa kuukaudessa; 36 numeroa vuodessa",
    "m": "kerran kuukaudessa; kaksitoista kertaa vuodessa; kaksitoista numeroa vuodessa"
    "; yhdeksän kertaa vuodessa",
    "q": "neljä kertaa vuodessa; viisi kertaa vuodessa",
    "s": "kaksi kertaa kuukaudessa",
    "t": "kolme kertaa vuodessa",
    "w": "kerran viikossa",
    " ": "epäsäännöllinen",
    "-": "vaihdellut; ilmestymistiheys vaihtelee; vaihtelee; kerran-kaksi kuukaudessa"
    "; yhdestä kahteen kertaa kuukaudessa; neljä-kuusi kertaa vuodessa; seitsemän numeroa"
    "; kahdeksan-yhdeksän kertaa vuodessa; ilmestynyt vain kerran",
}


def test_each_of_fennicas_frequencies_gets_its_code():
    expected = {text: code for code, texts in FREQUENCIES.items() for text in texts.split("; ")}
    wordings = {row[0] for row in rows("fennica-serials.tsv")} - {""}
    assert {wording: frequency_code(wording) or "-" for wording in wordings} == expected
