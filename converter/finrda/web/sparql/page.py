"""The query page: the editor, a saved query's form, and results with labels beside their IRIs."""

import re
from collections.abc import Iterator, Mapping
from functools import partial

from starlette.requests import Request
from starlette.responses import Response

from finrda.core.labels import label
from finrda.store.graph import named
from finrda.store.results import shortened
from finrda.store.saved import saved_queries
from finrda.web.display.links import Labels, PageLink
from finrda.web.site import site_of
from finrda.web.sparql.completion import completions
from finrda.web.sparql.worker import Preview
from finrda_mappings.model.namespaces import PREFIXES

_DEFAULT_QUERY = """\
SELECT ?name ?born ?person WHERE {
  ?person a rdac:C10004 ;        # person
          skos:prefLabel ?name ;
          rdaa:P50121 ?born .    # date of birth
}
LIMIT 20
"""
# A string, an IRI or a prefixed name.
_TURTLE_TERM = re.compile(r'"(?:[^"\\]|\\.)*+"|<([^<>\s]*)>|\b(\w+):([\w.-]*\w)')


def query_page(
    request: Request,
    parameters: Mapping[str, str],
    preview: Preview | None,
    status: int,
    error_message: str,
) -> Response:
    """Render the page, with the results of its query or the error that it gave."""
    site = site_of(request)
    language = site.translator(request).language
    labels = Labels(site.dataset, language)
    query = parameters.get("query", _DEFAULT_QUERY)
    saved = saved_queries().get(parameters.get("saved", ""))
    defaults = saved.parameters if saved else {}
    sought = parameters.get("find", "").strip()
    return site.page(
        request,
        "sparql",
        status,
        query=query,
        preview=preview,
        error_message=error_message,
        queries=saved_queries().values(),
        saved=saved,
        fields={name: parameters.get(name, default) for name, default in defaults.items()},
        sought=sought,
        found=completions(site.dataset, sought, language) if sought else [],
        prefixes=PREFIXES,
        seconds=f"{site.queries.seconds:g}",
        endpoint_url=request.url.replace(query=""),
        link_to=partial(_link, labels, language),
        labelled_lines=partial(_labelled_lines, labels, language),
    )


def _link(labels: Labels, language: str, iri: str) -> PageLink:
    """Return the URL and the label of an IRI. The text is empty if it has no label."""
    if not (node := named(iri)):
        return PageLink("")
    link = labels.link(node)
    text = label(str(node), language) or link.text
    return link._replace(text="" if text in (iri, shortened(iri)) else text)


def _labelled_lines(labels: Labels, language: str, turtle: str) -> Iterator[tuple[str, str]]:
    """Yield each line of Turtle, with the labels of the IRIs on it."""
    for line in turtle.split("\n"):
        terms = [] if line.startswith("@prefix") else _TURTLE_TERM.findall(line)
        iris = (iri or PREFIXES.get(prefix, "") + name for iri, prefix, name in terms)
        texts = (_link(labels, language, iri).text for iri in iris)
        yield line, " · ".join(" ".join(text.split()) for text in texts if text)
