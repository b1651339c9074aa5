"""The cases of the rules for bibliographic records."""

from rule_cases.notation import Case, edited, field

SERIAL = """LDR 00000cas#a2200000#i#4500
001 x
008 200430c20209999fi#fr#p|######0####0fin|#
245 00 ‡a Kuulumisia."""
WEBSITE = edited(SERIAL, "LDR/07=i // 008/18=kr#w|o // 008/34=2")
# Its 008/18-34 would break most of a serial's rules.
BOOK = """LDR 00000cam#a2200000#a#4500
001 x
008 200430s1870####fi#a###j######000#f#fin#d
245 10 ‡a Seitsemän veljestä."""


def at(rule, position, breaks, passes, suggestion="", also=""):
    return field(rule, SERIAL, f"008/{position:02}={{}} // {also}", breaks, passes, suggestion)


# The tag, an undefined and a defined pair of indicators, and what is suggested for the former.
INDICATORS = """
    050 0# #4 -   051 0# ## ##   052 0# 1# -   055 0# 19 -   060 ## 14 -   061 #0 ## ##
    066 1# ## ##  070 00 ## 0#   071 1# ## ##  072 ## #0 -   074 0# ## ##  080 2# 1# -
    082 ## 74 -   083 09 7# 0#   084 1# 9# -   085 0# ## ##  086 2# 1# -   088 #1 ## ##
""".split()
# The tag and indicators, a subfield that does not repeat, and one that does.
SUBFIELDS = """
    050 00 b a   051 ## c 8   052 ## a b   055 00 a 8   060 00 b a   061 ## b a
    066 ## a c   070 0# b a   071 ## b a   072 #0 a x   074 ## a z   080 ## a x
    082 04 q a   083 0# q a   084 ## b a   085 ## 6 s   086 0# a z   088 ## a z
""".split()


def _rows(cells):
    return zip(*[iter(cells)] * 4, strict=True)


def _source(tag):
    return " ‡2 ykl" if tag == "084" else ""


# fmt: off
CASES = [
    *(field("F-indicator", BOOK, f"{tag} {{}} ‡a 3810{_source(tag)}", bad, good, "" if hint == "-" else f"replace the indicators with {hint}")
      for tag, bad, good, hint in _rows(INDICATORS)),
    *(field("F-repeated-subfield", BOOK, f"{tag} {ind} ‡{{0}} 3810 ‡{{0}} 4034{_source(tag)}", once, many)
      for tag, ind, once, many in _rows(SUBFIELDS)),
    field("F-repeated-field", BOOK, "{0} ## ‡a (N // {0} ## ‡a (Q", "066", "088"),
    field("F-indicator", BOOK, "084 {} ‡a 84.2 ‡2 ykl", "#1", "#9"),

    field("BLDR-18", SERIAL, "LDR/18={}", "a", "i", "i"),
    Case("B008-length", SERIAL, "008 200430x2020", ""),
    Case("B008-length", SERIAL, "008", "008 // LDR/07=m"),
    at("B008-06", 6, "s", "|"),
    at("B008-start", 7, "198?", "198u"),
    at("B008-start", 7, "####", "uuuu"),
    at("B008-end", 11, "2021", "||||", "9999"),
    at("B008-end", 6, "u20209999", "u2020uuuu", "uuuu"),
    at("B008-end", 6, "d20209999", "d2020202u"),
    at("B008-order", 6, "d1985197u", "d1985198u"),
    at("B008-order", 6, "d20202019", "d20202021", also="362 0# ‡a 2020-2021."),
    field("B008-362", SERIAL, "362 0# ‡a Vol. 1 ({})-", "2019", "2019/20", "20199999"),
    field("B008-362", SERIAL, "362 0# ‡a 2020-{}", "2022.", ""),
    field("B008-362", SERIAL, "362 0# ‡a 1.2021; 2.{} -", "2022", "2020", "20219999"),
    field("B008-362", SERIAL, "362 0# ‡a {}-", "2017-18", "2019-20"),
    field("B008-362", SERIAL, "362 1# ‡a Alkoi {}", "2018.", "2018?", "20189999"),
    field("B008-362", SERIAL, "264 #1 ‡c 2021- // {}", "", "362 0# ‡a 2020-", "20219999"),
    at("B008-362", 7, "1900", "2000", also="362 0# ‡a 1999/00-"),
    at("B008-country", 15, "se1", "sw#"),
    at("B008-country", 15, "yu#", "xxu"),
    at("B008-18", 18, "x", "#"),
    field("B008-310", SERIAL, "310 ## ‡a {} kertaa vuodessa", "Neljä", "Kaksi", "q"),
    field("B008-310", SERIAL, "310 ## ‡a {}", "Oregelbunden", "Ilmestyy miten sattuu", "#"),
    field("B008-310", SERIAL, "310 ## ‡a {}", "Annual", "Semiannual", "a"),
    at("B008-19", 19, "#", "|"),
    at("B008-unknown-regularity", 18, "fu", "uu"),
    field("B008-unknown-regularity", SERIAL, "008/18=uu // {}", "310 ## ‡a Vuosittain", ""),
    at("B008-21", 21, "a", "#"),
    at("B008-22", 22, "#", "|", "|"),
    at("B008-23", 23, "e", "q"),
    at("B008-online", 23, "s", "o", "o"),
    at("B008-contents", 24, "#s##", "#sb#"),
    at("B008-contents", 24, "sb##", "s###"),
    at("B008-contents", 24, "x###", "||||"),
    at("B008-28", 28, "b", "o"),
    at("B008-29", 29, "#", "1"),
    at("B008-29", 15, "fi#", "fr#", also="008/29=|"),
    at("B008-33", 33, "b", "|", "#"),
    at("B008-33", 33, "#", "b", also="222 #0 ‡a Kuulumisia"),
    field("B008-34", SERIAL, "008/34=2 // LDR/07={}", "s", "i", "0"),
    at("B008-language", 35, "fra", "fre", "fre"),
    field("B008-041", SERIAL, "041 1# ‡a swe ‡{} fin", "h", "a"),
    field("B008-041", SERIAL, "008/35=mul // 041 0# ‡a swe {}", "", "‡a fin"),
    at("B008-38", 38, "#", "|", "|"),
    at("B008-39", 39, "d", "c"),

    field("B052-code", BOOK, "052 {}# ‡a BK", "#", "1"),
    field("B052-code", BOOK, "052 ## ‡a 123456{}", "7", ""),
    field("B052-source", BOOK, "052 7# ‡a 12 {}", "", "‡2 local"),
    field("B055-source", BOOK, "055 1{} ‡a KF385 ‡2 kfmod", "5", "6"),
    field("B072-source", BOOK, "072 #{} ‡a K800", "7", "0"),
    field("B082-notation", BOOK, "082 04 ‡a {}", "50", "92"),
    field("B082-notation", BOOK, "082 04 ‡a {}", "Fiction", "[Fic]"),
    field("B082-notation", BOOK, "082 04 ‡a {}599/.09", "x", "j"),
    field("B082-designation", BOOK, "082 04 ‡a 599 ‡m {}", "c", "a"),
    field("B082-designation", BOOK, "083 0# ‡a 599 ‡m {}", "ab", "b"),
    field("B084-source", BOOK, "084 ## ‡a 84.2 {}", "", "‡2 ykl"),
    field("B084-ykl", BOOK, "084 {}# ‡a Historia ‡2 ykl", "#", "9"),
    field("B084-ykl", BOOK, "084 ## ‡a YKL:99.1 ‡2 {}", "ykl", "local", "99.1"),
    field("B086-source", BOOK, "086 {}# ‡a A 1.1:", "#", "0"),
]
# fmt: on
