"""`/search`: headings and variants, with facets."""

import re
from typing import NamedTuple

from pyoxigraph import NamedNode
from starlette.requests import Request
from starlette.responses import Response

from finrda.store.dataset import Dataset
from finrda.store.graph import values
from finrda.store.search import FACETS, PAGE_SIZE, Entry
from finrda.web.links import Labels, search_url
from finrda.web.site import site_of
from finrda_mappings.model.rda import RDAA, RDAM

_LONGEST_TEXT = 300
# What tells namesakes apart in a list.
_TELLING = {
    "person": (RDAA.professionOrOccupation,),
    "family": (RDAA.categoryOfFamily,),
    "body": (RDAA.categoryOfCorporateBody, RDAA.relatedPlaceOfCorporateBody),
    "title": (RDAM.publicationStatement,),
}


class Choice(NamedTuple):
    label: str
    size: int
    href: str
    is_chosen: bool


def summary_of(dataset: Dataset, entry: Entry, labels: Labels) -> str:
    entity = NamedNode(entry.iri)
    groups = (values(dataset.graph, entity, element)[:4] for element in _TELLING[entry.kind])
    return ", ".join(text for own in groups for text in sorted(map(labels.text, own)))


def search(request: Request) -> Response:
    site, given = site_of(request), request.query_params
    words, dataset = site.words(request), site.dataset
    labels = Labels(dataset, words.language)
    text = given.get("q", "")[:_LONGEST_TEXT]
    chosen = {facet: given[facet] for facet in FACETS if given.get(facet)}
    number = int(given["page"]) if re.fullmatch("[1-9][0-9]{0,6}", given.get("page", "")) else 1
    found = dataset.index.search(text, chosen, number)

    def url(**changes: object) -> str:
        return search_url(**{"q": text, **chosen, **changes})

    def choice(facet: str, value: str, count: int) -> Choice:
        is_chosen = chosen.get(facet) == value
        if facet == "kind" and value in _TELLING:
            label = words(value)
        else:
            label = words("born_in", value) if facet == "decade" else labels.of(value)
        return Choice(label, count, url(**{facet: "" if is_chosen else value}), is_chosen)

    return site.page(
        request,
        "search",
        text=text,
        chosen=chosen,
        filters=[choice(facet, value, found.total) for facet, value in chosen.items()],
        rule=dataset.records.rule(chosen.get("rule", ""), words.language),
        total=found.total,
        hits=[(*hit, summary_of(dataset, hit.entry, labels)) for hit in found.hits],
        facets={f: [choice(f, *own) for own in counts] for f, counts in found.facets.items()},
        number=number,
        pages=-(-found.total // PAGE_SIZE),
        page_url=lambda page: url(page=page),
    )
