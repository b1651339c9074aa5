"""The clean bibliographic records, and the cases of their fields' definitions."""

from rule_cases.notation import edited, field

SERIAL = """LDR 00000cas#a2200000#i#4500
001 x
008 200430c20209999fi#fr#p|######0####0fin|#
245 00 ‡a Kuulumisia.
310 ## ‡a Kaksi kertaa vuodessa"""
WEBSITE = edited(SERIAL, "LDR/07=i // 008/18=kr#w|o // 008/34=2 // 310 ## ‡a Jatkuvasti")
# Its 008/18-34 would break most of a serial's rules.
BOOK = """LDR 00000cam#a2200000#a#4500
001 x
008 200430s1870####fi#a###j######000#f#fin#d
245 10 ‡a Seitsemän veljestä."""


# The tag, an undefined and a defined pair of indicators, and what is suggested for the former.
INDICATORS = """
    050 0# #4 -   051 0# ## ##   052 0# 1# -   055 0# 15 -   060 ## 14 -   061 #0 ## ##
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
]
# fmt: on
