"""Go through the subfields of a person's heading."""

from collections.abc import Iterator

from finrda_mappings.model.record import Field, Record

SPIRIT = ("henki", "ande", "spirit")
_MOST_SUBFIELDS = 20  # no real heading has more, and each fix copies the whole field


def heading_parts(record: Record, codes: str) -> Iterator[tuple[Field, int, str, str]]:
    """Yield the 100 with the position, code and value of each subfield with one of the codes."""
    for field in record["100"][:1]:
        if field.indicators[0] != "3":  # a family's additions are all in one pair of parentheses
            for at, (code, value) in enumerate(field.subfields[:_MOST_SUBFIELDS]):
                if value and code in codes:
                    yield field, at, code, value
