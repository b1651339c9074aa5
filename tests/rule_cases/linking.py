"""The cases of the rules for linking."""

from rule_cases.notation import edited, field
from rule_cases.records import BODY, MTS, PERSON, TWO_CHOIRS, YSO

# fmt: off
CASES = [
    field("L-bad-uri", PERSON, "372 ## ‡a rock ‡2 yso/fin ‡0 {}", "https://finto.fi/yso/fi/page/p1882", YSO + "p1882", f"replace with ‡0 {YSO}p1882"),
    field("L-bad-uri", PERSON, "373 ## ‡a Agents ‡0 {}", "see Asteri", "(FI-X)1"),
    field("L-source", PERSON, f"368 ## ‡d prinsessa ‡2 {{}} ‡0 {MTS}m1544", "yso/fin", "mts/fin", f"replace with ‡2 mts/fin [prinsessa {MTS}m1544]"),
    field("L-source", PERSON, "370 ## ‡c Suomi ‡2 yso/fin ‡0 {}", "http://www.wikidata.org/entity/Q33", YSO + "p94426", f"add ‡0 {YSO}p94426 [Suomi]"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko {}", "‡2 mts/fin", "", f"add ‡0 {MTS}m2356 [muusikko]"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko ‡2 mts/fin ‡0 {}", "", MTS + "m2356", f"add ‡0 {MTS}m2356 [muusikko]"),
    field("L-no-uri", PERSON, "374 ## ‡a muusikko {}", "‡0", "", f"add ‡2 mts/fin ‡0 {MTS}m2356 [muusikko]"),
    field("L-no-uri", PERSON, "373 ## ‡a Kärpät {}", "‡0", "", "replace with ‡a Oulun Kärpät ‡0 urn:finrda:id:y", edited(BODY, "001 y // 410 2# ‡a Kärpät")),
    field("L-bad-uri", PERSON, "373 ## ‡a Oulun Kärpät ‡0 {}", "see Asteri", "(FI-X)y", "replace with ‡0 (FI-X)y [Oulun Kärpät]", edited(BODY, "001 y // 003 FI-X")),
    field("L-deprecated", PERSON, "372 ## ‡a {}", f"entinen ‡2 yso/fin ‡0 {YSO}p9000005", f"uusi ‡2 yso/fin ‡0 {YSO}p9000003", f"replace with ‡a uusi ‡0 {YSO}p9000003"),
    field("L-unknown-uri", PERSON, f"372 ## ‡a rock ‡2 yso/fin ‡0 {YSO}p{{}}", "88888888", "1882", f"replace with ‡0 {YSO}p1882 [rock]"),
    field("L-label", PERSON, f"374 ## ‡a {{}}soittaja ‡2 mts/fin ‡0 {MTS}m4136", "mandoliini", "mandoliinin", f"replace with ‡a mandoliininsoittaja [{MTS}m4136]"),
    field("L-label", PERSON, f"372 ## ‡a {{}} ‡2 yso/fin ‡0 {YSO}p454", "rock", "politiikka", f"replace with ‡a politiikka [{YSO}p454]; or replace with ‡0 {YSO}p1882 [rock]"),
    field("L-label", BODY, f"368 ## ‡a {{}} ‡2 yso/fin ‡0 {YSO}p4934", "muse", "museo", f"replace with ‡a museo [museot {YSO}p4934]"),
    field("L-deprecated", PERSON, "372 ## ‡a {}", f"vanha ‡2 yso/fin ‡0 {YSO}p9000001", f"uusi ‡2 yso/fin ‡0 {YSO}p9000003", f"replace with ‡a uusi ‡0 {YSO}p9000003; or replace with ‡a uusin ‡0 {YSO}p9000004"),
    field("L-group", PERSON, f"374 ## ‡a kääntäjä ‡2 mts/fin ‡0 {MTS}m{{}}", "23", "2522", f"replace with ‡0 {MTS}m2522 [kääntäjä]"),
    field("L-ambiguous", PERSON, "370 ## ‡e New York{}", "", ", NY", f"replace with ‡e New York, NY [New York (kaupunki) {YSO}p105663]; or add ‡0 {YSO}p218697 [New York (osavaltio)]"),
    field("L-ambiguous", PERSON, "373 ## ‡a Adastra {}", "", "(kuoro)", "replace with ‡a Adastra (kuoro) ‡0 urn:finrda:id:0; or replace with ‡a Adastra (yhtye) ‡0 urn:finrda:id:1", TWO_CHOIRS),
    field("L-unresolved", PERSON, "370 ## ‡a {}, Suomi", "Järvempää", "Järvenpää", f"replace with ‡a Järvenpää, Suomi [{YSO}p94177]"),
    field("L-unresolved", PERSON, "374 ## ‡a {}", "muusiko", "muurari", f"replace with ‡a muusikko ‡2 mts/fin ‡0 {MTS}m2356"),
    field("L-unresolved", PERSON, "372 ## ‡a politiika ‡2 {}", "yso/fin", "lcsh", f"replace with ‡a politiikka ‡0 {YSO}p454"),
    field("L-unresolved", PERSON, "372 ## ‡a kemiallinen termodynamiikka {}", "‡2 yso/fin", ""),
    field("L-other-dates", PERSON, "373 ## ‡a Oulun Kärpät{}", " (1946-)", "", "replace with ‡a Oulun Kärpät ‡0 urn:finrda:id:y", edited(BODY, "001 y")),
    field("L-cancelled-id", PERSON, "373 ## ‡a Kärpät ‡0 (FI-X){}", "old", "y", "replace with ‡a Oulun Kärpät ‡0 (FI-X)y", edited(BODY, "001 y // 003 FI-X // 035 ## ‡z (FI-X)old")),
    field("L-old-vocabulary", PERSON, "372 ## ‡a politiikka ‡2 {}", "ysa", "local", f"replace with ‡2 yso/fin ‡0 {YSO}p454 [politiikka]"),
    field("L-case", PERSON, f"372 ## ‡a {{}} ‡2 yso/fin ‡0 {YSO}p1882", "Rock", "rock", "replace with ‡a rock"),
    field("L-case", PERSON, "372 ## ‡a {}avonlinnan oopperajuhlat", "s", "S", "replace with ‡a Savonlinnan oopperajuhlat"),
    field("L-case", PERSON, "374 ## ‡a {}", "Muusikko", "muusikko", "replace with ‡a muusikko"),
    field("A368-singular", BODY, f"368 ## ‡a {{}} ‡2 yso/fin ‡0 {YSO}p4934", "museot", "museo", f"replace with ‡a museo [museot {YSO}p4934]"),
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
yso:p9000005 skos:prefLabel "entinen"@fi ; owl:deprecated true ; dct:isReplacedBy yso:p9000003 .
"""


def needs_vocabularies(rule_id):
    return rule_id.startswith("L-") or rule_id == "A368-singular"
