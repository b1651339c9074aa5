"""A MARC record, light enough to make tens of thousands of times a second."""

from collections.abc import Callable, Sequence

from msgspec import Struct

Subfield = tuple[str, str]
MAIN_TAGS = frozenset(map(str, range(100, 200)))  # 1XX
POSITIONAL_TAGS = ("LDR", "006", "007", "008")


class Field(Struct, frozen=True, order=True, array_like=True, gc=False):
    """A MARC field. A control field has no indicators, and one subfield with an empty code."""

    tag: str
    indicators: str
    subfields: list[Subfield]

    @classmethod
    def control(cls, tag: str, data: str) -> "Field":
        """Make a control field."""
        return cls(tag, "", [("", data)])

    def with_subfields(self, subfields: list[Subfield]) -> "Field":
        """Return a field with this tag and these indicators, and other subfields."""
        return Field(self.tag, self.indicators, subfields)

    def first(self, code: str) -> str:
        """Return the first non-empty value of a subfield, or ""."""
        for subfield_code, value in self.subfields:
            if subfield_code == code and value:
                return value
        return ""

    def all(self, codes: str) -> list[str]:
        """Return the non-empty values of the subfields with any of these codes, in field order."""
        values = []
        for code, value in self.subfields:
            if code in codes and value:
                values.append(value)
        return values

    def content(self) -> str:
        """Return the subfields as text: `‡a Kivi, Aleksis, ‡d 1834-1872`."""
        return " ".join([f"‡{code} {value}".rstrip() for code, value in self.subfields])

    def __str__(self) -> str:
        """The field as the guidelines write it."""
        if not self.indicators:
            # Blanks are marked only in coded positions: elsewhere a `#` would be read as itself.
            blank = "#" if self.tag in POSITIONAL_TAGS else " "
            return f"{self.tag} {self.first('').replace(' ', blank)}"
        return f"{self.tag} {self.indicators.replace(' ', '#')} {self.content()}"


class Record:
    """A MARC record. The leader is empty if the source had none, as in pasted text."""

    __slots__ = ("by_tag", "fields", "heading", "leader")

    def __init__(self, leader: str, fields: list[Field]) -> None:
        self.leader = leader
        self.fields = fields
        self.heading: Field | None = None  # the first 1XX
        self.by_tag: dict[str, list[Field]] = {}
        by_tag = self.by_tag
        for field in fields:
            if (tag := field.tag) in by_tag:
                by_tag[tag].append(field)
            else:
                by_tag[tag] = [field]
                if tag in MAIN_TAGS and not self.heading:
                    self.heading = field

    def __getitem__(self, tag: str) -> Sequence[Field]:
        return self.by_tag.get(tag, ())

    def having(self, *tags: str) -> list[Field]:
        """Return the fields with any of these tags, in the order of the tags."""
        fields: list[Field] = []
        for tag in tags:
            if tag in self.by_tag:
                fields += self.by_tag[tag]
        return fields

    def first(self, tag: str, code: str = "") -> str:
        """Return the first value of a subfield or, without a code, a control field's data."""
        for field in self.by_tag.get(tag, ()):
            for subfield_code, value in field.subfields:
                if subfield_code == code and value:
                    return value
        return ""

    def all(self, tag: str, codes: str) -> list[str]:
        """Return the non-empty values of these subfields in all the fields with this tag."""
        values = []
        for field in self.by_tag.get(tag, ()):
            for code, value in field.subfields:
                if code in codes and value:
                    values.append(value)
        return values

    def without(self, reason_for: Callable[[Field], str]) -> tuple["Record", list[str]]:
        """Remove each field for which `reason_for` gives a reason.

        Return the remaining record, and `tag (reason)` for each removed field.
        """
        reasons = list(map(reason_for, self.fields))
        if not any(reasons):
            return self, []
        pairs = list(zip(self.fields, reasons, strict=True))
        kept = Record(self.leader, [field for field, reason in pairs if not reason])
        return kept, [f"{field.tag} ({reason})" for field, reason in pairs if reason]

    def __str__(self) -> str:
        leader = [Field.control("LDR", self.leader)] if self.leader else []
        return "\n".join(map(str, leader + self.fields))
