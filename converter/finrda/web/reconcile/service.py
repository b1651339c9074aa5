"""The service's manifest, and its answers to queries."""

from importlib.metadata import version

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.matching.candidates import Comparison
from finrda.matching.similarity import Fit
from finrda.store.properties import says_who
from finrda.store.reconciling import verdict_of
from finrda.store.search import Entry
from finrda.web import limits
from finrda.web.display.links import Labels
from finrda.web.display.translator import SiteTranslator
from finrda.web.pages.search import summary_of
from finrda.web.reconcile.extension import Json, extended, settings
from finrda.web.reconcile.queries import ANY_AGENT, TYPES, Query, queries_in
from finrda.web.request_parsing import RefusedRequestError, parameters_of
from finrda.web.site import VARY, Site, site_of
from finrda_mappings.model.namespaces import FINAF

_RDA_AGENT = "http://rdaregistry.info/Elements/c/C10002"


async def reconcile(request: Request) -> Response:
    """Answer `queries` or `extend`. A GET with neither gives the manifest."""
    site = site_of(request)
    translator = site.translator(request)
    try:
        parameters = await parameters_of(request)
        queries, extend = parameters.get("queries"), parameters.get("extend")
        if queries is None and extend is not None:
            answer = await run_in_threadpool(extended, site.dataset, translator, extend)
        elif queries is None and request.method != "POST":
            answer = _manifest(site, translator, str(request.base_url))
        else:
            answer = await run_in_threadpool(_results, site, translator, queries or "")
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
        "extend": {
            "propose_properties": {
                "service_url": root + "reconcile",
                "service_path": "/properties",
            },
            "property_settings": settings(translator),
        },
    }


def _results(site: Site, translator: SiteTranslator, queries: str) -> Json:
    index, labels = site.dataset.index, Labels(site.dataset, translator.language)

    def candidate(found: Comparison, entry: Entry) -> Json:
        features = {
            "same_name": found.fit is Fit.SAME,
            "same_identifier": found.shares_identifier,
            "same_years": found.years_confirmed,
            "same_occupation": found.shares_occupation,
            "same_place": found.shares_place,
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

    def result(query: Query | RefusedRequestError) -> Json:
        if isinstance(query, RefusedRequestError):
            return {"result": [], "error": query.message(translator)}
        found = site.reconciler.candidates(query.name, query.cells, query.kinds)
        entries = ((each, index.entry(each.agent.iri)) for each in found[: query.limit])
        listed = [candidate(each, entry) for each, entry in entries if entry]
        verdict = {"verdict": verdict_of(found)} if says_who(query.name, query.cells) else {}
        return {"result": listed, **verdict}

    return {key: result(query) for key, query in queries_in(queries).items()}
