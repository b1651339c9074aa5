"""Tell which fields a SHACL result is about, by the origins of the triples that it names."""

from collections import defaultdict
from collections.abc import Sequence

from finrda.core.findings import ShapeResult
from finrda.validation.rule_book import SH, Rule
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Term, Triple, value_of
from finrda_mappings.origins import Origin, Tracer

FIELD_NODE = "#s-"  # in the IRI of a node that stands for one field, such as a statement
_Noted = list[tuple[Triple, Origin | None]]


class FaultFields:
    """Places one record's results. For RDF input there is no tracer, and no field."""

    def __init__(self, tracer: Tracer | None) -> None:
        self._tracer, self.record = tracer, tracer.record if tracer else None
        self._by_node: dict[str, dict[Term, _Noted]] = {}  # by tag
        self._by_result: dict[ShapeResult, dict[int, Origin]] = {}

    def of(self, rule: Rule, result: ShapeResult, tag: str) -> Sequence[Field | None]:
        """Return the fields that a result is about. X in the tag is any digit.

        If no field gave its triples, as when something is missing, it is the first with the tag.
        """
        if not self.record:
            return [None]
        if tag == "LDR":
            return [Field.control(tag, self.record.leader)]
        if len(fields := self.record[tag]) == 1 and "X" not in rule.field:
            return fields  # the usual case, which needs no tracing
        if origins := self._by_field(rule, result, tag):
            return [origin.field for origin in origins.values()]
        tags = self._tags(tag) if tag[:1].isdigit() else []
        return self.record[tags[0]][:1] if tags else [None]

    def position(self, rule: Rule, result: ShapeResult, tag: str, marc: Field | None) -> int | None:
        """Return the position in a field of the first subfield that a result is about."""
        origin = self._by_field(rule, result, tag).get(id(marc))
        return origin.position if origin else None

    def _by_field(self, rule: Rule, result: ShapeResult, tag: str) -> dict[int, Origin]:
        if result not in self._by_result:
            by_field = self._by_result[result] = {}
            for origin in self._origins(rule, result, tag):
                by_field.setdefault(id(origin.field), origin)
        return self._by_result[result]

    def _origins(self, rule: Rule, result: ShapeResult, tag: str) -> list[Origin]:
        if FIELD_NODE in result.focus:
            noted = self._noted(tag)[result.focus] or self._noted("")[result.focus]
            return [Origin(origin.field) for _, origin in noted if origin]
        if result.value and (rule.path or result.value != result.focus):
            # A value can also come from another field than the rule's own.
            for among in rule.field[:3] if "X" in rule.field else tag, "":
                noted = self._noted(among)[result.value]
                if noted := [n for n in noted if n[0][1] in rule.path or not rule.path]:
                    return [origin for _, origin in noted if origin]
            return []
        if result.component == SH.MaxCountConstraintComponent:
            return self._giving(frozenset(rule.shows) or rule.path, tag)
        return self._giving(frozenset(rule.shows), tag)[:1]

    def _giving(self, predicates: frozenset[Term], tag: str) -> list[Origin]:
        """Return the fields that give all the predicates' values, or else the first value's."""
        given: dict[int, dict[str, Origin]] = defaultdict(dict)
        for predicate in sorted(predicates):
            for (_, _, value), origin in self._noted(tag)[predicate]:
                if origin:
                    given[id(origin.field)].setdefault(f"{predicate} {value_of(value)}", origin)
        values = set().union(*given.values())
        first = min(values, default="")
        whole = [found[first] for found in given.values() if len(found) == len(values)]
        return whole or [found[first] for found in given.values() if first in found][:1]

    def _noted(self, tag: str) -> dict[Term, _Noted]:
        """Return the triples from the fields with this tag, or any, by each of their terms."""
        if tag not in self._by_node:
            by_node = self._by_node[tag] = defaultdict(list)
            tags = frozenset(self._tags(tag))
            for noted in self._tracer.triples(tags) if self._tracer and tags else ():
                for term in noted[0]:
                    by_node[term].append(noted)
        return self._by_node[tag]

    def _tags(self, tag: str) -> list[str]:
        present = self.record.by_tag if self.record else {}
        if tag.isdigit():
            return [tag] if tag in present else []
        return [each for each in present if each.startswith(tag.rstrip("X"))]
