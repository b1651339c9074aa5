"""On whole real files, fixing adds no finding, loses nothing from the graph, and is final."""

from collections import Counter
from typing import NamedTuple

import pytest

import finrda
from finrda.core.fixing import OBJECTS, Fixing
from finrda.core.job import Checks, Job
from finrda.marc.sources import input_files
from finrda.pipeline.run import Run
from finrda.vocabularies.cache import indexes_for
from finrda_mappings.model.namespaces import FINRDA
from support import real_vocabularies, shared

shared("agents")  # every test here reads whole real files, so the module skips as one

FILES = """agents/lc-naco-5000.mrc agents/asteri-body.seq agents/asteri-person.json
    agents/asteri-person.oai-pmh.xml agents/asteri-person.oai_marc.xml agents/asteri-person.txt
    agents/asteri-subject.oai-pmh.xml agents/gnd-person.xml bibliographic/fennica
    bibliographic/classification bibliographic/melinda bibliographic/dnb.xml bibliographic/nlm.xml
    bibliographic/gpo-legal.mrc bibliographic/Tuatara.mrc bibliographic/Tuatara.mrk
    bibliographic/uva-marc8.mrc""".split()
OWN_TERMS = FINRDA.record.removesuffix("record>")
GENDER = "<http://rdaregistry.info/Elements/a/P50116>"


class Seen(NamedTuple):
    findings: Counter  # by record and rule
    links: set
    values: list  # of a record, a predicate and a value without its datatype, once for each node
    fixes: Counter


def seen_in(path, fixing=None):
    # In one output, a record's versions from two files are duplicates.
    checks = Checks(skip=("C-duplicate-id",))
    job = Job("nt", indexes=indexes_for(real_vocabularies()), checks=checks, fixing=fixing)
    run, findings, triples = Run(input_files([path]), job), Counter(), set()
    for batch in run:
        findings.update((finding.record, finding.rule) for finding in batch.findings)
        triples.update(tuple(line.split(" ", 2)) for line in batch.rdf.decode().split(" .\n")[:-1])
    # A node within a record is named by a hash of its values, so it counts as the record.
    triples = [(s.partition("#")[0].rstrip(">"), p, o) for s, p, o in triples]
    links = {(s, p, o) for s, p, o in triples if o[0] == "<" and "#s-" not in o}
    links = {link for link in links if not link[2].startswith(OWN_TERMS)}
    values = [(s, p, o.partition("^^")[0]) for s, p, o in triples if not p.startswith(OWN_TERMS)]
    return Seen(findings, links, values, run.summary.fixes.applied)


def lost(before, after):
    """Return the values that were neither rewritten nor moved to another element."""
    fewer = Counter(value[:2] for value in before) - Counter(value[:2] for value in after)
    kept = {(s, o) for s, _, o in after}
    return {(s, p, o) for s, p, o in before if (s, p) in fewer and (s, o) not in kept}


@pytest.mark.parametrize("name", FILES)
def test_fixing_only_mends(name, tmp_path):
    source, output = shared(name), tmp_path / "fixed.json"
    before = seen_in(source)
    for unsafe in (False, True):
        records = finrda.fix(source, unsafe=unsafe, vocab=real_vocabularies())
        output.write_text("\n".join(record.as_json() for record in records), encoding="utf-8")
        after = seen_in(output, Fixing(OBJECTS, unsafe, changed_only=True))
        assert not after.fixes
        assert not after.findings - before.findings
        assert not before.links - after.links
        # `Males` and `Men` in one record both become `mies`.
        assert {p for _, p, _ in lost(before.values, after.values)} <= (
            {GENDER} if unsafe else set()
        )
