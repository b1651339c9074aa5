"""All the rules that apply to one record at a time."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import islice

from msgspec.structs import replace

from finrda.core.edits import suggestion
from finrda.core.findings import Fault, Finding, quoted
from finrda.core.job import Checks, Job
from finrda.core.results import Batch, CheckableRecord, RecordTriples, Rejection
from finrda.rules.catalogue.outlines import Outlines
from finrda.translations import Translator
from finrda.validation.explaining import RecordValues, explain_result
from finrda.validation.fault_fields import FaultFields
from finrda.validation.rule_book import TARGETS, Rule, RuleBook, built_in
from finrda.validation.safety.verifier import RuledFaults, verify
from finrda.validation.shacl.distinct_inputs import CachingValidator
from finrda.validation.shacl.engines import Engine, engine_for
from finrda_mappings.agents.names import ACCESS_POINT
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.rda import RDAM
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Triple, value_of
from finrda_mappings.publications.titles import NO_TITLE

_AT_A_TIME = 256  # records; the checks are so much code that a longer turn at each one pays


class Checker:
    """Runs the shapes on records, and turns all their faults into findings."""

    def __init__(self, checks: Checks) -> None:
        self._language = checks.language
        self._words = Translator("edits", checks.language)
        self.book = book = RuleBook(checks)
        self._checks = checks
        if checks.engine != "pyshacl":
            _built_in_engine(checks.engine)  # to fail now if it must
        self.by_node = {rule.node: rule for rule in book.built_in_shapes} | book.own_by_shape
        self._across = {rule.id for rule in book.rules.values() if rule.is_across_records}
        own = [triple for file in book.own_files for triple in file.triples]
        # Only finrda's own shapes are known to give the same results in either engine.
        self._own_engine = engine_for("pyshacl", own) if own else None
        self._own_shapes = list(dict.fromkeys(s for s, p, _ in own if p in TARGETS))

    @property
    def engine(self) -> Engine:
        """The engine with finrda's shapes. It is slow to load, and only workers may need it."""
        return _built_in_engine(self._checks.engine)

    @cached_property
    def _validator(self) -> CachingValidator:
        within = [rule for rule in self.book.built_in_shapes if not rule.is_across_records]
        within = [rule for rule in within if rule.fix_kinds or not self._checks.only_fixable]
        return CachingValidator(self.engine, self.book.shapes, within)

    def check(self, to_check: Iterable[CheckableRecord], batch: Batch) -> None:
        """Give a batch its records' findings, and their outlines for the rules across records."""
        outlines, waiting = Outlines(self._across), iter(to_check)
        while records := list(islice(waiting, _AT_A_TIME)):
            for record, ruled in zip(records, self.faults(records), strict=True):
                batch.checked.append(record.about.iri)
                if ruled:
                    batch.findings += self.findings(record.about, ruled, record.marc)
            outlines.add(records)
        batch.outlines = outlines.packed()

    def faults(self, records: Sequence[CheckableRecord]) -> list[RuledFaults]:
        """Return each record's faults with their rules. Their fixes have been verified."""
        faults = list(self._unverified(records))
        verify(records, faults, self._by_every_rule)
        return faults

    def _by_every_rule(self, records: Sequence[CheckableRecord]) -> Iterator[RuledFaults]:
        """Apply all of finrda's rules. Whether a fix is safe does not depend on --only."""
        checks = Checks(language=self._checks.language, engine=self._checks.engine)
        return (self if checks == self._checks else checker_for(checks))._unverified(records)

    def _unverified(self, records: Sequence[CheckableRecord]) -> Iterator[RuledFaults]:
        """Yield each record's faults: those already known, and the shapes'."""
        rules = self.book.rules
        results = self._validator.validate([record.about for record in records])
        for record, found in zip(records, results, strict=True):
            about = record.about
            if self._own_engine:
                found += self._own_engine.validate(about.triples, self._own_shapes)
            ruled = [(rules[fault.rule], fault) for fault in record.faults if fault.rule in rules]
            if found:
                values, fields = RecordValues(about.triples), FaultFields(record.tracer)
                for result in found:
                    rule = self.by_node.get(result.shape)
                    if rule and rule.id in rules:
                        ruled += [(rule, f) for f in explain_result(rule, result, values, fields)]
            yield ruled

    def rejected(self, rejections: Iterable[Rejection]) -> list[Finding]:
        """The findings that report rejected records."""
        findings = []
        for rejection in rejections:
            if rule := self.book.rules.get(rejection.rule):
                fault = Fault(rule.id, rule.field, rejection.cause)
                findings += self.findings(
                    RecordTriples("", "", rejection.source, []), [(rule, fault)]
                )
        return findings

    def findings(
        self,
        about: RecordTriples,
        ruled: Iterable[tuple[Rule, Fault]],
        record: Record | None = None,
    ) -> list[Finding]:
        """Word one record's faults as findings, in the order of its fields."""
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
                suggestion(fault.fixes, self._words) or rule.suggestion,
                quoted(fault.marc) if fault.marc else "",
                fault.result and replace(fault.result, shape=rule.node),
                fault.marc if fault.fixes else None,
                fault.fixes,
                record.first("001") if record else "",
                fix_kind=fault.fix_kind if record else None,
                takes_concept=fault.takes_concept,
            )
            for rule, fault in sorted(ruled, key=lambda pair: _order(pair[1]))
        ]


@cache
def _built_in_engine(name: str) -> Engine:
    return engine_for(name, built_in().shapes.triples)


def _order(fault: Fault) -> tuple[object, ...]:
    ties = [fault.marc] if fault.marc else [], [fault.result] if fault.result else []
    return fault.field[:3] != "LDR", fault.field, fault.rule, fault.value, ties


@lru_cache(maxsize=4)
def checker_for(checks: Checks) -> Checker:
    """The process's checker for these checks. Making one is slow."""
    return Checker(checks)


def check_rdf(job: Job, entities: list[tuple[str, str, list[Triple]]]) -> Batch:
    """Apply the shapes to entities that were read from RDF."""
    assert job.checks
    batch = Batch()
    records = []
    for iri, file_name, triples in entities:
        headings = [value_of(value) for _, predicate, value in triples if predicate in ACCESS_POINT]
        if headings or any(predicate == FINRDA.record for _, predicate, _ in triples):
            headings += [value_of(value) for _, p, value in triples if p == RDAM.titleProper]
            headings += [NO_TITLE]
            about = RecordTriples(iri, headings[0], file_name, triples)
            records.append(CheckableRecord(about, None, []))
    batch.summary.read = batch.summary.converted = len(records)
    checker_for(job.checks).check(records, batch)
    return batch
