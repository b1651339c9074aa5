"""An agent's dated places, posts and memberships, on one scale of years."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from pyoxigraph import NamedNode, Store

from finrda.store.dataset import Dataset
from finrda.store.graph import PLACES, values
from finrda.web.description import MOST_INCOMING, inverse_of, pointing_at
from finrda.web.links import Labels, Link
from finrda.web.words import Words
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
    when: str
    label: str
    link: Link | None
    first: int | None  # a year, or None for an open end
    last: int | None
    order: int = 0


class Bar(NamedTuple):
    """In per cent of the scale."""

    event: Event
    start: float
    width: float


class Timeline(NamedTuple):
    bars: list[Bar]
    first: int
    last: int


def timeline_of(dataset: Dataset, agent: NamedNode, words: Words) -> Timeline | None:
    graph, labels = dataset.graph, Labels(dataset, words.language)
    events = [*_own_dates(graph, agent, labels, words), *_periods(graph, agent, labels, words)]
    years = [year for event in events for year in (event.first, event.last) if year is not None]
    if not years or (len(events) == 1 and events[0].first == events[0].last and events[0].order):
        return None
    first, last = min(years), max(years)
    # Leave an open end some room to show in.
    margin = max((last - first) // 8, 1)
    low = first - margin * any(own.first is None and own.last == first for own in events)
    high = last + margin * any(own.last is None and own.first == last for own in events)

    def bar(event: Event) -> Bar:
        start = low if event.first is None else event.first
        end = high if event.last is None else event.last
        left, right = (100 * (year - low) / max(high - low, 1) for year in sorted((start, end)))
        return Bar(event, round(left, 1), round(right - left, 1))

    dated = [event for event in events if (event.first, event.last) != (None, None)]
    bars = sorted(map(bar, dated), key=lambda own: (own.start, own.event.order, own.event.when))
    return Timeline(bars, low, high)


def _own_dates(graph: Store, agent: NamedNode, labels: Labels, words: Words) -> Iterator[Event]:
    for element in (*_MOMENTS, *_ACTIVITY):
        for date in values(graph, agent, element):
            places = values(graph, agent, _MOMENTS[element]) if _MOMENTS.get(element) else []
            yield Event(
                labels.text(date).replace("/", "–"),
                words(_VERBS[element]) if element in _VERBS else words.element(value_of(element)),
                Link(labels.text(places[0])) if places else None,
                *_years(date.value),
                order=(element in _ENDS) - (element in _BEGINNINGS),
            )


def _periods(graph: Store, agent: NamedNode, labels: Labels, words: Words) -> Iterator[Event]:
    """The agent's own, and those that other records give of it, as a band's members do."""
    for statement in pointing_at(graph, agent, RDF.subject):
        for value in values(graph, statement, RDF.object):
            element, link = _text(graph, statement, RDF.predicate), labels.link(value)
            if named_node(element) in PLACES:  # it may have had another name then
                link = Link(_text(graph, statement, FINRDA.written) or link.text)
            yield _period(graph, statement, words.element(element), link)
    for statement in islice(pointing_at(graph, agent, RDF.object), MOST_INCOMING):
        if inverse := inverse_of(_text(graph, statement, RDF.predicate)):
            for other in values(graph, statement, RDF.subject):
                yield _period(graph, statement, words.element(inverse), labels.link(other))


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
    is_open = date.earliest == edtf.DAWN, date.latest == edtf.DOOMSDAY
    return None if is_open[0] else first, None if is_open[1] else last
