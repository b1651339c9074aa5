"""`/sparql`: the SPARQL 1.1 Protocol's query operation, and a page for browsers."""

from collections.abc import Callable
from typing import TypeVar

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MultiDict
from starlette.requests import Request
from starlette.responses import Response

from finrda.store.graph import entity_iri
from finrda.store.results import GRAPH_FORMATS, TABLE_FORMATS, Cell
from finrda.store.saved import saved_queries
from finrda.store.sparql import QueryError
from finrda.web import limits
from finrda.web.display.links import entity_url, http_url
from finrda.web.request_parsing import (
    FORM,
    RefusedRequestError,
    acceptable_formats,
    body_text,
    media_type_of,
    parameters_of,
)
from finrda.web.site import VARY, Site, site_of
from finrda.web.sparql import worker
from finrda.web.workers import StoppedError
from finrda_mappings.model.namespaces import PREFIXES

Answer = TypeVar("Answer")

_QUERY_MEDIA_TYPE = "application/sparql-query"
_FORMATS = {name: format.media_type for name, format in (TABLE_FORMATS | GRAPH_FORMATS).items()}
_DEFAULT_QUERY = """\
SELECT ?name ?born ?person WHERE {
  ?person a rdac:C10004 ;        # person
          skos:prefLabel ?name ;
          rdaa:P50121 ?born .    # date of birth
}
LIMIT 20
"""


async def sparql(request: Request) -> Response:
    """Answer a query in the format that the client accepts, or show the query page."""
    parameters = await _query_parameters(request)
    formats = acceptable_formats(request, {**_FORMATS, "html": "text/html"})
    if parameters.get("format") in _FORMATS:
        formats = [parameters["format"]]
    if formats[:1] == ["html"] and "download" not in parameters:
        return await _page(request, parameters)
    if "download" in parameters:
        document = await _run_in_worker(request, parameters, worker.download)
    else:
        document = await _run_in_worker(request, parameters, worker.serialize, formats)
    if document is None:
        raise RefusedRequestError(406, "no_format", ", ".join(_FORMATS.values()))
    response = Response(document.content, headers=VARY, media_type=document.media_type)
    if "download" in parameters:
        name = f"results.{document.format}"
        response.headers["Content-Disposition"] = f'attachment; filename="{name}"'
    return response


async def _query_parameters(request: Request) -> MultiDict:
    parameters, media_type = await parameters_of(request), media_type_of(request)
    if "update" in parameters or media_type == "application/sparql-update":
        raise RefusedRequestError(403, "read_only")
    if request.method == "POST" and media_type == _QUERY_MEDIA_TYPE:
        parameters.append("query", await body_text(request))
    elif request.method == "POST" and media_type != FORM:
        raise RefusedRequestError(415, "no_media_type", FORM, _QUERY_MEDIA_TYPE)
    if "query" not in parameters and (saved := saved_queries().get(parameters.get("saved", ""))):
        parameters["query"] = saved.text
    return parameters


async def _run_in_worker(
    request: Request, parameters: MultiDict, work: Callable[..., Answer], *arguments: object
) -> Answer:
    """Call `work` with the request's one query, and turn its errors into HTTP errors."""
    site, queries = site_of(request), parameters.getlist("query")
    if len(queries) != 1:
        raise RefusedRequestError(400, "one_query")
    graphs = (
        list(filter(None, parameters.getlist(f"{kind}-graph-uri"))) for kind in ("default", "named")
    )
    query = worker.QueryRequest(site.dataset.generation.graph, queries[0], *graphs)
    try:
        return await site.queries.call(work, query, *arguments)
    except QueryError as error:
        message = error.message(site.translator(request).language)
        excerpt = f"\n{error.fault.excerpt}" if error.fault else ""
        status = 403 if error.kind in ("update", "service") else 400
        text = message[0].upper() + message[1:] + excerpt
        raise RefusedRequestError(status, "as_is", text) from None
    except worker.TooLargeError:
        raise RefusedRequestError(400, "result_too_large", limits.RESULT_BYTES) from None
    except StoppedError as stop:
        raise RefusedRequestError(503, str(stop), f"{site.queries.seconds:g}") from None


async def _page(request: Request, parameters: MultiDict) -> Response:
    site = site_of(request)
    translator = site.translator(request)
    preview, status, error_message = None, 200, ""
    try:
        if "query" in parameters:
            preview = await _run_in_worker(request, parameters, worker.preview)
    except RefusedRequestError as refusal:
        status, error_message = refusal.status, translator(refusal.key, *refusal.values)
    return await run_in_threadpool(
        site.page,
        request,
        "sparql",
        status,
        query=parameters.get("query", _DEFAULT_QUERY),
        preview=preview,
        error_message=error_message,
        queries=saved_queries().values(),
        saved=saved_queries().get(parameters.get("saved", "")),
        prefixes=PREFIXES,
        seconds=f"{site.queries.seconds:g}",
        endpoint_url=request.url.replace(query=""),
        href_of=lambda cell: _href(site, cell),
    )


def _href(site: Site, cell: Cell) -> str:
    entry = cell.iri and site.dataset.index.entry(entity_iri(cell.iri))
    return entity_url(entry.iri) if entry else http_url(cell.iri)
