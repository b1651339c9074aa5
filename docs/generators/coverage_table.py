"""coverage.md: each statement of the guidelines with its rules, from the files in coverage/."""

import tomllib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from finrda.translations import Translator
from finrda.validation.rule_book import built_in
from generators.markdown import NOTICE, escaped, table
from generators.rule_reference import link

FOLDER = Path(__file__).parents[1] / "coverage"
# The five guidelines, and the files that hold their statements.
GUIDELINES = {
    "agents-leader-008": ("agents-leader-008",),
    "agents-01X-09X": ("agents-01X-09X",),
    "agents-1XX-3XX": ("agents-1XX", "agents-100", "agents-110", "agents-111", "agents-3XX"),
    "serials-leader-008": ("serials-leader-008",),
    "classification-050-088": ("classification-050-088",),
}


class Statement(NamedTuple):
    """One statement of a guideline: its rules, and the reason for what they cannot check."""

    section: str
    text: str
    rules: Sequence[str] = ()
    reason: str = ""


def statements() -> dict[str, list[Statement]]:
    """Read the statements, by guideline."""
    found: dict[str, list[Statement]] = defaultdict(list)
    for guideline, names in GUIDELINES.items():
        for name in names:
            text = (FOLDER / f"{name}.toml").read_text(encoding="utf-8")
            found[guideline] += [Statement(**entry) for entry in tomllib.loads(text)["statement"]]
    return found


def _counts(listed: list[Statement]) -> list[str]:
    whole = sum(bool(s.rules and not s.reason) for s in listed)
    partly = sum(bool(s.rules and s.reason) for s in listed)
    rules = {id for statement in listed for id in statement.rules}
    return [str(n) for n in (len(listed), whole, partly, len(listed) - whole - partly, len(rules))]


def coverage_page() -> Iterator[str]:
    """Yield the lines of coverage.md."""
    words, rules, by_guideline = Translator("rules", "en"), built_in().rules, statements()
    yield from ("# Coverage of the guidelines", "", NOTICE, "")
    yield "Each statement of the National Library of Finland's five guidelines has its rules, or"
    yield "the reason why finrda does not check it. One with both is checked in part. The division"
    yield from ("into statements and their English wording are model-labelled.", "")
    rows = [[words(f"guideline_{name}"), *_counts(found)] for name, found in by_guideline.items()]
    rows.append(["All", *_counts([s for found in by_guideline.values() for s in found])])
    yield from table(
        ["guideline", "statements", "checked", "in part", "not checked", "rules"], rows
    )
    for name, found in by_guideline.items():
        yield from (f"## {words(f'guideline_{name}')}", "")
        rows = [
            [
                escaped(statement.section),
                escaped(statement.text),
                ", ".join(link(rules[id]) for id in statement.rules),
                escaped(statement.reason),
            ]
            for statement in found
        ]
        yield from table(["section", "statement", "rules", "what is not checked, and why"], rows)
