"""Divide 245 into its titles and statements, by its subfields and ISBD's punctuation."""

import re
from typing import NamedTuple

from finrda_mappings.model.punctuation import trim, without_final_stop
from finrda_mappings.model.record import Field

# ISBD's sign before a parallel title, but not the one in `E = mc2`.
_EQUALS = re.compile(r"(?<=\S\S) = |(?<=\S) = (?![a-z\d])")
_WORD = re.compile(r"[^\W\d]{3}")


class TitleStatement(NamedTuple):
    """The parts of 245, without the punctuation between them."""

    proper: str
    parallel: list[str]
    other: list[str]
    responsibility: list[str]


def parse(field: Field) -> TitleStatement:
    """Parse a 245."""
    proper: list[str] = []  # the common title, and the numbers and names of its parts
    parallel: list[list[str]] = []
    other: list[str] = []
    responsibility: list[str] = []
    current = proper  # the title that $n and $p continue
    for code, value, follows_equals in _subfields(field):
        first, *rest = _in_each_language(code, value)
        if code == "c":
            responsibility.append(first)
        elif follows_equals and proper:
            rest.insert(0, first)
        elif code == "b":
            other.append(first)
        else:
            current.append(first)
            if code != "a" and len(rest) == len(parallel) and current is proper:
                for parts, part in zip(parallel, rest, strict=True):  # `Politik = Politics`
                    parts.append(part)
                continue
        for part in rest:
            title, slash, statement = part.partition(" / ")
            title, colon, subtitle = title.partition(" : ")
            if code == "c" and not slash:
                responsibility.append(part)
            elif other and part[:1].islower() and not colon and code == "b" and not follows_equals:
                other.append(part)
            else:
                parallel.append([title])
                other += [subtitle] if colon else []
                responsibility += [statement] if slash else []
                # A title proper that has its parts is complete, so later parts are this title's.
                current = parallel[-1] if len(proper) > 1 else proper
    return TitleStatement(
        _joined(proper),
        list(map(_joined, parallel)),
        list(map(trim, other)),
        list(map(trim, responsibility)),
    )


def _subfields(field: Field) -> list[tuple[str, str, bool]]:
    """List the subfields of the titles, each with whether `=` leads to it."""
    found = []
    written = [(code, value) for code, value in field.subfields if value and code.isalpha()]
    last = max((n for n, (code, _) in enumerate(written) if code in "abcnp"), default=0)
    previous = ""
    for position, (code, value) in enumerate(written):
        if code in "abcnp":
            content = value.rstrip(" :;=/") if code == "a" else value.strip(" :;=/")
            # A statement of responsibility may end in an initial.
            if position == last and value[-1] == "." and (code != "c" or content[-2:-1].isdigit()):
                content = without_final_stop(content)
            found.append((code, content, previous.endswith("=") or value.startswith("=")))
        previous = value
    return found


def _in_each_language(code: str, value: str) -> list[str]:
    parts = _EQUALS.split(value)
    # A parallel title belongs in $b, so in $a the sign is more likely a part of the title.
    if code == "a" and not all(_WORD.search(p) and not p[0].islower() for p in parts):
        return [value]
    return parts


def _joined(parts: list[str]) -> str:
    title = ""
    for part in filter(None, parts):
        title += ("" if not title else " " if title[-1] in ".," else ". ") + part
    return trim(title)
