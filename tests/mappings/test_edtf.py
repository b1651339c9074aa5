import random

import pytest
from edtf import parse_edtf

from finrda_mappings.model import edtf


def samples():
    chance = random.Random(46)
    for _ in range(10):
        year = chance.randint(1000, 2020)
        month = f"{year}-{chance.randint(1, 12):02}"
        day = f"{month}-{chance.randint(1, 28):02}"
        yield from (str(year), month, day, f"{year // 10}X", f"{year // 100}XX", f"{year}-XX")
        yield f"{month}-XX"
        yield chance.choice((str(year), month, day)) + chance.choice("?~%")
        yield f"[{year},{year + chance.randint(1, 9)}]"
        yield f"{day}/{year + chance.randint(1, 50)}"


def as_number(time):
    return time.tm_year * 10000 + time.tm_mon * 100 + time.tm_mday


@pytest.mark.parametrize("written", list(samples()))
def test_agrees_with_the_edtf_package(written):
    theirs, ours = parse_edtf(written), edtf.parse(written)
    bounds = as_number(theirs.lower_strict()), as_number(theirs.upper_strict())
    assert (ours.edtf, ours.earliest, ours.latest) == (written, *bounds)


@pytest.mark.parametrize(
    ("written", "current"),
    [
        ("184u", "184X"),
        ("192x", "192X"),
        ("19", "19XX"),
        ("1950?~", "1950%"),
        ("20000229", "2000-02-29"),
        ("[167u, 1680]", "[167X,1680]"),
        ("1990/open", "1990/.."),
        ("unknown/1990", "/1990"),
    ],
)
def test_older_forms_become_current_edtf(written, current):
    assert edtf.parse(written).edtf == current
    parse_edtf(current)


@pytest.mark.parametrize(
    "written",
    [
        *"19000229 195013 1989-23-11 1974-00-06 06-2015 967-01-20 1944- 1947--11-06".split(),
        *"YYYY-MM-DD [] [1675,] [..] / ../.. 1995/1990 ١٩٥٠ ²²".split(),
        "1768 or 1769",
        "",
    ],
)
def test_what_is_not_a_date(written):
    assert edtf.parse(written) is None
