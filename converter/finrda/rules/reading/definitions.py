"""How MARC 21 defines each field: its repeatability, indicators and subfields.

The authority table has the whole format, as in the Library of Congress's field list. The
bibliographic table has the fields that the guidelines cover.
"""

import re

from msgspec import Struct
from msgspec.structs import replace

from finrda_mappings.model.record import Subfield

NAME_TAG = re.compile("[145678](00|10|11)")


class Definition(Struct, frozen=True, gc=False):
    """What MARC 21 allows in one field."""

    repeatable: bool
    first: str  # the defined values of the first indicator
    second: str
    non_repeatable: frozenset[str]  # subfield codes
    codes: frozenset[str]  # all of them, and the local ‡9

    def allows(self, indicators: str) -> bool:
        """Tell whether both indicators are defined."""
        return indicators[0] in self.first and indicators[1] in self.second


def may_be_local(tag: str) -> bool:
    """Tell whether a library may define a tag itself: it has a letter or, except in 490, a 9."""
    return ("9" in tag and tag != "490") or not tag.isdigit()


def subfields_fit(subfields: list[Subfield], definition: Definition) -> bool:
    """Tell whether the subfields are defined, and repeated only where they may be."""
    once = [code for code, _ in subfields if code in definition.non_repeatable]
    return len(once) == len(set(once)) and definition.codes.issuperset(dict(subfields))


def _table(rows: str) -> dict[str, Definition]:
    """Parse rows of: tags, R or NR, each indicator, non-repeatable and repeatable subfields.

    `#` is a blank, and `-` is none.
    """
    table: dict[str, Definition] = {}
    for row in rows.strip().splitlines():
        tags, repeats, *columns = row.replace("0-9", "0123456789").split()
        first, second, once, many = (text.replace("#", " ").strip("-") for text in columns)
        codes = frozenset(once), frozenset(once + many + "9")
        table |= dict.fromkeys(tags.split(","), Definition(repeats == "R", first, second, *codes))
    return table


def _name_fields(headings: dict[str, Definition]) -> dict[str, Definition]:
    """Derive the tracings (4XX, 5XX) and the linking entries (7XX) from the headings (1XX)."""

    def extended(heading: Definition, once: str, many: str) -> Definition:
        return replace(
            heading,
            non_repeatable=heading.non_repeatable.union(once),
            codes=heading.codes.union(once, many),
        )

    table = {}
    for tag, heading in headings.items():
        table[tag] = extended(heading, "", "0")  # the guidelines add the record's own id
        table["4" + tag[1:]] = extended(heading, "w", "i45")
        table["5" + tag[1:]] = extended(heading, "w", "i0145")
        table["7" + tag[1:]] = replace(extended(heading, "w2", "i0145"), second="01234567")
    return table


_CONTROL = _table("001,003,005,008  NR  -  -  -  -")

# A second 1XX is rule A1XX-one, and so counts as repeatable here.
_HEADINGS = _table("""
    100              R   013    #       abdfhloqrt6     cegjkmnpsvxyz78
    110              R   012    #       afhlort6        bcdegkmnpsvxyz78
    111              R   012    #       afhlqt6         cdegjknpsvxyz78
    130              R   #      0-9     afhlort6        dgkmnpsvxyz78
    147              R   #      #       ad6             cgvxyz78
    148,155          R   #      #       a6              vxyz78
    150              R   #      #       ab6             gvxyz78
    151              R   #      #       a6              gvxyz78
    162              R   #      #       a6              78
    180,181,182,185  R   #      #       6               vxyz78
""")

# Unlike MARC 21, the guidelines repeat 378, and repeat neither 040 ‡e nor 043.
_OTHER_AUTHORITY_FIELDS = _table("""
    010              NR  #      #       a               z8
    014              R   #      #       a6              8
    016              R   #7     #       a2              z8
    020              R   #      #       ac6             qz8
    022              R   #      #       al06            myz18
    023              R   01     #       a026            yz18
    024              R   78     #       acd0126         qz78
    031              R   #      #       abcegmnopr26    dqstuyz8
    034              R   #      #01     defgjkmnpxyz236 rst0178
    035              R   #      #       a6              z8
    040              NR  #      #       abcef6          d8
    042              NR  #      #       -               a
    043              NR  #      #       6               abc01278
    045              NR  #012   #       6               abc8
    046              R   #      #       fgklopqrst236   uvxz8
    050,060          R   #      04      abd6            0158
    052              R   #17    #       a26             bd018
    053              R   #      04      abc6            0158
    055              R   #      04      abd26           0158
    065              R   #      #       abc26           01578
    066              NR  #      #       ab              c
    070              R   #      #       abd6            018
    072              R   #      #07     a26             x8
    073              NR  #      #       z6              a8
    075              R   #      #       2               ab01
    080              R   #01    #       ab26            x018
    082              R   017    #04     abd26           0158
    083              R   017    04      abcz26          y0158
    086              R   #01    #       ad26            z58
    087              R   #01    #       abc26           018
    260,360          R   #      #       6               ai0178
    335              R   #      #       ab236           0178
    336              R   #      #       236             ab0178
    348              R   #      #       236             abcd0178
    361              R   #01    #       aklsy356        fouxz0178
    368,376          R   #      #       st26            abcduv0178
    370              R   #      #       abst36          cefgiuv012478
    371              R   #      #       bcdest6         amuvz478
    372,374,375      R   #      #       st26            auv0178
    373              R   #      #       st26            aiuv01478
    377              R   #      #7      26              al0178
    378              R   #      #       q6              uv78
    380              R   #      #       26              a0178
    381              R   #      #       26              auv0178
    382              R   #0123  #       rst26           abdenpv0178
    383              R   #01    #       de26            abc78
    384              R   #012   #       a6              0178
    385              R   #      #       mn236           ab0178
    386              R   #      #       mn236           abi01478
    387              R   #      #       236             abcdefghijklm0178
    388              R   #12    #       236             a0178
    640              R   01     #       az6             8
    641              R   #      #       az6             8
    642,645,646      R   #      #       ad6             58
    643              R   #      #       d6              ab8
    644              R   #      #       abd6            58
    663,664          NR  #      #       6               abt8
    665,666          NR  #      #       6               a8
    667,688          R   #      #       a6              58
    670              R   #      #       ab6             uw78
    672              R   #      0-9     abf6            iw01478
    673              R   #      0-9     abf6            w018
    675              NR  #      #       6               a78
    677              R   #      #       v               au57
    678              R   #01    #       b6              au78
    680              R   #      #       6               ai578
    681              R   #      #       6               ai8
    682              NR  #      #       6               ai08
    788              NR  #      01234567  26            ai4578
    856              R   #012347  #012348  op2367       acdefghlmnqrstuvwxyz8
    857              R   #147   #012348  bcdf23567      eghlmnqrstuxyz8
    880              R   #0-9   #0-9    6               abcdefghijklmnopqrstuvwxyz0-9
    883              R   #012   #       acdqux          w018
    884              R   #      #       agkq            u
    885              R   #      #       abcd25          wxz01
""")
AGENT_FIELDS = _CONTROL | _name_fields(_HEADINGS) | _OTHER_AUTHORITY_FIELDS

# In 084, the Finnish 9 is defined as the first indicator, and shown as the second.
# The guidelines have ‡b in 083, where MARC 21 has ‡c.
PUBLICATION_FIELDS = _CONTROL | _table("""
    040              NR  #      #       abc6            de8
    050              R   #01    04      b36             a018
    051              R   #      #       abc             8
    052              R   #17    #       a26             bd018
    055              R   #01    0-9     ab26            018
    060              R   #01    04      b               a018
    061              R   #      #       bc              a8
    066              NR  #      #       ab              c
    070              R   #01    #       b               a018
    071              R   #      #       b               ac8
    072              R   #      07      a26             x8
    074              R   #      #       a               z8
    080              R   #01    #       ab26            x018
    082              R   017    #04     bmq26           a0178
    083              R   017    #       mq26            abcyz0178
    084              R   #9     #9      bq26            a0178
    085              R   #      #       6               abcfrstuvwyz018
    086              R   #01    #       a26             z018
    088              R   #      #       a6              z8
""")
