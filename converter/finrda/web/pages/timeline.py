"""An agent's dated places, posts and memberships, on one scale of years."""

import re
from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple

from pyoxigraph import NamedNode, Store

from finrda.store.dataset import Dataset
from finrda.store.graph import PLACES, values
from finrda.web.display.dates import period_in_words
from finrda.web.display.links import Labels, PageLink
from finrda.web.display.translator import SiteTranslator
from finrda.web.pages.entity_facts import MAX_RELATED, inverse_of, subjects_of
from finrda_mappings.agents.dates import ACTIVITY
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Term, named_node, value_of

# Each with the element that gives its place. A beginning sorts first in its year, and an end last.
_BEGINNINGS = {RDAA.dateOfBirth: RDAA.placeOfBirth, RDAA.dateOfEstablishment: ""}
_ENDS = {RDAA.dateOfDeath: RDAA.placeOfDeath, RDAA.dateOfTermination: ""}
_MOMENTS = {**_BEGINNINGS, RDAA.dateOfConference: RDAA.placeOfConference, **_ENDS}
_VERBS = {RDAA.dateOfBirth: "born", RDAA.dateOfDeath: "died", RDAA.dateOfConference: "held"}
_ACTIVITY = (*ACTIVITY, RDAA.relatedTimespanOfFamily)
_UNCERTAIN = re.compile(r"[?~%X\[]")  # EDTF's doubt, unknown digit and choice of dates
_MOST_TICKS = 7


class Event(NamedTuple):
    """A date or a period in an agent's life, with its place or related agent."""

    when: str
    label: str
    link: PageLink | None
    first: int | None  # a year, or None for an open end
    last: int | None
    is_uncertain: bool
    order: int = 0


class TimelineRow(NamedTuple):
    """An event's start and end, in per cent of the axis."""

    event: Event
    start: float
    end: float


class Timeline(NamedTuple):
    """The rows, the axis's years with their places, and the stretch from birth to death."""

    rows: list[TimelineRow]
    ticks: dict[int, float]
    life: tuple[float, float] | None


def timeline_of(dataset: Dataset, agent: NamedNode, translator: SiteTranslator) -> Timeline | None:
    """Build the agent's timeline. Return None if it has no years, or only a beginning or an end."""
    graph, labels = dataset.graph, Labels(dataset, translator.language)
    events = [
        *_agent_dates(graph, agent, labels, translator),
        *_periods(graph, agent, labels, translator),
    ]
    events = [event for event in events if (event.first, event.last) != (None, None)]
    years = [year for event in events for year in (event.first, event.last) if year is not None]
    if not years or (len(events) == 1 and events[0].first == events[0].last and events[0].order):
        return None
    born = min((e.first for e in events if e.order < 0 and e.first is not None), default=None)
    died = max((e.last for e in events if e.order > 0 and e.last is not None), default=None)
    margin = max((max(years) - min(years)) // 6, 1)

    def span_of(event: Event) -> list[int]:
        """An open end reaches the birth or the death, or else a little past all the other years."""
        known = [year for year in (event.first, event.last) if year is not None]
        if event.first is None:
            known.append(born if born is not None and born < known[0] else min(years) - margin)
        elif event.last is None:
            known.append(died if died is not None and died > known[0] else max(years) + margin)
        return sorted(known)

    spans = list(map(span_of, events))
    ticks = _round_years(min(min(span) for span in spans), max(max(span) for span in spans))

    def place(year: int) -> float:
        return round(100 * (year - ticks[0]) / (ticks[-1] - ticks[0]), 1)

    rows = (TimelineRow(e, *map(place, span)) for e, span in zip(events, spans, strict=True))
    life = None if born is None or died is None or born >= died else (place(born), place(died))
    return Timeline(sorted(rows, key=_position), {year: place(year) for year in ticks}, life)


def _position(row: TimelineRow) -> tuple[float, int, str]:
    return row.start, row.event.order, row.event.when


def _round_years(first: int, last: int) -> range:
    """Return a few evenly spaced round years, which reach from `first` to `last` at least."""
    if first == last:
        return range(first - 1, last + 2)
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    scales = (range(first - first % step, last + step, step) for step in steps)
    return next(scale for scale in scales if len(scale) <= _MOST_TICKS)


def _agent_dates(
    graph: Store, agent: NamedNode, labels: Labels, translator: SiteTranslator
) -> Iterator[Event]:
    for element in (*_MOMENTS, *_ACTIVITY):
        for date in values(graph, agent, element):
            places = values(graph, agent, _MOMENTS[element]) if _MOMENTS.get(element) else []
            first, last = _years(date.value)
            order = (element in _ENDS) - (element in _BEGINNINGS)
            yield Event(
                labels.text(date),
                translator(_VERBS[element])
                if element in _VERBS
                else translator.element_label(value_of(element)),
                PageLink(labels.text(places[0])) if places else None,
                first,
                last,
                # A birth is no period: its years are those that it may have been in.
                _is_uncertain(date.value) or (order != 0 and first != last),
                order,
            )


def _periods(
    graph: Store, agent: NamedNode, labels: Labels, translator: SiteTranslator
) -> Iterator[Event]:
    """Yield the periods in the agent's record, and those in records that refer to it."""
    for statement in subjects_of(graph, agent, RDF.subject):
        for value in values(graph, statement, RDF.object):
            element, link = _text(graph, statement, RDF.predicate), labels.link(value)
            if named_node(element) in PLACES:  # it may have had another name then
                link = PageLink(_text(graph, statement, FINRDA.written) or link.text)
            yield _period(graph, statement, element, link, translator)
    for statement in islice(subjects_of(graph, agent, RDF.object), MAX_RELATED):
        if inverse := inverse_of(_text(graph, statement, RDF.predicate)):
            for other in values(graph, statement, RDF.subject):
                yield _period(graph, statement, inverse, labels.link(other), translator)


def _period(
    graph: Store, statement: NamedNode, element: str, link: PageLink, translator: SiteTranslator
) -> Event:
    start, end = _text(graph, statement, FINRDA.start), _text(graph, statement, FINRDA.end)
    is_uncertain = _is_uncertain(start) or _is_uncertain(end)
    when, label = period_in_words(start, end, translator), translator.element_label(element)
    return Event(when, label, link, _years(start)[0], _years(end)[1], is_uncertain)


def _text(graph: Store, subject: NamedNode, predicate: Term) -> str:
    return next((value.value for value in values(graph, subject, predicate)), "")


def _is_uncertain(written: str) -> bool:
    date = edtf.parse(written)
    return bool(date and _UNCERTAIN.search(date.edtf))


def _years(written: str) -> tuple[int | None, int | None]:
    date = edtf.parse(written)
    if date is None:
        return None, None
    first, last = date.years
    is_open = date.earliest == edtf.MIN_DAY, date.latest == edtf.MAX_DAY
    return None if is_open[0] else first, None if is_open[1] else last
