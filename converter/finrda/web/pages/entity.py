"""One agent or title, as a page or as RDF: at `/entity`, and at its own IRI."""

from collections.abc import Iterable
from urllib.parse import quote, unquote, urlencode

from pyoxigraph import NamedNode, Store
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from finrda.store.graph import as_terms, named
from finrda.store.results import GRAPH_FORMATS, as_document
from finrda.store.search import Entry
from finrda.web.display.links import Labels, PageLink, entity_url, http_url
from finrda.web.pages.entity_facts import entity_facts, quads_of, replacement_of
from finrda.web.pages.search import summary_of
from finrda.web.pages.timeline import timeline_of
from finrda.web.request_parsing import RefusedRequestError, acceptable_formats
from finrda.web.site import VARY, site_of
from finrda_mappings.model.terms import Triple

_OFFERED = {
    "html": "text/html",
    **{name: format.media_type for name, format in GRAPH_FORMATS.items()},
}


def entity(request: Request) -> Response:
    """Show the entity that the parameter `iri` names. A cancelled id redirects."""
    iri = request.query_params.get("iri", "")
    entry = replacement_of(site_of(request).dataset, iri)
    return _shown(request, entry) if entry.iri == iri else _moved(request, entry)


def own_iri(request: Request) -> Response:
    """Show what the request's own URL is the IRI of: an entity, a class, or any other subject."""
    site, iris = site_of(request), _iris_asked_for(request)
    if request.method not in ("GET", "HEAD"):
        raise RefusedRequestError(404, "no_page")
    if site.job.base in iris:  # the IRI of the agents' scheme
        return RedirectResponse(request.base_url, 303)
    nodes = filter(None, map(named, iris))
    node = next((node for node in nodes if _is_described(site.dataset.graph, node)), None)
    if node is None:
        raise RefusedRequestError(404, "no_page")
    try:
        entry = replacement_of(site.dataset, node.value)
    except RefusedRequestError:
        return _other_subject(request, node)
    if entry.iri == node.value:
        return _shown(request, entry)
    return _moved(request, entry, is_own=entry.iri.startswith(str(request.base_url)))


def _iris_asked_for(request: Request) -> list[str]:
    """Return the IRIs that the URL may stand for, the most exact first.

    IRIs often keep `http:` when their site has moved to HTTPS, and a proxy may decode the path.
    """
    start = str(request.base_url).partition(":")[2].removesuffix("/")
    path, base = request.scope["raw_path"].decode("latin-1"), site_of(request).job.base
    iris = []
    for scheme in dict.fromkeys([request.url.scheme, "https", "http"]):
        decoded = f"{scheme}:{start}{unquote(path)}"
        iris += [f"{scheme}:{start}{path}", decoded]
        if decoded.startswith(base):
            iris += [base + quote(decoded.removeprefix(base), safe) for safe in ("/:", ":")]
    return iris


def _is_described(graph: Store, node: NamedNode) -> bool:
    return next(graph.quads_for_pattern(node, None, None), None) is not None


def _moved(request: Request, entry: Entry, is_own: bool = False) -> Response:
    kept = {name: v for name, v in request.query_params.items() if name in ("format", "lang")}
    if is_own:
        return RedirectResponse(f"{entry.iri}?{urlencode(kept)}".removesuffix("?"), 301)
    return RedirectResponse(request.scope["root_path"] + entity_url(entry.iri, **kept), 301)


def as_rdf(request: Request, triples: Iterable[Triple]) -> Response | None:
    """Answer with the triples in the format that the client accepts, unless that is a page."""
    accepted = next(iter(acceptable_formats(request, _OFFERED)), "")
    format = request.query_params.get("format") or accepted
    if format not in _OFFERED:
        raise RefusedRequestError(406, "no_format", ", ".join(_OFFERED.values()))
    if format == "html":
        return None
    return Response(as_document(triples, format), headers=VARY, media_type=_OFFERED[format])


def _shown(request: Request, entry: Entry) -> Response:
    site, node = site_of(request), NamedNode(entry.iri)
    dataset, translator = site.dataset, site.translator(request)
    return as_rdf(request, map(as_terms, quads_of(dataset.graph, node))) or site.page(
        request,
        "entity",
        entry=entry,
        home=PageLink(entry.iri, external=http_url(entry.iri)),
        summary=summary_of(dataset, entry, Labels(dataset, translator.language)),
        details=entity_facts(dataset, node, translator),
        timeline=timeline_of(dataset, node, translator),
        record=dataset.records.checked(entry.iri, translator.language),
    )


def _other_subject(request: Request, node: NamedNode) -> Response:
    site = site_of(request)
    dataset, translator = site.dataset, site.translator(request)
    details = entity_facts(dataset, node, translator)
    return as_rdf(request, map(as_terms, quads_of(dataset.graph, node))) or site.page(
        request,
        "subject",
        iri=node.value,
        label=Labels(dataset, translator.language).text(node),
        rows=details.facts + details.related,
    )
