"""What cannot both be true, characters that only look right, and their correct look-alikes."""

import pytest

from support import findings, said, vocabularies

YSO = "http://www.yso.fi/onto/yso/"
DEAD = "100 1# ‡a Oja, Aino, ‡d 1880-1950"
BODY = "110 2# ‡a Kaiku // 046 ## ‡q 1950 ‡r 1970"
BOOK = f"LDR 00000cam#a2200000#i#4500 // 008 950101s1890####fi#{'#' * 17}fin##"
RULES = """A37X-too-* A100-other-years A100-one-life A370-death A377-name A378-heading C-both-ways
    L-several-ids L-other-time""".split()


def found(marc, only=RULES):
    return findings(f"001 x\n{marc}".replace(" // ", "\n"), only=only)


@pytest.mark.parametrize(
    ("marc", "rule"),
    [
        (f"{DEAD} // 374 ## ‡a opettaja ‡t 1875", "A37X-too-early"),
        (f"{DEAD} // 046 ## ‡s 1860 ‡t 1900", "A37X-too-early"),
        (f"{DEAD} // 370 ## ‡e Turku, Suomi ‡s 1880", None),
        (f"{DEAD} // 372 ## ‡a runous ‡s 18XX ‡t 9999", None),
        (f"{DEAD} // 046 ## ‡f 1860 // 374 ## ‡a opettaja ‡s 1875", None),
        (f"{DEAD} // 368 ## ‡d pyhä ‡s 2001", "A37X-too-late"),
        ("100 0# ‡a Oja, ‡d noin 1880- // 374 ## ‡a opettaja ‡s 1879", None),
        ("100 0# ‡a Cicero, ‡d 106 eaa.-43 eaa. // 374 ## ‡a konsuli ‡s -0062", None),
        ("100 0# ‡a Cicero, ‡d 106 eaa.-43 eaa. // 374 ## ‡a konsuli ‡s 0063", "A37X-too-late"),
        ("100 0# ‡a Kirk ‡c (fiktiivinen hahmo) // 046 ## ‡f 2233 ‡s 1966", None),
        ("100 3# ‡a Oja (suku) // 046 ## ‡q 1900 // 370 ## ‡e Turku, Suomi ‡s 1700", None),
        (f"{BODY} // 373 ## ‡a Liitto ‡s 1920", "A37X-too-early"),
        (f"{BODY} // 373 ## ‡a Liitto ‡s 1949", None),
        (f"{BODY} // 046 ## ‡q 1990 // 373 ## ‡a Liitto ‡s 1995", None),  # founded again
        ("110 2# ‡a Kaiku // 046 ## ‡s 1950 // 373 ## ‡a Liitto ‡s 1920", None),
        (f"{DEAD} // 400 0# ‡a Ansa, ‡d 1880-1951", "A100-other-years"),
        (f"{DEAD} // 400 0# ‡a Ansa, ‡d 1880-", None),
        (f"{DEAD} // 400 0# ‡w nne ‡a Ansa, ‡d 1881-", None),
        (f"{DEAD} // 400 0# ‡a אנסה, ‡d 1950-1880", None),
        ("100 0# ‡a Oja // 046 ## ‡f 1880 // 400 0# ‡a Ansa, ‡d 1890-", "A100-other-years"),
        ("100 0# ‡a Oja // 046 ## ‡f 1880 // 046 ## ‡f 1890", "A100-one-life"),
        ("100 0# ‡a Oja // 046 ## ‡f 1880 // 046 ## ‡f 1880-05-17", None),
        (f"{DEAD} // 500 1# ‡i Todellinen identiteetti: ‡a Salo, A., ‡d 1985-", "L-other-time"),
        (f"{DEAD} // 500 1# ‡w r ‡i Puoliso: ‡a Salo, A., ‡d 1985-", "L-other-time"),
        (f"{DEAD} // 500 1# ‡w r ‡i Lapsi: ‡a Salo, A., ‡d 1951-", None),
        (f"{BODY} // 500 1# ‡a Salo, A., ‡d 1800-1860", None),
        (f"{BOOK} // 100 1# ‡a Salo, A., ‡d 1985- // 245 10 ‡a Kirja", "L-other-time"),
        (f"{BOOK} // 100 1# ‡a Salo, A., ‡d 1700-1760 // 245 10 ‡a Kirja", None),
        (f"{DEAD} // 370 ## ‡b Turku, Suomi", None),
        ("100 0# ‡a Oja // 370 ## ‡b Turku, Suomi", None),
        (f"{DEAD} // 377 ## ‡a fin ‡a swe ‡l suomi ‡l saksa", "A377-name"),
        (f"{DEAD} // 377 ## ‡a fin ‡l suomi ‡l ruotsi", None),
        (f"{DEAD} // 377 ## ‡a smi ‡l pohjoissaame", None),
        (f"{DEAD} // 377 #7 ‡a deu ‡l ranska ‡2 iso639-3", "A377-name"),
        (f"{DEAD} // 377 #7 ‡a deu ‡l saksa ‡2 iso639-3", None),
        (f"{DEAD} // 377 ## ‡a nob ‡l norja", None),
        (f"{DEAD} // 377 ## ‡a swe ‡l suomenruotsi", None),
        ("100 1# ‡a Oja, V. A. // 378 ## ‡q Veikko Ilmari", "A378-heading"),
        ("100 1# ‡a Oja, V. A. // 378 ## ‡q Antero Veikko", "A378-heading"),
        ("100 1# ‡a Oja, Chr. // 378 ## ‡q Wilhelm", "A378-heading"),
        ("100 1# ‡a Oja, Joh. Chr. // 378 ## ‡q Johan Christian", None),
        ("100 1# ‡a Oja, V. A. // 378 ## ‡q Veikko", None),
        ("100 1# ‡a Oja, J.-P. // 378 ## ‡q Jukka-Pekka Olavi", None),
        ("100 1# ‡a Oja, Bill Å. // 378 ## ‡q William Åke", None),
        ("100 1# ‡a Oja, A. P. // 378 ## ‡q Антон Павлович", None),
        (f"{DEAD} // 372 ## ‡a a ‡a b ‡0 {YSO}p1 ‡0 {YSO}p2", None),
        (f"{DEAD} // 370 ## ‡a Turku, Suomi ‡0 {YSO}p1 ‡0 {YSO}p2", None),
        (f"{BOOK} // 245 00 ‡a K // 650 #7 ‡a a ‡0 {YSO}p1 ‡0 {YSO}p2", "L-several-ids"),
        (f"{BOOK} // 245 00 ‡a K // 650 #7 ‡a a ‡x b ‡0 {YSO}p1 ‡0 {YSO}p2", None),
    ],
)
def test_facts_that_cannot_both_be_true(marc, rule):
    assert [f.rule for f in found(marc)][-1:] == ([rule] if rule else [])


@pytest.mark.parametrize(
    ("ours", "theirs", "count"),
    [
        ("‡w b", "‡w b", 2),
        ("‡w t", "‡w t", 2),
        ("‡w r ‡i Edeltäjä:", "‡w a", 2),
        ("‡w a", "‡w b", 0),
        ("‡w r ‡i Absorbed corporate body:", "‡w a", 0),  # it split off, and came back
    ],
)
def test_two_bodies_cannot_each_come_first(ours, theirs, count):
    marc = f"110 2# ‡a A // 510 2# {ours} ‡a B\n\n001 y // 110 2# ‡a B // 510 2# {theirs} ‡a A"
    assert len(found(marc)) == count


def suggested(field, rules):
    return [f.suggestion for f in found(f"100 0# ‡a A // {field}", rules)]


@pytest.mark.parametrize(
    ("written", "right"),
    [
        ("Ã„ijÃ¤", "Äijä"),
        ("Ã…bo ja KÃ–LN", "Åbo ja KÖLN"),
        ("Päivä ja TÅ¡ehov", "Päivä ja Tšehov"),
        ("Itâ€™s", "It\u2019s"),
        ("PÃƒÂ¤ivÃƒÂ¤", "Päivä"),
        ("PaÌˆivi", "Päivi"),
        ("Ð§ÐµÑ…Ð¾Ð²", "Чехов"),
        ("\u039aivi", "Kivi"),
        ("Kivi, \u0410.", "Kivi, A."),
        ("Ч" + "ex" + "ов", "Чехов"),
        ("Чехов, " + "A" + ". П.", "Чехов, \u0410. П."),
        ("O" + "δυσσευς", "Οδυσσευς"),
    ],
)
def test_garbled_letters_are_restored(written, right):
    assert suggested(f"670 ## ‡a {written}", ["F-encoding", "F-look-alike"]) == [
        f"replace with ‡a {right}"
    ]


@pytest.mark.parametrize(
    "text",
    [
        "SÃO PAULO, «IRMÃ», AMANHÃ…, «Ã»",
        "”HYVÄ”, TYÖ–ELÄMÄ, Úštěk, VÝŠKA, Fuß“, NESTLÉ®",
        "Чехов, \u0410. П. = Chekhov, A. P.",
        "TNF\u03b1, ΔT, μm, β-karoteeni, h\u03bd",
        "XX" + "в, Г" + "I" + "алгай, Ko" + "Я" + "n, Web-сайт",
    ],
)
def test_other_languages_and_scripts_are_not_garbled(text):
    assert suggested(f"670 ## ‡a {text}", ["F-encoding", "F-look-alike"]) == []


@pytest.mark.parametrize(
    ("written", "right"),
    [
        *((code, "yso/fin") for code in ("yso/fin/", "yso\\fin", "ysofin", "yos/fin", "yso/fni")),
        ("yso/sve", "yso/swe"),
        ("mst", "mts"),
        *((code, "") for code in ("ysa", "yse/fin", "mesh", "lcsh", "nts", "kauno/swe", "yso/sme")),
    ],
)
def test_a_mistyped_source_gets_the_code_that_was_meant(written, right):
    fixes = suggested(f"372 ## ‡a runous ‡2 {written}", ["A37X-source-code"])
    assert fixes == ([f"replace with ‡2 {right}"] if right else [])


@pytest.mark.parametrize(
    ("field", "right"),
    [
        ("024 7# ‡a 1 ‡2 insi", "isni"),
        ("024 7# ‡a 1 ‡2 orchid", "orcid"),
        ("024 7# ‡a 1 ‡2 isan", ""),
        ("377 #7 ‡a deu ‡2 iso693-3", "iso639-3"),
        ("377 #7 ‡a de ‡2 iso639-1", ""),
        (f"{BOOK} // 245 00 ‡a K // 084 ## ‡a 84.2 ‡2 ylk", "ykl"),
        (f"{BOOK} // 245 00 ‡a K // 084 ## ‡a 84.2 ‡2 hkl", ""),
    ],
)
def test_a_mistyped_scheme_gets_the_code_that_was_meant(field, right):
    record = field if BOOK in field else f"{DEAD} // {field}"
    fixes = [f.suggestion for f in found(record, ["F-scheme-code"])]
    assert fixes == ([f"replace with ‡2 {right}"] if right else [])


@pytest.mark.parametrize("source", ["yso/fni", "yso/fin/"])
def test_a_typo_in_the_language_does_not_hide_a_term(source):
    marc = f"100 0# ‡a A\n372 ## ‡a politiikka ‡2 {source}"
    assert said(marc, vocab=vocabularies())["rdaa:P50100"] == {"yso:p454"}
