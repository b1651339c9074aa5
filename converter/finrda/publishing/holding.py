"""Hold back the bad records: put their last published versions in the target instead."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from finrda.core.findings import SEVERITIES
from finrda.core.job import Job
from finrda.core.labels import terms_in
from finrda.core.results import Batch, Rejection
from finrda.publishing.descriptions import GROUP_OF, REPLACED, heading_in, kind_of
from finrda.publishing.graph import StoreGraph
from finrda.publishing.held_privacy import HeldPrivacy, is_listed
from finrda.publishing.rejected_ids import ending_of, ids_in
from finrda.publishing.runs import HeldRecord, in_each_language, is_public_enough
from finrda.publishing.state import State
from finrda.publishing.target_graph import TargetGraph
from finrda.translations.messages import Message
from finrda_mappings.model.terms import Term, named_node, triples_in, value_of

_LINKS = re.compile(r"> (<[^>]*>) \.\n")
_SUPPRESSED = re.compile(rb"STA.{0,120}?SUPPRESSED", re.DOTALL | re.IGNORECASE)


class Holding:
    """Finds the records to hold while the batches go by, and holds them after the last."""

    def __init__(
        self, target: TargetGraph, state: State, job: Job, fail_on: str, trust_absence: bool
    ) -> None:
        """With `trust_absence`, a missing record is removed though a rejected record may be it."""
        self.held: list[HeldRecord] = []
        self._target, self._state, self._job = target, state, job
        self._trust_absence = trust_absence
        self._failing = SEVERITIES[: SEVERITIES.index(fail_on) + 1] if fail_on in SEVERITIES else ()
        self._rules: defaultdict[str, dict[str, None]] = defaultdict(dict)  # by IRI
        self._rejections: list[Rejection] = []
        self._read: set[str] = set()
        is_as_strict = is_public_enough(state.fact("kept_notes"), " ".join(job.keep))
        self._privacy = HeldPrivacy(is_as_strict, job.today)

    def watch(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """Pass the batches on, each to be added to the target. One more has the held versions."""
        for batch in batches:
            for finding in batch.findings:
                if finding.record and finding.severity in self._failing:
                    self._rules[finding.record][finding.rule] = None
            self._rejections += batch.rejections
            self._read.update(batch.read_iris)
            self._privacy.withheld_keys.update(batch.withheld_keys)
            self._privacy.hiding_iris.update(batch.hiding_iris)
            yield batch
        versions = self._replace_versions(self._causes())
        yield Batch(versions.encode(), terms=terms_in(triples_in(versions)))

    def needs_state(self, graph: StoreGraph) -> bool:
        """Whether the graph may have a version of a held record, which a new state lacks."""
        classes = list(GROUP_OF)
        if all(record.iri for record in self.held):
            return bool(graph.count_among((named_node(r.iri) for r in self.held), classes))
        return bool(graph.count_of(classes))

    def _causes(self) -> dict[Term, str]:
        """Return the entities to hold, with the cause of each."""
        causes: dict[Term, str] = {}
        for iri, rules in self._rules.items():
            # One that is not in the target, such as a suppressed one, is to be removed.
            if kind_of(self._target.description(named_node(iri))) in GROUP_OF:
                causes[named_node(iri)] = ", ".join(rules)
        missing = self._missing() if self._rejections else {}
        doubts, suppressed = [], set()
        for rejection in self._rejections:
            own, others = ids_in(rejection)
            doubts.append(self._doubt(rejection, has_id=bool(own or others)))
            found = [entity for end in own for entity in missing.get(end, ())]
            found = found or [entity for end in others for entity in missing.get(end, ())]
            cause = Message("rejected: {}: {}", rejection.source, rejection.cause)
            if self._job.public and _SUPPRESSED.search(rejection.data):
                suppressed.update(found)
            elif found:
                causes |= dict.fromkeys(found, cause)
                continue
            self.held.append(HeldRecord("", "", "", in_each_language(cause)))
        if doubt := next(filter(None, doubts), ""):
            for entity in sorted(set().union(*missing.values()) - suppressed):
                causes.setdefault(entity, doubt)
        return causes

    def _doubt(self, rejection: Rejection, has_id: bool) -> str:
        """Say why this rejection may explain any missing record, or return "" if it does not."""
        if rejection.is_file:
            return Message(
                "not in the input, but it may be in the unreadable file {}", rejection.source
            )
        if self._trust_absence or (has_id and not rejection.is_cut_off):
            return ""
        if rejection.is_cut_off:
            return Message(
                "not in the input, but it may have been in the file that is cut off, {};"
                " --allow-rejects removes it",
                rejection.source,
            )
        return Message(
            "not in the input, but it may be the rejected record whose id cannot be read, {};"
            " --allow-rejects removes it",
            rejection.source,
        )

    def _missing(self) -> dict[str, list[Term]]:
        """Return the published entities that no readable record has, by how their IRIs end."""
        missing = defaultdict(list)
        for subject, kind in self._state.database.execute("SELECT subject, kind FROM published"):
            if kind in GROUP_OF and value_of(subject) not in self._read:
                missing[ending_of(value_of(subject))].append(subject)
        return missing

    def _replace_versions(self, causes: dict[Term, str]) -> str:
        """Take the entities out of the target, and return the N-Triples to put in their place."""
        if not causes:
            return ""
        job, privacy, versions, unlinked = self._job, self._privacy, [], set()
        old_redirects, new_redirects = self._redirects("published"), self._redirects("target")
        for entity, cause in causes.items():
            old_parts, new_parts = self._parts("published", entity), self._parts("target", entity)
            old, new = "".join(old_parts.values()), "".join(new_parts.values())
            kind = kind_of(new) or kind_of(old)
            redirects = old_redirects[entity]
            if job.public and kind_of(old) in GROUP_OF:
                if not privacy.trusts(entity, old, new):
                    redirects = [r for r in redirects if r in new_redirects[entity] or is_listed(r)]
                old = privacy.public_part(entity, old, new)
            self._target.remove([*new_parts, *new_redirects[entity]])
            versions.append(old)
            for subject in redirects:
                if not self._target.description(subject):
                    versions.append(self._state.description(subject))
            unlinked.update(_LINKS.findall(new))
            heading = heading_in(new) or heading_in(old)
            self.held.append(HeldRecord(value_of(entity), heading, kind, in_each_language(cause)))
        return self._with_concepts("".join(versions), unlinked)

    def _parts(self, table: str, entity: Term) -> dict[Term, str]:
        """Return the descriptions of an entity and of its helper nodes."""
        query = f"""
            SELECT subject, lines FROM {table} WHERE subject = ?1 || '>'
            UNION ALL
            SELECT subject, lines FROM {table} WHERE subject BETWEEN ?1 || '#' AND ?1 || '$'
        """
        return dict(self._state.database.execute(query, [entity[:-1]]))

    def _redirects(self, table: str) -> defaultdict[Term, list[Term]]:
        """Return each entity's cancelled ids. A deleted record's redirect is not the entity's."""
        redirects = defaultdict(list)
        query = f"SELECT subject, lines FROM {table} WHERE kind = ?"
        for subject, lines in self._state.database.execute(query, [REPLACED]):
            if table == "published" or value_of(subject) not in self._read:
                for successor in _LINKS.findall(lines):
                    redirects[successor].append(subject)
        return redirects

    def _with_concepts(self, versions: str, unlinked: set[Term]) -> str:
        """Add the labels that only the held versions need, and drop those that nothing needs."""
        linked = set(_LINKS.findall(versions))
        unlinked = {term for term in unlinked - linked if _is_concept(self._target, term)}
        for _, lines in self._target.descriptions() if unlinked else ():
            unlinked.difference_update(_LINKS.findall(lines))
        self._target.remove(unlinked)
        lacking = [term for term in linked if not self._target.description(term)]
        labels = (self._state.description(t) for t in lacking if _is_concept(self._state, t))
        text = "".join(labels)
        return versions + (self._privacy.public_labels(text) if self._job.public else text)


def _is_concept(graph: TargetGraph | State, term: Term) -> bool:
    """Whether the graph describes the term, and not as an entity or a part of one."""
    description = graph.description(term)
    is_part = "#" in term and graph.description(term.partition("#")[0] + ">")
    return bool(description) and not kind_of(description) and not is_part
