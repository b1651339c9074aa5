"""Answer the mappings' lookups, and collect the faults, labels and counts that result."""

from collections.abc import Iterable, Mapping, Sequence

from msgspec.structs import replace

from finrda.core.findings import Fault
from finrda.linking.name_faults import name_faults
from finrda.linking.names import Candidate, resolve_heading, resolve_name
from finrda.linking.term_faults import term_faults
from finrda.linking.term_fixes import fix_linking
from finrda.linking.terms import Resolution, TermLinker
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.lookups import Link, Name, Scope, Value
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term

Candidates = Mapping[Name, Sequence[Candidate]]


class Linker:
    """The `Lookups` of one record. It notes each link, with the tag that it is counted under."""

    def __init__(
        self,
        terms: TermLinker,
        candidates: Candidates,
        base: str,
        record: Record,
        iri: str,
        finds_faults: bool,
    ) -> None:
        self._finds_faults = finds_faults
        self._record = record
        self._terms = terms
        self._candidates = candidates
        self._base = base
        self._iri = iri
        self._language = language_tag(trim_code(record.first("040", "b"))) or "fi"
        self.faults: list[Fault] = []
        self.resolutions: list[tuple[str, Resolution]] = []

    def concept(self, field: Field, value: Value, scope: Scope) -> Link:
        """Link a term or a place to its concept, or leave it as text."""
        if self._finds_faults:
            for fault in term_faults(self._terms, field.tag, value, scope, self._language):
                self.faults.append(replace(fault, marc=field))
        resolution = self._terms.resolve(value, scope, self._language)
        self.resolutions.append((field.tag, resolution))
        return resolution.link

    def agent(self, field: Field, name: Name) -> Link:
        """Link a name to its agent, or leave it as text."""
        candidates = self._candidates.get(name, ())
        if self._finds_faults:
            self.faults += name_faults(self._record, field, name, candidates, self._iri, self._base)
        return self._noted(field.tag, resolve_name(name, candidates, self._iri, self._base))

    def agent_with_heading(self, name: Name) -> Term | None:
        """Return the one known agent that has exactly this heading. Having none is no fault."""
        resolution = resolve_heading(name, self._candidates.get(name, ()), self._iri)
        return self._noted("", resolution).term if resolution else None

    def with_concept(self, fault: Fault, iri: str) -> Fault:
        """Let a fault of this record link its term to this concept, if there is one."""
        if not fault.takes_concept or not fault.marc or iri in (f.candidate for f in fault.fixes):
            return fault
        fix = fix_linking(self._terms.vocabularies, fault.marc, fault.value, iri, self._language)
        return replace(fault, fixes=(*fault.fixes, fix)) if fix else fault

    def _noted(self, tag: str, resolution: Resolution) -> Link:
        self.resolutions.append((tag, resolution))
        return resolution.link


class LinkTally:
    """The counts of many records' links by tag, and the labels of what they link to."""

    def __init__(self) -> None:
        self.labels: dict[Term, str] = {}
        self.linked: list[str] = []
        self.left_as_text: list[str] = []

    def add(self, linkers: Iterable[Linker]) -> None:
        """Add some records' links. The first record to label an IRI wins."""
        for linker in linkers:
            for tag, resolution in linker.resolutions:
                term = resolution.link.term
                if tag:
                    (self.linked if term[0] == "<" else self.left_as_text).append(tag)
                if resolution.labels:
                    self.labels.setdefault(term, resolution.labels)
