"""Reduce a record to a short text, its sketch, for each group of shapes.

A triple becomes a code, once for all the groups that read it: a number for its subject, and one
for its predicate and the form of its value. A sketch is the codes of a group's triples in a row.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from finrda.core.results import RecordTriples
from finrda.validation.shacl.shape_inputs import ShapeInputs, ValueForms
from finrda_mappings.model.namespaces import RDF
from finrda_mappings.model.terms import Term, Triple

_VALUES_REMEMBERED = 2000  # of each predicate; most of the others never come again

Selection = list[tuple[list[int], Triple]]  # each triple, with the groups whose sketch has it


class _Predicate:
    """The groups that read one predicate or class, and the codes of its values."""

    def __init__(self, name: Term, readers: dict[int, ShapeInputs], known: dict[Hashable, str]):
        self.targeting = [n for n, inputs in readers.items() if name in inputs.only_targets]
        self.reading = [n for n in readers if n not in self.targeting]
        self._forms = ValueForms([readers[n].parameters for n in self.reading])
        self._name, self._known = name, known
        self.codes: dict[Term, str] = {}
        self.code_of_any = self._code(None)
        self.usual_code = ""  # that of every value that no shape names, if nothing else is tested
        if self._forms.tests_only_equality:
            self.codes = {term: self._code(term) for term in self._forms.named}
            self.usual_code = self.code_of_any

    def new_code(self, value: Term) -> str:
        """Work out the code of a value, and remember it."""
        if len(self.codes) > _VALUES_REMEMBERED:
            self.codes.clear()
        code = self.codes[value] = self._code(self._forms.form_of(value))
        return code

    def _code(self, form: Hashable) -> str:
        key, known = (self._name, form), self._known
        return known.get(key) or known.setdefault(key, f"{len(known)};")


class Sketcher:
    """Makes sketches for some groups of shapes, which it knows by their numbers."""

    def __init__(self, groups: Sequence[ShapeInputs]) -> None:
        self._count = len(groups)
        self._readers: dict[Term, dict[int, ShapeInputs]] = defaultdict(dict)
        for number, inputs in enumerate(groups):
            for term in inputs.named:
                self._readers[term][number] = inputs
        self.known_codes: dict[Hashable, str] = {}
        self._predicates: dict[Term, _Predicate] = {}  # for `rdf:type`, its classes

    def sketch(self, record: RecordTriples) -> tuple[list[str], Selection]:
        """Return each group's sketch of a record, and the triples that they stand for."""
        nodes: dict[Term, str] = {}
        for subject, _, _ in record.triples:
            if subject not in nodes:
                nodes[subject] = f"<{len(nodes)}>"
        sketches, selection = [""] * self._count, []
        predicates, is_a, own = self._predicates, RDF.type, f"<{record.iri}"
        for triple in record.triples:
            subject, name, value = triple
            if name == is_a:
                name = value
            if name not in predicates:
                if name not in self._readers:
                    continue
                predicates[name] = _Predicate(name, self._readers[name], self.known_codes)
            predicate, node = predicates[name], nodes[subject]
            if value in nodes and value.startswith(own):  # no shape tests how these are spelt
                code = f"{node}{predicate.code_of_any}={nodes[value]}"
            else:
                code = (
                    predicate.codes.get(value) or predicate.usual_code or predicate.new_code(value)
                )
                code = f"{node}{code}={nodes[value]}" if value in nodes else node + code
            for number in predicate.reading:
                sketches[number] += code
            selection.append((predicate.reading, triple))
            for number in predicate.targeting:  # it is enough that the subject is a target once
                if (code := "target" + node) not in sketches[number]:
                    sketches[number] += code
                    selection.append(([number], triple))
        return sketches, selection
