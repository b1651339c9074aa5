"""Explain a rule in one language, for `finrda rules`, the reports, the site and the reference."""

from collections.abc import Iterable
from typing import NamedTuple

from finrda.translations import Translator
from finrda.validation.rule_book import Rule, built_in


class Part(NamedTuple):
    """One labelled part of an explanation."""

    name: str  # why, guideline, section, wrong, right or fix
    label: str
    text: str
    is_example: bool


def section_title(section: str, language: str) -> str:
    """Return the title of one of the shape files."""
    return Translator("rules", language)(f"title_{section}")


def explanation_parts(rule: Rule, language: str) -> list[Part]:
    """Return why a rule matters, where it comes from, its examples and its kind of fix."""
    words, explanation = Translator("rules", language), rule.explanation
    kinds = [words(f"fix_{kind}") for kind in rule.fix_kinds or ["none"]]
    texts = {
        "why": explanation.why.get(language, ""),
        "guideline": words.texts.get(f"guideline_{explanation.guideline}", ""),
        "section": explanation.section,
        "wrong": explanation.wrong,
        "right": explanation.right,
        "fix": words("fix_varies", " ".join(kinds)) if len(kinds) > 1 else kinds[0],
    }
    return [
        Part(name, words(name), text, name in ("wrong", "right"))
        for name, text in texts.items()
        if text
    ]


def built_in_rules(ids: Iterable[str]) -> list[Rule]:
    """Return finrda's rules with these ids. A library's own rule has no explanation."""
    known = built_in().rules
    return [known[id] for id in ids if id in known]
