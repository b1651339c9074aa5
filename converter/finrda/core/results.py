"""What a run gives back: its batches of results, and its summary."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import NamedTuple

from msgspec import Struct

from finrda.core.findings import Fault, Finding
from finrda.core.fixing import FixCounts, FixedRecord
from finrda.core.tally import Digest
from finrda.translations.messages import Message, worded
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Term, Triple
from finrda_mappings.origins import Tracer

Progress = Callable[[str, int, int | None], None]  # what is being done, how many, of how many


class RecordTriples(Struct, frozen=True):
    """One record's triples, and what a finding needs to name the record."""

    iri: str
    heading: str
    source: str
    triples: list[Triple]


class CheckableRecord(Struct, frozen=True):
    """A record on its way to validation, with the faults that are already known."""

    about: RecordTriples
    marc: Record | None
    faults: list[Fault]
    tracer: Tracer | None = None  # which tells where its triples came from


class Rejection(NamedTuple):
    """A record that could not be read, with the cause."""

    source: str
    cause: str
    data: bytes  # as it came
    format: str
    rule: str = "R-unreadable"
    is_cut_off: bool = False  # its file breaks off here, so other records may be lost too
    is_file: bool = False  # it stands for a folder's file, none of which can be read

    def __str__(self) -> str:
        return self.text("en")

    def text(self, language: str) -> str:
        """Name the record and the cause."""
        return f"{worded(self.source, language)}: {worded(self.cause, language)}"


class KeptRecord(NamedTuple):
    """A record's MARC, for the embedded store to show."""

    iri: str
    source: str
    marc: str  # in the text form; under `public`, without what that withholds


@dataclass
class Summary:
    """Accounts for every record: read = converted + deleted + skipped + rejected."""

    read: int = 0
    converted: int = 0
    deleted: int = 0
    rejected: int = 0
    repaired: int = 0
    triples: int = 0
    skipped: Counter[str] = field(default_factory=Counter)  # by reason
    linked: Counter[str] = field(default_factory=Counter)  # by tag
    left_as_text: Counter[str] = field(default_factory=Counter)  # by tag
    unused: Counter[str] = field(default_factory=Counter)  # by tag or subfield
    withheld: Counter[str] = field(default_factory=Counter)  # whole fields, by tag
    repairs: Counter[str] = field(default_factory=Counter)  # by what was done
    notes: list[str] = field(default_factory=list)
    fixes: FixCounts = field(default_factory=FixCounts)

    def passed_over(self) -> Counter[str]:
        """Count the skipped and the deleted records, by reason."""
        return self.skipped + Counter({Message("deleted record"): self.deleted})

    def add(self, other: "Summary") -> None:
        """Add the counts and notes of another summary to this one."""
        for name in (attribute.name for attribute in fields(self)):
            total = getattr(self, name)
            total += getattr(other, name)
            setattr(self, name, total)


@dataclass
class Batch:
    """The result of one batch."""

    rdf: bytes = b""
    findings: list[Finding] = field(default_factory=list)
    digest: Digest | None = None  # of further findings, if the job has a function for that
    rejections: list[Rejection] = field(default_factory=list)
    records: list[KeptRecord] = field(default_factory=list)
    summary: Summary = field(default_factory=Summary)
    terms: set[Term] = field(default_factory=set)  # of `rdf`, if the job describes its output
    checked: list[str] = field(default_factory=list)  # the IRIs of the records that were validated
    # From a job that lists ids: those of all the readable records, deleted ones too, the IRIs and
    # name keys of the agents that `public` lets no record name, and the IRIs of the records that
    # have a hidden reference.
    read_iris: list[str] = field(default_factory=list)
    withheld_keys: list[str] = field(default_factory=list)
    hiding_iris: list[str] = field(default_factory=list)
    # From a job that fixes: its output, and the rejected records that the output cannot hold.
    marc: bytes = b""
    fixed: list[FixedRecord] = field(default_factory=list)
    set_aside: list[Rejection] = field(default_factory=list)
    # For the run itself: triples about concepts, and what the rules across records look at.
    concept_labels: bytes = b""
    outlines: bytes = b""
