"""The settings of a run, which the main process sends to every worker."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from finrda.core.findings import Finding
from finrda.core.fixing import Fixing
from finrda.core.tally import Digest
from finrda.errors import FinrdaError
from finrda.system.files import read_text
from finrda_mappings.model.identity import DEFAULT_BASE
from finrda_mappings.model.terms import is_well_formed

PROFILES = ("full", "rda", "kanto")
LANGUAGES = ("en", "fi")
ENGINES = ("pyshacl", "native")
KEEPABLE_NOTES = ("667", "670", "678", "680")
# A run makes a great many objects and few cycles, so it is faster to collect garbage rarely.
OBJECTS_BETWEEN_COLLECTIONS = 400_000


@dataclass(frozen=True)
class Checks:
    """Which rules to apply, and how."""

    only: tuple[str, ...] = ()
    skip: tuple[str, ...] = ()
    own_shapes: tuple[tuple[str, str], ...] = ()  # file name, Turtle
    language: str = "en"
    engine: str = "pyshacl"
    only_fixable: bool = False  # leave out the shapes that never give a fix

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise FinrdaError("language {}: choose {} or {}", self.language, *LANGUAGES)
        if self.engine not in ENGINES:
            raise FinrdaError("engine {}: choose {} or {}", self.engine, *ENGINES)


def checks_of(
    only: Iterable[str],
    skip: Iterable[str],
    shapes: Iterable[Path],
    language: str,
    engine: str = "pyshacl",
) -> Checks:
    """Make the checks. The shape files are read here, so that a worker needs no files."""
    own_shapes = tuple((str(path), read_text(path)) for path in shapes)
    return Checks(tuple(only), tuple(skip), own_shapes, language, engine)


def kept_notes(given: str | Iterable[str]) -> tuple[str, ...]:
    """Read the tags of --keep, which may be separated by commas. `none` stands for no tag."""
    listed = given if isinstance(given, str) else ",".join(map(str, given))
    tags = sorted(set(listed.replace(",", " ").split()) - {"none"})
    for tag in tags:
        if tag not in KEEPABLE_NOTES:
            raise FinrdaError("--keep {}: choose from the notes {}", tag, ", ".join(KEEPABLE_NOTES))
    return tuple(tags)


@dataclass(frozen=True)
class Job:
    """What a run does with each record: the RDF to write, the vocabularies, and the checks."""

    syntax: str | None = "nt"  # None writes no RDF
    base: str = DEFAULT_BASE
    profile: str = "full"
    public: bool = False
    indexes: tuple[Path, ...] = ()
    checks: Checks | None = None
    keep_records: bool = False
    batch_size: int = 250
    keep: tuple[str, ...] = ()  # the notes that go out despite `public`
    fixing: Fixing | None = None
    lists_ids: bool = False  # one batch has the input's IRIs, and the names that are withheld
    describe: bool = False  # note the classes and properties that each batch uses
    folder: Path | None = None  # for the run's parts, if all its workers can reach one
    store_index: Path | None = None  # names also link to the agents of this store
    digest: Callable[[list[Finding]], Digest] | None = None  # workers send this, and no findings
    today: int = field(default_factory=lambda: int(f"{date.today():%Y%m%d}"))

    def __post_init__(self) -> None:
        if self.profile not in PROFILES:
            raise FinrdaError("profile {}: choose full, rda or kanto", self.profile)
        if self.keep and not self.public:
            raise FinrdaError("--keep puts back notes that --public withholds; give --public too")
        if "#" in self.base or not is_well_formed(self.base + "x") or self.base[-1].isalnum():
            raise FinrdaError(
                "base {}: give an IRI that ends in / or : and has no #, such as "
                "https://example.org/id/",
                self.base,
            )
