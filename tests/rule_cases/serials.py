"""The cases of the rules for a continuing resource's leader and 008."""

from rule_cases.notation import Case, field
from rule_cases.publications import SERIAL


def codes(readings):
    """Word the suggestion that offers each of the codes, which spaces separate."""
    return "; or ".join(f"replace with {code}" for code in readings.split())


def case(rule, template, breaks, passes, readings=""):
    return field(rule, SERIAL, template, breaks, passes, codes(readings))


def at(rule, position, breaks, passes, readings="", also=""):
    return case(rule, f"008/{position:02}={{}} // {also}", breaks, passes, readings)


KEY_TITLE = "222 #0 ‡a Kuulumisia"
ONLINE = "338 ## ‡a verkkoaineisto ‡b cr ‡2 rdacarrier"
PRINT = "338 ## ‡a nide ‡b nc ‡2 rdacarrier"
EIGHTIES = "[vuosien 1980 ja 1989 välillä?]"
ISSUE_NUMBERS = """Nro 1850|N:o 1850|No 1850|no. 1850/1851|Nr 1850|Heft 1850|Issue 1850|#1850|№ 1850
    |n° 1850|v. 1850|Bd. 1850|Numero 1850|1850. numero|1850th issue|1850 (2020)|Osa [1850]"""
# A place that is not in Finland, its country's code, and a look-alike that gives no finding.
PLACES = [
    ("Tukholma :", "sw#", "Tukholma ; ‡a Helsinki :"),
    ("[Stockholm] :", "sw#", "[Stockholm?] :"),
    ("Lontoo", "xxk", "Lontoo ; ‡a Kaustinen"),
    ("London, Ont. :", "xxc", "Åbo :"),
    ("Cambridge [Mass.]", "xxu", "[Kustannuspaikka tuntematon]"),
    ("Kista, Sverige", "sw#", "Pello, Finland"),
    ("[Viro]", "er#", "Mariehamn, Åland"),
    ("Tartu", "er#", "Viipuri"),
]

# fmt: off
CASES = [
    case("BLDR-18", "LDR/18={}", "a", "i"),
    Case("B008-length", SERIAL, "008 200430x2020", ""),
    Case("B008-length", SERIAL, "008", "008 // LDR/07=m"),
    at("B008-created", 0, "201301", "991231"),
    at("B008-06", 6, "s", "|", "c"),
    at("B008-06", 6, "C", "c", "c"),
    at("B008-start", 7, "198?", "198u", "198u"),
    at("B008-start", 7, "19--", "19uu", "19uu"),
    at("B008-start", 7, "####", "uuuu", "uuuu"),
    at("B008-start", 7, "####", "2018", "2018", also="362 0# ‡a 2018-"),
    at("B008-end", 11, "2021", "||||", "c20209999 d20202021"),
    at("B008-end", 6, "d2020202-", "d2020202u", "202u"),
    at("B008-end", 11, "####", "9999", "9999"),
    at("B008-end", 6, "u20209999", "u2020uuuu", "u2020uuuu c20209999"),
    at("B008-end", 6, "d20209999", "d2020202u", "d2020uuuu c20209999"),
    at("B008-end", 6, "d20209999", "d20202022", "d20202022", also="362 0# ‡a 2020-2022."),
    at("B008-order", 6, "d1985197u", "d1985198u"),
    at("B008-order", 6, "d20202019", "d20202021", "d20202021", also="362 0# ‡a 2020-2021."),
    case("B008-362", "362 0# ‡a Vol. 1 ({})-", "2019", "2019/20", "c20199999"),
    case("B008-362", "362 0# ‡a 2020-{}", "2022.", "", "d20202022"),
    case("B008-362", "362 0# ‡a 1.2021; 2.{} -", "2022", "2020", "c20219999"),
    case("B008-362", "362 0# ‡a {}-", "2017-18", "2019-20", "c20179999 c20189999"),
    case("B008-362", "362 1# ‡a Alkoi {}", "2018.", "2018?", "c20189999"),
    case("B008-362", "362 1# ‡a Began with 1501 ({}).", "1946", "2020", "c19469999"),
    case("B008-362", "264 #1 ‡c 2021- // {}", "", "362 0# ‡a 2020-", "c20219999"),
    case("B008-362", "264 {}1 ‡c 2021-", "#", "3", "c20219999"),
    case("B008-362", "264 #1 ‡c 2020-2021 // {}", "", "264 31 ‡b Seura", "d20202021"),
    at("B008-362", 7, "1900", "2000", "c19999999 c20009999", also="362 0# ‡a 1999/00-"),
    at("B008-362", 7, "197u", "198u", "c198u9999", also=f"264 #1 ‡c {EIGHTIES}-"),
    *(case("B008-362", "362 0# ‡a {}-", "Nro 1 (1850)", number.strip(), "c18509999")
      for number in ISSUE_NUMBERS.split("|")),
    at("B008-uncertain", 7, "1985", "19uu", "c198u9999", also=f"264 #1 ‡c {EIGHTIES}-"),
    at("B008-uncertain", 6, "d19801989", "d1980198u", "d1980198u", f"264 #1 ‡c 1980-{EIGHTIES}"),
    at("B008-country", 15, "se1", "sw#"),
    at("B008-country", 15, "yu#", "xxu"),
    at("B008-country", 15, "FI#", "fi#", "fi#"),
    at("B008-country", 15, "SE#", "se#", "sw# se#"),
    at("B008-country", 15, "SE#", "sw#", "sw#", also="264 #1 ‡a Uppsala"),
    at("B008-country", 15, "us#", "nyu", "xxu"),
    *(case("B008-place", "264 #1 ‡a {}", abroad, near, code) for abroad, code, near in PLACES),
    case("B008-place", "260 ## ‡a Wien // {}", "", "533 ## ‡a Mikrofilmi. ‡b Mikkeli", "au#"),
    case("B008-place", "264 #{} ‡a Tallinna", "1", "3", "er#"),
    at("B008-place", 15, "gw#", "mau", "xxk", also="260 ## ‡a Cambridge :"),
    at("B008-place", 15, "xx#", "vp#", "fi#", also="260 ## ‡a Helsingfors :"),
    case("B008-place", "008/15=gw# // 260 ## ‡a {}", "Wilmington, Del.", "Berlin, DE", "xxu"),
    at("B008-18", 18, "x", "#", also="310"),
    at("B008-18", 18, "F", "f", "f"),
    at("B008-18", 18, "2", "f", "f"),
    case("B008-310", "310 ## ‡a {} kertaa vuodessa", "Neljä", "Kaksi", "q"),
    case("B008-310", "310 ## ‡a {}", "Oregelbunden", "Ilmestyy miten sattuu", "#x"),
    case("B008-310", "310 ## ‡a {}", "Annual", "Semiannual", "a"),
    field("B310-missing", SERIAL, "310 // 008/18={}", "a", "#x", "add 310 ## ‡a Vuosittain"),
    case("B310-missing", "310 // 040 ## ‡b ger // 008/18={}", "a", "|"),
    at("B008-19", 19, "#", "|", "|"),
    at("B008-19", 19, "R", "n", "r"),
    at("B008-unknown-regularity", 18, "fu", "uu", "fr uu", also="310"),
    case("B008-unknown-regularity", "008/18=uu // 310{}", " ## ‡a Vuosittain", "", "ar"),
    field("B008-unknown-regularity", SERIAL, "008/18=uu // 310{}", " ## ‡a Unknown", "",
          "310: remove the field"),
    at("B008-20", 20, "1", "|", "#"),
    at("B008-30", 30, "uuu", "|||", "###"),
    at("B008-21", 21, "x", "#"),
    at("B008-21", 21, "P", "g", "p"),
    at("B008-22", 22, "#", "|", "|"),
    at("B008-23", 23, "Q", "q", "q"),
    at("B008-23", 23, "e", "q"),
    at("B008-23", 23, "e", "o", "o", also=ONLINE),
    at("B008-online", 23, "s", "o", "o q"),
    at("B008-online", 23, "s", "o", "o", also=ONLINE),
    at("B008-338", 23, "#", "|", "o", also=ONLINE),
    at("B008-338", 23, "o", "d", "#", also=PRINT),
    case("B008-338", ONLINE + " // {}", "", PRINT, "o"),
    case("B008-338", "338 ## {} ‡a online resource", "", "‡3 liite", "o"),
    case("B008-338", "300 ## ‡a {}", "1 verkkoaineisto", "nidettä ‡e 1 verkkoaineisto", "o"),
    case("B008-338", "338 ## ‡a {}", "onlineresurs", "volym // 856 41 ‡u http://example.org", "o"),
    at("B008-contents", 24, "sb##", "s###", "#sb#"),
    at("B008-contents", 24, "#s#b", "#sbo", "#sb#"),
    at("B008-contents", 24, "x###", "||||"),
    at("B008-one-content", 24, "#s##", "#sb#", "s###"),
    at("B008-28", 28, "O", "o", "o"),
    at("B008-28", 28, "b", "o"),
    at("B008-29", 29, "#", "1", "0 1"),
    at("B008-29", 15, "fi#", "fr#", "0 1", also="008/29=|"),
    at("B008-33", 33, "b", "|", "#"),
    at("B008-33", 33, "B", "b", "b", also=KEY_TITLE),
    at("B008-33", 33, "#", "b", "b", also=KEY_TITLE),
    at("B008-script", 33, "c", "|", "b", also=KEY_TITLE),
    at("B008-script", 33, "a", "b", "b", also=KEY_TITLE),
    at("B008-script", 33, "b0eng", "a0eng", "a", also="222 #0 ‡a Finnish news ‡b (Jyväskylä)"),
    at("B008-script", 33, "a0eng", "b0eng", "b", also="222 #0 ‡a Sámi news"),
    case("B008-script", "008/33=b0rus // 222 #0 ‡a {}", "Вестник", "Vestnik", "c"),
    case("B008-34", "008/34=2 // LDR/07={}", "s", "i"),
    at("B008-34", 34, "x", "0", also="LDR/07=i"),
    at("B008-language", 35, "fra", "fre", "fre"),
    at("B008-language", 35, "se#", "swe", "swe sme"),
    case("B008-041", "041 1# ‡a swe ‡{} fin", "h", "a", "swe"),
    case("B008-041", "008/35=mul // 041 0# ‡a swe {}", "", "‡a fin", "swe"),
    field("B008-041", SERIAL, "041 0# ‡a {}", "FIN", "fin", "041: replace with ‡a fin"),
    at("B008-38", 38, "#", "|", "|"),
    at("B008-39", 39, "C", "c", "c"),
    at("B008-39", 39, "d", "c"),
    case("B008-agency", "040 ## ‡a FI-J {}", "", "‡d FI-NL"),
    case("B008-agency", "040 ## ‡a {}", "FI-Hc", "DLC"),
]
# fmt: on
