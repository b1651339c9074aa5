"""The cases of the rules for an agent's 3XX fields."""

from rule_cases.notation import Case, field
from rule_cases.records import BODY, FAMILY, MTS, PERSON, YSO

# fmt: off
CASES = [
    field("A368-kind", PERSON, "368 ## ‡{} prinsessa", "a", "d"),
    field("A368-kind", BODY, "368 ## ‡a yhtye ‡{} koira", "d", "c"),
    Case("A368-body-type", BODY, "368", "368 ## ‡b maakunta"),
    field("A368-source", BODY, "368 ## ‡a levy-yhtiö ‡0 {}", "https://example.org/1", MTS + "m1881"),
    field("A370-kind", BODY, "370 ## ‡{} Vaasa, Suomi", "a", "f"),
    Case("A370-country", PERSON, "043", "043 // 370 ## ‡c Suomi"),
    field("A370-form", PERSON, "370 ## ‡b {}", "Pariisi", "Ranska"),
    field("A370-form", PERSON, "370 ## ‡a Järvenpää {}", "", f"‡0 {YSO}p94177"),
    field("A370-state", PERSON, "370 ## ‡a Lontoo, {}", "Iso-Britannia", "Englanti"),
    field("A370-state", PERSON, "370 ## ‡e {}, Yhdysvallat", "Boston", "Kalifornia"),
    field("A370-present-country", PERSON, "370 ## ‡c {}", "Neuvostoliitto", "Bysantti"),
    field("A372-one-term", PERSON, "372 ## ‡a rock {}‡a rap", "", "// 372 ## "),
    field("A374-one-term", PERSON, "374 ## ‡a pappi {}‡a kääntäjä", "", "// 374 ## "),
    field("A372-case", PERSON, "372 ## ‡a {}", "Kemiallinen kemia", "EU-kemia", "kemiallinen kemia"),
    field("A372-case", PERSON, "372 ## ‡a Appalachian {}", "music", "Region", "appalachian music"),
    field("A372-source", PERSON, "372 ## ‡a {}", f"muusikko ‡0 {MTS}m2356", f"rock ‡0 {YSO}p1882"),
    field("A373-order", PERSON, "373 ## ‡a Sielun Veljet ‡s 1982 // 373 ## ‡a Kone ‡s {}", "1979", "1982"),
    field("A374-source", PERSON, "374 ## ‡a {}", f"rock ‡0 {YSO}p1882", f"muusikko ‡0 {MTS}m2356"),
    field("A374-kind", BODY, "37{} ## ‡a rock", "4", "2"),
    Case("A375-kind", FAMILY, "375 ## ‡a mies", ""),
    Case("A378-kind", BODY, "378 ## ‡q Oulun Kärpät 46", "410 2# ‡a Oulun Kärpät 46"),
    field("A375-value", PERSON, "375 ## ‡a {}", "Nainen", "ei tiedossa", "nainen"),
    field("A377-code", PERSON, "377 {}", "## ‡a fra", "#7 ‡a fra ‡2 iso639-3", "fre"),
    field("A377-group", PERSON, "377 ## ‡a fiu {}", "", "‡l vepsä"),
    field("A377-group", BODY, "377 ## ‡a smi ‡a {}", "fiu", "smn"),
    field("A37X-period", PERSON, "373 ## ‡a Ooppera ‡s 2001 ‡t {}", "2000", "2001"),
    field("A37X-period", PERSON, "370 ## ‡e Ruotsi ‡s {}", "1790-luku", "1791"),
]
# fmt: on
