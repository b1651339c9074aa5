"""What the commands that read records do around a run: reports, rejects, summary, exit status."""

import shutil
import sys
from collections.abc import Generator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

import typer

from finrda.cli.messages import tell
from finrda.cli.progress import progress_bar
from finrda.core.job import Job
from finrda.core.results import Batch, Rejection, Summary
from finrda.pipeline.run import Run, workers_for
from finrda.readers.sources import STDIN, InputFile, Source
from finrda.reports import summary as account
from finrda.reports import terminal
from finrda.reports.formats import open_report
from finrda.reports.rejects import Rejects
from finrda.reports.tally import Tally
from finrda.system.files import refuse_overwriting

_REJECTIONS_SHOWN = 20


@dataclass
class Session:
    files: Sequence[InputFile | Source]
    job: Job
    jobs: int | None = None
    reports: Sequence[Path] = ()
    rejects: Path | None = None
    fail_on: str = "never"
    baseline: Path | None = None
    quiet: bool = False
    cluster: str = ""
    summary: Summary = field(default_factory=Summary)
    tally: Tally = field(default_factory=Tally)
    _rejections: int = 0

    def guard(self, outputs: Sequence[Path | None], other_inputs: Sequence[Path] = ()) -> None:
        read = [file.path for file in self.files if isinstance(file, InputFile)]
        paths = [Path("/dev/stdin") if path == STDIN else path for path in read]
        written = [
            path for path in (*outputs, *self.reports, self.rejects) if path and path != STDIN
        ]
        refuse_overwriting([*paths, *other_inputs], written)

    def batches(self) -> Generator[Batch, None, None]:
        """Run the job. The reports are in place once the last batch has been taken."""
        language = self.job.checks.language if self.job.checks else "en"
        baseline = None
        if self.baseline:
            from finrda.reports.baseline import Baseline

            baseline = Baseline(self.baseline)
        with ExitStack() as stack:
            reports = [stack.enter_context(open_report(path, language)) for path in self.reports]
            rejects = Rejects(self.rejects, stack) if self.rejects else None
            progress = stack.enter_context(progress_bar(self.quiet))
            run = Run(self.files, self.job, workers_for(self.jobs, self.cluster), progress)
            self.summary = run.summary
            for batch in run:
                for rejection in batch.rejections:
                    self._tell(rejection)
                    if rejects:
                        rejects.add(rejection)
                if baseline:
                    new = baseline.new(batch.findings)
                    self.tally.in_baseline += len(batch.findings) - len(new)
                    batch.findings = new
                self.tally.add(batch.findings)
                for report in reports:
                    report.add(batch.findings)
                yield batch
            if rejects and self.summary.rejected:
                self.summary.notes.append(f"Rejected records: {', '.join(map(str, rejects.paths))}")
            for report in reports:
                report.finish(self.summary, self.tally)

    def _tell(self, rejection: Rejection) -> None:
        self._rejections += 1
        if self._rejections <= _REJECTIONS_SHOWN:
            print(f"Rejected {terminal.printable(str(rejection))}", file=sys.stderr)
        elif self._rejections == _REJECTIONS_SHOWN + 1:
            print(
                "More were rejected: --report lists all, and --rejects keeps them.", file=sys.stderr
            )

    @property
    def has_failed(self) -> bool:
        return bool(self.summary.rejected) or self.tally.reaches(self.fail_on)

    def tell(self, findings_to_stdout: bool = False) -> None:
        if self.quiet:
            return
        if self.job.checks:
            width = min(shutil.get_terminal_size((120, 40)).columns, 160)
            lines = terminal.lines(self.tally, self.job.checks.language, width)
            typer.echo("\n".join(lines), err=not findings_to_stdout)
        self.tell_summary()

    def tell_summary(self) -> None:
        for line in () if self.quiet else account.lines(self.summary):
            tell(line)
