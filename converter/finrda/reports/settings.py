"""What a report says of the run that made it: inputs, rules, vocabularies and date."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from finrda.core.job import Job
from finrda.errors import FinrdaError


class Vocabulary(NamedTuple):
    """A vocabulary that the run linked to."""

    title: str
    origin: str
    size: int
    published: str  # the date, where Finto told it


@dataclass(frozen=True)
class RunSettings:
    """What a run was given."""

    inputs: Sequence[str] = ()
    job: Job = field(default_factory=Job)
    baseline: Path | None = None
    decisions: Path | None = None

    def vocabularies(self) -> Iterator[Vocabulary]:
        """Describe each of the job's indexes."""
        from email.utils import parsedate_to_datetime

        from finrda.vocabularies.index import about_index
        from finrda.vocabularies.schemes import ALL_TITLES

        for about in map(about_index, self.job.indexes):
            schemes, published = about["whole"].split() or about["schemes"].split(), ""
            with suppress(KeyError, ValueError):
                published = str(parsedate_to_datetime(about["Last-Modified"]).date())
            title = ", ".join(ALL_TITLES[scheme] for scheme in schemes)
            yield Vocabulary(title, about["origin"], int(about["concepts"]), published)

    def rule_options(self) -> str:
        """Return the options that chose the rules, or "" if all of finrda's own were applied."""
        if not (checks := self.job.checks):
            return ""
        shapes = [name for name, _ in checks.own_shapes]
        options = {"--only": checks.only, "--skip": checks.skip, "--shapes": shapes}
        return " ".join(f"{name} {value}" for name, values in options.items() for value in values)


def report_time() -> datetime:
    """Return the local time, or that of SOURCE_DATE_EPOCH, which makes a report reproducible."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return datetime.now().astimezone()
    try:
        return datetime.fromtimestamp(int(epoch), UTC)
    except (ValueError, OverflowError, OSError):
        raise FinrdaError(f"SOURCE_DATE_EPOCH={epoch}: give the seconds since 1970") from None
