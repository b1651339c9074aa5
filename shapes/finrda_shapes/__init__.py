"""The guidelines as SHACL Core, one file per section, and the `finrda:` terms that they use."""

import re
from collections.abc import Iterable, Mapping
from importlib.resources import files

SECTIONS = (
    "reading",
    "agents-leader-008",
    "agents-01X-09X",
    "agents-1XX",
    "agents-3XX",
    "linking",
    "catalogue",
    "serials-leader-008",
    "classification-050-088",
    "structure",
)
_PREFIX = re.compile(r"^@prefix .*\n", re.MULTILINE)


def source(name: str) -> str:
    return files(__name__).joinpath(f"{name}.ttl").read_text(encoding="utf-8")


def section(name: str, code_lists: Mapping[str, Iterable[str]]) -> str:
    """A section's Turtle, with each `{list}` in a pattern replaced by that list's codes."""
    turtle = source(name)
    for list_name, codes in code_lists.items():
        if f"{{{list_name}}}" in turtle:
            escaped = (code.replace(".", "[.]") for code in codes)
            turtle = turtle.replace(f"{{{list_name}}}", "|".join(escaped))
    return turtle


def one_file(code_lists: Mapping[str, Iterable[str]]) -> str:
    """All the shapes and terms as one document, comments and all."""
    parts = [section(name, code_lists) for name in (*SECTIONS, "terms")]
    prefixes = sorted({line for part in parts for line in _PREFIX.findall(part)})
    return "".join(prefixes) + "".join("\n" + _PREFIX.sub("", part) for part in parts)


def definition(rule_id: str) -> str:
    """A rule as it is written, with the comment above it."""
    paragraphs = (part for name in SECTIONS for part in source(name).split("\n\n"))
    return next(part.strip() for part in paragraphs if f"\nrule:{rule_id} " in "\n" + part)
