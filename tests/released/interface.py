"""List the public interface of the installed finrda, one fact a line.

It uses only the command and the public API, so it runs on every release.
"""

import dataclasses
import inspect
import json
import re
import subprocess
import sys

import finrda


def output(*arguments, status=0):
    command = [sys.executable, "-m", "finrda", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == status, done.stderr
    return done.stdout


def commands(*words):
    """Each command, with its options and their choices and defaults, as --help gives them."""
    name, help_text = " ".join(["finrda", *words]), output(*words, "--help")
    yield name
    options, _, subcommands = help_text.partition("\nOptions:\n")[2].partition("\nCommands:\n")
    for entry in re.split(r"^  (?=-)", options, flags=re.MULTILINE)[1:]:
        flags, value = re.match(r"(-[\w-]+(?:(?:, | / )-[\w-]+)*)( \S+)?", entry).groups()
        default = re.search(r"default: ([^]; ]+)[];]", " ".join(entry.split()))
        for flag in re.split(", | / ", flags):
            yield f"{name} {flag} VALUE" if value else f"{name} {flag}"
            if value and "|" in value:
                yield from (f"{name} {flag} {choice}" for choice in value.strip(" <>[]").split("|"))
            if default:
                yield f"{name} {flag} defaults to {default[1]}"
    for subcommand in re.findall(r"^  (\S+)", subcommands, re.MULTILINE):
        yield from commands(*words, subcommand)


def rules():
    return re.findall(r"^  (\S+) +(?:violation|warning|info) ", output("rules"), re.MULTILINE)


def saved_queries():
    return re.findall(r"^ *([a-z]+(?:-[a-z]+)*)(?:  |$)", output("query", "--list"), re.MULTILINE)


def predicates():
    """Those that each profile writes for the sample records, which are in the current folder."""
    for profile in ("full", "kanto"):
        inputs = "agents.txt", "publications.txt", "faults.txt", "cases.txt"
        options = "--vocab", "starter.tsv", "--profile", profile, "--format", "nt", "--jobs", 1
        # The status is 1, since two of the cases are records that must be rejected.
        for triple in output("convert", *inputs, *options, status=1).splitlines():
            yield f"{profile} {triple.split()[1]}"


def api():
    for name in finrda.__all__:
        member = getattr(finrda, name)
        yield name
        if inspect.isclass(member):
            yield from (f"{name} is a {base.__name__}" for base in member.__mro__[1:-1])
        if dataclasses.is_dataclass(member):
            attributes = [*dir(member), *(field.name for field in dataclasses.fields(member))]
            yield from (f"{name}.{word}" for word in attributes if not word.startswith("_"))
        if dataclasses.is_dataclass(member) or inspect.isfunction(member):
            yield from _parameters(name, inspect.signature(member).parameters.values())


def _parameters(name, parameters):
    required = [each.name for each in parameters if each.default is each.empty]
    yield f"{name} requires {', '.join(required)}"
    for position, parameter in enumerate(parameters, 1):
        if parameter.name.startswith("_"):
            continue
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            yield f"{name} takes {parameter.name} by keyword"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} as argument {position}"
        if parameter.default is not parameter.empty:
            yield f"{name} has the default {parameter.name}={parameter.default!r}"


PARTS = {part.__name__: part for part in (commands, rules, saved_queries, predicates, api)}

if __name__ == "__main__":
    print(json.dumps({name: sorted(set(part())) for name, part in PARTS.items()}, indent=1))
