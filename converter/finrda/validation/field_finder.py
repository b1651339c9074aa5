"""Find the MARC field that a fault's values came from."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate

from finrda_mappings.model.record import Field, Record

_NOT_LETTERS = re.compile(r"\W+")


class FieldFinder:
    """Finds fields in one record. It indexes them, since a record may have thousands of faults.

    The record is None when the input was RDF, and then nothing is found.
    """

    def __init__(self, record: Record | None) -> None:
        self.record = record
        self._by_tag: dict[str, _Fields] = {}

    def holding(self, field: str, values: Sequence[str]) -> Field | None:
        """Return the field that holds the values, or else the first with the tag."""
        fields = self._fields(field[:3])
        return fields.fields[fields.number_of(values)] if fields.fields else None

    def written_as(self, tag: str, texts: Iterable[str]) -> Field | None:
        """Return the field whose whole text is one of these, if there is one."""
        by_text = self._fields(tag).by_text
        return next((by_text[text] for text in texts if text in by_text), None)

    def _fields(self, tag: str) -> "_Fields":
        if tag not in self._by_tag:
            tags = [tag[0] + end for end in ("00", "10", "11")] if tag.endswith("XX") else [tag]
            fields = self.record.having(*tags) if self.record else []
            if self.record and tag == "LDR":
                fields = [Field.control(tag, self.record.leader)]
            self._by_tag[tag] = _Fields(fields)
        return self._by_tag[tag]


class _Fields:
    """The fields with one tag. Each index is built when it is first needed."""

    def __init__(self, fields: list[Field]) -> None:
        self.fields = fields

    def number_of(self, values: Sequence[str]) -> int:
        """Find the values as subfields, then without punctuation, then within a field's text."""
        if len(self.fields) == 1 or not values:
            return 0
        if (number := self._by_value.first_with(values)) is not None:
            return number
        parts = [_letters(part) for value in values for part in value.split(" – ")]
        if (number := self._by_letters.first_with(parts)) is not None:
            return number
        return self._all_letters.first_with(parts[0])

    @cached_property
    def by_text(self) -> dict[str, Field]:
        return {str(field): field for field in self.fields}

    @cached_property
    def _by_value(self) -> "_Index":
        return _Index([value for _, value in field.subfields] for field in self.fields)

    @cached_property
    def _subfield_letters(self) -> list[list[str]]:
        return [[_letters(value) for _, value in field.subfields] for field in self.fields]

    @cached_property
    def _by_letters(self) -> "_Index":
        return _Index([*letters, "".join(letters)] for letters in self._subfield_letters)

    @cached_property
    def _all_letters(self) -> "TextSearch":
        return TextSearch(map("".join, self._subfield_letters))


class TextSearch:
    """Searches many lines as one text, which is far quicker than a loop over them."""

    def __init__(self, lines: Iterable[str]) -> None:
        ended = [f"{line}\n" for line in lines]
        self._text, self._ends = "".join(ended), list(accumulate(map(len, ended)))

    def first_with(self, part: str) -> int:
        """Return the number of the first line that has `part`, or 0 if none has."""
        return bisect_right(self._ends, self._text.find(part))


class _Index:
    """The numbers of the fields that have each key."""

    def __init__(self, keys_of_fields: Iterable[list[str]]) -> None:
        self._numbers: dict[str, dict[int, None]] = defaultdict(dict)
        for number, keys in enumerate(keys_of_fields):
            for key in keys:
                self._numbers[key][number] = None

    def first_with(self, keys: Sequence[str]) -> int | None:
        """Return the number of the first field that has all the keys, if one has."""
        rarest, *others = sorted((self._numbers[key] for key in keys), key=len)
        return next((n for n in rarest if all(n in numbers for numbers in others)), None)


def _letters(value: str) -> str:
    """Keep only letters and digits, because the mappings change punctuation."""
    return _NOT_LETTERS.sub("", value.lower())
