"""Real values from Asteri and Fennica. What is expected is read from the values themselves."""

import re
from unicodedata import normalize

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
