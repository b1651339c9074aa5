"""An agent's dated places, posts and memberships, on one scale of years."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from pyoxigraph import NamedNode, Store

from finrda.store.dataset import Dataset
from finrda.store.graph import PLACES, values
from finrda.web.display.links import Labels, Link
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


class Event(NamedTuple):
    """A date or a period in an agent's life, with its place or related agent."""

    when: str
    label: str
    link: Link | None
    first: int | None  # a year, or None for an open end
    last: int | None
    order: int = 0


class TimelineBar(NamedTuple):
    """An event's start and width, in per cent of the scale."""

    event: Event
    start: float
    width: float


class Timeline(NamedTuple):
    """The bars, and the first and last year of their scale."""

    bars: list[TimelineBar]
    first: int
    last: int


def timeline_of(dataset: Dataset, agent: NamedNode, translator: SiteTranslator) -> Timeline | None:
    """Build the agent's timeline. Return None if it has no years, or only a beginning or an end."""
    graph, labels = dataset.graph, Labels(dataset, translator.language)
    events = [
        *_agent_dates(graph, agent, labels, translator),
        *_periods(graph, agent, labels, translator),
    ]
    years = [year for event in events for year in (event.first, event.last) if year is not None]
    if not years or (len(events) == 1 and events[0].first == events[0].last and events[0].order):
        return None
    first, last = min(years), max(years)
    # Leave an open end some room to show in.
    margin = max((last - first) // 8, 1)
    low = first - margin * any(event.first is None and event.last == first for event in events)
    high = last + margin * any(event.last is None and event.first == last for event in events)

    def bar_of(event: Event) -> TimelineBar:
        start = low if event.first is None else event.first
        end = high if event.last is None else event.last
        left, right = (100 * (year - low) / max(high - low, 1) for year in sorted((start, end)))
        return TimelineBar(event, round(left, 1), round(right - left, 1))

    dated = [event for event in events if (event.first, event.last) != (None, None)]
    bars = sorted(map(bar_of, dated), key=lambda bar: (bar.start, bar.event.order, bar.event.when))
    return Timeline(bars, low, high)


def _agent_dates(
    graph: Store, agent: NamedNode, labels: Labels, translator: SiteTranslator
) -> Iterator[Event]:
    for element in (*_MOMENTS, *_ACTIVITY):
        for date in values(graph, agent, element):
            places = values(graph, agent, _MOMENTS[element]) if _MOMENTS.get(element) else []
            yield Event(
                labels.text(date).replace("/", "–"),
                translator(_VERBS[element])
                if element in _VERBS
                else translator.element_label(value_of(element)),
                Link(labels.text(places[0])) if places else None,
                *_years(date.value),
                order=(element in _ENDS) - (element in _BEGINNINGS),
            )


def _periods(
    graph: Store, agent: NamedNode, labels: Labels, translator: SiteTranslator
) -> Iterator[Event]:
    """Yield the periods in the agent's record, and those in records that refer to it."""
    for statement in subjects_of(graph, agent, RDF.subject):
        for value in values(graph, statement, RDF.object):
            element, link = _text(graph, statement, RDF.predicate), labels.link(value)
            if named_node(element) in PLACES:  # it may have had another name then
                link = Link(_text(graph, statement, FINRDA.written) or link.text)
            yield _period(graph, statement, translator.element_label(element), link)
    for statement in islice(subjects_of(graph, agent, RDF.object), MAX_RELATED):
        if inverse := inverse_of(_text(graph, statement, RDF.predicate)):
            for other in values(graph, statement, RDF.subject):
                yield _period(
                    graph, statement, translator.element_label(inverse), labels.link(other)
                )


def _period(graph: Store, statement: NamedNode, label: str, link: Link) -> Event:
    start, end = _text(graph, statement, FINRDA.start), _text(graph, statement, FINRDA.end)
    return Event(f"{start}–{end}", label, link, _years(start)[0], _years(end)[1])


def _text(graph: Store, subject: NamedNode, predicate: Term) -> str:
    return next((value.value for value in values(graph, subject, predicate)), "")


def _years(written: str) -> tuple[int | None, int | None]:
    date = edtf.parse(written)
    if date is None:
        return None, None
    first, last = date.years
    is_open = date.earliest == edtf.MIN_DAY, date.latest == edtf.MAX_DAY
    return None if is_open[0] else first, None if is_open[1] else last
