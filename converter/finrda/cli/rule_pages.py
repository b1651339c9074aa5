"""Lay out a list of rules, or one rule's explanation, for the terminal."""

import shutil
import textwrap
from collections.abc import Iterator
from itertools import groupby

from typer import style

import finrda_shapes
from finrda.translations import Translator
from finrda.validation.rule_book import Rule, built_in, matching
from finrda.validation.rule_fields import applies_to, field_range
from finrda.validation.rule_texts import Part, explanation_parts, section_title

_EXAMPLE_COLOURS = {"wrong": "red", "right": "green"}


def answer(query: str, as_shacl: bool, language: str) -> str:
    """Return what `finrda rules` prints for some ids, globs or fields, separated by commas."""
    words = Translator("rules", language)
    terms = [term.strip() for term in query.split(",")]
    ids = {id for term in terms for id in _ids_for(term)}
    chosen = [rule for rule in built_in().rules.values() if rule.id in ids]
    if not chosen:
        return words("no_rule_for_field", query)
    if as_shacl:
        return finrda_shapes.definitions(rule.id for rule in chosen)
    width = max(shutil.get_terminal_size((1000, 0)).columns, 60)
    if len(chosen) == 1 and not any(map(field_range, terms)):
        return "\n".join(_explanation(chosen[0], words, width))
    return "\n".join(_listing(chosen, words, width))


def _ids_for(term: str) -> set[str]:
    known = built_in().rules
    if wanted := field_range(term):
        return {id for id, rule in known.items() if applies_to(rule, wanted)}
    return matching([term], known, "rules")


def _listing(rules: list[Rule], words: Translator, width: int) -> Iterator[str]:
    id_width = max(len(rule.id) for rule in rules)
    for section, members in groupby(rules, lambda rule: rule.section):
        yield style(section_title(section, words.language), bold=True)
        for rule in members:
            start = f"  {rule.id:<{id_width}}  {words(rule.severity):<10} "
            message = rule.message(words.language)
            yield from textwrap.wrap(start + message, width, subsequent_indent=" " * len(start))
        yield ""
    yield words("see_rule")


def _explanation(rule: Rule, words: Translator, width: int) -> Iterator[str]:
    parts = [
        Part("checks", words("checks"), rule.message(words.language), False),
        *explanation_parts(rule, words.language),
        Part("checked", words("checked"), words(f"by_{rule.checked_by}"), False),
    ]
    indent = max(len(part.label) for part in parts) + 2
    wrapper = textwrap.TextWrapper(width - indent, break_long_words=False, break_on_hyphens=False)
    yield from (style(f"{rule.id}: {words(rule.severity)}", bold=True), "")
    for part in parts:
        # An example keeps its lines, so that it can be copied.
        text = part.text if part.is_example else wrapper.fill(part.text)
        label = style(part.label.ljust(indent), _EXAMPLE_COLOURS.get(part.name), bold=True)
        yield label + textwrap.indent(text, " " * indent).lstrip(" ")
    if rule.checked_by == "shape":
        yield from ("", words("see_source", rule.id))
