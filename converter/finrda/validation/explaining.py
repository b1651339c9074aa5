"""Putting a SHACL result in a cataloguer's terms: a field, a value and what to write instead."""

import re

from finrda.core.findings import Fault, ShapeResult
from finrda.validation.rules import Rule
from finrda.validation.suggestions import SUGGESTIONS
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, value_of

_NOT_LETTERS = re.compile(r"\W+")
_POSITIONS = re.compile(r"008/(\d\d)(?:-(\d\d))?")


class Facts:
    """One record's triples. Findings rest on these alone, so RDF input gives the same ones."""

    def __init__(self, triples: list[Triple]) -> None:
        self._by_predicate: dict[Term, list[tuple[Term, Term]]] = {}
        for subject, predicate, value in triples:
            self._by_predicate.setdefault(predicate, []).append((subject, value))

    def values(self, predicate: Term, focus: Term = "") -> list[str]:
        """The focus node's values or, where it is not a helper node, the whole record's."""
        pairs = self._by_predicate.get(predicate, ())
        return sorted(value_of(v) for s, v in pairs if s == focus or "#s-" not in focus)

    def heading_tag(self) -> str:
        """Nothing for a bibliographic record, whose 1XX is no heading of its own."""
        classes = self.values(RDF.type)
        if value_of(FINRDA.BibliographicRecord) in classes:
            return ""
        if value_of(FINRDA.MeetingRecord) in classes:
            return "111"
        return "110" if value_of(FINRDA.BodyRecord) in classes else "100"


def explained(rule: Rule, result: ShapeResult, facts: Facts, record: Record | None) -> Fault:
    if rule.shows:
        shown = [value for term in rule.shows for value in facts.values(term, result.focus)]
    else:
        shown = [value_of(result.value)] if result.value not in ("", result.focus) else []
    value, field = "; ".join(shown), rule.field
    if field in ("1XX", "110", "4XX") and (heading := facts.heading_tag()):
        field = field[0] + heading[1:]
    elif "#s-" in result.focus:
        field = "".join(facts.values(FINRDA.field, result.focus)) or field
    suggest = SUGGESTIONS.get(rule.id)
    suggestion = suggest(value, facts.values) if suggest else rule.suggestion
    if (found := _POSITIONS.fullmatch(field)) and len(value) == 40:
        value = value[int(found[1]) : int(found[2] or found[1]) + 1]
    if field.startswith(("LDR", "008")):
        value = value.replace(" ", "#")
    marc = _field_of_node(record, facts, result.focus) or marc_of(record, field, shown)
    return Fault(rule.id, field, value, suggestion, marc, result)


def _field_of_node(record: Record | None, facts: Facts, focus: Term) -> str:
    """A classification node keeps its whole field, which tells it from one with the same class."""
    if record is None or "#s-" not in focus:
        return ""
    lines = map(str, record.having(*facts.values(FINRDA.field, focus)))
    return next((line for line in lines if line in facts.values(FINRDA.written, focus)), "")


def marc_of(record: Record | None, field: str, values: list[str]) -> str:
    """The field that has one of the values, else the first with the tag."""
    if record is None:
        return ""
    tag = field[:3]
    if tag == "LDR":
        return str(Field.control(tag, record.leader))
    tags = [tag[0] + end for end in ("00", "10", "11")] if tag.endswith("XX") else [tag]
    lines = [str(found) for found in record.having(*tags)]
    parts = [_letters(part) for value in values for part in value.split(" – ")]
    if len(lines) > 1 and parts:
        for own in record.having(*tags):
            if set(values) <= {value for _, value in own.subfields}:
                return str(own)
        fields = [[_letters(value) for _, value in own.subfields] for own in record.having(*tags)]
        for line, subfields in zip(lines, fields, strict=True):
            if all(part in subfields for part in parts) or parts == ["".join(subfields)]:
                return line
        for line, subfields in zip(lines, fields, strict=True):
            if parts[0] in "".join(subfields):
                return line
    return lines[0] if lines else ""


def _letters(value: str) -> str:
    """The mapping trims punctuation and respells dates, so those cannot be compared."""
    return _NOT_LETTERS.sub("", value.lower())
