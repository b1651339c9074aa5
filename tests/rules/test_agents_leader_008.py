"""The rules for an agent's leader and 008."""

from rules.cases import Case, check, choice, each_case, safe, unsafe
from rules.records import BODY, PARTNER, PERSON

CASES = [
    Case("ALDR-05", PERSON, "LDR/05=a", unsafe("LDR/05=c"), suggestion="replace with c"),
    Case("ALDR-05", PERSON, "LDR/05=N", safe("LDR/05=n")),
    Case("ALDR-05", PERSON, "LDR/05=o", right="LDR/05=n"),
    Case("ALDR-17", PERSON, "LDR/17=o", right="LDR/17=n"),
    Case("ALDR-17-code", PERSON, "LDR/17=3", right="LDR/17=n"),
    Case("ALDR-18", PERSON, "LDR/18=#", right="LDR/18=i"),
    Case("A008-length", PERSON, "008 200101|x|az", right=""),
    Case("A008-length", BODY, "008", right=""),
    Case("A008-07", PERSON, "008/07=|", right="008/07=g"),
    Case("A008-08", PERSON, "008/08=#", unsafe("008/08=|"), suggestion="replace with |"),
    Case("A008-09", PERSON, "008/09=f", right="008/09=a"),
    Case("A008-10", PERSON, "008/10=c", right="008/10=z"),
    Case("A008-11", PERSON, "008/11=c", choice("008/11=z"), suggestion="replace with z"),
    Case("A008-11", PERSON, "008/11=n", unsafe("008/11=z")),
    Case("A008-12", PERSON, "008/12=|", safe("008/12=n"), suggestion="replace with n"),
    Case("A008-12", PERSON, "008/12=a", choice("008/12=n")),
    Case("A008-13", PERSON, "008/13=b", choice("008/13=n")),
    Case("A008-13", PERSON, "008/13=|", safe("008/13=n"), suggestion="replace with n"),
    Case("A008-14", PERSON, "008/14=b", choice("008/14=a"), suggestion="replace with a"),
    Case("A008-14", PERSON, "008/14=|", unsafe("008/14=a")),
    Case("A008-15", PERSON, "008/15=b", choice("008/15=a"), suggestion="replace with a"),
    Case("A008-15", PERSON, "008/15=#", unsafe("008/15=a")),
    Case("A008-16", PERSON, "008/16=a", choice("008/16=b"), suggestion="replace with b"),
    Case("A008-16", PERSON, "008/16=|", unsafe("008/16=b")),
    Case("A008-17", PERSON, "008/17=a", unsafe("008/17=|")),
    Case("A008-17", PERSON, "008/17=#", safe("008/17=|"), suggestion="replace with |"),
    Case("A008-28", PERSON, "008/28=#", unsafe("008/28=|"), suggestion="replace with |"),
    Case("A008-29", PERSON, "008/29=#", unsafe("008/29=|"), suggestion="replace with |"),
    Case("A008-31", PERSON, "008/31=b", right="008/31=a"),
    Case("A008-32", PERSON, "008/32=n", right="008/32=a"),
    Case("A008-32", BODY, "008/32=a", right="008/32=n"),
    Case("A008-33", PERSON, "008/33=b", right="008/33=a"),
    Case("A008-38", PERSON, "008/38=#", unsafe("008/38=|"), suggestion="replace with |"),
    Case("A008-39", PERSON, "008/39=d", choice("008/39=#"), suggestion="replace with #"),
    Case("A008-39", PARTNER, "008/39=|", unsafe("008/39=c")),
    Case("A008-39-source", PERSON, "008/39=c", choice("008/39=#"),
         right="040 ## ‡a FI-NLD ‡b fin ‡e rda", suggestion="replace with #"),
    Case("A008-39-source", PARTNER, "008/39=#", choice("008/39=c"),
         right="040 ## ‡a FI-J ‡b fin ‡d FI-NL ‡e rda"),
    Case("A008-39-source", PERSON, "040 ## ‡a FI-N ‡b fin ‡e rda", choice("008/39=c"),
         right="040 ## ‡a DE-101 ‡b fin ‡e rda"),
]  # fmt: skip


@each_case(CASES)
def test_case(case):
    check(case)
