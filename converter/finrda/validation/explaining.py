"""Turn a SHACL result into a fault in MARC terms: a field, a value and what to write instead."""

import re

from finrda.core.findings import Fault, ShapeResult
from finrda.validation.rules import Rule
from finrda.validation.suggestions import SUGGESTIONS
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple, value_of

_FIELD_NODE = "#s-"  # in the IRI of a node that stands for one field, such as a statement
_NOT_LETTERS = re.compile(r"\W+")
_POSITIONS = re.compile(r"008/(\d\d)(?:-(\d\d))?")


class RecordValues:
    """One record's values by predicate. Faults use only these, so RDF input gives the same."""

    def __init__(self, triples: list[Triple]) -> None:
        self._by_predicate: dict[Term, list[tuple[Term, Term]]] = {}
        for subject, predicate, value in triples:
            self._by_predicate.setdefault(predicate, []).append((subject, value))

    def of(self, predicate: Term, focus: Term = "") -> list[str]:
        """Return a predicate's values: in the focus if it is a field's node, else in the record."""
        pairs = self._by_predicate.get(predicate, ())
        return sorted(value_of(v) for s, v in pairs if s == focus or _FIELD_NODE not in focus)

    def heading_tag(self) -> str:
        """Return 100, 110 or 111 for an authority record, and nothing for a bibliographic one."""
        classes = self.of(RDF.type)
        if value_of(FINRDA.BibliographicRecord) in classes:
            return ""
        if value_of(FINRDA.MeetingRecord) in classes:
            return "111"
        return "110" if value_of(FINRDA.BodyRecord) in classes else "100"


def explain_result(
    rule: Rule, result: ShapeResult, values: RecordValues, record: Record | None
) -> Fault:
    """Build the fault for a SHACL result. `record` is None when the input was RDF."""
    if rule.shows:
        shown = [value for term in rule.shows for value in values.of(term, result.focus)]
    else:
        shown = [value_of(result.value)] if result.value not in ("", result.focus) else []
    value, field = "; ".join(shown), rule.field
    if field in ("1XX", "110", "4XX") and (heading := values.heading_tag()):
        field = field[0] + heading[1:]
    elif _FIELD_NODE in result.focus:
        field = "".join(values.of(FINRDA.field, result.focus)) or field
    suggest = SUGGESTIONS.get(rule.id)
    suggestion = suggest(value, values.of) if suggest else rule.suggestion
    if (found := _POSITIONS.fullmatch(field)) and len(value) == 40:
        value = value[int(found[1]) : int(found[2] or found[1]) + 1]
    if field.startswith(("LDR", "008")):
        value = value.replace(" ", "#")
    marc = _field_of_node(record, values, result.focus) or find_marc_field(record, field, shown)
    return Fault(rule.id, field, value, suggestion, marc, result)


def _field_of_node(record: Record | None, values: RecordValues, focus: Term) -> str:
    """Return the field that a classification node came from. The node stores it whole."""
    if record is None or _FIELD_NODE not in focus:
        return ""
    lines = map(str, record.having(*values.of(FINRDA.field, focus)))
    return next((line for line in lines if line in values.of(FINRDA.written, focus)), "")


def find_marc_field(record: Record | None, field: str, values: list[str]) -> str:
    """Return, as text, the field that holds the values, or else the first with the tag."""
    if record is None:
        return ""
    tag = field[:3]
    if tag == "LDR":
        return str(Field.control(tag, record.leader))
    tags = [tag[0] + end for end in ("00", "10", "11")] if tag.endswith("XX") else [tag]
    fields = list(record.having(*tags))
    parts = [_letters(part) for value in values for part in value.split(" – ")]
    if len(fields) > 1 and parts:
        for candidate in fields:
            if set(values) <= {value for _, value in candidate.subfields}:
                return str(candidate)
        letters = [[_letters(value) for _, value in candidate.subfields] for candidate in fields]
        for candidate, subfields in zip(fields, letters, strict=True):
            if all(part in subfields for part in parts) or parts == ["".join(subfields)]:
                return str(candidate)
        for candidate, subfields in zip(fields, letters, strict=True):
            if parts[0] in "".join(subfields):
                return str(candidate)
    return str(fields[0]) if fields else ""


def _letters(value: str) -> str:
    """Keep only letters and digits, because the mappings change punctuation."""
    return _NOT_LETTERS.sub("", value.lower())
