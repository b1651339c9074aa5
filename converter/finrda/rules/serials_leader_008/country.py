"""008/15-17: the country of publication."""

from finrda.core.edits import Fix, SetPositions, choice, safe, unsafe
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.codes.marc_countries import MARC_COUNTRIES
from finrda_mappings.codes.publishing_places import MARC_CODE_OF, whole_country
from finrda_mappings.publications.stated_codes import countries_by_place

# Withdrawn MARC country codes that have one successor.
_SUCCESSORS = dict(
    pair.split(">")
    for pair in """air>ai ajr>aj bwr>bw cn>xxc err>er ge>gw gsr>gs kgr>kg kzr>kz lir>li lvr>lv
    mvr>mv rur>ru tar>ta tkr>tk uk>xxk unr>un us>xxu uzr>uz wb>gw""".split()
)


def _countries_stated(fault: FaultContext) -> list[str]:
    places = countries_by_place(fault.record) if fault.record else []
    return list(dict.fromkeys(countries[0] for countries in places if countries))


@fix_for("B008-country")
def _country(fault: FaultContext) -> list[Fix]:
    """`SE` may be MARC's Seychelles or ISO's Sweden. The place of publication tells which."""
    written = fault.value[15:18].strip(" |").lower()
    respelled = written if written in MARC_COUNTRIES else ""
    possible = MARC_CODE_OF.get(written.upper()), _SUCCESSORS.get(written), respelled
    readings = [code for code in dict.fromkeys(possible) if code]
    if stated := _countries_stated(fault):
        readings = [code for code in readings if whole_country(code) in stated] or stated
    make = safe if readings == [respelled] else unsafe if len(readings) == 1 else choice
    return [make(SetPositions(15, code.ljust(3))) for code in readings]


@fix_for("B008-place")
def _place(fault: FaultContext) -> list[Fix]:
    return [choice(SetPositions(15, code.ljust(3))) for code in _countries_stated(fault)]
