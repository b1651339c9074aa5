"""008/18-19 and 310: frequency and regularity."""

import re
from collections.abc import Iterator

from finrda.core.edits import AddField, Fix, ReplaceField, SetPositions, choice, unsafe
from finrda.rules.common.positions import in_lower_case
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.codes.frequencies import FREQUENCIES, frequency_code
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.record import Field

_UNKNOWN = re.compile(r"\W*(?:unknown|tuntematon|ei tiedossa|okänd)\W*", re.IGNORECASE)
_WORDING_INDEX = {"fin": 0, "eng": 1}  # by the language of cataloguing


def _frequencies_stated(fault: FaultContext) -> list[str]:
    stated = map(frequency_code, fault.lookup(FINRDA.marc310a))
    return [code for code in dict.fromkeys(stated) if code]


@fix_for("B008-18")
def _frequency(fault: FaultContext) -> list[Fix]:
    return in_lower_case(18, "".join(FREQUENCIES) + "uz", fault) or _as_in_310(fault)


@fix_for("B008-310")
def _as_in_310(fault: FaultContext) -> list[Fix]:
    """An irregular serial cannot stay coded as regular."""
    is_regular = fault.value[19] == "r"
    return [
        choice(SetPositions(18, " x" if code == " " and is_regular else code))
        for code in _frequencies_stated(fault)
    ]


@fix_for("B310-missing")
def _add_310(fault: FaultContext) -> Iterator[Fix]:
    """A code covers several wordings: `m` is also ten issues a year."""
    if not fault.record:
        return
    fixed = fault.record.first("008")
    language = fault.record.first("040", "b") or ("fin" if fixed[15:18] == "fi " else "eng")
    if language in _WORDING_INDEX:
        wording = FREQUENCIES[fixed[18]].wordings[_WORDING_INDEX[language]].capitalize()
        yield choice(AddField(Field("310", "  ", [("a", wording)])))


@fix_for("B008-19")
def _regularity(fault: FaultContext) -> list[Fix]:
    if fault.value[19] == " ":
        return [unsafe(SetPositions(19, "|"))]
    return in_lower_case(19, "nrux", fault)


@fix_for("B008-unknown-regularity")
def _unknown_regularity(fault: FaultContext) -> Iterator[Fix]:
    coded = fault.value[18]
    known = _frequencies_stated(fault) or ([coded] if coded in FREQUENCIES else [])
    for code in known:
        yield choice(SetPositions(18, code + ("x" if code == " " else "r")))
    if not fault.lookup(FINRDA.marc310a):
        yield choice(SetPositions(18, "uu"))
    fields = fault.record["310"] if fault.record and coded == "u" else ()
    if len(fields) == 1 and _UNKNOWN.fullmatch(" ".join(fields[0].all("ab"))):
        yield unsafe(ReplaceField(fields[0], ()), field=fields[0])
