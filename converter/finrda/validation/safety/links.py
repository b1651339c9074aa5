"""Map a record before and after a fix, and compare the entity's links and periods."""

from collections import defaultdict
from collections.abc import Hashable

from msgspec.structs import replace

from finrda.core.results import CheckableRecord
from finrda.linking.linker import Linker
from finrda.rules.registry import link_faults, marc_faults
from finrda.validation.fault_fields import FIELD_NODE
from finrda.validation.safety.meanings import date_meant
from finrda.vocabularies.concepts import PREFERRED
from finrda.vocabularies.schemes import scheme_of
from finrda_mappings.model.identity import record_type_of
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.record import Record
from finrda_mappings.model.terms import Term, Triple, is_iri, value_of


def linker_of(record: CheckableRecord) -> Linker:
    """Return the linker with which a MARC record was mapped."""
    assert record.tracer and isinstance(record.tracer.lookups, Linker)
    return record.tracer.lookups


def mapped(record: CheckableRecord, marc: Record) -> CheckableRecord:
    """Map a version of a record by itself, so that the result is the same in every pass."""
    assert record.tracer
    _, mapping, iri, base, _ = record.tracer
    used, _ = mapping.fields(marc)
    linker = Linker(linker_of(record).terms, {}, base, used, iri)
    (triples,), _ = mapping.table.describe([mapping.entity(used, iri, base)], [linker])
    tracer = record.tracer._replace(record=marc, lookups=linker)
    return CheckableRecord(replace(record.about, triples=triples), marc, [], tracer)


def with_faults(record: CheckableRecord) -> CheckableRecord:
    """Give a record that `mapped` made the faults of its links and its MARC."""
    assert record.marc
    faults = link_faults(linker_of(record)) + marc_faults(record.marc, record_type_of(record.marc))
    return replace(record, faults=faults)


def keeps_links(before: CheckableRecord, after: CheckableRecord) -> bool:
    """Tell whether every link and period stays, and a concept comes only for its own label."""
    old, new = before.about.triples, after.about.triples
    gone, added = set(old).difference(new), set(new).difference(old)
    if _links(gone) or _periods(old) != _periods(new):
        return False
    linker = linker_of(before)
    terms = {label_key(term.text) for _, term, _ in linker.asked_terms}
    for uri in filter(scheme_of, (value_of(value) for _, _, value in _links(added))):
        concept = linker.terms.vocabularies.concept(uri)
        labels = concept.labels if concept else ()
        if terms.isdisjoint(label_key(text) for rank, _, text in labels if rank == PREFERRED):
            return False
    return True


def _links(triples: set[Triple]) -> set[Triple]:
    """Leave out the texts, and the nodes that are named by a hash of their texts."""
    return {(s, p, o) for s, p, o in triples if is_iri(o) and FIELD_NODE not in s + o}


def _periods(triples: list[Triple]) -> set[Hashable]:
    """Return each value that has a period, as its letters and digits, with that period."""
    nodes: dict[Term, dict[Term, str]] = defaultdict(lambda: defaultdict(str))
    for subject, predicate, value in triples:
        if FIELD_NODE in subject:
            nodes[subject][predicate] = value_of(value)
    return {
        (
            node[RDF.predicate],
            "".join(filter(str.isalnum, node[FINRDA.written].casefold())),
            date_meant(node[FINRDA.start]),
            date_meant(node[FINRDA.end]),
        )
        for node in nodes.values()
        if node[FINRDA.start] or node[FINRDA.end]
    }
