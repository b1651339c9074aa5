"""The edits that a finding can carry, and their text in the `suggestion` column.

Each edit takes one field and returns the fields that stand in its place. An edit that no longer
fits the field returns it unchanged. The leader is a control field with the tag `LDR`.
"""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import Protocol

from msgspec import Struct
from msgspec.structs import replace

from finrda.translations import Translator
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Subfield


class Edit(Protocol):
    """One change to a field."""

    def apply(self, field: Field) -> list[Field]:
        """Return the fields that take this field's place."""

    def text(self, words: Translator) -> str:
        """Say what the edit adds, removes or puts in place."""


class ReplaceText(Struct, frozen=True):
    """Replace `old` in a subfield. The punctuation around it stays.

    The subfield is the one at `position`, or else one that is `old`, or else one that contains it.
    """

    code: str
    old: str
    new: str
    position: int | None = None

    def apply(self, field: Field) -> list[Field]:
        subfields = list(field.subfields)
        holding = [n for n, (c, v) in enumerate(subfields) if c == self.code and self.old in v]
        if not holding:
            return [field]
        at = min(holding, key=lambda n: (n != self.position, subfields[n][1] != self.old))
        subfields[at] = self.code, subfields[at][1].replace(self.old, self.new, 1)
        return [field.with_subfields(subfields)]

    def text(self, words: Translator) -> str:
        return words("replace", f"‡{self.code} {self.new}")


class AddSubfield(Struct, frozen=True):
    """Add a subfield before the first one with a code in `before`, or else at the end."""

    code: str
    value: str
    before: str = ""

    def apply(self, field: Field) -> list[Field]:
        subfields = list(field.subfields)
        if (self.code, self.value) not in subfields:
            later = (n for n, (code, _) in enumerate(subfields) if code in self.before)
            subfields.insert(next(later, len(subfields)), (self.code, self.value))
        return [field.with_subfields(subfields)]

    def text(self, words: Translator) -> str:
        return words("add", f"‡{self.code} {self.value}")


class RemoveSubfield(Struct, frozen=True):
    """Remove the subfields with this code and exactly this value."""

    code: str
    value: str

    def apply(self, field: Field) -> list[Field]:
        return [field.with_subfields([s for s in field.subfields if s != (self.code, self.value)])]

    def text(self, words: Translator) -> str:
        return words("remove", f"‡{self.code} {self.value}".rstrip())


class ChangeCode(Struct, frozen=True):
    """Give the code `new` to the subfields with one of `codes`, or only to those with `value`."""

    codes: str
    new: str
    value: str = ""

    def apply(self, field: Field) -> list[Field]:
        subfields = [
            (self.new if code in self.codes and self.value in ("", trim(value)) else code, value)
            for code, value in field.subfields
        ]
        return [field.with_subfields(subfields)]

    def text(self, words: Translator) -> str:
        return words("move", f"‡{self.new}")


class SetIndicators(Struct, frozen=True):
    """Replace both indicators."""

    indicators: str

    def apply(self, field: Field) -> list[Field]:
        return [replace(field, indicators=self.indicators)]

    def text(self, words: Translator) -> str:
        return words("indicators", self.indicators.replace(" ", "#"))


class SetPositions(Struct, frozen=True):
    """Overwrite the positions of the leader or a control field, from `start` on."""

    start: int
    code: str

    def apply(self, field: Field) -> list[Field]:
        data = field.first("").ljust(self.start)
        rest = data[self.start + len(self.code) :]
        return [Field.control(field.tag, data[: self.start] + self.code + rest)]

    def text(self, words: Translator) -> str:
        return words("replace", self.code.replace(" ", "#"))


class ReplaceField(Struct, frozen=True):
    """Replace the field `old` with several, one or none."""

    old: Field
    new: tuple[Field, ...]

    def apply(self, field: Field) -> list[Field]:
        return list(self.new) if field == self.old else [field]

    def text(self, words: Translator) -> str:
        if not self.new:
            return words("remove_field")
        return words("replace", " + ".join(map(str, self.new)))


def with_subfields(field: Field, subfields: list[Subfield]) -> ReplaceField:
    """Make the edit that gives a field these subfields."""
    return ReplaceField(field, (field.with_subfields(subfields),))


class AddField(Struct, frozen=True):
    """Add a field to the record, in the order of the tags."""

    field: Field

    def apply(self, field: Field) -> list[Field]:
        return [field, self.field]

    def text(self, words: Translator) -> str:
        return words("add", str(self.field))


class FixKind(StrEnum):
    """How far a fix can be trusted."""

    SAFE = "safe"  # the meaning stays
    UNSAFE = "unsafe"  # probably right, but it changes a heading's words or adds a fact
    CHOICE = "choice"  # one of several readings, or a near match: only a cataloguer can tell


class Fix(Struct, frozen=True):
    """One way to correct a fault: edits to one field, applied in turn.

    The field is the fault's own, unless `field` names another. `candidate` is the IRI of the
    concept or agent that the fix would link to.
    """

    kind: FixKind
    edits: tuple[Edit, ...]
    field: Field | None = None
    candidate: str = ""
    is_refused: bool = False  # it is a choice because it failed its verification

    def apply(self, field: Field) -> list[Field]:
        """Return the fields that take this field's place. Each edit works on the first."""
        fields = [field]
        for edit in self.edits:
            fields[:1] = edit.apply(fields[0])
        return fields

    @property
    def name(self) -> str:
        """What a decision calls this fix: its candidate's IRI, or else its English text."""
        return self.candidate or self.text(Translator("edits", "en"))

    def text(self, words: Translator) -> str:
        """Say what the fix does, and to which field if that is not the fault's."""
        text = ", ".join([edit.text(words) for edit in self.edits])
        return f"{self.field.tag}: {text}" if self.field else text


def safe(*edits: Edit, field: Field | None = None) -> Fix:
    """Make a fix that keeps the meaning."""
    return Fix(FixKind.SAFE, edits, field)


def unsafe(*edits: Edit, field: Field | None = None) -> Fix:
    """Make a fix that is probably right, but changes a heading's words or adds a fact."""
    return Fix(FixKind.UNSAFE, edits, field)


def choice(*edits: Edit, field: Field | None = None) -> Fix:
    """Make a fix that a cataloguer must choose."""
    return Fix(FixKind.CHOICE, edits, field)


def kind_of(fixes: Sequence[Fix]) -> FixKind | None:
    """Return how a fault can be fixed, if it can. Between several fixes one must choose."""
    return FixKind.CHOICE if len(fixes) > 1 else fixes[0].kind if fixes else None


def suggestion(fixes: Iterable[Fix], words: Translator) -> str:
    """Word a fault's fixes, which are alternatives, for the `suggestion` column."""
    return words.texts["or"].join([fix.text(words) for fix in fixes])
