"""Giving the SHACL engine each distinct case once.

A shape's verdict on a record depends only on the triples whose predicates it mentions. Most
records are alike in those, apart from their own IRI: thousands have the same leader, country code
or year of birth. So a record is cut down to one case for each set of predicates, and only the
cases not seen before go to the engine.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Protocol

from finrda.findings import ShapeResult
from finrda.mappings.namespaces import RDF
from finrda.mappings.rdf import Term, Triple
from finrda.pipeline.results import Description
from finrda.validation.rules import SH, Rule, ShapesFile

_OWN = "<\x00"  # stands for the start of the record's own IRIs
_CASE = "<urn:finrda:case:"
_REMEMBERED = 2000  # cases for each set of predicates
_NOT_DATA = {SH.message, SH.severity, RDF.type, SH["in"], SH.hasValue, SH.datatype, SH.nodeKind}

Pairs = tuple[tuple[Term, Term], ...]  # the subjects and objects of one predicate
Case = tuple[Pairs | None, ...]


class Engine(Protocol):
    def validate(self, triples: Sequence[Triple], shapes: Sequence[Term]) -> list[ShapeResult]: ...


class _Group:
    """Shapes that read the same predicates."""

    def __init__(self, predicates: tuple[Term, ...]) -> None:
        self.predicates = predicates
        self.triggers: set[Term] = set()  # without one of these, no shape has a focus node
        self.shapes: list[Term] = []
        self.verdicts: dict[Case, list[ShapeResult]] = {}


class Cases:
    """For shapes that look at one record at a time."""

    def __init__(self, engine: Engine, file: ShapesFile, rules: Sequence[Rule]) -> None:
        self._engine = engine
        groups: dict[tuple[Term, ...], _Group] = {}
        for rule in rules:
            predicates = tuple(sorted(_predicates(file, rule.node)))
            group = groups.setdefault(predicates, _Group(predicates))
            group.shapes.append(rule.node)
            said = file.about[rule.node]
            group.triggers.update(
                said.get(SH.targetSubjectsOf, ()), said.get(SH.targetObjectsOf, ())
            )
            group.triggers.update([RDF.type] if SH.targetClass in said else [])
        self._groups = list(groups.values())
        self._read = {predicate for predicates in groups for predicate in predicates}

    def validate(self, descriptions: Sequence[Description]) -> list[list[ShapeResult]]:
        views = [self._by_predicate(description) for description in descriptions]
        results: list[list[ShapeResult]] = [[] for _ in descriptions]
        for group in self._groups:
            cases = {
                n: tuple(map(view.get, group.predicates))
                for n, view in enumerate(views)
                if not view.keys().isdisjoint(group.triggers)
            }
            if len(group.verdicts) > _REMEMBERED:
                group.verdicts.clear()
            self._judge(
                group, [c for c in dict.fromkeys(cases.values()) if c not in group.verdicts]
            )
            for n, case in cases.items():
                for result in group.verdicts[case]:
                    results[n].append(_renamed(result, _OWN, "<" + descriptions[n].address))
        return results

    def _by_predicate(self, description: Description) -> dict[Term, Pairs]:
        own = "<" + description.address
        prefixes, cut = (own + ">", own + "#"), len(own)
        view: dict[Term, Pairs] = {}
        for subject, predicate, value in description.triples:
            if predicate in self._read:
                if subject.startswith(prefixes):
                    subject = _OWN + subject[cut:]
                if value.startswith(prefixes):
                    value = _OWN + value[cut:]
                view[predicate] = (*view.get(predicate, ()), (subject, value))
        return view

    def _judge(self, group: _Group, cases: list[Case]) -> None:
        triples = []
        for number, case in enumerate(cases):
            own = f"{_CASE}{number}/"
            for predicate, pairs in zip(group.predicates, case, strict=True):
                for subject, value in pairs or ():
                    triples.append(
                        (subject.replace(_OWN, own), predicate, value.replace(_OWN, own))
                    )
        verdicts = defaultdict(list)
        for result in self._engine.validate(triples, group.shapes) if cases else ():
            if result.focus.startswith(_CASE):
                own = result.focus[: result.focus.index("/") + 1]
                verdicts[int(own[len(_CASE) : -1])].append(_renamed(result, own, _OWN))
        group.verdicts.update((case, verdicts[number]) for number, case in enumerate(cases))


def _renamed(result: ShapeResult, old: str, new: str) -> ShapeResult:
    shape, focus, component, value, _ = result
    return ShapeResult(shape, focus.replace(old, new), component, value.replace(old, new))


def _predicates(file: ShapesFile, node: Term) -> set[Term]:
    """Every IRI that a shape, or a shape within it, could use as a predicate of the data."""
    found: set[Term] = set()
    for parameter, values in file.about[node].items():
        if parameter in (SH.targetClass, SH["class"]):
            found.add(RDF.type)
        elif parameter not in _NOT_DATA and parameter[1:].startswith((SH.address, RDF.address)):
            for value in values:
                if value[0] == "_" or file.first(value, RDF.type) in (
                    SH.NodeShape,
                    SH.PropertyShape,
                ):
                    found |= _predicates(file, value)
                elif value[0] == "<" and value != RDF.nil:
                    found.add(value)
    return found
