"""Giving the SHACL engine each distinct case once.

A shape sees little of a record: a few predicates, and of their values only which are the same,
their order, their datatypes and the patterns that they match. Most records are alike in that. So
each record is cut down to one case for each group of shapes, the engine judges the first record
of each case, and its results serve the rest. This holds for shapes that keep within a record, and
do not test how the record's own IRIs are spelt.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count

from finrda.core.findings import ShapeResult
from finrda.core.results import RecordTriples
from finrda.validation.rules import Rule, Shapes
from finrda.validation.shacl.engines import Engine
from finrda.validation.shacl.shape_inputs import ShapeInputs, named_in, parameters_of, sorting_key
from finrda_mappings.model.namespaces import RDF
from finrda_mappings.model.terms import Term

_REMEMBERED = 4000  # cases for each group

Terms = list[Term]  # the triples that a group reads, end to end
Verdict = list[tuple[ShapeResult, int, int | None]]  # with where its focus and value are in Terms


class _Group:
    """Shapes that name the same predicates and classes."""

    def __init__(self, shapes: list[Term], sight: ShapeInputs) -> None:
        self.shapes = shapes
        self.sight = sight
        self.verdicts: dict[Hashable, Verdict] = {}

    def case_of(self, terms: Terms) -> Hashable:
        values = terms[2::3]
        sameness = map(dict(zip(terms, count())).get, terms)
        case = *terms[1::3], *sameness, *map(self.sight.traits, values)
        if not self.sight.sees_order:
            return case
        keys = list(map(sorting_key, values))
        return case, *map(sorted(keys).index, keys)


class Cases:
    def __init__(self, engine: Engine, file: Shapes, rules: Sequence[Rule]) -> None:
        self._engine = engine
        by_names = defaultdict(list)
        for rule in rules:
            by_names[named_in(parameters_of(file, [rule.node]))].append(rule.node)
        self._groups = [_Group(s, ShapeInputs(parameters_of(file, s))) for s in by_names.values()]
        self._readers: dict[Term, list[int]] = defaultdict(list)
        for number, group in enumerate(self._groups):
            for term in group.sight.named:
                self._readers[term].append(number)

    def validate(self, descriptions: Sequence[RecordTriples]) -> list[list[ShapeResult]]:
        seen: list[list[tuple[int, Terms]]] = [[] for _ in self._groups]
        for position, description in enumerate(descriptions):
            for number, terms in self._by_group(description).items():
                seen[number].append((position, terms))
        results: list[list[ShapeResult]] = [[] for _ in descriptions]
        for group, records in zip(self._groups, seen, strict=True):
            is_outside = group.sight.targets.isdisjoint
            cases = [
                (n, terms, group.case_of(terms)) for n, terms in records if not is_outside(terms)
            ]
            if len(group.verdicts) > _REMEMBERED:
                group.verdicts = {}
            verdicts = group.verdicts
            if new := {case: terms for _, terms, case in cases if case not in verdicts}:
                verdicts.update(zip(new, self._judged(group, list(new.values())), strict=True))
            for position, terms, case in cases:
                for result, focus, value in verdicts[case]:
                    own = result.value if value is None else terms[value]
                    results[position].append(result._replace(focus=terms[focus], value=own))
        return results

    def _by_group(self, description: RecordTriples) -> dict[int, Terms]:
        readers, is_a = self._readers.get, RDF.type
        seen: dict[int, Terms] = defaultdict(list)
        for triple in description.triples:
            for number in readers(triple[2] if triple[1] == is_a else triple[1], ()):
                seen[number] += triple
        return seen

    def _judged(self, group: _Group, cases: list[Terms]) -> list[Verdict]:
        triples = [(t[n], t[n + 1], t[n + 2]) for t in cases for n in range(0, len(t), 3)]
        owners = {
            term: n for at in (2, 0) for n, terms in enumerate(cases) for term in terms[at::3]
        }
        verdicts: list[Verdict] = [[] for _ in cases]
        for result in self._engine.validate(triples, group.shapes):
            terms = cases[owners[result.focus]]
            value = terms.index(result.value) if result.value in terms else None
            verdicts[owners[result.focus]].append((result, terms.index(result.focus), value))
        return verdicts
