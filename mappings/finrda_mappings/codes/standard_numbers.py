"""Read an ISSN as records write it."""

import re

from finrda_mappings.model.marks import plain_marks

_ISSN = re.compile(r"(?:ISSN(?:-L)?:? ?)?([0-9]{4}) ?-? ?([0-9]{3}[0-9X])[ .,;:]*")


def issn_in(written: str) -> str:
    """Return an ISSN in its standard form, `0038-1640`, or "". The check digit may be wrong."""
    found = _ISSN.fullmatch(plain_marks(written).upper())
    return f"{found[1]}-{found[2]}" if found else ""
