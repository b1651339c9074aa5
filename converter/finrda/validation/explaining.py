"""Turn a SHACL result into a fault in MARC terms: a field, a value and what to write instead."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, partial

from finrda.core.edits import Fix, SetPositions
from finrda.core.findings import Fault, ShapeResult
from finrda.rules.common.positions import NO_STATEMENT
from finrda.rules.declarations import FaultContext
from finrda.rules.registry import fixes_for
from finrda.validation.fault_fields import FIELD_NODE, FaultFields
from finrda.validation.rule_book import Rule
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.terms import Term, Triple, value_of

_POSITIONS = re.compile(r"008/(\d\d)(?:-(\d\d))?")


class RecordValues:
    """One record's values by predicate. Faults use only these, so RDF input gives the same."""

    def __init__(self, triples: list[Triple]) -> None:
        self._triples = triples
        self._values: dict[Term, dict[Term, list[str]]] = {}  # by predicate and field node

    def of(self, predicate: Term, focus: Term = "") -> list[str]:
        """Return a predicate's values: in the focus if it is a field's node, else in the record."""
        if predicate not in self._values:
            by_node = self._values[predicate] = defaultdict(list)
            pairs = [(value_of(o), s) for s, p, o in self._triples if p == predicate]
            for value, subject in sorted(pairs):
                by_node[""].append(value)
                by_node[subject].append(value)
        return self._values[predicate][focus if FIELD_NODE in focus else ""]

    @cached_property
    def heading_tag(self) -> str:
        """100, 110 or 111 for an authority record, and nothing for a bibliographic one."""
        classes = self.of(RDF.type)
        if value_of(FINRDA.BibliographicRecord) in classes:
            return ""
        if value_of(FINRDA.MeetingRecord) in classes:
            return "111"
        return "110" if value_of(FINRDA.BodyRecord) in classes else "100"


def explain_result(
    rule: Rule, result: ShapeResult, values: RecordValues, fields: FaultFields
) -> Iterator[Fault]:
    """Yield the faults for a SHACL result: one for each field that it is about."""
    if rule.shows:
        shown = [value for term in rule.shows for value in values.of(term, result.focus)]
    else:
        shown = [value_of(result.value)] if result.value not in ("", result.focus) else []
    value, field = "; ".join(shown), rule.field
    if field in ("1XX", "110", "4XX") and (heading := values.heading_tag):
        field = field[0] + heading[1:]
    elif FIELD_NODE in result.focus:
        field = "".join(values.of(FINRDA.field, result.focus)) or field
    quoted = value
    if (found := _POSITIONS.fullmatch(field)) and len(value) == 40:
        quoted = value[int(found[1]) : int(found[2] or found[1]) + 1]
    if field.startswith(("LDR", "008")):
        quoted = quoted.replace(" ", "#")
    for marc in fields.of(rule, result, field[:3]):
        position = partial(fields.position, rule, result, field[:3], marc)
        context = FaultContext(rule.id, value, values.of, marc, fields.record, position=position)
        yield Fault(rule.id, field, quoted, marc, _fixes(rule, context), result)


def _fixes(rule: Rule, context: FaultContext) -> tuple[Fix, ...]:
    """Build the fixes. A rule on a position can declare its right code in the shape."""
    if rule.suggestion and rule.fix_kinds and (found := _POSITIONS.fullmatch(rule.field)):
        at, right = int(found[1]), rule.suggestion.replace("#", " ")
        # Another code that states something takes the least safe of the rule's kinds.
        is_stated = context.value[at : at + 1].lower() not in (*NO_STATEMENT, right)
        return (Fix(rule.fix_kinds[-1 if is_stated else 0], (SetPositions(at, right),)),)
    return fixes_for(context)
