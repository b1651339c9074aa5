"""The small page about an agent that a client shows in a frame."""

from pyoxigraph import NamedNode
from starlette.requests import Request
from starlette.responses import Response

from finrda.web.pages.entity_facts import entity_facts, replacement_of
from finrda.web.site import site_of


def preview(request: Request) -> Response:
    """Show the heading and the facts that the agent's page begins with."""
    site, iri = site_of(request), request.query_params.get("id", "")
    entry = replacement_of(site.dataset, iri)
    details = entity_facts(site.dataset, NamedNode(entry.iri), site.translator(request))
    return site.page(request, "preview", entry=entry, rows=details.facts)
