"""Faults, and the findings that report them."""

from dataclasses import dataclass, replace
from dataclasses import field as attribute

from msgspec import Struct

from finrda.core.edits import Fix, FixKind, kind_of
from finrda.translations.messages import Message, worded
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Term
from finrda_mappings.publications.titles import NO_TITLE

COLUMNS = (
    "record",
    "heading",
    "source",
    "rule",
    "severity",
    "field",
    "value",
    "message",
    "suggestion",
    "record_id",
)
SEVERITIES = ("violation", "warning", "info")
_QUOTED_SUBFIELDS = 50
_QUOTED_LENGTH = 9999  # the longest field of ISO 2709


class ShapeResult(Struct, frozen=True, order=True, gc=False):
    """One result of a SHACL engine."""

    shape: Term
    focus: Term
    component: Term
    value: Term = ""
    message: str = ""


def quoted(field: Field) -> str:
    """Return a field as a fault shows it. A huge field is cut, since each of its faults has it."""
    start = [(code, value[:_QUOTED_LENGTH]) for code, value in field.subfields[:_QUOTED_SUBFIELDS]]
    return str(field) if start == field.subfields else f"{field.with_subfields(start)} …"


class Fault(Struct, frozen=True, gc=False):
    """A broken rule, before the rule book has given it a severity and a message."""

    rule: str
    field: str = ""
    value: str = ""
    marc: Field | None = None
    fixes: tuple[Fix, ...] = ()  # several are alternatives
    result: ShapeResult | None = None
    takes_concept: bool = False  # a decision may link the value to any concept

    @property
    def key(self) -> tuple[str, str, str]:
        """What a decision knows the fault by: its rule, field and value."""
        return self.rule, self.field, self.value

    @property
    def fix_kind(self) -> FixKind | None:
        """How the fault can be fixed, if it can."""
        return kind_of(self.fixes) or (FixKind.CHOICE if self.takes_concept else None)


@dataclass(frozen=True)
class Finding:
    """One fault in one record. `marc` is the field it is in, where the input was MARC.

    `result`, `marc_field`, `fixes`, `fix_kind` and `takes_concept` serve finrda's reports, and may
    change.
    """

    record: str
    heading: str
    source: str
    rule: str
    severity: str
    field: str
    value: str
    message: str
    suggestion: str
    marc: str = attribute(default="", compare=False)
    result: ShapeResult | None = attribute(default=None, compare=False, repr=False)
    marc_field: Field | None = attribute(default=None, compare=False, repr=False)
    fixes: tuple[Fix, ...] = attribute(default=(), compare=False, repr=False)
    record_id: str = attribute(default="", compare=False)  # the 001
    # How `finrda fix` can correct it. None for RDF input, which `fix` does not read.
    fix_kind: FixKind | None = attribute(default=None, compare=False, repr=False)
    takes_concept: bool = attribute(default=False, compare=False, repr=False)

    def in_language(self, language: str) -> "Finding":
        """Word the parts that a run gives as messages: the source, a cause, and no title."""
        return self if language == "en" else self.as_plain_text(language)

    def as_plain_text(self, language: str) -> "Finding":
        """Word them in English too, for code that accepts no subclass of `str`. It is slower."""
        heading = worded(Message(NO_TITLE), language) if self.heading == NO_TITLE else self.heading
        source, value = worded(self.source, language), worded(self.value, language)
        return replace(self, heading=heading, source=source, value=value)

    def row(self) -> dict[str, str]:
        """The finding as the CSV and JSON reports have it."""
        return {column: getattr(self, column) for column in COLUMNS}
