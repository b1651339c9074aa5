"""Name in 040 ‡d the library that changed a record."""

import re
from dataclasses import replace

from finrda.core.edits import FixKind
from finrda.core.fixing import AppliedFix
from finrda.errors import FinrdaError
from finrda.fixing.drafts import Draft
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record

_OPTION = "--modified-by"  # in place of a rule's id
_ISIL = re.compile(r"[A-Z]{1,4}-[A-Za-z0-9/:-]{1,11}")


def checked_isil(text: str) -> str:
    """Return the value of --modified-by, unless it is given and is not an ISIL."""
    if text and not _ISIL.fullmatch(text):
        raise FinrdaError("--modified-by {}: give an ISIL, such as FI-NL", text)
    return text


def with_modifying_agency(draft: Draft, isil: str) -> Draft:
    """Return the draft with the ISIL as the last 040 ‡d. The order is ‡a, ‡b, ‡c, ‡d and ‡e."""
    fields = list(draft.record.fields)
    old = next(iter(draft.record["040"]), None)
    if old is None:
        new = Field("040", "  ", [("d", isil)])
        earlier = [n + 1 for n, field in enumerate(fields) if field.tag < "040"]
        fields.insert(max(earlier, default=int(fields[0].tag == "FMT")), new)
    elif [trim_code(value).lower() for value in old.all("d")[-1:]] == [isil.lower()]:
        return draft
    else:
        earlier = [n + 1 for n, (code, _) in enumerate(old.subfields) if code in "68abcd"]
        subfields = list(old.subfields)
        subfields.insert(max(earlier, default=0), ("d", isil))
        fields[fields.index(old)] = new = old.with_subfields(subfields)
    edit = AppliedFix((_OPTION, "040", isil), FixKind.SAFE, old, (new,))
    return replace(
        draft, record=Record(draft.record.leader, fields), applied=[*draft.applied, edit]
    )
