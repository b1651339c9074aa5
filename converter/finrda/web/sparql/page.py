"""The query page: the editor, a saved query's form, and results with labels beside their IRIs."""

from collections.abc import Mapping
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import Response

from finrda.store.saved import parameters_of, saved_queries, with_parameters
from finrda.translations.messages import worded
from finrda.web.site import site_of
from finrda.web.sparql.completion import completions
from finrda.web.sparql.labels import ResultLabels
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
    query = parameters.get("query", _DEFAULT_QUERY)
    saved = saved_queries().get(parameters.get("saved", ""))
    in_query = parameters_of(query)
    fields = (
        {name: in_query[name] for name in saved.parameters if name in in_query} if saved else {}
    )
    sought = parameters.get("find", "").strip()

    def answer_url(name: str, value: str) -> str:
        asked = (
            {"saved": saved.name, **fields, name: value}
            if saved
            else {"query": with_parameters(query, {name: value})}
        )
        return f"/sparql?{urlencode(asked)}#outcome"

    return site.page(
        request,
        "sparql",
        status,
        query=query,
        preview=preview,
        error_message=error_message,
        queries=saved_queries().values(),
        saved=saved,
        fields=fields,
        sought=sought,
        found=completions(site.dataset, sought, language) if sought else [],
        prefixes=PREFIXES,
        seconds=f"{site.queries.seconds:g}",
        endpoint_url=request.url.replace(query=""),
        labels=ResultLabels(site.dataset, language),
        notices=[
            (worded(message, language), {each: answer_url(name, each) for each in suggestions})
            for message, name, suggestions in (preview.notices if preview else [])
        ],
    )
