"""C-reciprocal: the 500 that leads back to the other person."""

from collections.abc import Iterator

from finrda.core.edits import AddField, Fix, unsafe
from finrda.rules.declarations import FaultContext, fix_for
from finrda_mappings.model.headings import ACCESS_POINT_CODES, access_point
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field


@fix_for("C-reciprocal")
def _see_also(fault: FaultContext) -> Iterator[Fix]:
    """Add a 500 with the other person's heading and id. How the two are related is left open."""
    for field in fault.other["100"][:1] if fault.other else ():
        name = [
            (c, value) for c, value in field.subfields if value and c in ACCESS_POINT_CODES["00"]
        ]
        if name and access_point(field) == fault.value:
            name[-1] = name[-1][0], trim(name[-1][1])
            ids = [("0", value) for value in field.all("0")]
            yield unsafe(AddField(Field("500", field.indicators[0] + " ", name + ids)))
