"""The cases of the rules for classification fields and report numbers."""

from rule_cases.notation import field
from rule_cases.publications import BOOK


def case(rule, template, breaks, passes, suggestion=""):
    return field(rule, BOOK, template, breaks, passes, suggestion)


def indicators(pair):
    return f"replace the indicators with {pair}"


# fmt: off
CASES = [
    case("B052-code", "052 {}# ‡a BK", "#", "1"),
    case("B052-code", "052 ## ‡a 123456{}", "7", ""),
    case("B052-subarea", "052 ## ‡a 4034 ‡b {}", ".R4", "C6:2G7", "replace with ‡b R4"),
    case("B052-subarea", "052 ## ‡a 4034 ‡{} El Paso", "b", "d"),
    case("B052-source", "052 7# ‡a 12 {}", "", "‡2 local"),
    case("B052-source", "052 {}# ‡a 3810", "7", "#", indicators("##")),
    case("B052-indicator", "052 {}# ‡a 12 ‡2 local", "#", "7", indicators("7#")),
    case("B055-source", "055 1{} ‡a KF385 ‡2 kfmod", "5", "6"),
    case("B055-no-source", "055 1{} ‡a KF385", "6", "5"),
    case("B072-source", "072 #{} ‡a K800", "7", "0", indicators("#0")),
    case("B072-indicator", "072 #0 ‡a K800 ‡2 {}", "mesh", "agricola", indicators("#7")),
    case("B080-notation", "080 ## ‡a {}", "Suomi", "(480)"),
    case("B080-notation", "080 ## ‡a {}", "Kirjat", "=511.111"),
    case("B082-notation", "082 04 ‡a {}", "50", "92"),
    case("B082-notation", "082 04 ‡a {}", "Fiction", "[Fic]"),
    case("B082-notation", "082 04 ‡a {}599/.09", "x", "j"),
    case("B082-notation", "082 04 ‡a {}599.09", "DDC ", "", "replace with ‡a 599.09"),
    case("B082-designation", "082 04 ‡a 599 ‡m {}", "c", "a"),
    case("B082-designation", "083 0# ‡a 599 ‡m {}", "ab", "b"),
    case("B082-designation", "083 0# ‡a 599 ‡m {}", "B", "b", "replace with ‡m b"),
    case("B084-source", "084 ## ‡a 84.2 {}", "", "‡2 ykl", "add ‡2 ykl"),
    case("B084-source", "084 ## ‡a KB112.554 {}", "", "‡2 laclaw"),
    case("B084-source-code", "084 ## ‡a 84.2 ‡2 {}", "YKL", "ykl", "replace with ‡2 ykl"),
    case("B084-source-code", "072 #7 ‡a E5 ‡2 {}", "mesh.", "mesh", "replace with ‡2 mesh"),
    case("B084-own-field", "084 ## ‡a 631 ‡a 94 ‡2 {}", "udc", "rueskl",
         "replace with 080 ## ‡a 631 + 080 ## ‡a 94"),
    case("B084-own-field", "084 ## ‡a 599 ‡2 {}", "ddc", "sdnb"),
    case("B084-ykl", "084 {}# ‡a Historia ‡2 ykl", "#", "9", indicators("9#")),
    case("B084-ykl", "084 ## ‡a YKL:99.1 ‡2 {}", "ykl", "local", "replace with ‡a 99.1"),
    case("B084-ykl", "084 ## ‡a 84{}2 ‡2 ykl", ",", ".", "replace with ‡a 84.2"),
    case("B084-ykl", "084 ## ‡a 99.1{} ‡2 ykl", "*", ""),
    case("B084-genre", "084 9# ‡a Historia ‡2 {}", "rvk", "ykl"),
    case("B086-source", "086 {}# ‡a A 1.1:", "#", "0", indicators("0#")),
    case("B086-indicator", "086 0# ‡a A 1.1: ‡2 {}", "ordocs", "sudocs", indicators("##")),
    case("B088-isrn", "088 ## ‡a {}", "ISRN KTH/MEK--97/4--SE", "NASA-RP-1124-REV-3",
         "replace with 027 ## ‡a KTH/MEK--97/4--SE"),
    case("B088-isrn", "088 ## ‡{} WBK-MTT--89/64--DE", "a", "z",
         "replace with 027 ## ‡a WBK-MTT--89/64--DE"),
    case("B088-standard", "088 ## ‡a {}", "VTT/TIED--1520", "STRATLAB-71-98",
         "replace with 027 ## ‡a VTT/TIED--1520"),
    case("B088-standard", "088 ## ‡a {}", "DOE/ER--12", "Serial no. 110--12",
         "replace with 027 ## ‡a DOE/ER--12"),
]
# fmt: on
