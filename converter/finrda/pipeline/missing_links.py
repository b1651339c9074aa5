"""Find the 500 fields that `finrda fix` is to add, in a pass of its own."""

import pickle
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from finrda.core.edits import AddField
from finrda.core.findings import Fault, Finding
from finrda.core.job import Checks, Job
from finrda.linking.names import resolve_name
from finrda.pipeline.catalogue import Catalogue
from finrda.pipeline.comparing import OutlineStore
from finrda.pipeline.converting import convert_batch
from finrda.pipeline.tasks import ConversionTask, MissingLink
from finrda.pipeline.workspace import Workspace
from finrda.rules.catalogue.outlines import entity_iri
from finrda.system.scratch import scratch_database
from finrda.validation.rule_book import RuleBook
from finrda_mappings.model.lookups import name_in
from finrda_mappings.model.terms import named_node

_RECIPROCAL = "C-reciprocal"  # the one rule across records that has a fix


def tasks_to_fix(job: Job, workspace: Workspace, catalogue: Catalogue) -> Iterator[ConversionTask]:
    """Return the second pass's tasks. If 500s may be added, a pass of its own finds them first."""
    assert job.fixing
    fixing = job.fixing
    is_decided = any(key[0] == _RECIPROCAL and fix for key, fix in fixing.decisions.items())
    is_allowed = fixing.unsafe or is_decided or _RECIPROCAL in fixing.accepted
    if not is_allowed or _RECIPROCAL not in RuleBook(Checks(fixing.only, fixing.skip)).rules:
        return catalogue.tasks()
    # The other fixes are made in that pass too, since they may link a name.
    trial = replace(job, syntax=None, checks=Checks((_RECIPROCAL,)), fixing=replace(fixing, to=""))
    links = scratch_database("CREATE TABLE link (batch, link); CREATE INDEX i ON link (batch)")
    with closing(OutlineStore(trial, workspace)) as comparison:
        for outlines in workspace.workers.map(_outlines, trial, catalogue.tasks()):
            comparison.add(outlines)
        for findings in comparison.findings(catalogue.search):
            for finding in findings:
                if link := _missing_link(finding, job, catalogue):
                    row = catalogue.search.batch_of(link.iri), pickle.dumps(link)
                    links.execute("INSERT INTO link VALUES (?, ?)", row)

    def tasks() -> Iterator[ConversionTask]:
        with closing(links):
            for task in catalogue.tasks():
                rows = links.execute("SELECT link FROM link WHERE batch = ?", (task.number,))
                yield task._replace(missing_links=[pickle.loads(link) for (link,) in rows])

    return tasks()


def _outlines(job: Job, task: ConversionTask) -> bytes:
    return convert_batch(job, task)[0].outlines


def _missing_link(finding: Finding, job: Job, catalogue: Catalogue) -> MissingLink | None:
    """Return a finding as a fault to fix, if its new 500 would lead to the other agent alone."""
    if not finding.fixes or not finding.result:
        return None
    (edit,) = finding.fixes[0].edits
    assert isinstance(edit, AddField)
    name, other = name_in(edit.field), entity_iri(finding.result.value)
    candidates = catalogue.search.candidates(name)
    if resolve_name(name, candidates, finding.record, job.base).link.term != named_node(other):
        return None
    fault = Fault(finding.rule, finding.field, finding.value, fixes=finding.fixes)
    return MissingLink(finding.record, other, fault, {name: candidates})
