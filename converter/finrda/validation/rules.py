"""The rule book: each rule's severity, field and messages, read from the shapes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from pyoxigraph import RdfFormat, parse

import finrda_shapes
from finrda.core.job import Checks
from finrda.errors import FinrdaError
from finrda_mappings.codes.countries import country_codes, state_names, subdivision_codes
from finrda_mappings.codes.languages import marc_language_codes
from finrda_mappings.codes.marc_countries import MARC_COUNTRIES
from finrda_mappings.model.namespaces import FINRDA, RDF, Namespace
from finrda_mappings.model.terms import Term, Triple, is_iri, value_of

SH = Namespace("http://www.w3.org/ns/shacl#")
RULE = Namespace("urn:finrda:rule:")
SEVERITY_OF = {SH.Violation: "violation", SH.Warning: "warning", SH.Info: "info"}
TARGETS = (SH.targetClass, SH.targetSubjectsOf, SH.targetObjectsOf, SH.targetNode)
_CHECKED_BY = {FINRDA.FormatRule: "format", FINRDA.LinkRule: "linker"}


@dataclass(frozen=True)
class Rule:
    id: str
    node: Term
    section: str
    checked_by: str  # shape, format or linker
    severity: str
    field: str
    messages: dict[str, str]
    suggestion: str = ""
    shows: tuple[Term, ...] = ()
    is_across_records: bool = False

    def message(self, language: str) -> str:
        found = (self.messages.get(own) for own in (language, "en", ""))
        return next(filter(None, found), next(iter(self.messages.values()), ""))


class ShapesFile:
    """A parsed Turtle document, by subject and predicate."""

    def __init__(self, name: str, turtle: str) -> None:
        try:
            quads = parse(
                turtle, RdfFormat.TURTLE, base_iri="urn:finrda:own:", rename_blank_nodes=True
            )
            self.triples: list[Triple] = [
                (str(quad.subject), str(quad.predicate), str(quad.object)) for quad in quads
            ]
        except SyntaxError as error:
            raise FinrdaError(f"{name}: not valid Turtle: {error.msg}") from None
        self.about: dict[Term, dict[Term, list[Term]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in self.triples:
            self.about[subject][predicate].append(value)

    def first(self, node: Term, predicate: Term) -> Term:
        return next(iter(self.about[node].get(predicate, ())), "")

    def items(self, head: Term) -> Iterator[Term]:
        while head and head != RDF.nil:
            yield self.first(head, RDF.first)
            head = self.first(head, RDF.rest)

    def rule(self, node: Term, id: str, section: str) -> Rule:
        def plain(predicate: Term) -> str:
            return value_of(self.first(node, predicate) or '""')

        messages = self.about[node].get(SH.message, [])
        return Rule(
            id,
            node,
            section,
            _CHECKED_BY.get(self.first(node, RDF.type), "shape"),
            SEVERITY_OF.get(self.first(node, SH.severity), "violation"),
            plain(FINRDA.field),
            {message.rpartition('"')[2][1:]: value_of(message) for message in messages},
            plain(FINRDA.suggestion),
            tuple(self.items(self.first(node, FINRDA.shows))),
            plain(FINRDA.acrossRecords) == "true",
        )


@cache
def code_lists() -> dict[str, list[str]]:
    return {
        "countries": country_codes(),
        "subdivisions": subdivision_codes(),
        "marc-countries": sorted(code.ljust(3) for code in MARC_COUNTRIES),
        "languages": marc_language_codes(),
        "states": sorted({name for _, names in state_names() for name in names}),
    }


@cache
def built_in() -> tuple[ShapesFile, dict[str, Rule]]:
    whole = ShapesFile("the shapes", finrda_shapes.one_file(code_lists()))
    rules = {}
    for name in finrda_shapes.SECTIONS:
        lines = finrda_shapes.source(name).splitlines()
        for id in (line.split()[0][5:] for line in lines if line.startswith("rule:")):
            rules[id] = whole.rule(RULE[id], id, section=lines[0].lstrip("# "))
    return whole, rules


class RuleBook:
    """The rules that a run applies: finrda's and a library's own, less those left out."""

    def __init__(self, checks: Checks) -> None:
        self.shapes, built_in_rules = built_in()
        self.own_files = [ShapesFile(name, turtle) for name, turtle in checks.own_shapes]
        self.own_by_shape: dict[Term, Rule] = {}
        for file, (name, _) in zip(self.own_files, checks.own_shapes, strict=True):
            found = dict(_own_rules(file, name))
            if not found:
                raise FinrdaError(f"{name}: has no SHACL shape with a target")
            if taken := sorted({rule.id for rule in found.values()} & set(built_in_rules)):
                raise FinrdaError(f"{name}: the id {taken[0]} is one of finrda's; choose another")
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
    matched: set[str] = set()
    for glob in (part.strip() for globs in globs for part in globs.split(",")):
        found = {id for id in ids if fnmatchcase(id.lower(), glob.lower())}
        if not found:
            near = get_close_matches(glob, list(ids), 1)
            hint = f"did you mean {near[0]}?" if near else "`finrda rules` lists them"
            raise FinrdaError(f"{option} {glob}: matches no rule; {hint}")
        matched |= found
    return matched


def _own_rules(file: ShapesFile, name: str) -> Iterator[tuple[Term, Rule]]:
    """Each shape that can report, under its own name or else that of the shape above it."""

    def visit(node: Term, above: Rule | None, seen: set[Term]) -> Iterator[tuple[Term, Rule]]:
        local = value_of(node).replace("#", "/").replace(":", "/").rpartition("/")[2]
        id = local if is_iri(node) and local else above.id if above else Path(name).stem
        rule = file.rule(node, id, section=name)
        if above and not is_iri(node):
            rule = replace(
                rule,
                node=above.node,
                field=rule.field or above.field,
                messages=rule.messages or above.messages,
            )
        yield node, rule
        for child in set(file.about[node].get(SH.property, ())) - seen:
            yield from visit(child, rule, seen | {child})

    for node, said in list(file.about.items()):
        if any(target in said for target in TARGETS):
            yield from visit(node, None, {node})
