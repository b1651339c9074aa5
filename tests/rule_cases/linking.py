"""The cases of the rules for linking."""

from rule_cases.notation import edited, field
from rule_cases.records import BODY, MTS, PERSON, TWO_CHOIRS, YSO

# fmt: off
CASES = [
    field("L-bad-uri", PERSON, "372 ## ‡a rock ‡0 {}", "https://finto.fi/yso/fi/page/p1882", YSO + "p1882", YSO + "p1882"),
    field("L-bad-uri", PERSON, "373 ## ‡a Agents ‡0 {}", "see Asteri", "(FI-X)1"),
    field("L-source", PERSON, f"372 ## ‡a rock ‡2 {{}} ‡0 {YSO}p1882", "mts/fin", "yso/fin"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko {}", "‡2 mts/fin", "", MTS + "m2356"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko ‡2 mts/fin ‡0 {}", "", MTS + "m2356", MTS + "m2356"),
    field("L-unknown-uri", PERSON, f"372 ## ‡a rock ‡0 {YSO}p{{}}", "88888888", "1882", YSO + "p1882"),
    field("L-label", PERSON, f"374 ## ‡a {{}}soittaja ‡2 mts/fin ‡0 {MTS}m4136", "mandoliini", "mandoliinin", "mandoliininsoittaja"),
    field("L-deprecated", PERSON, "372 ## ‡a {}", f"vanha ‡0 {YSO}p9000001", f"uusi ‡0 {YSO}p9000003", f"uusi {YSO}p9000003; uusin {YSO}p9000004"),
    field("L-group", PERSON, f"374 ## ‡a kääntäjä ‡0 {MTS}m{{}}", "23", "2522", MTS + "m2522"),
    field("L-ambiguous", PERSON, "370 ## ‡e New York{}", "", ", NY", f"New York (kaupunki) {YSO}p105663; New York (osavaltio) {YSO}p218697"),
    field("L-ambiguous", PERSON, "373 ## ‡a Adastra {}", "", "(kuoro)", "Adastra (kuoro) urn:finrda:id:0; Adastra (yhtye) urn:finrda:id:1", TWO_CHOIRS),
    field("L-unresolved", PERSON, "370 ## ‡a Järfälla, {}", "Suomi", "Ruotsi", "Järfälla, Ruotsi"),
    field("L-other-dates", PERSON, "373 ## ‡a Oulun Kärpät{}", " (1946-)", "", "Oulun Kärpät urn:finrda:id:y", edited(BODY, "001 y")),
    field("L-cancelled-id", PERSON, "373 ## ‡a Kärpät ‡0 (FI-X){}", "old", "y", "Oulun Kärpät urn:finrda:id:FI-X:y", edited(BODY, "001 y // 003 FI-X // 035 ## ‡z (FI-X)old")),
    field("L-old-vocabulary", PERSON, "372 ## ‡a politiikka ‡2 {}", "ysa", "local", f"politiikka {YSO}p454"),
    field("L-unresolved", PERSON, "372 ## ‡a kemiallinen termodynamiikka {}", "‡2 yso/fin", ""),
]
# fmt: on

# Replacements chain and split.
DEPRECATIONS = """
@prefix dct: <http://purl.org/dc/terms/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix yso: <http://www.yso.fi/onto/yso/> .
yso:p9000001 skos:prefLabel "vanha"@fi ; owl:deprecated true ; dct:isReplacedBy yso:p9000002 .
yso:p9000002 skos:prefLabel "väli"@fi ; owl:deprecated true ;
    dct:isReplacedBy yso:p9000003, yso:p9000004 .
yso:p9000003 skos:prefLabel "uusi"@fi .
yso:p9000004 skos:prefLabel "uusin"@fi .
"""
