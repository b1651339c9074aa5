"""What a report says of the run that made it: inputs, rules, vocabularies and date."""

import os
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.reports.vocabularies import IndexSummary, index_summary

_PACKED = {".gz", ".bz2", ".xz", ".zip", ".tar", ".tgz"}


@dataclass(frozen=True)
class RunSettings:
    """What a run was given."""

    inputs: Sequence[str] = ()
    job: Job = field(default_factory=Job)
    baseline: Path | None = None
    decisions: Path | None = None
    fix_arguments: Sequence[str] = ()  # those that give `finrda fix` the same findings

    def vocabularies(self) -> list[IndexSummary]:
        """Describe each of the job's indexes."""
        return list(map(index_summary, self.job.indexes))

    def fix_input(self) -> str:
        """Return `fix_arguments` as they are typed in a shell."""
        return shlex.join(self.fix_arguments)

    def fix_output(self) -> str:
        """Propose a file for the fixed records: with the first input's suffix, but no input."""
        paths = [Path(name) for name in self.inputs]
        suffixes = [suffix for path in paths[:1] for suffix in path.suffixes]
        suffix = "".join([suffix for suffix in suffixes if suffix.lower() not in _PACKED][-1:])
        name, number = f"fixed{suffix}", 1
        while any(path.name == name for path in paths):
            number += 1
            name = f"fixed-{number}{suffix}"
        return shlex.quote(name)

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
        raise FinrdaError("SOURCE_DATE_EPOCH={}: give the seconds since 1970", epoch) from None
