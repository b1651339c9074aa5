"""375: gender."""

from collections.abc import Iterator

from finrda.core.edits import Fix, RemoveSubfield, ReplaceField, ReplaceText, choice, safe, unsafe
from finrda.rules.declarations import FaultContext, fix_for

_GENDERS = {
    **dict.fromkeys(("mies", "miehet", "man", "men", "male", "males", "1"), "mies"),
    **dict.fromkeys(
        ("nainen", "naiset", "kvinna", "woman", "women", "female", "females", "2"), "nainen"
    ),
    **dict.fromkeys(
        ("ei tiedossa", "tuntematon", "okänt", "unknown", "not known", "0"), "ei tiedossa"
    ),
}


@fix_for("A375-kind")
def _without_field(fault: FaultContext) -> Iterator[Fix]:
    if fault.field:
        yield choice(ReplaceField(fault.field, ()))


@fix_for("A375-value")
def _gender(fault: FaultContext) -> Iterator[Fix]:
    """Another list's term is translated, and then its $2 and $0 no longer hold."""
    field, written = fault.field, fault.value
    if not (term := _GENDERS.get(written.lower())):
        return
    edit = ReplaceText("a", written, term)
    if term == written.lower():
        yield safe(edit)
    elif not field:
        yield unsafe(edit)
    elif len(field.all("a")) == 1 and (not written.isdigit() or field.first("2") == "iso5218"):
        yield unsafe(edit, *(RemoveSubfield(c, value) for c, value in field.subfields if c in "02"))
