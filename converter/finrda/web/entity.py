"""`/entity`: one agent or title, as a page or as RDF."""

from pyoxigraph import NamedNode
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from finrda.store.graph import as_terms
from finrda.store.results import GRAPH_FORMATS
from finrda.web.description import describe, quads_of, replacement_of
from finrda.web.incoming import RefusalError, acceptable
from finrda.web.links import Labels, Link, entity_url, web_address
from finrda.web.searching import summary_of
from finrda.web.site import VARY, site_of
from finrda.web.timeline import timeline_of
from finrda.writers.rdf import document, piece

_OFFERED = {"html": "text/html", **{name: own.media_type for name, own in GRAPH_FORMATS.items()}}


def entity(request: Request) -> Response:
    site, given = site_of(request), dict(request.query_params)
    dataset, iri = site.dataset, given.pop("iri", "")
    entry = replacement_of(dataset, iri)
    if entry is None:
        raise RefusalError(404, "no_entity", iri)
    if entry.iri != iri:
        kept = {name: given[name] for name in ("format", "lang") if name in given}
        return RedirectResponse(entity_url(entry.iri, **kept), 301)
    format = given.get("format") or next(iter(acceptable(request, _OFFERED)), "")
    if format not in _OFFERED:
        raise RefusalError(406, "no_format", ", ".join(_OFFERED.values()))
    node = NamedNode(entry.iri)
    if format != "html":
        triples = sorted(map(as_terms, quads_of(dataset.graph, node)))
        content = b"".join(document([piece(triples, format, "")], format))
        return Response(content, headers=VARY, media_type=_OFFERED[format])
    words = site.words(request)
    return site.page(
        request,
        "entity",
        entry=entry,
        home=Link(entry.iri, external=web_address(entry.iri)),
        summary=summary_of(dataset, entry, Labels(dataset, words.language)),
        description=describe(dataset, node, words),
        timeline=timeline_of(dataset, node, words),
        record=dataset.records.checked(entry.iri, words.language),
    )
