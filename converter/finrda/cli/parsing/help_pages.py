"""Lay out `--help`: the examples, and the options in groups."""

from dataclasses import fields
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperOption

from finrda.cli import options
from finrda.cli.parsing.settings_file import settable

EXAMPLES = {
    "": ["convert records.xml -o records.ttl", "convert --help"],
    "convert": [
        "convert records.xml -o records.ttl",
        "convert records/ --public --profile rda -o agents.nt.gz",
    ],
    "validate": [
        "validate records.xml --report findings.html",
        "validate records.xml --only 'A046-*' --fail-on warning",
    ],
    "fix": ["fix records.xml --diff", "fix records.xml --changed-only -o fixed.xml"],
    "rules": ["rules 046", "rules A043-max-four --lang fi"],
    "harvest": ["harvest https://oai.example.org/aut-names -o records"],
    "publish": [
        "publish records/ --public --store https://store.example.org \\\n"
        "    --graph https://example.org/agents"
    ],
    "history": [
        "history --state published.db",
        "history --state published.db -o history.html",
        "history 12 --state published.db --format patch",
    ],
    "rollback": [
        "rollback 11 --state published.db --dry-run \\\n"
        "    --store https://store.example.org --graph https://example.org/agents"
    ],
    "load": ["load records.xml --db catalogue"],
    "query": [
        "query catalogue died-abroad --format csv",
        "query records.xml 'SELECT * { ?s skos:prefLabel ?name } LIMIT 5'",
    ],
    "serve": ["serve records.xml", "serve catalogue --public --host 0.0.0.0 --port 8080"],
    "reconcile": [
        "reconcile names.csv --db catalogue --name nimi \\\n"
        "    --birth-year syntynyt -o checked.csv"
    ],
    "vocab": ["vocab update", "vocab status"],
    "vocab update": ["vocab update", "vocab update finaf"],
    "vocab load": ["vocab load yso.ttl own-terms.tsv"],
    "vocab status": ["vocab status"],
}

_GROUPS = {
    "What the RDF has": (options.OutputOptions, options.AdditionOptions),
    "Rules": (options.RuleOptions,),
    "Findings and rejected records": (options.ReportOptions,),
    "Reading and linking": (options.RunOptions,),
}
_GENERAL = "Messages and settings"
_TITLES = {
    field.name: title
    for title, groups in _GROUPS.items()
    for group in groups
    for field in fields(group)
} | dict.fromkeys(["language", "quiet", "timestamps", "config", "no_config", "help"], _GENERAL)
_NAME_WIDTH = 22  # a longer name has its text on the next line


def write_examples(name: str, formatter: Any) -> None:
    """Write a command's examples, unwrapped so that they can be copied."""
    with formatter.section("Examples"):
        for example in EXAMPLES[name]:
            formatter.write("".join(f"  {line}\n" for line in f"finrda {example}".split("\n")))


def write_options(command: TyperCommand, ctx: Any, formatter: Any) -> None:
    """Write the arguments, the command's own options, and then the shared ones."""
    sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
    for each in sorted(command.get_params(ctx), key=lambda p: _TITLES.get(p.name) == _GENERAL):
        if isinstance(each, TyperArgument):
            sections["Arguments"].append((each.display_name_raw, each.help or ""))
        elif isinstance(each, TyperOption):
            title = each.rich_help_panel or _TITLES.get(each.name, "Options")
            sections.setdefault(title, []).append(_row(each))
    sections["Options"] = sections["Options"] or sections.pop(_GENERAL)
    for title, rows in sections.items():
        if rows:
            with formatter.section(title):
                formatter.write_dl(rows, col_max=_NAME_WIDTH)
    if settable(command):
        formatter.write_paragraph()
        formatter.write_text(
            "Options can also be set in finrda.toml, or in variables such as FINRDA_JOBS. "
            "A flag that is set there is turned off with no- before its name."
        )


def _row(option: TyperOption) -> tuple[str, str]:
    name, text = ", ".join(sorted(option.opts, key=len)), option.help or ""
    if not option.is_flag:
        name += f" {option.metavar or '|'.join(option.type_descriptor.choices or ())}"
    if option.required:
        text += "  [required]"
    elif option.default:
        text += f"  [default: {option.default}]"
    return name, text
