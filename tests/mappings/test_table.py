"""A table runs a mapping only on the records that have what it reads."""

import pytest

from finrda_mappings.model.mapping import MappingTable, mapping
from finrda_mappings.model.record import Field, Record

READS = [{"100": "a"}, {"100": "d", "046": "f"}, {"008": ""}, {"LDR": ""}]
TABLE = MappingTable([mapping(reads, {})(lambda entity, lookups: iter(())) for reads in READS])


@pytest.mark.parametrize(
    ("tag", "codes", "numbers", "unused"),
    [
        ("100", "a", [0, 3], []),
        ("100", "ad", [0, 1, 3], []),
        ("046", "f6", [1, 3], []),
        ("008", [""], [2, 3], []),
        ("953", "a", [3], ["953"]),
        ("100", "x", [0, 1, 3], ["100 ‡x"]),  # a mapping may use the field as a whole
        ("046", "", [1, 3], []),
    ],
)
def test_the_mappings_that_a_field_needs(tag, codes, numbers, unused):
    field = Field(tag, "  ", [(code, "value") for code in codes])
    assert TABLE.survey(Record("", [field])) == (numbers, unused)
