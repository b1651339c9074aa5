"""All the rules that apply to one record at a time."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from finrda.core.findings import Fault, Finding
from finrda.core.job import Checks, Job
from finrda.core.results import Batch, RecordTriples, Rejection
from finrda.validation.explaining import Facts, explained
from finrda.validation.rules import TARGETS, Rule, RuleBook
from finrda.validation.shacl.distinct_inputs import Cases
from finrda.validation.shacl.engines import engine_for
from finrda_mappings.agents.names import ACCESS_POINT
from finrda_mappings.model.namespaces import DCT, FINRDA
from finrda_mappings.model.rda import RDAM
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Triple, value_of
from finrda_mappings.publications.titles import NO_TITLE

Checkable = tuple[RecordTriples, Record | None, list[Fault]]

# All that the rules across records look at.
_OUTLINE = {*ACCESS_POINT, FINRDA.seeAlso, DCT.isReplacedBy}


class Checker:
    def __init__(self, checks: Checks) -> None:
        self._language = checks.language
        self.book = book = RuleBook(checks)
        self.engine = engine_for(checks.engine, book.shapes.triples)
        self.by_node = {rule.node: rule for rule in book.built_in_shapes} | book.own_by_shape
        within = [rule for rule in book.built_in_shapes if not rule.is_across_records]
        self._cases = Cases(self.engine, book.shapes, within)
        own = [triple for file in book.own_files for triple in file.triples]
        # Only finrda's own shapes are known to give the same results in either engine.
        self._own_engine = engine_for("pyshacl", own) if own else None
        self._own_shapes = list(dict.fromkeys(s for s, p, _ in own if p in TARGETS))

    def check(self, records: Sequence[Checkable], batch: Batch) -> None:
        """Add the records' findings to the batch, and their outlines for the later rules."""
        results = self._cases.validate([description for description, _, _ in records])
        for (description, record, faults), found in zip(records, results, strict=True):
            if self._own_engine:
                found += self._own_engine.validate(description.triples, self._own_shapes)
            ruled = [(self.book.rules.get(fault.rule), fault) for fault in faults]
            if found:
                facts = Facts(description.triples)
                for result in found:
                    rule = self.by_node.get(result.shape)
                    if rule and rule.id in self.book.rules:
                        ruled.append((rule, explained(rule, result, facts, record)))
            batch.findings += self.findings(description, ruled)
            if outline := [triple for triple in description.triples if triple[1] in _OUTLINE]:
                batch.outlines.append(description._replace(triples=outline))

    def rejected(self, rejections: Iterable[Rejection]) -> list[Finding]:
        findings = []
        for rejection in rejections:
            if rule := self.book.rules.get(rejection.rule):
                fault = Fault(rule.id, rule.field, rejection.cause)
                findings += self.findings(
                    RecordTriples("", "", rejection.source, []), [(rule, fault)]
                )
        return findings

    def findings(
        self, about: RecordTriples, ruled: Iterable[tuple[Rule | None, Fault]]
    ) -> list[Finding]:
        """In the order of the record's fields, whatever order the engine found them in."""
        applied = [(fault, rule) for rule, fault in ruled if rule]
        applied.sort(
            key=lambda pair: (
                pair[0].field[:3] != "LDR",
                pair[0].field,
                pair[0][:5],
                pair[0].result or (),
            )
        )
        return [
            Finding(
                about.iri,
                about.heading,
                about.source,
                rule.id,
                rule.severity,
                fault.field,
                fault.value,
                rule.message(self._language) or (fault.result.message if fault.result else ""),
                fault.suggestion,
                fault.marc,
                fault.result and fault.result._replace(shape=rule.node),
            )
            for fault, rule in applied
        ]


@lru_cache(maxsize=4)
def checker_for(checks: Checks) -> Checker:
    return Checker(checks)


def check_rdf(job: Job, entities: list[tuple[str, str, list[Triple]]]) -> Batch:
    """Apply the shapes to entities that were read from RDF."""
    assert job.checks
    batch = Batch()
    records: list[Checkable] = []
    for iri, file_name, triples in entities:
        headings = [value_of(value) for _, predicate, value in triples if predicate in ACCESS_POINT]
        if headings or any(predicate == FINRDA.record for _, predicate, _ in triples):
            headings += [value_of(value) for _, p, value in triples if p == RDAM.titleProper]
            headings += [NO_TITLE]
            records.append((RecordTriples(iri, headings[0], file_name, triples), None, []))
    batch.summary.read = batch.summary.converted = len(records)
    checker_for(job.checks).check(records, batch)
    return batch
