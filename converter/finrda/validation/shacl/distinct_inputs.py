"""Run the SHACL engine once for each distinct input, and reuse its results.

A shape reads only a few predicates of a record. Of their values it tests only equality, order,
datatype, length and patterns, and most records are alike in those. So each record is reduced to a
cache key for each group of shapes: its sketch, and the equality and order of its values. The engine
validates the first record with a key, and the others reuse its results. This is correct for shapes
that stay within one record and do not test the spelling of the record's IRIs.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from msgspec.structs import replace

from finrda.core.findings import ShapeResult
from finrda.core.results import RecordTriples
from finrda.validation.rule_book import Rule, Shapes
from finrda.validation.shacl.engines import Engine
from finrda.validation.shacl.shape_inputs import ShapeInputs, parameters_of, sorting_key, terms_in
from finrda.validation.shacl.sketches import Sketcher
from finrda_mappings.model.namespaces import RDF
from finrda_mappings.model.terms import Term

_CACHE_SIZE = 4000  # inputs for each group

Terms = list[Term]  # the triples that a group reads, flattened: s, p, o, s, p, o...
Results = list[tuple[ShapeResult, int, int | None]]  # with the focus's and value's index in Terms


class _Group:
    """Shapes that name the same predicates and classes, with their cached results."""

    def __init__(self, graph: Shapes, shapes: list[Term]) -> None:
        self.shapes = shapes
        self.inputs = ShapeInputs(graph, shapes)
        self.cache: dict[Hashable, Results] = {}
        self.passing: set[str] = set()  # the sketches that pass, whatever their values' order

    def cache_key(self, sketch: str, values: Terms) -> Hashable:
        """Return a key that is equal for inputs that these shapes cannot tell apart."""
        positions = _positions(values)
        numbers = [positions[value] for value in values]
        if self.inputs.compares_order:
            in_order = sorted(sorting_key(value) for value in values)
            numbers += [bisect_left(in_order, sorting_key(value)) for value in values]
        return sketch, *numbers

    def may_fail(self, sketch: str, terms: Terms, key: Hashable) -> bool:
        """Tell whether an input fails or is new. If its sketch alone rules that out, note so."""
        has_target = not self.inputs.targets.isdisjoint(terms)
        if has_target and self.cache.get(key, True):
            return True
        # Beside the types, there must be two triples, or there is nothing to compare.
        has_pair = len(terms) // 3 - terms[1::3].count(RDF.type) > 1
        if not (has_target and self.inputs.compares and has_pair):
            self.passing.add(sketch)
        return False


class CachingValidator:
    """Validates records against shapes, and calls the engine only for inputs that are new."""

    def __init__(self, engine: Engine, graph: Shapes, rules: Sequence[Rule]) -> None:
        self._engine = engine
        by_names = defaultdict(list)
        for rule in rules:
            by_names[terms_in(parameters_of(graph, [rule.node]))].append(rule.node)
        self._groups = [_Group(graph, shapes) for shapes in by_names.values()]
        self._sketcher = Sketcher([group.inputs for group in self._groups])

    def validate(self, records: Sequence[RecordTriples]) -> list[list[ShapeResult]]:
        """Return the SHACL results of each record."""
        results: list[list[ShapeResult]] = [[] for _ in records]
        for number, keyed in sorted(self._doubtful(records).items()):
            group = self._groups[number]
            cache = group.cache
            new = {key: (records[n].iri, terms) for n, terms, key in keyed if key not in cache}
            for call in _apart(new):
                cache.update(zip(call, self._run_engine(group, list(call.values())), strict=True))
            for position, terms, key in keyed:
                for result, focus, value in cache[key]:
                    term = result.value if value is None else terms[value]
                    results[position].append(replace(result, focus=terms[focus], value=term))
        self._limit_memory()
        return results

    def _doubtful(
        self, records: Sequence[RecordTriples]
    ) -> dict[int, list[tuple[int, Terms, Hashable]]]:
        """List by group the records that are not known to pass: position, input and cache key."""
        doubtful = defaultdict(list)
        for position, record in enumerate(records):
            sketches, selection = self._sketcher.sketch(record)
            for number, group in enumerate(self._groups):
                if (sketch := sketches[number]) in group.passing:
                    continue
                terms: Terms = []
                for numbers, triple in selection:
                    if number in numbers:
                        terms += triple
                if group.may_fail(sketch, terms, key := group.cache_key(sketch, terms[2::3])):
                    doubtful[number].append((position, terms, key))
        return doubtful

    def _limit_memory(self) -> None:
        if has_too_many_codes := len(self._sketcher.known_codes) > 10 * _CACHE_SIZE:
            self._sketcher = Sketcher([group.inputs for group in self._groups])
        for group in self._groups:
            if has_too_many_codes or len(group.cache) + len(group.passing) > _CACHE_SIZE:
                group.cache.clear()
                group.passing.clear()

    def _run_engine(self, group: _Group, inputs: list[Terms]) -> list[Results]:
        """Validate several inputs in one call of the engine, and return each one's results."""
        triples = [(t[n], t[n + 1], t[n + 2]) for t in inputs for n in range(0, len(t), 3)]
        owners = {
            term: n for at in (2, 0) for n, terms in enumerate(inputs) for term in terms[at::3]
        }
        results: list[Results] = [[] for _ in inputs]
        positions = [_positions(terms) for terms in inputs]
        for result in self._engine.validate(triples, group.shapes):
            owner = owners[result.focus]
            position = positions[owner]
            results[owner].append((result, position[result.focus], position.get(result.value)))
        return [sorted(found, key=_place) for found in results]


def _positions(terms: Terms) -> dict[Term, int]:
    return {term: position for position, term in enumerate(terms)}


def _apart(inputs: dict[Hashable, tuple[str, Terms]]) -> list[dict[Hashable, Terms]]:
    """Divide inputs into calls of the engine. Two with one IRI would merge in the same call."""
    calls: dict[int, dict[Hashable, Terms]] = defaultdict(dict)
    seen: Counter[str] = Counter()
    for key, (iri, terms) in inputs.items():
        calls[seen[iri]][key] = terms
        seen[iri] += 1
    return list(calls.values())


def _place(found: tuple[ShapeResult, int, int | None]) -> tuple[object, ...]:
    """Sort as the record has the values. An engine's order varies, and fixes are made in order."""
    result, focus, value = found
    return value or 0, focus, result.shape, result.component
