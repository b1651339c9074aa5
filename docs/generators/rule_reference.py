"""The rule reference: rules.md lists the rules, and a page for each section explains them."""

from collections.abc import Iterator

import finrda_shapes
from finrda.translations import Translator
from finrda.validation.rule_book import Rule, built_in
from finrda.validation.rule_texts import explanation_parts, section_title
from generators.markdown import NOTICE, escaped, table


def link(rule: Rule) -> str:
    """Return a link to the rule's explanation, from a page in docs/."""
    return f"[`{rule.id}`](rules/{rule.section}.md#{rule.id.lower()})"


def _rules_of(section: str) -> list[Rule]:
    return [rule for rule in built_in().rules.values() if rule.section == section]


def index_page() -> Iterator[str]:
    """Yield the lines of rules.md."""
    yield from ("# Rule reference", "", NOTICE, "")
    yield "Each id leads to the rule's reason, guideline and examples, and to its Finnish text."
    yield "[Validation](validation.md) explains the severities, [Fixing](fixing.md) the fixes, and"
    yield from ("[Coverage](coverage.md) leads from the guidelines to the rules.", "")
    for section in finrda_shapes.SECTIONS:
        yield from (f"## {section_title(section, 'en')}", "")
        rows = [
            [link(rule), rule.severity, ", ".join(rule.fix_kinds), escaped(rule.message("en"))]
            for rule in _rules_of(section)
        ]
        yield from table(["id", "severity", "fix", "what it checks"], rows)


def section_page(section: str) -> Iterator[str]:
    """Yield the lines of one page in rules/."""
    yield from (f"# {section_title(section, 'en')}", "", NOTICE, "")
    yield f"*{section_title(section, 'fi')}.* Part of the [rule reference](../rules.md)."
    yield ""
    for rule in _rules_of(section):
        yield from _entry(rule)


def _entry(rule: Rule) -> Iterator[str]:
    words, parts = Translator("rules", "en"), explanation_parts(rule, "en")
    yield from (
        f"## {rule.id}",
        "",
        f"**{rule.severity.title()}.** {escaped(rule.message('en'))}",
        "",
    )
    yield from (f"- {p.label}: {escaped(p.text)}" for p in parts if not p.is_example)
    yield f"- {words('checked')}: {words(f'by_{rule.checked_by}')}"
    finnish = f"{rule.message('fi')} {rule.explanation.why.get('fi', '')}".strip()
    yield from (f"- Suomeksi: *{escaped(finnish)}*", "")
    for part in parts:
        if part.is_example:
            yield from (f"{part.label}:", "", "```text", part.text, "```", "")
