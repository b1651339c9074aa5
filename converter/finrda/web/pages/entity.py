"""`/entity`: one agent or title, as a page or as RDF."""

from pyoxigraph import NamedNode
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from finrda.store.graph import as_terms
from finrda.store.results import GRAPH_FORMATS, as_document
from finrda.web.display.links import Labels, PageLink, entity_url, http_url
from finrda.web.pages.entity_facts import entity_facts, quads_of, replacement_of
from finrda.web.pages.search import summary_of
from finrda.web.pages.timeline import timeline_of
from finrda.web.request_parsing import RefusedRequestError, acceptable_formats
from finrda.web.site import VARY, site_of

_OFFERED = {
    "html": "text/html",
    **{name: format.media_type for name, format in GRAPH_FORMATS.items()},
}


def entity(request: Request) -> Response:
    """Show the entity in the format that the client accepts. A cancelled id redirects."""
    site, parameters = site_of(request), dict(request.query_params)
    dataset, iri = site.dataset, parameters.pop("iri", "")
    entry = replacement_of(dataset, iri)
    if entry.iri != iri:
        kept = {name: parameters[name] for name in ("format", "lang") if name in parameters}
        return RedirectResponse(entity_url(entry.iri, **kept), 301)
    format = parameters.get("format") or next(iter(acceptable_formats(request, _OFFERED)), "")
    if format not in _OFFERED:
        raise RefusedRequestError(406, "no_format", ", ".join(_OFFERED.values()))
    node = NamedNode(entry.iri)
    if format != "html":
        content = as_document(map(as_terms, quads_of(dataset.graph, node)), format)
        return Response(content, headers=VARY, media_type=_OFFERED[format])
    translator = site.translator(request)
    return site.page(
        request,
        "entity",
        entry=entry,
        home=PageLink(entry.iri, external=http_url(entry.iri)),
        summary=summary_of(dataset, entry, Labels(dataset, translator.language)),
        details=entity_facts(dataset, node, translator),
        timeline=timeline_of(dataset, node, translator),
        record=dataset.records.checked(entry.iri, translator.language),
    )
