"""How MARC 21 and the guidelines define each field: repeatability and indicators.

The guidelines list only a selection of subfields, so a subfield that is not here is no fault.
"""

from typing import NamedTuple


class Definition(NamedTuple):
    """What MARC 21 allows in one field."""

    repeatable: bool
    first: str  # the defined values of the first indicator
    second: str
    non_repeatable: str  # subfield codes


def _table(rows: str) -> dict[str, Definition]:
    """Parse rows of: tags, R or NR, each indicator (# is a blank), non-repeatable subfields."""
    table = {}
    for row in rows.strip().splitlines():
        tags, repeats, first, second, non_repeatable = row.split()
        for tag in tags.split(","):
            indicators = first.replace("#", " "), second.replace("#", " ")
            table[tag] = Definition(repeats == "R", *indicators, non_repeatable)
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

# In 084, the Finnish 9 is defined as the first indicator, and shown as the second.
PUBLICATION_FIELDS = _CONTROL | _table("""
    040      NR  #    #           abc6
    050      R   #01  04          b36
    051      R   #    #           abc
    052      R   #17  #           a26
    055      R   #01  0123456789  ab26
    060      R   #01  04          b
    061      R   #    #           bc
    066      NR  #    #           ab
    070      R   #01  #           b
    071      R   #    #           b
    072      R   #    07          a26
    074      R   #    #           a
    080      R   #01  #           ab26
    082      R   017  #04         bmq26
    083      R   017  #           mq26
    084      R   #9   #9          bq26
    085      R   #    #           6
    086      R   #01  #           a26
    088      R   #    #           a6
""")
