"""The guidelines as SHACL Core, one file per section, and the `finrda:` terms that they use."""

import re
from collections.abc import Iterable
from importlib.resources import files

# The files that define rules, in the order in which the rules are listed.
SECTIONS = (
    "reading",
    "agents-leader-008",
    "agents-01X-09X",
    "agents-1XX",
    "agents-100",
    "agents-110",
    "agents-111",
    "agents-3XX",
    "linking",
    "catalogue",
    "serials-leader-008",
    "serials-008-20-39",
    "numbers-020-041",
    "classification-050-088",
    "structure",
)
FILES = (*SECTIONS, "terms", "code-lists")
_PREFIX = re.compile(r"^@prefix .*\n", re.MULTILINE)
_PARAGRAPH_BREAK = re.compile(r"\n\n+(?=#|rule:|finrda:)")  # an example may have an empty line
_NAMED_SHAPE = re.compile(r"finrda:[A-Z]\w*")


def source(name: str) -> str:
    """Return the Turtle of one of the `FILES`."""
    return files(__name__).joinpath(f"{name}.ttl").read_text(encoding="utf-8")


def one_file() -> str:
    """Join all the files into one Turtle document, with their comments."""
    parts = [source(name) for name in FILES]
    prefixes = sorted({line for part in parts for line in _PREFIX.findall(part)})
    return "".join(prefixes) + "".join("\n" + _PREFIX.sub("", part) for part in parts)


def definitions(rule_ids: Iterable[str]) -> str:
    """Return a Turtle document with these rules, their comments and the shapes that they use."""
    turtle = "\n".join(source(name) for name in (*SECTIONS, "code-lists"))
    paragraphs = [part.strip() for part in _PARAGRAPH_BREAK.split(turtle)]
    names = [f"rule:{id}" for id in rule_ids]
    chosen: list[str] = []
    for name in names:  # grows as the paragraphs name other shapes
        for paragraph in paragraphs:
            if f"\n{name} " in f"\n{paragraph}" and paragraph not in chosen:
                chosen.append(paragraph)
                names += _NAMED_SHAPE.findall(paragraph)
    body = "\n\n".join(chosen)
    prefixes = _PREFIX.findall(one_file())
    return "".join(line for line in prefixes if line.split()[1] in body) + "\n" + body
