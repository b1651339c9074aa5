import re

import pytest
from marc.forms import FIXED, converted, last_line, read

import support

KUULA = "100 1# ‡a Kuula, Toivo, ‡d 1883-1918"


@pytest.mark.parametrize(
    "line",
    [
        "100 1  ‡aKuula, Toivo,‡d1883-1918",
        "100 1_ $a Kuula, Toivo, $d 1883-1918",
        "100 1\\ $aKuula, Toivo,$d1883-1918",
        "100 1# $a Kuula, Toivo, $d1883-1918",
        "100 1^ $$aKuula, Toivo,$$d1883-1918",
        "1001 |a Kuula, Toivo, |d 1883-1918",
        "1001#‡aKuula, Toivo,‡d1883-1918",
        "100 1 _ ‡a Kuula, Toivo, ‡d 1883-1918",
        "100 1 ‡a Kuula, Toivo, ‡d 1883-1918",
        "100\t1\t\t‡a Kuula, Toivo,\t‡d 1883-1918",
        "100\xa01#\xa0‡a\xa0Kuula, Toivo,\xa0‡d\xa01883-1918",
        "    100 1# ‡a Kuula, Toivo, †d 1883-1918  ",
        "100 1# Ꞥa Kuula, Toivo, Ꞥd **1883-1918**",
        "100 1# *‡a Kuula, Toivo, ‡d 1883-1918*",
        "100 1  Kuula, Toivo, ǂd 1883-1918",
        "100 1  Kuula, Toivo,|d1883-1918",
        "100 1# Kuula, Toivo, $d 1883-1918",
        "100 1# ‡a Kuula, Toivo,\n‡d 1883-1918",
        "100 1# ‡a Kuula,\n       Toivo, ‡d 1883-1918",
        "100 1# ‡a Kuula, Toivo, ‡d\n1883-1918",
        f"Toivo Kuula\n{KUULA}",
        f"RDA 9.2 Henkilön nimi\n\n100 OTSIKKOMUOTO - HENKILÖNNIMI (ET)\n\n{KUULA}",
    ],
)
def test_ways_to_write_one_field(line):
    assert read(line)[0] == [KUULA]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("650  7 ‡akissa", "650 #7 ‡a kissa"),
        ("650 7 ‡a kissa", "650 #7 ‡a kissa"),
        ("650\t\t7\t‡a kissa", "650 #7 ‡a kissa"),
        ("100  1 ‡a Kuula", "100 #1 ‡a Kuula"),
        ("370 †e Ruotsi †s 1791", "370 ## ‡e Ruotsi ‡s 1791"),
        ("110 2# Levyn Hävittäjät", "110 2# ‡a Levyn Hävittäjät"),
        ("670    1900-luvun kirjat", "670 ## ‡a 1900-luvun kirjat"),
        ("024 7# ‡a <https://orcid.org/1> ‡2 orcid", "024 7# ‡a https://orcid.org/1 ‡2 orcid"),
        ("374 ## ‡a pappi ‡2 mts/fin †0", "374 ## ‡a pappi ‡2 mts/fin ‡0"),
        ("670 ## ‡a US$5, a|b, †1918, ǂhoan", "670 ## ‡a US$5, a|b, †1918, ǂhoan"),
        ("670 ## $a Hinta $25.00 $b ale $15", "670 ## ‡a Hinta $25.00 ‡b ale $15"),
        ("020 ## $a123$c$5.00", "020 ## ‡a 123 ‡c $5.00"),
        ("020 ## $$a123$$c$5", "020 ## ‡a 123 ‡c $5"),
        ("500 ## $aOnly $5 each", "500 ## ‡a Only $5 each"),
        ("100 0# $a Ke$ha $c A$AP", "100 0# ‡a Ke$ha ‡c A$AP"),
        ("082 04 $a597.9$223", "082 04 ‡a 597.9 ‡2 23"),
        ("100 0# $6880-01$aA$0123$4aut", "100 0# ‡6 880-01 ‡a A ‡0 123 ‡4 aut"),
        ("670 ## |a Yle | Uutiset |u http://x/?a|bc", "670 ## ‡a Yle | Uutiset ‡u http://x/?a|bc"),
        ("245 00 ‡a M*A*S*H (*1972)", "245 00 ‡a M*A*S*H (*1972)"),
    ],
)
def test_indicators_and_signs_that_are_data(line, expected):
    assert last_line(f"001 x\n{line}") == expected


def test_a_sign_that_could_have_been_a_delimiter_is_reported():
    assert "as text" in read("500 ## $aOnly $25 each")[1][0]


@pytest.mark.parametrize("fixed", [FIXED.rstrip(), FIXED + "   ", "## " + FIXED.replace(" ", "_")])
def test_008_keeps_its_fill_characters_and_its_length(fixed):
    (record,), _ = read(f"008 {fixed}\n100 0  Maarit|cmuusikko")
    assert record == f"008 {FIXED.replace(' ', '#')}\n100 0# ‡a Maarit ‡c muusikko"


@pytest.mark.parametrize("tag", ["LDR 00000", "LEADER 00000", "000 00000", "00000", "LDR      "])
def test_a_leader_starts_a_record(tag):
    records, _ = read(f"{tag}nz  a2200000ni 4500\n{KUULA}\n" * 2)
    assert records == [f"LDR 00000nz##a2200000ni#4500\n{KUULA}"] * 2


def test_where_records_without_a_leader_are_separated():
    assert len(read(f"001 a\n{KUULA}\n001 b\n{KUULA}")[0]) == 2
    assert len(read(f"{KUULA}\n\n{KUULA}")[0]) == 2
    spaced = f"046 ## ‡f 1883\n\n{KUULA}\n\n400 1# ‡a K\n\n"
    assert read(spaced * 2)[0] == [spaced.replace("\n\n", "\n").strip()] * 2


def test_a_remark_is_left_out_and_a_wrapped_line_is_joined_and_both_are_reported():
    assert read(f"{KUULA}\n(säveltäjä)") == (
        [KUULA],
        ["left out a line without a tag after field 100"],
    )
    long = "678 ## ‡a " + "sana " * 12
    assert read(f"{long}\nloppu.") == (
        [f"{long}loppu."],
        ["joined a line without a tag to field 678"],
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("670 ##; ‡a Lähde", "670 has text before"),
        ("67 ## ‡a Lähde", "is not a field"),
        ("670 Lähde", "670 has text before"),
        ("670 ## ?a Lähde", "'?' before a subfield code"),
    ],
)
def test_a_line_that_is_nearly_a_field_is_not_guessed_at(line, cause):
    assert cause in last_line(f"{KUULA}\n{line}")


def test_without_a_leader_the_fields_tell_the_kind_and_008_is_missed_once():
    assert b"<urn:finrda:id:bib/1>" in b"".join(converted("001 1\n245 00 $a Kalevala")[0])
    rules = [finding.rule for finding in support.findings(KUULA)]
    assert [rule for rule in rules if re.search("008|LDR", rule)] == ["A008-length"]


def test_every_example_of_the_guidelines_is_read_as_it_stands():
    folder = support.shared("../guidelines")
    lines = [line for path in folder.iterdir() for line in path.read_text("utf-8").splitlines()]
    examples = [line for line in lines if re.match(r"\d{3} (?:[\d#]{2} |[‡†Ꞥ])", line)]
    assert len(examples) > 500
    records, _ = read("".join(f"001 x\n{line}\n\n" for line in examples))
    for line, record in zip(examples, records, strict=True):
        plain = re.sub("[†Ꞥꜩ⌘]", "‡", re.sub("[*<>]", "", line))
        plain = re.sub(r"^(\d{3}) ‡", r"\1 ## ‡", re.sub(r"^(\d{3} \d#) (?!‡)", r"\1 ‡a ", plain))
        assert record.replace(" ", "") == "001x\n" + plain.replace(" ", "")
