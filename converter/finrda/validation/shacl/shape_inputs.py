"""Find the predicates that a shape reads, and what it tests about their values.

Records with equal inputs can then share one result of the SHACL engine.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache

from finrda.validation.rule_book import SH, TARGETS, Shapes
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
_COMPARING = _terms("equals disjoint inversePath") | _ORDER
# Each count, with the limit that asks only whether there is a value.
_COUNTS = {SH.minCount: 1, SH.qualifiedMinCount: 1, SH.maxCount: 0, SH.qualifiedMaxCount: 0}
_INTEGER = re.compile(rf'"(-?[1-9][0-9]*|0)"\^\^{re.escape(XSD.integer)}')
_USUAL_DAY = (
    rf'"[12][0-9]{{3}}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])"\^\^{re.escape(XSD.date)}'
)
_WELL_FORMED = re.compile(f"{_INTEGER.pattern}|{_USUAL_DAY}")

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
    unnamed = (_FORM - _ORDER) | _COUNTS.keys()
    return frozenset().union(*(terms for key, terms in parameters.items() if key not in unnamed))


class ShapeInputs:
    """What a group of shapes reads, and whether it compares values with each other."""

    def __init__(self, graph: Shapes, shapes: Sequence[Term]) -> None:
        self.parameters = parameters = parameters_of(graph, shapes)
        self.named = terms_in(parameters)
        self.targets = {term for target in TARGETS for term in parameters.get(target, ())}
        others = terms_in({k: v for k, v in parameters.items() if k != SH.targetSubjectsOf})
        # The predicates that only make their subject a target of the one shape.
        self.only_targets = self.named - others if len(shapes) == 1 else frozenset()
        self.compares_order = not _ORDER.isdisjoint(parameters)
        counts = (
            int(value_of(n)) > any_or_none
            for count, any_or_none in _COUNTS.items()
            for n in parameters.get(count, ())
        )
        # A list may be a path of several predicates, whose equal values count as one.
        counts_several = RDF.first in parameters and any(counts)
        self.compares = counts_several or not _COMPARING.isdisjoint(parameters)


class ValueForms:
    """`form_of` gives equal forms to the values that none of these shapes can tell apart."""

    def __init__(self, all_parameters: Iterable[Parameters]) -> None:
        parameters: Parameters = {}
        for each in all_parameters:
            parameters |= {key: terms | parameters.get(key, set()) for key, terms in each.items()}
        self.named = terms_in(parameters)
        flags = {"", *map(value_of, parameters.get(SH.flags, ()))}
        # Compiled as pyshacl compiles them, so that `re` has to do it only once.
        self._searches = [
            re.compile(value_of(pattern), sum(re.RegexFlag[f] for f in flag.upper())).search
            for pattern in parameters.get(SH.pattern, ())
            for flag in sorted(flags)
        ]
        lengths = [int(value_of(n)) for key in _LENGTH for n in parameters.get(key, ())]
        self._too_long = max(lengths, default=-1) + 1  # from here on, all lengths are alike
        self.tests_only_equality = parameters.keys() <= _EQUALITY
        self._is_known = parameters.keys() <= _EQUALITY | _FORM

    def form_of(self, term: Term) -> Hashable:
        """Reduce a value to its kind, its length and the patterns that it matches."""
        if term in self.named or not self._is_known:  # an unknown constraint may test anything
            return term
        kind = term[0] if term[0] != '"' or term[-1] == '"' else _kind_of_literal(term)
        if not self._searches and not self._too_long:
            return kind
        value, matches = value_of(term), 0
        for search in self._searches:
            matches = 2 * matches + (search(value) is None)  # one bit for each pattern
        return kind, self._too_long and min(len(value), self._too_long), matches


def _kind_of_literal(term: Term) -> str:
    """Return the language or datatype, or the whole literal if it may be ill-formed."""
    suffix = term[term.rindex('"') :]
    if suffix[1] == "@" or _WELL_FORMED.fullmatch(term):
        return suffix
    date = edtf.parse(value_of(term))
    return suffix if date and date.term == term else term


@lru_cache(maxsize=8192)
def sorting_key(term: Term) -> tuple[int, str]:
    """Sort literals of one datatype in the order that `sh:lessThan` uses."""
    found = _INTEGER.fullmatch(term)
    return (int(found[1]), "") if found else (0, "" if is_iri(term) else value_of(term))
