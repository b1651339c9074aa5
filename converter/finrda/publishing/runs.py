"""What the history remembers of a run, besides its changes."""

from datetime import UTC, datetime
from enum import StrEnum

from msgspec import Struct, field

from finrda.core.job import LANGUAGES
from finrda.publishing.descriptions import GROUP_OF
from finrda.translations.messages import worded
from finrda_mappings.model.terms import Term

FATES = ("added", "changed", "removed", "held")
Counts = dict[str, int]
Worded = dict[str, str]  # by language


class Outcome(StrEnum):
    """How a run ended."""

    PUBLISHED = "published"
    HELD_BACK = "held-back"
    ROLLED_BACK = "rolled-back"
    STOPPED = "stopped"
    FAILED = "failed"
    UNFINISHED = "unfinished"  # it is under way, or was killed and no run has started since

    @property
    def is_finished(self) -> bool:
        """Whether the run made the graph what it should be."""
        return self in (Outcome.PUBLISHED, Outcome.HELD_BACK, Outcome.ROLLED_BACK)


def now() -> str:
    """Return the time as Activity Streams and the history give it."""
    return datetime.now(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def in_each_language(message: str) -> Worded:
    """Word a message that is stored before its reader's language is known."""
    return {language: worded(message, language) for language in LANGUAGES}


class PastRun(Struct):
    """One run of publish or rollback. Its fields are the keys of the stored and listed JSON."""

    run: int = 0
    started: str = field(default_factory=now)
    ended: str | None = None
    outcome: Outcome = Outcome.UNFINISHED
    cause: Worded | None = None
    restored: int | None = None  # the run that a rollback went back to
    agents: Counts = field(default_factory=lambda: dict.fromkeys(FATES, 0))
    titles: Counts = field(default_factory=lambda: dict.fromkeys(FATES, 0))
    triples: Counts = field(default_factory=lambda: {"added": 0, "deleted": 0})
    rejected: int = 0
    findings: Counts | None = None  # by severity, if the records were checked
    kept_notes: str | None = None  # of the graph after the run, as in `state_format`

    def count(self, kind: Term, fate: str) -> None:
        """Count an agent or a title. Subjects of other kinds are not counted."""
        if kind in GROUP_OF:
            getattr(self, GROUP_OF[kind])[fate] += 1


class HeldRecord(Struct):
    """A record that a run held back."""

    iri: str  # empty for a rejected record that has not been published
    heading: str
    kind: Term
    cause: Worded

    def text(self, language: str) -> str:
        """Name the record and the cause."""
        return "  ".join(filter(None, [self.iri, self.heading, f"({self.cause[language]})"]))


def fate_of(old: Term, new: Term) -> str:
    """Say what became of a record that differs, from its kinds before and after."""
    if (old in GROUP_OF) == (new in GROUP_OF):
        return "changed"
    return "added" if new in GROUP_OF else "removed"


def is_public_enough(kept_notes: str | None, wanted: str | None) -> bool:
    """Whether triples published under one --public and --keep have no more than another lets out.

    Each is the tags of --keep, or None without --public.
    """
    if wanted is None or kept_notes is None:
        return wanted is None
    return set(kept_notes.split()) <= set(wanted.split())
