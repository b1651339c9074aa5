"""Clean records, and the slips in them that a safe fix undoes."""

from typing import NamedTuple

from rule_cases.notation import edited
from rule_cases.publications import BOOK, SERIAL
from rule_cases.records import BODY, FAMILY, MEETING, MTS, PERSON, YSO

ROCK = f"‡a rock ‡2 yso/fin ‡0 {YSO}p1882"
MUSICIAN = f"‡a muusikko ‡2 mts/fin ‡0 {MTS}m2356"
LABEL, MUSEUM = f"‡a levy-yhtiö ‡2 mts/fin ‡0 {MTS}m1881", f"‡a museo ‡2 yso/fin ‡0 {YSO}p4934"
ORCID = "‡a https://orcid.org/0000-0002-9402-2440"


def _with(record, fields):
    return edited(record, " // ".join(line.strip() for line in fields.strip().split("\n")))


# fmt: off
CLEAN = [
    _with(PERSON, f"""
        024 7# {ORCID} ‡2 orcid
        035 ## ‡a (FI-ASTERI-N)000013706
        035 ## ‡z (FI-ASTERI-N)000121322
        043 ## ‡c FI ‡c SE
        046 ## ‡f 19640515
        100 1# ‡a Mäki, J. M. ‡q (Jukka Markus), ‡d 1964-
        370 ## ‡a Chicago, IL
        370 ## ‡e Ruotsi ‡s 1991 ‡t 1999
        372 ## {ROCK}
        372 ## ‡a politiikka ‡2 yso/fin ‡0 {YSO}p454
        374 ## {MUSICIAN}
        374 ## ‡a kääntäjä ‡2 mts/fin ‡0 {MTS}m2522
        375 ## ‡a mies
        377 ## ‡a fin ‡a fre
        378 ## ‡q Jukka Markus
        400 1# ‡a Mäki, Jukka, ‡d 1964-
        670 ## ‡a Levyn kansi, 1990
        675 ## ‡a Kuka kukin on
        """),
    _with(PERSON, f"""
        046 ## ‡s 1988? ‡2 edtf
        100 1# ‡a Airola, Laura ‡c (muusikko)
        370 ## ‡a Nuuk, Grönlanti
        374 ## {MUSICIAN}
        375 ## ‡a nainen
        """),
    _with(PERSON, "100 0# ‡a Anastasia, ‡c sisar"),
    FAMILY,
    _with(BODY, f"""
        024 8# ‡q Yritys- ja yhteisötunnus: ‡a 2539542-4
        046 ## ‡q 19460515
        110 2# ‡a J.G. Annalan säätiö. ‡b Arkisto
        368 ## {LABEL}
        368 ## {MUSEUM}
        372 ## {ROCK}
        """),
    _with(MEETING, "111 2# ‡a Kielitieteen päivät ‡n (28. : ‡d 2001)"),
    _with(SERIAL, """
        008 200430c198u9999fi#fr#p|##sb##0####0fre|#
        041 0# ‡a fre
        """),
    _with(SERIAL, """
        008 200430d1951199ufi#fr#p|o####o0###b0fin|c
        222 #0 ‡a Kuulumisia
        """),
    _with(BOOK, """
        052 ## ‡a 4034 ‡b R4
        082 04 ‡a 599 ‡m a
        084 ## ‡a 99.1 ‡2 ykl
        """),
]
# fmt: on


class Spoiler(NamedTuple):
    """A slip: `wrong` typed in place of `right`."""

    rule: str
    right: str
    wrong: str

    def spoiled(self, record):
        return f"{record}\n".replace(self.right, self.wrong, 1).removesuffix("\n")

    def fits(self, record):
        return self.right in f"{record}\n"


_TABLE = [
    ("F-indicator", "377 ##", "377 1#"),
    ("F-indicator", "400 1#", "400 10"),
    ("F-repeated-field", "675 ## ‡a Kuka kukin on", "\n".join(["675 ## ‡a Kuka kukin on"] * 2)),
    ("F-repeated-subfield", "‡a Levyn kansi, 1990", "‡a Levyn kansi, 1990 ‡a Levyn kansi, 1990"),
    ("F-empty-subfield", "‡a fin ", "‡a fin ‡a "),
    ("F-empty-subfield", "‡c (muusikko)\n", "‡c (muusikko), ‡d\n"),
    ("F-final-stop", "Arkisto\n", "Arkisto.\n"),
    ("F-final-stop", "sisar\n", "sisar.\n"),
    ("F-subfield-order", "‡b fin ‡e rda", "‡e rda ‡b fin"),
    ("ALDR-05", "00000cz", "00000az"),
    ("A008-12", "|azzn", "|azz|"),
    ("A008-13", "naab", "|aab"),
    ("A008-16", "aab|", "aaa|"),
    ("A008-17", "|##########", "n##########"),
    ("A024-source", " ‡2 orcid", ""),
    ("A024-indicator", f"7# {ORCID} ‡2 orcid", f"8# {ORCID}"),
    ("A024-business-id", "2539542-4", "25395424"),
    ("A035-form", ")000013706", ")13706"),
    ("A035-own-field", "\n035 ## ‡z", " ‡z"),
    ("A040-isil", "‡a FI-NL", "‡a fi-nl"),
    ("A040-language", "‡b fin", "‡b fi"),
    ("A040-rda", "‡e rda", "‡e RDA"),
    ("A043-code", "‡c FI", "‡c fi"),
    ("A043-code", " ‡c SE", ", SE"),
    ("A046-date", "‡f 19640515", "‡f 15.5.1964"),
    ("A046-date", "‡q 19460515", "‡q 15.5.1946"),
    ("A046-edtf", " ‡2 edtf", ""),
    ("A1XX-final-comma", "‡c sisar", "‡c sisar,"),
    ("A100-comma-space", "Airola, Laura", "Airola,Laura"),
    ("A100-initials", "J. M.", "J.M."),
    ("A100-comma", "Anastasia,", "Anastasia"),
    ("A100-comma", "Markus), ‡d", "Markus) ‡d"),
    ("A100-occupation", "Laura ‡c (muusikko)", "Laura, ‡c muusikko"),
    ("A100-fuller-form", "‡q (Jukka Markus)", "‡q Jukka Markus"),
    ("A100-fuller-order", " ‡q (Jukka Markus), ‡d 1964-", ", ‡d 1964- ‡q (Jukka Markus)"),
    ("A110-initials", "J.G.", "J. G."),
    ("A110-stop", "säätiö. ‡b", "säätiö ‡b"),
    ("A111-additions", "‡n (28. : ‡d 2001)", "‡n 28. ‡d 2001"),
    ("A368-one-source", "m1881\n368 ##", "m1881"),
    ("A370-state-form", "Chicago, IL", "Chicago, Illinois"),
    ("A370-dependency", "Grönlanti", "Grönlanti, Tanska"),
    ("A372-one-term", "p1882\n372 ##", "p1882"),
    ("A372-one-term", f" ‡2 yso/fin ‡0 {YSO}p1882\n372 ## ‡a politiikka ‡2 yso/fin ‡0 {YSO}p454",
        " ‡a politiikka ‡2 yso/fin"),
    ("A374-one-term", "m2356\n374 ##", "m2356"),
    ("A375-value", "‡a nainen", "‡a Nainen"),
    ("A377-code", "‡a fre\n378", "‡a fra\n378"),
    ("A378-parentheses", "378 ## ‡q Jukka Markus", "378 ## ‡q (Jukka Markus)"),
    ("A37X-source-code", "muusikko ‡2 mts/fin", "muusikko ‡2 MTS/fin"),
    ("A37X-source-code", "rock ‡2 yso/fin", "rock ‡2 yso/fi"),
    ("A37X-period", "‡s 1991 ‡t 1999", "‡s 1991-1999"),
    ("L-bad-uri", f"{YSO}p1882", "https://finto.fi/yso/fi/page/p1882"),
    ("L-no-uri", f" ‡0 {MTS}m2356", ""),
    ("L-no-uri", f" ‡0 {YSO}p454", ""),
    ("L-case", "‡a rock", "‡a Rock"),
    ("B008-06", "200430c", "200430C"),
    ("B008-start", "198u", "198?"),
    ("B008-end", "199u", "199-"),
    ("B008-country", "fi#f", "FI#f"),
    ("B008-18", "#fr", "#Fr"),
    ("B008-19", "r#p", "R#p"),
    ("B008-21", "#p|", "#P|"),
    ("B008-22", "|##sb", "###sb"),
    ("B008-23", "|o#", "|O#"),
    ("B008-contents", "#sb#", "#s#b"),
    ("B008-28", "#o0", "#O0"),
    ("B008-33", "#b0", "#B0"),
    ("B008-language", "0fre", "0fra"),
    ("B008-041", "041 0# ‡a fre", "041 0# ‡a FRE"),
    ("B008-38", "|#\n041", "##\n041"),
    ("B008-39", "fin|c", "fin|C"),
    ("B052-subarea", "‡b R4", "‡b .R4"),
    ("B082-notation", "‡a 599", "‡a DDC 599"),
    ("B082-designation", "‡m a", "‡m standard"),
    ("B084-source-code", "‡2 ykl", "‡2 YKL"),
    ("B084-ykl", "‡a 99.1", "‡a YKL:99.1"),
]  # fmt: skip
SPOILERS = [Spoiler(*row) for row in _TABLE]
