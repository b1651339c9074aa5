"""The clean records of agents that the cases edit."""

from rule_cases.notation import Case, edited

MTS = "http://urn.fi/URN:NBN:fi:au:mts:"
YSO = "http://www.yso.fi/onto/yso/"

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


def position(rule, breaks, passes, suggestion=None, record=PERSON):
    where = f"{'LDR' if 'LDR' in rule else '008'}/{rule[-2:]}="
    suggestion = passes if suggestion is None else suggestion
    return Case(rule, record, where + breaks, where + passes, suggestion)


LIVED = "100 1# ‡a Kuula, Toivo, ‡d {}"
STIG = edited(PERSON, "001 y // 100 0# ‡a Stig")
TWO_CHOIRS = "\n\n".join(
    edited(BODY, f"001 {n} // 110 2# ‡a Adastra ({kind}) // 368 ## ‡a {kind}")
    for n, kind in enumerate(("kuoro", "yhtye"))
)
