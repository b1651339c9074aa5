"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

Inputs = Annotated[
    list[Path],
    Argument(
        metavar="INPUT...", help="MARC files or folders, gzipped or not; - is standard input."
    ),
]
From = Annotated[
    str, Option("--from", metavar="FORMAT", help="The input's format, if its content misleads.")
]
Encoding = Annotated[str, Option(metavar="NAME", help="The encoding of input that is not Unicode.")]
Vocab = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="A SKOS or TSV vocabulary for this run. Repeatable."),
]
DEFAULT_BASE = "urn:finrda:id:"
Base = Annotated[str, Option(metavar="IRI", help="The start of IRIs for records not from Asteri.")]
Profile = Annotated[
    Literal["full", "kanto"], Option(help="kanto writes only what KANTO has, in its forms.")
]
Public = Annotated[
    bool,
    Option("--public", help="Withhold 667 and, of the living, day of birth, gender and address."),
]
Jobs = Annotated[
    int | None, Option(min=1, metavar="N", help="Worker processes.  [default: all cores]")
]
Cluster = Annotated[
    str, Option(metavar="ADDRESS", help="A Dask scheduler, to work on its machines instead.")
]
Engine = Annotated[
    Literal["pyshacl", "native"], Option(help="native is compiled, and needs the `native` extra.")
]
Reports = Annotated[
    list[Path] | None,
    Option(
        "--report", metavar="FILE", help="Write findings: .html, .csv, .json or .ttl. Repeatable."
    ),
]
Rejects = Annotated[Path | None, Option(metavar="FILE", help="Keep rejected records as they came.")]
FailOn = Annotated[
    Literal["violation", "warning", "never"] | None,
    Option(help="Exit with 1 at a finding of this severity or a graver one."),
]
Language = Annotated[Literal["en", "fi"], Option("--lang", help="The language of the findings.")]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Print no progress or summary.")]
Only = Annotated[
    list[str] | None, Option(metavar="GLOB", help="Apply only these rules. Repeatable.")
]
Skip = Annotated[
    list[str] | None, Option(metavar="GLOB", help="Leave out these rules. Repeatable.")
]
Shapes = Annotated[
    list[Path] | None, Option(metavar="FILE", help="Your own SHACL shapes, as Turtle. Repeatable.")
]
Baseline = Annotated[
    Path | None,
    Option(metavar="REPORT", help="Leave out the findings of this earlier CSV or JSON report."),
]
