"""Each saved query's number of rows, against a count made straight from the examples' MARC."""

import re

import pytest
from store.helpers import rows

from finrda.store.saved import saved_queries
from support import EXAMPLES


def records(name):
    return [r for r in (EXAMPLES / name).read_text("utf-8").split("\n\n") if "\n001 " in f"\n{r}"]


def found(record, tag, code, having=""):
    """The values of a subfield, in the fields that have this text."""
    lines = (line for line in record.split("\n") if re.match(tag, line) and having in line)
    return [value.strip(" .,") for line in lines for value in re.findall(f"‡{code}([^‡]*)", line)]


def is_finnish(record, code):
    return any(place.endswith("Suomi") for place in found(record, "370", code))


AGENTS, TITLES = records("agents.txt"), records("publications.txt")
FINNS = [r for r in AGENTS if is_finnish(r, "a")]
BANDS = {found(r, "110", "a")[0].split(" (")[0] for r in AGENTS if "yhtye" in found(r, "368", "a")}
YEARS = [int(d[:4]) for r in AGENTS for d in found(r, "046", "[fg]") if d.isdigit()]
COUNTS = {
    "anniversaries|year=2018": sum(year < 2018 and (2018 - year) % 50 == 0 for year in YEARS),
    "band-members": sum(band in BANDS for r in AGENTS for band in found(r, "373", "a")),
    "born-in-region|region=Suomi": len(FINNS),
    "cancelled-ids": sum(len(found(r, "035", "z")) for r in AGENTS),
    "commonest-subjects": len({term for r in TITLES for term in found(r, "6", "a")}),
    "died-abroad": sum(bool(found(r, "370", "b")) and not is_finnish(r, "b") for r in FINNS),
    "holders-of-a-post": sum(len(found(r, "374", "s", "Suomen presidentti")) for r in AGENTS),
    "occupations-by-decade": len(
        {(d[:3], job) for r in AGENTS for d in found(r, "046", "f") for job in found(r, "374", "a")}
    ),
    "predecessors": sum(len(found(r, "510", "w a")) for r in AGENTS if "yliopisto ‡2" in r),
    "pseudonyms": sum(len(found(r, "500", "a", "identiteetti")) for r in AGENTS),
    "serials-by-frequency": sum(
        len(found(r, "08", "a")) or 1 for r in TITLES if found(r, "310", "a")
    ),
    "titles-by-birthplace": sum(
        found(r, "100", "a") in [found(finn, "100", "a") for finn in FINNS] for r in TITLES
    ),
    "titles-under-class|number=84.2": sum("84.2" in found(r, "084", "a") for r in TITLES),
    "unlinked-terms": len(
        {
            (line[:3], term)
            for r in AGENTS
            for line in r.split("\n")
            if "‡0" not in line
            for term in found(line, "100|368|37[246]", "c" if line[:1] == "1" else "[acd]")
            if f"\t{term}\t" not in (EXAMPLES / "starter.tsv").read_text("utf-8")
        }
    ),
}


@pytest.mark.parametrize("case", COUNTS)
def test_a_saved_query_has_as_many_rows_as_the_marc_gives(catalogue, case):
    name, *settings = case.split("|")
    assert len(rows(catalogue, name, *(f"--set={each}" for each in settings))) == COUNTS[case] > 0


def test_every_saved_query_is_counted():
    assert {case.split("|")[0] for case in COUNTS} == set(saved_queries())
