"""`/search`: search the agents and titles, and narrow the results by facets."""

import re
from typing import NamedTuple

from pyoxigraph import NamedNode
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.store.dataset import Dataset
from finrda.store.graph import values
from finrda.store.search import FACETS, PAGE_SIZE, Entry
from finrda.web import limits
from finrda.web.display.links import Labels, search_url
from finrda.web.request_parsing import RefusedRequestError, acceptable_formats
from finrda.web.site import VARY, site_of
from finrda_mappings.model.rda import RDAA, RDAM

_LONGEST_TEXT = 300
_OFFERED = {"html": "text/html", "json": "application/json"}
# The elements that help to tell entities with the same name apart.
_SUMMARY_ELEMENTS = {
    "person": (RDAA.professionOrOccupation,),
    "family": (RDAA.categoryOfFamily,),
    "body": (RDAA.categoryOfCorporateBody, RDAA.relatedPlaceOfCorporateBody),
    "title": (RDAM.publicationStatement,),
}


class FacetValue(NamedTuple):
    """One value of a facet, with its count and the URL that turns it on or off."""

    label: str
    size: int
    href: str
    is_chosen: bool


def summary_of(dataset: Dataset, entry: Entry, labels: Labels) -> str:
    """Return a few words that identify the entity, such as a person's occupations."""
    entity = NamedNode(entry.iri)
    groups = (
        values(dataset.graph, entity, element)[:4] for element in _SUMMARY_ELEMENTS[entry.kind]
    )
    return ", ".join(text for group in groups for text in sorted(map(labels.text, group)))


def search(request: Request) -> Response:
    """Show one page of results, with the facets, as HTML or as JSON."""
    site, parameters = site_of(request), request.query_params
    translator, dataset = site.translator(request), site.dataset
    labels = Labels(dataset, translator.language)
    text = parameters.get("q", "")[:_LONGEST_TEXT]
    given = dict.fromkeys(parameters.multi_items())
    chosen = [(facet, value) for facet, value in given if facet in FACETS and value]
    if len(chosen) > limits.FILTERS:
        raise RefusedRequestError(400, "too_many_filters", limits.FILTERS)
    number = (
        int(parameters["page"])
        if re.fullmatch("[1-9][0-9]{0,6}", parameters.get("page", ""))
        else 1
    )
    format = parameters.get("format") or next(iter(acceptable_formats(request, _OFFERED)), "html")
    if format not in _OFFERED:
        raise RefusedRequestError(406, "no_format", ", ".join(_OFFERED.values()))
    found = dataset.index.search(text, chosen, number)
    hits = [(*hit, summary_of(dataset, hit.entry, labels)) for hit in found.hits]
    pages = -(-found.total // PAGE_SIZE)

    def facet_value(facet: str, value: str, count: int) -> FacetValue:
        is_chosen = (facet, value) in chosen
        if facet == "kind" and value in _SUMMARY_ELEMENTS:
            label = translator(value)
        else:
            label = translator("born_in", value) if facet == "decade" else labels.of(value)
        others = [each for each in chosen if each != (facet, value)]
        filters = others if is_chosen else [*others, (facet, value)]
        return FacetValue(label, count, search_url(*filters, q=text), is_chosen)

    if format == "json":
        results = [
            {**entry._asdict(), "variant": variant, "related": related, "summary": summary}
            for entry, variant, related, summary in hits
        ]
        facets = {
            facet: [
                {"value": v, "label": facet_value(facet, v, n).label, "count": n} for v, n in counts
            ]
            for facet, counts in found.facets.items()
        }
        answer = {"total": found.total, "page": number, "pages": pages, "results": results}
        return JSONResponse(
            {**answer, "corrections": found.corrections, "facets": facets}, 200, VARY
        )
    return site.page(
        request,
        "search",
        text=text,
        chosen=chosen,
        filters=[facet_value(facet, value, found.total) for facet, value in chosen],
        rules={
            id: dataset.records.rule(id, translator.language)
            for facet, id in chosen
            if facet == "rule"
        },
        unfiltered=dataset.index.search(text, []).total if chosen and not found.total else 0,
        total=found.total,
        hits=hits,
        corrections=found.corrections,
        facets={
            f: [facet_value(f, *counted) for counted in counts]
            for f, counts in found.facets.items()
        },
        number=number,
        pages=pages,
        page_url=lambda page: search_url(*chosen, q=text, page=page),
    )
