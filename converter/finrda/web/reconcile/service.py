"""The service's manifest, and its answers to queries."""

from importlib.metadata import version

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.matching.candidates import Comparison
from finrda.matching.similarity import Fit
from finrda.store.search import Entry
from finrda.web import limits
from finrda.web.display.links import Labels
from finrda.web.display.translator import SiteTranslator
from finrda.web.pages.search import summary_of
from finrda.web.reconcile.queries import ANY_AGENT, TYPES, Query, queries_in
from finrda.web.request_parsing import RefusedRequestError, parameters_of
from finrda.web.site import VARY, Site, site_of
from finrda_mappings.model.namespaces import FINAF

_RDA_AGENT = "http://rdaregistry.info/Elements/c/C10002"

Json = dict[str, object]


async def reconcile(request: Request) -> Response:
    """Answer a batch of queries. A GET without one gives the manifest."""
    site = site_of(request)
    translator = site.translator(request)
    try:
        queries = (await parameters_of(request)).get("queries")
        if queries is None and request.method != "POST":
            answer = _manifest(site, translator, str(request.base_url))
        else:
            answer = await run_in_threadpool(_results, site, translator, queries_in(queries or ""))
    except RefusedRequestError as error:
        message = error.message(translator)
        return JSONResponse({"status": "error", "message": message}, error.status, VARY)
    return JSONResponse(answer, headers=VARY)


def type_named(id: str, translator: SiteTranslator) -> Json:
    """Describe a type as the API does."""
    broader = {} if id == ANY_AGENT else {"broader": [type_named(ANY_AGENT, translator)]}
    return {"id": id, "name": translator(id), **broader}


def _manifest(site: Site, translator: SiteTranslator, root: str) -> Json:
    in_kanto = site.dataset.index.has_iris_in(FINAF.iri)
    return {
        "versions": ["0.2"],
        "name": translator("service_name"),
        "serviceVersion": version("finrda"),
        "identifierSpace": FINAF.iri if in_kanto else site.job.base,
        "schemaSpace": _RDA_AGENT,
        "defaultTypes": [type_named(id, translator) for id in TYPES],
        "batchSize": limits.NAMES_IN_A_BATCH,
        "logo": root + "static/icon.svg",
        "view": {"url": root + "entity?iri={{id}}"},
        "preview": {"url": root + "reconcile/preview?id={{id}}", "width": 430, "height": 240},
        "suggest": {
            name: {"service_url": root + "reconcile", "service_path": f"/suggest/{name}"}
            for name in ("entity", "type", "property")
        },
    }


def _results(site: Site, translator: SiteTranslator, queries: dict[str, Query]) -> Json:
    index, labels = site.dataset.index, Labels(site.dataset, translator.language)

    def candidate(found: Comparison, entry: Entry) -> Json:
        features = {
            "same_name": found.fit is Fit.SAME,
            "same_identifier": found.shares_identifier,
            "same_years": found.years_confirmed,
            "contradicted": found.is_contradicted,
        }
        return {
            "id": entry.iri,
            "name": entry.heading,
            "description": summary_of(site.dataset, entry, labels),
            "type": [type_named(entry.kind, translator)],
            "score": found.score,
            "match": found.is_match,
            "features": [{"id": id, "value": value} for id, value in features.items()],
        }

    def result(query: Query) -> list[Json]:
        best = index.agents.meant_by(query.sought, query.kinds)[: query.limit]
        return [candidate(each, entry) for each in best if (entry := index.entry(each.agent.iri))]

    return {key: {"result": result(query)} for key, query in queries.items()}
