"""Find the predicates that a shape reads, and what it tests about their values.

Records with equal inputs can then share one result of the SHACL engine.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache

from finrda.validation.rules import SH, TARGETS, Shapes
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import RDF, XSD
from finrda_mappings.model.terms import Term, is_iri, value_of


def _terms(names: str) -> set[Term]:
    return {SH[name] for name in names.split()}


_NOT_CONSTRAINTS = {RDF.type, SH.message, SH.severity}
_ORDER = _terms("lessThan lessThanOrEquals")
_LENGTH = _terms("minLength maxLength")
_FORM = _terms("datatype nodeKind pattern flags") | _LENGTH | _ORDER
# These parameters only test whether terms are equal.
_EQUALITY = {*TARGETS, RDF.first, RDF.rest} | _terms(
    """path alternativePath inversePath and or not xone node property class in hasValue equals
    disjoint minCount maxCount qualifiedValueShape qualifiedMinCount qualifiedMaxCount"""
)
_INTEGER = re.compile(rf'"(-?[1-9][0-9]*|0)"\^\^{re.escape(XSD.integer)}')

Parameters = dict[Term, set[Term]]


def parameters_of(graph: Shapes, shapes: Iterable[Term]) -> Parameters:
    """Collect the values of each SHACL parameter in these shapes and their nested shapes."""
    found: Parameters = defaultdict(set)
    waiting = list(shapes)
    while waiting:
        for parameter, values in graph.about[waiting.pop()].items():
            if parameter in _NOT_CONSTRAINTS or not parameter[1:].startswith((SH.iri, RDF.iri)):
                continue
            for value in values:
                is_shape = graph.first(value, RDF.type) in (SH.NodeShape, SH.PropertyShape)
                if is_shape or value[0] == "_":
                    waiting.append(value)
                elif value != RDF.nil:
                    found[parameter].add(value)
    return dict(found)


def terms_in(parameters: Parameters) -> frozenset[Term]:
    """Return the predicates, classes and values that the parameters mention."""
    counts = _terms("minCount maxCount qualifiedMinCount qualifiedMaxCount")
    unnamed = (_FORM - _ORDER) | counts
    return frozenset().union(*(terms for key, terms in parameters.items() if key not in unnamed))


class ShapeInputs:
    """What a group of shapes reads. `key_of` gives equal keys to values that they treat alike."""

    def __init__(self, parameters: Parameters) -> None:
        self.named = terms_in(parameters)
        self.targets = {term for target in TARGETS for term in parameters.get(target, ())}
        self.compares_order = not _ORDER.isdisjoint(parameters)
        others = terms_in({k: v for k, v in parameters.items() if k != SH.targetSubjectsOf})
        self.only_targets = self.named - others  # predicates whose values no constraint reads
        flags = {"", *map(value_of, parameters.get(SH.flags, ()))}
        self._searches = [
            re.compile(f"(?{flag}:{value_of(pattern)})").search
            for pattern in parameters.get(SH.pattern, ())
            for flag in sorted(flags)
        ]
        self._lengths = [int(value_of(n)) for key in _LENGTH for n in parameters.get(key, ())]
        self.key_of: Callable[[Term], Hashable]
        if parameters.keys() <= _EQUALITY:
            self.key_of = {term: term for term in self.named}.get
        elif parameters.keys() <= _EQUALITY | _FORM:
            self.key_of = lru_cache(maxsize=2048)(self._form_key)
        else:  # an unknown constraint may depend on anything, so the value itself is the key
            self.key_of = str

    def _form_key(self, term: Term) -> Hashable:
        """Reduce a value to its kind, the patterns that it matches and the lengths that it fits."""
        if term in self.named:
            return term
        value = value_of(term)
        kind = term[0] if term[0] != '"' or term[-1] == '"' else _kind_of_literal(term, value)
        matches = [search(value) is None for search in self._searches]
        lengths = [(len(value) < limit, len(value) > limit) for limit in self._lengths]
        return kind, *matches, *lengths


def _kind_of_literal(term: Term, value: str) -> str:
    """Return the language or datatype, or the whole literal if it may be ill-formed."""
    suffix = term[term.rindex('"') :]
    if suffix[1] == "@" or _INTEGER.fullmatch(term):
        return suffix
    date = edtf.parse(value)
    return suffix if date and date.term == term else term


@lru_cache(maxsize=8192)
def sorting_key(term: Term) -> tuple[int, str]:
    """Sort literals of one datatype in the order that `sh:lessThan` uses."""
    found = _INTEGER.fullmatch(term)
    return (int(found[1]), "") if found else (0, "" if is_iri(term) else value_of(term))
