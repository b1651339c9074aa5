"""`/`: totals and charts of the stored data."""

from datetime import date
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response

from finrda.store.graph import KINDS
from finrda.store.saved import saved_queries
from finrda.store.search import SearchIndex
from finrda.web.display.links import Labels, search_url
from finrda.web.site import site_of

_BARS = 8
_DECADES = 60


class ChartBar(NamedTuple):
    """One bar of a chart, with a link to the search that lists its records."""

    label: str
    size: int
    href: str
    severity: str = ""
    message: str = ""


def overview(request: Request) -> Response:
    """Show the totals, the charts and the saved queries."""
    site = site_of(request)
    dataset, language = site.dataset, site.translator(request).language
    index, labels = dataset.index, Labels(dataset, language)
    totals = dict(index.commonest("kind"))

    def bars(facet: str) -> list[ChartBar]:
        counts = index.commonest(facet, _BARS)
        return [ChartBar(labels.of(value), n, search_url(**{facet: value})) for value, n in counts]

    rules = [
        ChartBar(rule, count, search_url(rule=rule), *dataset.records.rule(rule, language))
        for rule, count in index.commonest("rule")
    ]
    return site.page(
        request,
        "overview",
        kinds={kind: totals.get(kind, 0) for kind in KINDS.values()},
        triples=dataset.triples,
        decades=_decades(index),
        occupations=bars("occupation"),
        places=bars("place"),
        rules=rules[:_BARS],
        more_rules=rules[_BARS:],
        queries=saved_queries().values(),
    )


def _decades(index: SearchIndex) -> list[ChartBar]:
    """Count births by decade. Six centuries at most, so one early year cannot set the scale."""
    counts = {int(decade): count for decade, count in index.commonest("decade")}
    last = max((decade for decade in counts if decade <= date.today().year), default=None)
    if last is None:
        return []
    first = min(decade for decade in counts if decade > last - 10 * _DECADES)
    return [
        ChartBar(str(decade), counts.get(decade, 0), search_url(decade=str(decade)))
        for decade in range(first, last + 1, 10)
    ]
