"""Clean records, and a short way to edit them."""

import re

MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
YSO = "http://www.yso.fi/onto/yso/"


def edited(record, edits):
    """Apply edits, separated by ` // `, to a record in the text form.

    A field replaces those with its tag, a tag alone removes them, and `008/07=x` or `LDR/18=x`
    overwrites positions.
    """
    lines, added = record.split("\n"), []
    for edit in filter(None, edits.split(" // ")):
        tag = edit[:3]
        if edit[3:4] == "/":
            at, new = 4 + int(edit[4:6]), edit[7:]
            lines = [x[:at] + new + x[at + len(new) :] if x[:3] == tag else x for x in lines]
        else:
            lines = [line for line in lines if line[:3] != tag]
            added += [edit] if len(edit) > 3 else []
    return "\n".join(sorted(lines + added, key=lambda line: line[:3].replace("LDR", "")))


def numbered(records):
    """Give the records the ids x0, x1 and so on in place of x, so that they fit in one file."""
    return [re.sub("(?m)^001 x$", f"001 x{n}", record) for n, record in enumerate(records)]


_AUTHORITY = """LDR 00000cz##a2200000ni#4500
001 x
008 200101|n|azznnaab|##########||#a{}a####|#
040 ## ‡a FI-NL ‡b fin ‡e rda
043 ## ‡c FI
"""
PERSON = _AUTHORITY.format("a") + "100 1# ‡a Kuula, Toivo"
FAMILY = _AUTHORITY.format("n") + "100 3# ‡a Järnefelt (suku)"
BODY = _AUTHORITY.format("n") + "110 2# ‡a Oulun Kärpät\n368 ## ‡a urheiluseura"
MEETING = _AUTHORITY.format("n") + "111 2# ‡a Kalevan kisat\n368 ## ‡a tapahtuma"
# A person's record that another library than the National Library has made.
PARTNER = edited(PERSON, "008/39=c // 040 ## ‡a FI-J ‡b fin ‡e rda")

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
