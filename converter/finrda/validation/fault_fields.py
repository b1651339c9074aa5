"""Tell which fields a SHACL result is about, by the origins of the triples that it names."""

from collections import defaultdict

from finrda.core.findings import ShapeResult
from finrda.validation.rule_book import SH, Rule
from finrda_mappings.model.record import Field, Origin
from finrda_mappings.model.terms import Term, Triple, value_of
from finrda_mappings.origins import Tracer

FIELD_NODE = "#s-"  # in the IRI of a node that stands for one field, such as a statement
_Place = tuple[Field | None, int | None]
_Noted = list[tuple[Triple, Origin | None]]


class FaultFields:
    """Places one record's results. For RDF input there is no tracer, and no field."""

    def __init__(self, tracer: Tracer | None) -> None:
        self._tracer, self.record = tracer, tracer.record if tracer else None
        self._by_node: dict[str, dict[Term, _Noted]] = {}  # by tag

    def of(self, rule: Rule, result: ShapeResult, tag: str) -> list[_Place]:
        """List each field with its subfield's position. X in the tag is any digit.

        If no field gave the triples, as when something is missing, it is the first with the tag.
        """
        if not self.record:
            return [(None, None)]
        if tag == "LDR":
            return [(Field.control(tag, self.record.leader), None)]
        places: dict[int, _Place] = {}
        for origin in [] if tag.startswith("00") else self._origins(rule, result, tag):
            places.setdefault(id(origin.field), (origin.field, origin.position))
        if places:
            return list(places.values())
        tags = self._tags(tag) if tag[:1].isdigit() else []
        return [(self.record[tags[0]][0] if tags else None, None)]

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
        is_only_field = self.record and len(self.record[tag]) == 1
        return self._giving(frozenset(rule.shows), tag)[:1] if not is_only_field else []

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
