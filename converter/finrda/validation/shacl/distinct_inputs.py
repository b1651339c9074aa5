"""Run the SHACL engine once for each distinct input, and reuse its results.

A shape reads only a few predicates of a record. Of their values it tests only equality, order,
datatype, length and patterns, and most records are alike in those. So each record is reduced to a
cache key for each group of shapes. The engine validates the first record with a key, and the
others reuse its results. This is correct for shapes that stay within one record and do not test
the spelling of the record's IRIs.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import partial
from itertools import count

from msgspec.structs import replace

from finrda.core.findings import ShapeResult
from finrda.core.results import RecordTriples
from finrda.validation.rules import Rule, Shapes
from finrda.validation.shacl.engines import Engine
from finrda.validation.shacl.shape_inputs import ShapeInputs, parameters_of, sorting_key, terms_in
from finrda_mappings.model.namespaces import RDF
from finrda_mappings.model.terms import Term, Triple

_CACHE_SIZE = 4000  # inputs for each group
_SHORT = 20  # terms, among which searching is faster than a dictionary

Terms = list[Term]  # the triples that a group reads, flattened: s, p, o, s, p, o...
Results = list[tuple[ShapeResult, int, int | None]]  # with the focus's and value's index in Terms


class _Group:
    """Shapes that name the same predicates and classes, with their cached results."""

    def __init__(self, graph: Shapes, shapes: list[Term]) -> None:
        self.shapes = shapes
        self.inputs = ShapeInputs(parameters_of(graph, shapes))
        self.cache: dict[Hashable, Results] = {}
        self.has_no_target = self.inputs.targets.isdisjoint
        targets = self.inputs.only_targets
        self.same_targets = targets if len(shapes) == 1 and len(targets) > 1 else None

    def cache_key(self, terms: Terms) -> Hashable:
        """Return a key that is equal for inputs that these shapes cannot tell apart."""
        key_of = self.inputs.key_of
        if len(terms) == 3:
            return terms[1], terms[0] == terms[2], key_of(terms[2])
        values = terms[2::3]
        position_of = terms.index if len(terms) < _SHORT else dict(zip(terms, count())).get
        key = *terms[1::3], *map(position_of, terms), *map(key_of, values)
        if not self.inputs.compares_order:
            return key
        order = list(map(sorting_key, values))
        return key, *map(partial(bisect_left, sorted(order)), order)

    def with_each_target_once(self, terms: Terms) -> Terms:
        """Leave out the triples that only make their subject a target again."""
        kept: dict[Hashable, Triple] = {}
        targets = self.same_targets or ()
        for triple in zip(terms[::3], terms[1::3], terms[2::3], strict=True):
            kept.setdefault(triple[0] if triple[1] in targets else triple, triple)
        return [term for triple in kept.values() for term in triple]


class CachingValidator:
    """Validates records against shapes, and calls the engine only for inputs that are new."""

    def __init__(self, engine: Engine, graph: Shapes, rules: Sequence[Rule]) -> None:
        self._engine = engine
        by_names = defaultdict(list)
        for rule in rules:
            by_names[terms_in(parameters_of(graph, [rule.node]))].append(rule.node)
        self._groups = [_Group(graph, shapes) for shapes in by_names.values()]
        self._groups_reading: dict[Term, list[_Group]] = defaultdict(list)
        for group in self._groups:
            for term in group.inputs.named:
                self._groups_reading[term].append(group)

    def validate(self, records: Sequence[RecordTriples]) -> list[list[ShapeResult]]:
        """Return the SHACL results of each record."""
        doubtful: dict[_Group, list[tuple[int, Terms, Hashable]]] = {g: [] for g in self._groups}
        for position, record in enumerate(records):
            for group, terms in self._terms_by_group(record).items():
                if group.has_no_target(terms):
                    continue
                if group.same_targets:
                    terms = group.with_each_target_once(terms)
                if group.cache.get(key := group.cache_key(terms), True):  # not known to pass
                    doubtful[group].append((position, terms, key))
        results: list[list[ShapeResult]] = [[] for _ in records]
        for group, keyed in doubtful.items():
            cache = group.cache
            if new := {key: terms for _, terms, key in keyed if key not in cache}:
                cache.update(zip(new, self._run_engine(group, list(new.values())), strict=True))
            for position, terms, key in keyed:
                for result, focus, value in cache[key]:
                    term = result.value if value is None else terms[value]
                    results[position].append(replace(result, focus=terms[focus], value=term))
            if len(cache) > _CACHE_SIZE:
                cache.clear()
        return results

    def _terms_by_group(self, record: RecordTriples) -> dict[_Group, Terms]:
        """Select, for each group, the triples of the record that it reads."""
        groups_reading, is_a = self._groups_reading.get, RDF.type
        by_group: dict[_Group, Terms] = {}
        for triple in record.triples:
            for group in groups_reading(triple[2] if triple[1] == is_a else triple[1], ()):
                if group in by_group:
                    by_group[group] += triple
                else:
                    by_group[group] = [*triple]
        return by_group

    def _run_engine(self, group: _Group, inputs: list[Terms]) -> list[Results]:
        """Validate several inputs in one call of the engine, and return each one's results."""
        triples = [(t[n], t[n + 1], t[n + 2]) for t in inputs for n in range(0, len(t), 3)]
        owners = {
            term: n for at in (2, 0) for n, terms in enumerate(inputs) for term in terms[at::3]
        }
        results: list[Results] = [[] for _ in inputs]
        positions = [dict(zip(terms, count())) for terms in inputs]
        for result in self._engine.validate(triples, group.shapes):
            owner = owners[result.focus]
            position = positions[owner]
            results[owner].append((result, position[result.focus], position.get(result.value)))
        return results
