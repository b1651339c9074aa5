"""`/sparql`: the SPARQL 1.1 Protocol's query operation, and a page for browsers."""

from collections.abc import Callable
from typing import TypeVar
from urllib.parse import urlencode

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MultiDict
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from finrda.store.graph import named
from finrda.store.results import GRAPH_FORMATS, TABLE_FORMATS
from finrda.store.saved import SavedQuery, in_language, saved_queries, with_parameters
from finrda.store.saved import parameters_of as saved_parameters
from finrda.store.sparql import QueryError
from finrda.web.request_parsing import (
    FORM,
    RefusedRequestError,
    acceptable_formats,
    body_text,
    media_type_of,
    parameters_of,
)
from finrda.web.site import VARY, site_of
from finrda.web.sparql import worker
from finrda.web.sparql.description import service_description
from finrda.web.sparql.page import query_page

Answer = TypeVar("Answer")

_QUERY_MEDIA_TYPE = "application/sparql-query"
_FORMATS = {name: format.media_type for name, format in (TABLE_FORMATS | GRAPH_FORMATS).items()}
# Clients such as SPARQLWrapper send one `format` whatever the form of the query.
_FORMAT_PARAMETER = {name: [name] for name in _FORMATS} | {
    "json": ["json", "jsonld"],
    "xml": ["xml", "rdfxml"],
    "turtle": ["ttl"],
    "json-ld": ["jsonld"],
    "rdf+xml": ["rdfxml"],
}


async def sparql(request: Request) -> Response:
    """Answer a query in a format that the client accepts, or show the page or the description."""
    parameters = await _query_parameters(request)
    formats = [
        *_FORMAT_PARAMETER.get(parameters.get("format", ""), []),
        *acceptable_formats(request, {**_FORMATS, "html": "text/html"}),
    ]
    is_browser = formats[:1] == ["html"]
    language = site_of(request).translator(request).language
    if saved := saved_queries().get(parameters.get("saved", "")):
        is_from_editor = len(parameters.getlist("query")) == 1
        if is_from_editor or "query" not in parameters:
            is_chosen = is_browser or "lang" in request.query_params
            parameters["query"] = _filled_in(saved, parameters, language if is_chosen else None)
        is_run = is_browser and not parameters.get("download") and not parameters.get("find")
        if is_from_editor and is_run and saved.is_text_of(parameters["query"]):
            return _to_short_address(saved, parameters)
    if is_browser and "download" not in parameters:
        return await _page(request, parameters)
    url = str(request.url.replace(query=""))
    if request.method != "POST" and parameters.keys() <= {"format"} and named(url):
        for format in [name for name in formats if name in GRAPH_FORMATS]:
            triples = site_of(request).dataset.triples
            content = service_description(url, triples, GRAPH_FORMATS[format])
            return Response(content, headers=VARY, media_type=_FORMATS[format])
    headers = dict(VARY)
    document: worker.ResultFile | None
    if "download" in parameters:
        try:
            document = await _run_in_worker(request, parameters, worker.download, language)
        except RefusedRequestError as refusal:
            if not is_browser:
                raise
            return await _page(request, parameters, refusal)
        headers["Content-Disposition"] = f'attachment; filename="results.{document.format}"'
    else:
        document = await _run_in_worker(request, parameters, worker.serialize, formats)
    if document is None:
        raise RefusedRequestError(406, "no_format", ", ".join(_FORMATS.values()))
    return Response(document.content, headers=headers, media_type=_FORMATS[document.format])


def _filled_in(saved: SavedQuery, parameters: MultiDict, language: str | None) -> str:
    """Return the saved query, or the editor's text of it, with the request's parameters.

    The page sends each field's earlier value too. A field that is unchanged gives way to an edit
    of its line in the query.
    """
    text = parameters.get("query", saved.text)
    values = {
        name: parameters[name]
        for name in saved.parameters.keys() & parameters.keys() & saved_parameters(text).keys()
        if parameters[name] != parameters.get(f"{name}-was")
    }
    return in_language(with_parameters(text, values), language)


def _to_short_address(saved: SavedQuery, parameters: MultiDict) -> Response:
    """Redirect to the address that names the query, which can be shared and translated."""
    values = saved_parameters(parameters["query"])
    asked = {"saved": saved.name} | {name: values[name] for name in saved.parameters}
    if "lang" in parameters:
        asked["lang"] = parameters["lang"]
    return RedirectResponse(f"?{urlencode(asked)}", 303, VARY)


async def _query_parameters(request: Request) -> MultiDict:
    parameters, media_type = await parameters_of(request), media_type_of(request)
    if "update" in parameters or media_type == "application/sparql-update":
        raise RefusedRequestError(403, "read_only")
    if request.method == "POST" and media_type == _QUERY_MEDIA_TYPE:
        parameters.append("query", await body_text(request))
    elif request.method == "POST" and media_type != FORM:
        raise RefusedRequestError(415, "no_media_type", FORM, _QUERY_MEDIA_TYPE)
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
    query = worker.QueryRequest(site.dataset.generation.for_worker(), queries[0], *graphs)
    try:
        return await site.queries.call(work, query, *arguments)
    except QueryError as error:
        message = error.message(site.translator(request).language)
        excerpt = f"\n{error.fault.excerpt}" if error.fault else ""
        status = 403 if error.kind in ("update", "service") else 400
        text = message[0].upper() + message[1:] + excerpt
        raise RefusedRequestError(status, "as_is", text) from None


async def _page(
    request: Request, parameters: MultiDict, refusal: RefusedRequestError | None = None
) -> Response:
    """Show the editor with its query's results, or with the refusal that a download has met."""
    preview = None
    try:
        if "query" in parameters and not refusal:
            preview = await _run_in_worker(request, parameters, worker.preview)
    except RefusedRequestError as error:
        refusal = error
    status = refusal.status if refusal else 200
    message = refusal.message(site_of(request).translator(request)) if refusal else ""
    return await run_in_threadpool(query_page, request, parameters, preview, status, message)
