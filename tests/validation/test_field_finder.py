import pytest

from finrda.core.findings import quoted
from finrda.validation.field_finder import FieldFinder
from finrda_mappings.model.record import Field, Record

FIELDS = [
    Field("373", "  ", [("a", "Ensimmäinen")]),
    Field("373", "  ", [("a", "Yle."), ("s", "1990")]),
    Field("373", "  ", [("a", "Yle"), ("s", "1990"), ("t", "1980")]),
    Field("373", "  ", [("a", "Svenska Teatern (Helsinki),"), ("t", "1980")]),
]


@pytest.mark.parametrize(
    ("values", "number"),
    [
        (["Yle"], 2),
        (["1990"], 1),
        (["1980", "1990"], 2),
        (["svenska teatern helsinki"], 3),
        (["Yle, 1990, 1980"], 2),
        (["Helsinki"], 3),
        (["nenYle"], 0),
        ([], 0),
    ],
)
def test_the_closest_field_is_shown_or_else_the_first(values, number):
    assert FieldFinder(Record("", FIELDS)).holding("373", values) == FIELDS[number]


def test_a_huge_field_is_quoted_only_in_part():
    assert quoted(Field("043", "  ", [("c", "fi")] * 5000)) == f"043 ## {'‡c fi ' * 50}…"
    assert quoted(Field("678", "  ", [("a", "x" * 9999)])) == f"678 ## ‡a {'x' * 9999}"
