"""Read the rules from the shape files, and select those that a run applies."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from fnmatch import fnmatchcase
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import RdfFormat, parse

import finrda_shapes
from finrda.core.edits import FixKind
from finrda.core.job import Checks
from finrda.errors import FinrdaError
from finrda_mappings.model.namespaces import FINRDA, RDF, Namespace
from finrda_mappings.model.terms import Term, Triple, is_iri, text, value_of

SH = Namespace("http://www.w3.org/ns/shacl#")
RULE = Namespace("urn:finrda:rule:")
SEVERITY_OF = {SH.Violation: "violation", SH.Warning: "warning", SH.Info: "info"}
TARGETS = (SH.targetClass, SH.targetSubjectsOf, SH.targetObjectsOf, SH.targetNode)
_CHECKED_BY = {FINRDA.FormatRule: "format", FINRDA.LinkRule: "linker"}
_EXPLAINING = {FINRDA.guideline, FINRDA.section, FINRDA.why, FINRDA.wrong, FINRDA.right}


class Explanation(NamedTuple):
    """Where a rule comes from, why it matters, and a wrong and a right example in MARC."""

    guideline: str = ""
    section: str = ""
    why: Mapping[str, str] = {}  # by language
    wrong: str = ""
    right: str = ""


class Rule(NamedTuple):
    """One rule, as its shape file declares it. The id is public and never changes."""

    id: str
    node: Term
    section: str  # the name of its file
    checked_by: str  # shape, format or linker
    severity: str
    field: str
    messages: dict[str, str]
    suggestion: str = ""  # a position's right code, or any text in a user's own shape
    shows: tuple[Term, ...] = ()
    is_across_records: bool = False
    fix_kinds: tuple[FixKind, ...] = ()  # those that its findings can carry, the safest first
    explanation: Explanation = Explanation()
    applies_to: tuple[str, ...] = ()  # the fields that it checks, where `field` does not say it
    path: frozenset[Term] = frozenset()  # the predicates that lead to the values it checks

    def message(self, language: str) -> str:
        """Return the message in this language, else in English, else in any language."""
        found = (self.messages.get(tag) for tag in (language, "en", ""))
        return next(filter(None, found), next(iter(self.messages.values()), ""))


def parse_turtle(name: str, turtle: str) -> list[Triple]:
    """Parse a shape file. The name is for the error message."""
    try:
        quads = parse(turtle, RdfFormat.TURTLE, base_iri="urn:finrda:own:", rename_blank_nodes=True)
        return [(str(quad.subject), str(quad.predicate), str(quad.object)) for quad in quads]
    except SyntaxError as error:
        raise FinrdaError("{}: not valid Turtle: {}", name, error.msg) from None


class Shapes:
    """A SHACL shapes graph, indexed by subject and predicate.

    `triples` is what an engine loads. It has no explanations, which are only for people.
    """

    def __init__(self, triples: list[Triple]) -> None:
        self.triples = [triple for triple in triples if triple[1] not in _EXPLAINING]
        self.about: dict[Term, dict[Term, list[Term]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in triples:
            self.about[subject][predicate].append(value)

    def first(self, node: Term, predicate: Term) -> Term:
        """Return the node's first value for the predicate, or an empty string."""
        return next(iter(self.about[node].get(predicate, ())), "")

    def items(self, head: Term) -> Iterator[Term]:
        """Yield the members of an RDF list."""
        while head and head != RDF.nil:
            yield self.first(head, RDF.first)
            head = self.first(head, RDF.rest)

    def _predicates(self, paths: list[Term]) -> frozenset[Term]:
        """Return the predicates in SHACL paths, however they are nested."""
        found, waiting = set(), list(paths)
        while waiting:
            if (node := waiting.pop()) not in found:
                found.add(node)
                waiting += () if is_iri(node) else chain(*self.about[node].values())
        return frozenset(filter(is_iri, found))

    def rule(self, node: Term, id: str, section: str) -> Rule:
        """Read the rule that a node declares."""
        properties = self.about[node]

        def plain(predicate: Term) -> str:
            return value_of(self.first(node, predicate) or '""')

        def by_language(predicate: Term) -> dict[str, str]:
            texts = self.about[node].get(predicate, [])
            return {term.rpartition('"')[2][1:]: value_of(term) for term in texts}

        return Rule(
            id,
            node,
            section,
            _CHECKED_BY.get(self.first(node, RDF.type), "shape"),
            SEVERITY_OF.get(self.first(node, SH.severity), "violation"),
            plain(FINRDA.field),
            by_language(SH.message),
            plain(FINRDA.suggestion),
            tuple(self.items(self.first(node, FINRDA.shows))),
            plain(FINRDA.acrossRecords) == "true",
            tuple(
                kind for kind in FixKind if text(kind) in self.about[node].get(FINRDA.fixKind, ())
            ),
            Explanation(
                plain(FINRDA.guideline),
                plain(FINRDA.section),
                by_language(FINRDA.why),
                plain(FINRDA.wrong),
                plain(FINRDA.right),
            ),
            tuple(plain(FINRDA.appliesTo).split()),
            self._predicates(properties.get(SH.path) or properties.get(SH.targetObjectsOf, [])),
        )


class BuiltIn(NamedTuple):
    """finrda's shapes graph, and its rules by id."""

    shapes: Shapes
    rules: dict[str, Rule]


@cache
def built_in() -> BuiltIn:
    """Parse finrda's shape files. Each subject in the `rule:` namespace is a rule."""
    files = {name: parse_turtle(name, finrda_shapes.source(name)) for name in finrda_shapes.FILES}
    shapes = Shapes([triple for triples in files.values() for triple in triples])
    rules = {}
    for section in finrda_shapes.SECTIONS:
        for node in dict.fromkeys(subject for subject, _, _ in files[section]):
            if node.startswith(f"<{RULE.iri}"):
                id = value_of(node).removeprefix(RULE.iri)
                rules[id] = shapes.rule(node, id, section)
    return BuiltIn(shapes, rules)


class RuleBook:
    """The rules that a run applies: finrda's and a library's own, after --only and --skip."""

    def __init__(self, checks: Checks) -> None:
        self.shapes, built_in_rules = built_in()
        self.own_files = [Shapes(parse_turtle(name, turtle)) for name, turtle in checks.own_shapes]
        self.own_by_shape: dict[Term, Rule] = {}
        for file, (name, _) in zip(self.own_files, checks.own_shapes, strict=True):
            found = dict(_own_rules(file, name))
            if not found:
                raise FinrdaError("{}: has no SHACL shape with a target", name)
            if taken := sorted({rule.id for rule in found.values()} & set(built_in_rules)):
                raise FinrdaError(
                    "{}: the id {} is one of finrda's; choose another", name, taken[0]
                )
            self.own_by_shape |= found
        known = {**built_in_rules, **{rule.id: rule for rule in self.own_by_shape.values()}}
        wanted = matching(checks.only, known, "--only") if checks.only else set(known)
        wanted -= matching(checks.skip, known, "--skip")
        self.rules = {id: rule for id, rule in known.items() if id in wanted}
        self.built_in_shapes = [
            rule
            for id, rule in built_in_rules.items()
            if id in wanted and rule.checked_by == "shape"
        ]


def matching(globs: Iterable[str], ids: Iterable[str], option: str) -> set[str]:
    """Return the rule ids that the globs match. A glob that matches none is an error."""
    matched: set[str] = set()
    for glob in (part.strip() for listed in globs for part in listed.split(",")):
        found = {id for id in ids if fnmatchcase(id.lower(), glob.lower())}
        if not found:
            if near := get_close_matches(glob, list(ids), 1):
                raise FinrdaError("{} {}: matches no rule; did you mean {}?", option, glob, near[0])
            raise FinrdaError("{} {}: matches no rule; `finrda rules` lists them", option, glob)
        matched |= found
    return matched


def _own_rules(file: Shapes, name: str) -> Iterator[tuple[Term, Rule]]:
    """Yield a rule for each shape of a library's file. A blank node takes its parent's id."""

    def visit(node: Term, parent: Rule | None, seen: set[Term]) -> Iterator[tuple[Term, Rule]]:
        local = value_of(node).replace("#", "/").replace(":", "/").rpartition("/")[2]
        id = local if is_iri(node) and local else parent.id if parent else Path(name).stem
        rule = file.rule(node, id, section=name)
        if parent and not is_iri(node):
            rule = rule._replace(
                node=parent.node,
                field=rule.field or parent.field,
                messages=rule.messages or parent.messages,
            )
        yield node, rule
        for child in set(file.about[node].get(SH.property, ())) - seen:
            yield from visit(child, rule, seen | {child})

    for node, properties in list(file.about.items()):
        if any(target in properties for target in TARGETS):
            yield from visit(node, None, {node})
