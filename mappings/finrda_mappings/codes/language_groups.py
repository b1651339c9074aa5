"""The languages that MARC's group codes stand for, such as `smi` for the Sami languages."""

from collections.abc import Set

# ISO 639-3 codes, and MARC's where they differ. A group includes the groups that it names.
_GROUPS = {
    "smi": "sia sjd sje sjk sjt sju sma sme smj smn sms",
    "fiu": """smi fin est hun krl olo lud vep izh vot liv vro fit fkv chm mhr mrj kom koi kpv udm
        mdf myv kca mns""",
    "gem": """swe eng ger deu dan nor nob nno ice isl fao dut nld afr fry frr frs ltz yid nds gsw
        sco lim got non ang enm gmh goh dum ovd bar pdc""",
    "roa": """fre fra spa ita por rum ron cat glg oci roh srd cos ast arg fur lad scn nap wln rup
        frm fro pro mwl vec lmo pms lij frp""",
    "wen": "dsb hsb",
    "sla": "wen rus ukr bel pol cze ces slo slk slv hrv srp bos cnr mac mkd bul chu csb rue szl",
    "bat": "lav lit ltg sgs prg",
    "cel": "gle gla glv wel cym bre cor sga mga",
    "ine": "gem roa sla bat cel lat gre ell grc alb sqi arm hye",
}


def _members(group: str) -> set[str]:
    return {m for code in _GROUPS[group].split() for m in (_MEMBERS.get(code) or {code})}


_MEMBERS: dict[str, set[str]] = {}
for _group in _GROUPS:
    _MEMBERS[_group] = _members(_group)
_EUROPEAN = _MEMBERS["fiu"] | _MEMBERS["ine"]


def has_member(group: str, languages: Set[str]) -> bool:
    """Tell whether one of the languages may belong to the group.

    The table has Europe's groups. Any language from outside them may belong to another group.
    """
    if group in _MEMBERS and not languages.isdisjoint(_MEMBERS[group]):
        return True
    return (group == "ine" or group not in _MEMBERS) and not languages <= _EUROPEAN


def group_of(language: str) -> str:
    """Return the code of the smallest group that has the language, or ""."""
    return next((group for group, members in _MEMBERS.items() if language in members), "")
