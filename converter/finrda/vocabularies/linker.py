"""The lookups that mappings are given, and the account of what they found."""

from collections import Counter
from collections.abc import Mapping, Sequence

from finrda.core.findings import Fault
from finrda.vocabularies.names import Candidate, resolve_name
from finrda.vocabularies.terms import Resolution, TermLinker
from finrda_mappings.codes.languages import language_tag
from finrda_mappings.model.lookups import Link, Name, Scope, Value
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, Triple

Candidates = Mapping[Name, Sequence[Candidate]]


class Linker:
    """Serves one record after another, and counts over all of them."""

    def __init__(self, terms: TermLinker, candidates: Candidates, base: str) -> None:
        self._terms = terms
        self._candidates = candidates
        self._base = base
        self._iri = ""
        self._language = "fi"
        self.faults: list[Fault] = []
        self.labels: dict[Term, tuple[Triple, ...]] = {}
        self.linked: Counter[str] = Counter()
        self.left_as_text: Counter[str] = Counter()

    def begin(self, record: Record, iri: str) -> None:
        self._iri = iri
        self._language = language_tag(trim_code(record.first("040", "b"))) or "fi"
        self.faults = []

    def concept(self, field: Field, value: Value, scope: Scope) -> Link:
        return self._noted(field, self._terms.resolve(value, scope, self._language))

    def agent(self, field: Field, name: Name) -> Link:
        candidates = self._candidates.get(name, ())
        return self._noted(field, resolve_name(name, candidates, self._iri, self._base))

    def _noted(self, field: Field, resolution: Resolution) -> Link:
        link, problems, labels = resolution
        (self.linked if link.term[0] == "<" else self.left_as_text)[field.tag] += 1
        if labels:
            self.labels.setdefault(link.term, labels)
        for rule, value, suggestion in problems:
            self.faults.append(Fault(rule, field.tag, value, suggestion, str(field)))
        return link
