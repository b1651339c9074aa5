"""The arguments and options that several commands share, each declared once.

To add a shared option, add a field to its group. Every command that has the group then has the
option, and finds its value in `Options`.
"""

import functools
from collections.abc import Callable, Collection
from dataclasses import MISSING, dataclass, field, fields
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from finrda.cli.completion import input_formats, rule_ids
from finrda.cli.output import set_language
from finrda.core.job import Checks, Job, checks_of, kept_notes
from finrda_mappings.model.identity import DEFAULT_BASE

Command = Callable[..., None]


Inputs = Annotated[
    list[Path],
    Argument(metavar="INPUT...", help="MARC files or folders, packed or not; - is standard input."),
]
DATA_HELP = "MARC or RDF files, or a folder that load filled."
Data = Annotated[list[Path], Argument(metavar="DATA...", help=DATA_HELP)]
Language = Annotated[
    Literal["en", "fi"],
    Option("--lang", help="The language of findings and messages.", callback=set_language),
]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Print no progress or summary.")]
# `parsing.command.Command` acts on these three, and the commands do not see them.
_Timestamps = Annotated[
    bool | None,
    Option("--timestamps", help="Log the progress with its times.  [default: if stderr is a file]"),
]
_Config = Annotated[
    Path | None, Option(metavar="FILE", help="The settings file.  [default: finrda.toml, if any]")
]
_NoConfig = Annotated[bool, Option("--no-config", help="Read no settings file.")]


@dataclass(frozen=True)
class OutputOptions:
    """What the RDF includes."""

    public: Annotated[
        bool,
        Option("--public", help="Give only what may be published. The living lose notes and days."),
    ] = False
    keep: Annotated[
        list[str],
        Option(metavar="TAGS", help="Reviewed notes that --public lets out, such as 670,678."),
    ] = field(default_factory=list)
    profile: Annotated[
        Literal["full", "rda", "kanto"],
        Option(help="rda leaves out the record nodes; kanto has only what KANTO has."),
    ] = "full"


@dataclass(frozen=True)
class AdditionOptions:
    """What the RDF has besides the records."""

    describe: Annotated[
        bool,
        Option("--describe", help="Add the concept scheme, and the terms' labels and definitions."),
    ] = False
    title: Annotated[
        list[str],
        Option(metavar="TEXT", help="The scheme's title, such as Toimijat@fi. Repeatable."),
    ] = field(default_factory=list)
    include: Annotated[
        list[Path], Option(metavar="FILE", help="Add the triples of this RDF file. Repeatable.")
    ] = field(default_factory=list)


@dataclass(frozen=True)
class RuleOptions:
    """Which rules the records are checked against, and how."""

    only: Annotated[
        list[str],
        Option(metavar="GLOB", help="Apply only these rules. Repeatable.", autocompletion=rule_ids),
    ] = field(default_factory=list)
    skip: Annotated[
        list[str],
        Option(metavar="GLOB", help="Leave out these rules. Repeatable.", autocompletion=rule_ids),
    ] = field(default_factory=list)
    shapes: Annotated[
        list[Path], Option(metavar="FILE", help="Your own SHACL shapes, as Turtle. Repeatable.")
    ] = field(default_factory=list)
    language: Language = "en"
    engine: Annotated[
        Literal["pyshacl", "native"],
        Option(help="native is compiled, and needs the `native` extra."),
    ] = "pyshacl"


@dataclass(frozen=True)
class ReportOptions:
    """What is done with the findings and the rejected records."""

    report: Annotated[
        list[Path],
        Option(metavar="FILE", help="Write findings: .html, .csv, .json or .ttl. Repeatable."),
    ] = field(default_factory=list)
    fail_on: Annotated[
        Literal["violation", "warning", "never"] | None,
        Option(help="Exit with 1 at a finding of this severity or a higher one."),
    ] = None
    baseline: Annotated[
        Path | None,
        Option(metavar="REPORT", help="Leave out the findings of this earlier CSV or JSON report."),
    ] = None
    rejects: Annotated[
        Path | None, Option(metavar="FILE", help="Keep rejected records as they came.")
    ] = None


@dataclass(frozen=True)
class RunOptions:
    """How the records are read and linked, and which processes do the work."""

    base: Annotated[
        str, Option(metavar="IRI", help="The start of IRIs for records not from Asteri.")
    ] = DEFAULT_BASE
    vocab: Annotated[
        list[Path],
        Option(metavar="FILE", help="A SKOS or TSV vocabulary for this run. Repeatable."),
    ] = field(default_factory=list)
    from_format: Annotated[
        str,
        Option(
            "--from",
            metavar="FORMAT",
            help="The input's format, if its content misleads.",
            autocompletion=input_formats,
        ),
    ] = ""
    encoding: Annotated[
        str, Option(metavar="NAME", help="The encoding of input that is not Unicode.")
    ] = ""
    jobs: Annotated[
        int | None, Option(min=1, metavar="N", help="Worker processes.  [default: all cores]")
    ] = None
    cluster: Annotated[
        str, Option(metavar="ADDRESS", help="A Dask scheduler, to work on its machines instead.")
    ] = ""
    quiet: Quiet = False


@dataclass(frozen=True)
class Options(RunOptions, ReportOptions, RuleOptions, AdditionOptions, OutputOptions):
    """The values of all the shared options. One that a command lacks has its default."""

    @property
    def asks_for_checks(self) -> bool:
        """Whether an option was given that needs the records to be validated."""
        return any((self.report, self.fail_on, self.only, self.skip, self.baseline, self.shapes))

    def checks(self) -> Checks:
        """Return the choice of rules, with the files of --shapes read."""
        return checks_of(self.only, self.skip, self.shapes, self.language, self.engine)

    def job(self, syntax: str | None, checks: Checks | None) -> Job:
        """Return the job that these options ask for. This indexes the files of --vocab."""
        from finrda.vocabularies.cache import indexes_for  # late, to keep --help quick

        keep, indexes = kept_notes(self.keep), indexes_for(self.vocab)
        return Job(
            syntax,
            self.base,
            self.profile,
            self.public,
            indexes,
            checks,
            keep=keep,
            describe=self.describe,
        )


def shared_options(
    *groups: type[Any], without: Collection[str] = (), **defaults: object
) -> Callable[[Command], Command]:
    """Give a command the options of these groups, and pass it their values as `options`.

    `Options` itself stands for all the groups. `without` names the fields that the command lacks,
    and a keyword changes that field's default.
    """
    shared = []
    for option in (option for group in groups for option in fields(group)):
        default = defaults.get(option.name, None if option.default is MISSING else option.default)
        if option.name not in without:
            kind = Parameter.KEYWORD_ONLY
            shared.append(Parameter(option.name, kind, default=default, annotation=option.type))

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(**arguments: Any) -> None:
            values = {option.name: arguments.pop(option.name) for option in shared}
            # Typer gives None for a list that is not given, where `Options` has an empty list.
            given = {name: value for name, value in values.items() if value is not None}
            command(options=Options(**given), **arguments)

        declared = signature(command).parameters.values()
        return _declare(run, [*(p for p in declared if p.name != "options"), *shared])

    return decorate


def with_settings(command: Command) -> Command:
    """Give a command --config and --no-config, and --timestamps if it reports its progress."""
    declared, kind = signature(command).parameters, Parameter.KEYWORD_ONLY
    timestamps = Parameter("timestamps", kind, default=None, annotation=_Timestamps)
    added = [
        *([timestamps] if "quiet" in declared else []),
        Parameter("config", kind, default=None, annotation=_Config),
        Parameter("no_config", kind, default=False, annotation=_NoConfig),
    ]

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        command(**{name: arguments[name] for name in declared})

    return _declare(run, [*declared.values(), *added])


def _declare(command: Command, parameters: list[Parameter]) -> Command:
    """Set the signature and the annotations, from which Typer reads a command's options."""
    command.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return command
