"""Koha's view, an editor's columns, Aleph without system numbers, and what only looks like them."""

import pytest
from marc.forms import FIXED, LEADER, last_line, read

RECORD = f"""\
LDR {LEADER.replace(" ", "#")}
001 7
008 {FIXED.replace(" ", "#")}
100 1# ‡a Kuula, Toivo, ‡d 1883-1918
374 #7 ‡a säveltäjät ‡2 yso/fin ‡0 http://x.fi/p_a1
670 ## ‡a a note _a $5 b c
CAT ## ‡a KUULA ‡c 2025"""

KOHA = f"""\
LDR {LEADER}
001     7
008     {FIXED}
100 1  _aKuula, Toivo,
       _d1883-1918
374  7 _asäveltäjät
       _2yso/fin
       _0http://x.fi/p_a1
670    _aa note _a $5 b c
CAT    _aKUULA
       _c2025
"""
COLUMNS = f"""\
000 {LEADER.replace(" ", "_")}
001 __ 7
008 __ {FIXED.replace(" ", "_")}
100 1_ a Kuula, Toivo,
       d 1883-1918
374 _7 a säveltäjät
       2 yso/fin
       0 http://x.fi/p_a1
670 __ a a note _a $5
         b c
CAT __ a KUULA
       c 2025
"""
ALEPH = f"""\
LDR   L {LEADER.replace(" ", "^")}
001   L 7
008   L {FIXED.replace(" ", "^")}
1001  L $$aKuula, Toivo,$$d1883-1918
374 7 L $$asäveltäjät$$2yso/fin$$0http://x.fi/p_a1
670   L $$aa note _a^
670   L $$9^^$$a$5 b c
CAT   L $$aKUULA$$c2025
"""


@pytest.mark.parametrize("paste", [KOHA, COLUMNS, ALEPH], ids=["Koha", "columns", "Aleph"])
@pytest.mark.parametrize("between", ["", "\n"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\n\n", "\n  "])
def test_whole_records(paste, between, line_end):
    assert read((paste + between + paste).replace("\n", line_end)) == ([RECORD, RECORD], [])


@pytest.mark.parametrize(
    "paste",
    [
        "100 1  _aKuula, Toivo,\n       _d1883-1918",
        "100 1 _aKuula, Toivo,\n_d1883-1918",
        "100\t1\t\t_aKuula, Toivo,\n\t\t\t_d1883-1918",
        "100 1_ a Kuula, Toivo,\n       d 1883-1918",
        "100 1 _ a Kuula, Toivo,\nd 1883-1918",
        "100\t1\t\ta\tKuula, Toivo,\n\t\t\td\t1883-1918",
        "1001  L $$aKuula, Toivo,$$d1883-1918",
        "1001 L $$aKuula, Toivo,$$d1883-1918",
    ],
)
def test_one_field(paste):
    assert read(paste) == (["100 1# ‡a Kuula, Toivo, ‡d 1883-1918"], [])


@pytest.mark.parametrize(
    "content",
    [
        "_aKuula, Toivo, _d1883-1918",
        "_aKuula, Toivo,_d1883-1918",
        "a Kuula, Toivo, d 1883-1918",
        "aKuula, Toivo,d1883-1918",
        "*aKuula, Toivo,*d1883-1918",
        "#a Kuula, Toivo, #d 1883-1918",
        "^aKuula, Toivo",
        "$ a Kuula, Toivo",
        "[a] Kuula, Toivo",
        "a: Kuula, Toivo",
        "Kuula, Toivo, %c säveltäjä",
        "Kuula, Toivo,\n       d 1883-1918",
        "- MAIN ENTRY--PERSONAL NAME\n       a Personal name Kuula, Toivo",
        "a Kuula, Toivo\n670 ## Lähde",
    ],
)
def test_subfields_that_cannot_be_told_are_refused(content):
    outcome = last_line(f"001 1\n100 1# {content}")
    assert outcome.startswith("Rejected")
    assert "write ‡" in outcome


@pytest.mark.parametrize("value", ["a tempo", "_private_ lives", "3 miestä", "L $5", "#metoo", "i"])
@pytest.mark.parametrize("code", ["‡a ", ""])
def test_a_value_that_only_looks_like_a_code(value, code):
    paste = f"001 L 1\n100 1  {code}Kuula, Toivo\n245 10 {code}{value}"
    assert read(paste)[0] == [f"001 L 1\n100 1# ‡a Kuula, Toivo\n245 10 ‡a {value}"]


def test_a_wrapped_line_that_starts_with_a_lone_letter():
    assert last_line("670 ## ‡a Sverige\n       i världen") == "670 ## ‡a Sverige i världen"


def test_a_lone_letter_that_nothing_explains_is_reported():
    records, (repair,) = read("001 1\n245 10 a tempo")
    assert records == ["001 1\n245 10 ‡a a tempo"]
    assert "lone letter" in repair
