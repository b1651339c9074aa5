"""How MARC 21 and the guidelines define each field: repeatability and indicators.

The guidelines list only a selection of subfields, so a subfield that is not here is no fault.
"""

from typing import NamedTuple


class Definition(NamedTuple):
    repeatable: bool
    first: str  # the defined values of the first indicator
    second: str
    single: str  # the subfields that are not repeatable


def _table(rows: str) -> dict[str, Definition]:
    """Each row: tags, R or NR, the two indicators (# is a blank), non-repeatable subfields."""
    table = {}
    for row in rows.strip().splitlines():
        tags, repeats, first, second, single = row.split()
        for tag in tags.split(","):
            indicators = first.replace("#", " "), second.replace("#", " ")
            table[tag] = Definition(repeats == "R", *indicators, single)
    return table


_CONTROL = _table("001,003,005,008  NR  #  #  -")

# A second 1XX is rule A1XX-one, and so counts as repeatable here.
AGENT_FIELDS = _CONTROL | _table("""
    010              NR  #    #         a
    024              R   78   #         acd26
    035              R   #    #         a6
    040              NR  #    #         abcef6
    043              NR  #    #         6
    046              R   #    #         fgklopqrst236
    066              NR  #    #         ab
    100,400,500      R   013  #         abdfhloqrtw6
    110,410,510      R   012  #         afhlortw6
    111,411,511      R   012  #         afhlqtw6
    368,372,373,374  R   #    #         st26
    375,376          R   #    #         st26
    370              R   #    #         abst236
    371              R   #    #         bcdest6
    377              R   #    #7        26
    378              R   #    #         q6
    667,670          R   #    #         a6
    678              R   #01  #         b6
    680              R   #    #         6
    700              R   013  01234567  abdfhloqrtw26
    710              R   012  01234567  afhlortw26
    711              R   012  01234567  afhlqtw26
""")
