"""XML is cut into the same records, wherever its blocks end."""

from random import Random

import pytest
from marc import forms

from finrda.marc.formats.xml_splitting import split

PEOPLE = [forms.person(n, f"Nimi {n}") for n in range(1, 9)]
EDITS = [
    "",
    "\n",
    " ",
    "record",
    "<record>",
    "</record>",
    "<record/>",
    "<m:record a='1'>",
    "<",
    ">",
]


def collection(prefix, gap):
    records = gap.join(forms.xml_record(person, prefix) for person in PEOPLE)
    return f"<collection>{gap}{records}{gap}</collection>"


@pytest.mark.parametrize(("prefix", "gap"), [("", ""), ("", "\n"), ("marc:", "\r\n\n  ")])
def test_whole_and_damaged_files_are_cut_alike(prefix, gap):
    whole, random = collection(prefix, gap), Random(4)
    tags = [at for at, character in enumerate(whole) if character == "<"]
    files = [whole]
    for _ in range(300):
        at = random.choice(tags) + random.choice((0, 0, 3))
        files.append(whole[:at] + random.choice(EDITS) + whole[at + random.choice((0, 9)) :])
    at_once = [list(split([data.encode()])) for data in files]
    assert [chunk.data.decode() for chunk in at_once[0]] == [
        forms.xml_record(person, prefix) for person in PEOPLE
    ]
    assert at_once == [list(split([data[:1500].encode(), data[1500:].encode()])) for data in files]
