"""What some shapes can see of a record: which triples, and what about their values."""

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


_SAY_NOTHING = {RDF.type, SH.message, SH.severity}
_ORDER = _terms("lessThan lessThanOrEquals")
_LENGTH = _terms("minLength maxLength")
_FORM = _terms("datatype nodeKind pattern") | _LENGTH | _ORDER
# These ask only which terms are the same.
_SAMENESS = {*TARGETS, RDF.first, RDF.rest} | _terms(
    """path alternativePath inversePath and or not xone node property class in hasValue equals
    disjoint minCount maxCount qualifiedValueShape qualifiedMinCount qualifiedMaxCount"""
)
_INTEGER = re.compile(rf'"(-?[1-9][0-9]*|0)"\^\^{re.escape(XSD.integer)}')

Parameters = dict[Term, set[Term]]


def parameters_of(file: Shapes, shapes: Iterable[Term]) -> Parameters:
    """The values of each SHACL parameter in these shapes, and in the shapes within them."""
    found: Parameters = defaultdict(set)
    waiting = list(shapes)
    while waiting:
        for parameter, values in file.about[waiting.pop()].items():
            if parameter in _SAY_NOTHING or not parameter[1:].startswith((SH.iri, RDF.iri)):
                continue
            for value in values:
                is_shape = file.first(value, RDF.type) in (SH.NodeShape, SH.PropertyShape)
                if is_shape or value[0] == "_":
                    waiting.append(value)
                elif value != RDF.nil:
                    found[parameter].add(value)
    return dict(found)


def named_in(parameters: Parameters) -> frozenset[Term]:
    """The predicates, classes and values that shapes mention."""
    counts = _terms("minCount maxCount qualifiedMinCount qualifiedMaxCount")
    unnamed = (_FORM - _ORDER) | counts
    return frozenset().union(*(terms for key, terms in parameters.items() if key not in unnamed))


class ShapeInputs:
    """Two values with the same traits are alike to these shapes."""

    def __init__(self, parameters: Parameters) -> None:
        self.named = named_in(parameters)
        self.targets = {term for target in TARGETS for term in parameters.get(target, ())}
        self.sees_order = not _ORDER.isdisjoint(parameters)
        self._searches = [re.compile(value_of(p)).search for p in parameters.get(SH.pattern, ())]
        self._lengths = [int(value_of(n)) for key in _LENGTH for n in parameters.get(key, ())]
        self.traits: Callable[[Term], Hashable]
        if parameters.keys() <= _SAMENESS:
            self.traits = {term: term for term in self.named}.get
        elif parameters.keys() <= _SAMENESS | _FORM:
            self.traits = lru_cache(maxsize=2048)(self._form)
        else:  # a constraint that is not known here may tell any two values apart
            self.traits = str

    def _form(self, term: Term) -> Hashable:
        if term in self.named:
            return term
        value = value_of(term)
        kind = term[0] if term[0] != '"' or term[-1] == '"' else _kind_of_literal(term, value)
        matches = [search(value) is None for search in self._searches]
        lengths = [(len(value) < limit, len(value) > limit) for limit in self._lengths]
        return kind, *matches, *lengths


def _kind_of_literal(term: Term, value: str) -> str:
    """Its language or datatype. One that may be ill-formed is a kind of its own."""
    suffix = term[term.rindex('"') :]
    if suffix[1] == "@" or _INTEGER.fullmatch(term):
        return suffix
    date = edtf.parse(value)
    return suffix if date and date.term == term else term


@lru_cache(maxsize=8192)
def sorting_key(term: Term) -> tuple[int, str]:
    """Literals in the order that `sh:lessThan` has for those of one kind."""
    found = _INTEGER.fullmatch(term)
    return (int(found[1]), "") if found else (0, "" if is_iri(term) else value_of(term))
