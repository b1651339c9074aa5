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
from finrda.web import answering, limits
from finrda.web.incoming import (
    FORM,
    RefusalError,
    acceptable,
    media_type_of,
    parameters_of,
    text_of,
)
from finrda.web.links import entity_url, web_address
from finrda.web.site import VARY, Site, site_of
from finrda.web.workers import StoppedError
from finrda_mappings.model.namespaces import PREFIXES

Answer = TypeVar("Answer")

_DIRECT = "application/sparql-query"
_FORMATS = {name: own.media_type for name, own in (TABLE_FORMATS | GRAPH_FORMATS).items()}
_FIRST_QUERY = """\
SELECT ?name ?born ?person WHERE {
  ?person a rdac:C10004 ;        # person
          skos:prefLabel ?name ;
          rdaa:P50121 ?born .    # date of birth
}
LIMIT 20
"""


async def sparql(request: Request) -> Response:
    given = await _parameters(request)
    formats = acceptable(request, {**_FORMATS, "html": "text/html"})
    if given.get("format") in _FORMATS:
        formats = [given["format"]]
    if formats[:1] == ["html"] and "download" not in given:
        return await _page(request, given)
    if "download" in given:
        document = await _ask(request, given, answering.download)
    else:
        document = await _ask(request, given, answering.document, formats)
    if document is None:
        raise RefusalError(406, "no_format", ", ".join(_FORMATS.values()))
    response = Response(document.content, headers=VARY, media_type=document.media_type)
    if "download" in given:
        name = f"results.{document.format}"
        response.headers["Content-Disposition"] = f'attachment; filename="{name}"'
    return response


async def _parameters(request: Request) -> MultiDict:
    given, media_type = await parameters_of(request), media_type_of(request)
    if "update" in given or media_type == "application/sparql-update":
        raise RefusalError(403, "read_only")
    if request.method == "POST" and media_type == _DIRECT:
        given.append("query", await text_of(request))
    elif request.method == "POST" and media_type != FORM:
        raise RefusalError(415, "no_media_type", FORM, _DIRECT)
    if "query" not in given and (saved := saved_queries().get(given.get("saved", ""))):
        given["query"] = saved.text
    return given


async def _ask(
    request: Request, given: MultiDict, work: Callable[..., Answer], *arguments: object
) -> Answer:
    site, queries = site_of(request), given.getlist("query")
    if len(queries) != 1:
        raise RefusalError(400, "one_query")
    graphs = (
        list(filter(None, given.getlist(f"{kind}-graph-uri"))) for kind in ("default", "named")
    )
    question = answering.Question(site.dataset.generation.graph, queries[0], *graphs)
    try:
        return await site.queries.call(work, question, *arguments)
    except QueryError as error:
        message = error.message(site.words(request).language)
        excerpt = f"\n{error.fault.excerpt}" if error.fault else ""
        status = 403 if error.kind in ("update", "service") else 400
        raise RefusalError(status, "as_is", f"{message[0].upper()}{message[1:]}{excerpt}") from None
    except answering.TooLargeError:
        raise RefusalError(400, "result_too_large", limits.RESULT_BYTES) from None
    except StoppedError as stop:
        raise RefusalError(503, str(stop), f"{site.queries.seconds:g}") from None


async def _page(request: Request, given: MultiDict) -> Response:
    site = site_of(request)
    preview, status, problem = None, 200, ""
    try:
        if "query" in given:
            preview = await _ask(request, given, answering.preview)
    except RefusalError as refusal:
        status, problem = refusal.status, site.words(request)(refusal.cause, *refusal.details)
    return await run_in_threadpool(
        site.page,
        request,
        "sparql",
        status,
        query=given.get("query", _FIRST_QUERY),
        preview=preview,
        problem=problem,
        queries=saved_queries().values(),
        saved=saved_queries().get(given.get("saved", "")),
        prefixes=PREFIXES,
        seconds=f"{site.queries.seconds:g}",
        address=request.url.replace(query=""),
        href_of=lambda cell: _href(site, cell),
    )


def _href(site: Site, cell: Cell) -> str:
    entry = cell.iri and site.dataset.index.entry(entity_iri(cell.iri))
    return entity_url(entry.iri) if entry else web_address(cell.iri)
