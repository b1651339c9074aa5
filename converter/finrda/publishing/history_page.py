"""The history as one self-contained HTML page, with the trend as charts."""

from collections.abc import Iterator, Sequence
from importlib.resources import files
from math import ceil
from typing import NamedTuple

from finrda.core.findings import SEVERITIES
from finrda.publishing.history_views import counts_of, local_time, outcome_of
from finrda.publishing.runs import FATES, PastRun
from finrda.translations import Translator

_RUN_LABELS = 15


class Chart(NamedTuple):
    """A stacked column for each run, with a value for each series. None is no column."""

    title: str
    series: Sequence[str]
    columns: list[list[int] | None]
    top: int  # of the scale; a higher column is cut


def history_page(runs: Sequence[PastRun], graph: str, language: str) -> Iterator[str]:
    """Yield the page."""
    import jinja2  # late, since the other formats need none

    words = Translator("history", language)
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"number": words.number, "time": local_time, "counts": counts_of}
    template = (files("finrda.publishing") / "history.html").read_text(encoding="utf-8")
    yield environment.from_string(template).render(
        words=words,
        graph=graph,
        runs=runs,
        outcomes={run.run: outcome_of(run, words) for run in runs},
        charts=list(_charts(runs)),
        label_step=ceil(len(runs) / _RUN_LABELS),
        fates=FATES,
        severities=SEVERITIES,
    )


def _charts(runs: Sequence[PastRun]) -> Iterator[Chart]:
    changes = [
        [run.agents[fate] + run.titles[fate] for fate in FATES] if run.outcome.is_finished else None
        for run in runs
    ]
    totals = [sum(column or ()) for column in changes]
    # The first publish adds everything, and on its scale no night would show.
    nights = totals[1:] if runs and runs[0].run == 1 and any(totals[1:]) else totals
    yield Chart("changes_chart", FATES, changes, _round_up(max(nights, default=0)))
    findings = [[run.findings[s] for s in SEVERITIES] if run.findings else None for run in runs]
    if any(findings):
        highest = max(sum(column or ()) for column in findings)
        yield Chart("findings_chart", SEVERITIES, findings, _round_up(highest))


def _round_up(number: int) -> int:
    """Return a round number that is not lower, and whose half is whole."""
    step = max(2, 10 ** (len(str(number)) - 1))
    return int(max(step, ceil(number / step) * step))
