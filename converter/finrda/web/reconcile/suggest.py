"""Complete the name of an agent, a type or a property as it is typed."""

import re

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.matching.folding import words_of
from finrda.store.properties import PROPERTIES
from finrda.web import limits
from finrda.web.display.links import Labels
from finrda.web.pages.search import summary_of
from finrda.web.reconcile.queries import TYPES
from finrda.web.reconcile.service import type_named
from finrda.web.request_parsing import RefusedRequestError
from finrda.web.site import VARY, site_of


def suggest(request: Request) -> Response:
    """List what the parameter `prefix` may begin, after skipping `cursor` suggestions."""
    site, what = site_of(request), request.path_params["what"]
    translator, dataset = site.translator(request), site.dataset
    prefix = request.query_params.get("prefix", "")[: limits.NAME_CHARACTERS]
    cursor = request.query_params.get("cursor") or "0"
    if not re.fullmatch("[0-9]{1,7}", cursor):
        raise RefusedRequestError(400, "bad_cursor")
    if what == "entity":
        labels = Labels(dataset, translator.language)
        result = [
            {
                "id": entry.iri,
                "name": entry.heading,
                "description": summary_of(dataset, entry, labels),
                "notable": [type_named(entry.kind, translator)],
            }
            for entry, *_ in dataset.index.completions(prefix, int(cursor))
        ]
    elif ids := {"type": tuple(TYPES), "property": tuple(PROPERTIES)}.get(what):
        fitting = [id for id in ids if _begins(prefix, f"{id} {translator(id)}")]
        result = [{"id": id, "name": translator(id)} for id in fitting[int(cursor) :]]
    else:
        raise RefusedRequestError(404, "no_page")
    return JSONResponse({"result": result}, headers=VARY)


def _begins(prefix: str, name: str) -> bool:
    words = words_of(name)
    return all(any(word.startswith(start) for word in words) for start in words_of(prefix))
