"""The history as lines of text, JSON and RDF Patch."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from msgspec import to_builtins

from finrda.core.findings import SEVERITIES
from finrda.core.labels import label
from finrda.publishing.descriptions import ENTITIES, GROUP_OF, REPLACED, kind_of, values_in
from finrda.publishing.guards import element_name
from finrda.publishing.history import ChangedRecord, History
from finrda.publishing.runs import FATES, PastRun
from finrda.translations import Translator
from finrda_mappings.model.terms import Term, value_of


def local_time(time: str) -> str:
    """Give a run's time to the minute, in the local time zone."""
    return f"{datetime.fromisoformat(time).astimezone():%Y-%m-%d %H:%M}"


def outcome_of(run: PastRun, words: Translator) -> str:
    """Say in a word or two how a run ended."""
    return words(run.outcome, run.restored or 0)


def counts_of(run: PastRun) -> list[int | None]:
    """List a run's counts of agents, titles and findings. Those that it did not make are None."""
    counts = [getattr(run, group)[fate] for group in ENTITIES for fate in FATES]
    findings = [run.findings[severity] if run.findings else None for severity in SEVERITIES]
    return [*(count if run.outcome.is_finished else None for count in counts), *findings]


def runs_text(runs: Sequence[PastRun], language: str) -> Iterator[str]:
    """Yield a table of the runs, and then the causes of those that did not finish."""
    words = Translator("history", language)
    if not runs:
        yield words("no_runs")
        return
    rows = [[words(key) for key in ("run", "started", "outcome", *FATES, *FATES, *SEVERITIES)]]
    for run in runs:
        counts = ("-" if count is None else words.number(count) for count in counts_of(run))
        rows.append([str(run.run), local_time(run.started), outcome_of(run, words), *counts])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    groups = {3: "agents", 3 + len(FATES): "titles", 3 + 2 * len(FATES): "findings"}
    above = ""
    for column, group in groups.items():
        above = above.ljust(sum(widths[:column]) + 2 * column) + words(group)
    yield above
    for row in rows:
        cells = enumerate(zip(row, widths, strict=True))
        yield "  ".join(c.ljust(w) if n in (1, 2) else c.rjust(w) for n, (c, w) in cells)
    if causes := [words("cause", run.run, run.cause[language]) for run in runs if run.cause]:
        yield from ("", *causes)


def runs_json(runs: Sequence[PastRun], language: str) -> Iterator[str]:
    """Yield a JSON list of the runs."""
    yield json.dumps([_facts(run, language) for run in runs], ensure_ascii=False, indent=2)


def _facts(run: PastRun, language: str) -> dict[str, Any]:
    facts: dict[str, Any] = to_builtins(run)
    del facts["kept_notes"]
    return facts | {"cause": run.cause[language] if run.cause else None}


def run_text(history: History, run: PastRun, language: str) -> Iterator[str]:
    """Yield a run's outcome, and what it did to each agent and title."""
    words = Translator("history", language)
    yield words("one_run", run.run, local_time(run.started), outcome_of(run, words))
    if run.cause:
        yield run.cause[language]
    if run.outcome.is_finished:
        yield words("triples", run.triples["added"], run.triples["deleted"])
    others, width = 0, max(len(words(fate)) for fate in FATES)
    for record in history.changes(run.run):
        iri, successors = value_of(record.subject), ", ".join(_successors(record))
        if record.kind in GROUP_OF:
            yield f"{words(record.fate):{width}}  {iri}  {record.heading}"
        elif successors:
            yield f"{words('changed'):{width}}  {iri}"
        else:
            others += 1
        if successors:
            yield f"{'':{width}}    {words('replaced_by', successors)}"
        elif record.kind in GROUP_OF and record.fate == "changed":
            for element, (added, deleted) in _elements(record).items():
                counts = [f"+{added}"] * bool(added) + [f"-{deleted}"] * bool(deleted)
                yield f"{'':{width}}    {element_name(element, language)} {' '.join(counts)}"
    for held in history.held(run.run):
        yield f"{words('held'):{width}}  {held.text(language)}"
    if others:
        yield words("others", others)


def run_json(history: History, run: PastRun, language: str) -> Iterator[str]:
    """Yield a JSON object of the run, with its changes and its held records on a line each."""
    yield json.dumps(_facts(run, language), ensure_ascii=False)[:-1] + ', "changes": ['
    comma = ""
    for record in history.changes(run.run):
        if record.kind in GROUP_OF or _successors(record):
            elements = [
                {"iri": value_of(p), "label": label(p, language), "added": a, "deleted": d}
                for p, (a, d) in _elements(record).items()
            ]
            change = {"iri": value_of(record.subject), "heading": record.heading}
            more = {"change": record.fate, "replaced_by": _successors(record), "elements": elements}
            yield comma + json.dumps(change | more, ensure_ascii=False)
            comma = ","
    held = [
        {"iri": record.iri, "heading": record.heading, "cause": record.cause[language]}
        for record in history.held(run.run)
    ]
    yield f'], "held": {json.dumps(held, ensure_ascii=False)}}}'


def run_patch(history: History, run: PastRun) -> Iterator[str]:
    """Yield a run's changes as RDF Patch, in the form that --dry-run gives."""
    for record in history.changes(run.run):
        for difference in record.differences:
            yield from (f"D {line}" for line in difference.deleted)
            yield from (f"A {line}" for line in difference.added)


def _successors(record: ChangedRecord) -> list[str]:
    return values_in(record.new, REPLACED) if kind_of(record.new) == REPLACED else []


def _elements(record: ChangedRecord) -> dict[Term, tuple[int, int]]:
    """Count the added and the deleted triples of each property. The entity's own come first."""
    added: Counter[Term] = Counter()
    deleted: Counter[Term] = Counter()
    order = []
    for difference in sorted(record.differences, key=lambda each: each.subject != record.subject):
        added.update(line.split(" ")[1] for line in difference.added)
        deleted.update(line.split(" ")[1] for line in difference.deleted)
        order += sorted(added | deleted)
    return {element: (added[element], deleted[element]) for element in order}
