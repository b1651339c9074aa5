"""Run a job for a command: write the reports and rejects, and print the summary."""

import shutil
from collections.abc import Generator, Sequence
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Self

import typer

from finrda.cli.options import Options
from finrda.cli.output import STDOUT, tell
from finrda.cli.progress import progress_bar
from finrda.core.fixing import Fixing
from finrda.core.job import Job
from finrda.core.results import Batch, Rejection, Summary
from finrda.core.tally import Tally
from finrda.marc.sources import STDIN, InputFile, Source, input_files
from finrda.pipeline.run import Run, workers_for
from finrda.reports import terminal
from finrda.reports.digest import digest_of
from finrda.reports.rejects import Rejects
from finrda.reports.summary import fix_lines, fixable_lines
from finrda.reports.summary import lines as summary_lines
from finrda.system.files import refuse_overwriting
from finrda.translations import Translator
from finrda.translations.messages import Message, worded
from finrda.vocabularies.cache import loaded_indexes
from finrda.vocabularies.index import Vocabularies

if TYPE_CHECKING:
    from finrda.reports.report import Report

_REJECTIONS_SHOWN = 20


def _check_outputs(
    outputs: list[Path], inputs: list[Path], files: list[InputFile], options: Options
) -> None:
    """Refuse an output that is a file that the job depends on, or another output."""
    named = [Path("/dev/stdin") if path == STDIN else path for path in inputs]
    others = [*options.vocab, *options.shapes, *filter(None, [options.baseline]), *loaded_indexes()]
    refuse_overwriting([*named, *others, *options.include], outputs)
    in_folders = [file.path for file in files if file.in_folder]
    in_folders += [state for path in inputs for state in path.glob(".harvest/*")]
    # `finrda validate . > log` is harmless, though the shell has put the log in the input folder.
    refuse_overwriting(in_folders, [path for path in outputs if path is not STDOUT])


@dataclass
class Session:
    """One run of a job from the command line, with its counts of records and findings."""

    files: Sequence[InputFile | Source]
    job: Job
    options: Options
    outputs: Sequence[Path] = ()
    summary: Summary = field(default_factory=Summary)
    tally: Tally = field(default_factory=Tally)
    decisions: Path | None = None  # whose decisions the HTML report shows as chosen
    inputs: Sequence[Path] = ()  # as they were given
    unreadable_files: list[str] = field(default_factory=list)  # in the input folders
    _rejections: int = 0

    @classmethod
    def prepare(
        cls,
        inputs: list[Path],
        options: Options,
        syntax: str | None,
        outputs: Sequence[Path] = (),
        read: Sequence[Path] = (),
    ) -> Self:
        """Find the input files, check that no output would replace one, and make the job.

        The command writes `outputs` and reads `read`, besides the files of the shared options.
        """
        files = input_files(inputs, options.from_format, options.encoding)
        written = [path for path in (*outputs, *options.report, options.rejects) if path]
        _check_outputs(written, [*inputs, *read], files, options)
        job = options.job(syntax, options.checks() if options.asks_for_checks else None)
        return cls(files, job, options, written, inputs=inputs)

    def batches(self, with_findings: bool = False) -> Generator[Batch, None, None]:
        """Run the job and yield its batches. The reports are complete after the last batch."""
        options, language = self.options, self.options.language
        is_all_csv = all(path.suffix.lower() == ".csv" for path in options.report)
        if is_all_csv and not with_findings and not options.baseline:
            digest = partial(digest_of, language=language, with_rows=bool(options.report))
            self.job = replace(self.job, digest=digest)
        baseline = None
        if options.baseline:
            from finrda.reports.baseline import Baseline  # late, since few runs need it

            baseline = Baseline(options.baseline)
        with ExitStack() as stack:
            reports = [stack.enter_context(self._open_report(path)) for path in options.report]
            rejects = Rejects(options.rejects, stack, self.outputs) if options.rejects else None
            progress = stack.enter_context(progress_bar(options.quiet))
            run = Run(self.files, self.job, workers_for(options.jobs, options.cluster), progress)
            self.summary = run.summary
            for batch in run:
                self.job = run.job  # which has taken the input's format, if it fixes
                self.unreadable_files += [r.source for r in batch.rejections if r.is_file]
                unwritten = [record for record in batch.set_aside if record.cause]
                for rejection in (*batch.rejections, *unwritten):
                    self._print_rejection(rejection)
                    if rejects:
                        rejects.add(rejection)
                if baseline:
                    baseline.note_checked(batch.checked)
                    new = baseline.new(batch.findings)
                    self.tally.in_baseline += len(batch.findings) - len(new)
                    batch.findings = new
                findings = [finding.in_language(language) for finding in batch.findings]
                self.tally.add(findings)
                for report in reports:
                    report.add(findings)
                if batch.digest:
                    self.tally.merge(batch.digest.tally)
                    for report in reports:
                        report.stream.write(batch.digest.csv_rows)
                yield batch
            if baseline and self.job.checks:
                from finrda.rules.linking.terms import rules_lacking_vocabularies
                from finrda.validation.checker import checker_for  # slow to import

                rules = set(checker_for(self.job.checks).book.rules)
                rules -= rules_lacking_vocabularies(Vocabularies(self.job.indexes))
                self.tally.fixed, self.tally.not_checked = baseline.gone(rules)
            if rejects and self._rejections:
                self.summary.notes.append(
                    Message("Rejected records: {}", ", ".join(map(str, rejects.paths)))
                )
            self.summary.notes = [worded(note, language) for note in self.summary.notes]
            for report in reports:
                report.finish(self.summary, self.tally)

    def _open_report(self, path: Path) -> AbstractContextManager["Report"]:
        from finrda.reports.formats import open_report  # late, since a conversion needs none
        from finrda.reports.settings import RunSettings

        names = [file.name for file in self.files]
        arguments = self._fix_arguments()
        settings = RunSettings(names, self.job, self.options.baseline, self.decisions, arguments)
        return open_report(path, self.options.language, settings)

    def _fix_arguments(self) -> list[str]:
        """Return the inputs, and the options that `finrda fix` needs to meet the same findings."""
        options, fixing = self.options, self.job.fixing or Fixing()
        words = [*map(str, self.inputs), *(["--unsafe"] if fixing.unsafe else [])]
        for name, values in (
            ("--accept", sorted(fixing.accepted)),
            ("--vocab", options.vocab),
            ("--base", {options.base} - {Options().base}),
            ("--from", [options.from_format]),
            ("--encoding", [options.encoding]),
            ("--only", options.only),
            ("--skip", options.skip),
            ("--shapes", options.shapes),
            ("--lang", {options.language} - {Options().language}),
        ):
            words += [word for value in values if value for word in (name, str(value))]
        return words

    def _print_rejection(self, rejection: Rejection) -> None:
        self._rejections += 1
        words = Translator("terminal", self.options.language)
        if self._rejections <= _REJECTIONS_SHOWN:
            tell(words("rejected", rejection.text(words.language)))
        elif self._rejections == _REJECTIONS_SHOWN + 1:
            tell(words("more_rejected"))

    @property
    def failure(self) -> str:
        """Why the command should exit with status 1, or nothing if it should not."""
        words, level = Translator("terminal", self.options.language), self.options.fail_on
        causes = [words("failed_rejections", self._rejections)] if self._rejections else []
        if level and (reached := self.tally.at_least(level)):
            counts = [words(severity, count) for severity, count in reached.items()]
            causes.append(words("failed_findings", ", ".join(counts), level))
        return "; ".join(causes)

    def print_results(self, findings_to_stdout: bool = False) -> None:
        """Print the findings, if the records were checked, and then the summary."""
        if self.job.checks and not self.options.quiet:
            width = min(shutil.get_terminal_size((120, 40)).columns, 160)
            lines = terminal.lines(self.tally, self.job.checks.language, width)
            typer.echo("\n".join(lines), err=not findings_to_stdout)
        self.print_summary()

    def print_summary(self) -> None:
        """Print what became of the records, unless --quiet was given."""
        summary, language = self.summary, self.options.language
        if self.job.fixing:
            lines = fix_lines(summary, language)
        else:
            lines = chain(summary_lines(summary, language), fixable_lines(self.tally, language))
        for line in () if self.options.quiet else lines:
            tell(line)
