"""Data extension: the facts about matched agents, as new columns."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.core.job import LANGUAGES
from finrda.matching.folding import sort_key
from finrda.matching.identifiers import parse_identifier
from finrda.store.dataset import Dataset
from finrda.store.graph import values
from finrda.store.properties import PROPERTIES
from finrda.web import limits
from finrda.web.display.links import Labels
from finrda.web.display.translator import SiteTranslator
from finrda.web.pages.entity_facts import replacement_of
from finrda.web.reconcile.queries import ANY_AGENT, TYPES, json_object, property_id, text_of
from finrda.web.request_parsing import RefusedRequestError
from finrda.web.site import VARY, site_of
from finrda_mappings.agents.identifiers import SCHEMES

Json = dict[str, object]

_COUNT = re.compile("[0-9]{1,7}")
_PLAIN_YEAR = re.compile(r"(-?[0-9]{4})(?:-[0-9X]{2}){0,2}")


class _Column(NamedTuple):
    """A property that is asked for, with its settings."""

    id: str
    limit: int | None
    labels: Labels | None  # None if the values are wanted as IRIs


def property_named(id: str, translator: SiteTranslator) -> Json:
    """Describe a property as the API does."""
    return {"id": id, "name": translator(id)}


def settings(translator: SiteTranslator) -> list[Json]:
    """Describe a column's settings, for the manifest."""

    def setting(name: str, default: object, *choices: str) -> Json:
        listed = [{"value": value, "name": translator(f"choice_{value}")} for value in choices]
        return {
            "name": name,
            "label": translator(f"setting_{name}"),
            "help_text": translator(f"setting_{name}_help"),
            "default": default,
            **({"type": "select", "choices": listed} if choices else {"type": "number"}),
        }

    return [
        setting("limit", 0),
        setting("content", "literal", "literal", "id"),
        setting("language", translator.language, *LANGUAGES),
    ]


def proposals(request: Request) -> Response:
    """List the properties that agents of the parameter `type` can have, or the first `limit`."""
    translator, parameters = site_of(request).translator(request), request.query_params
    type, limit = parameters.get("type", ""), parameters.get("limit", "")
    if limit and not _COUNT.fullmatch(limit):
        raise RefusedRequestError(400, "bad_limit")
    kinds = TYPES.get(type, TYPES[ANY_AGENT])
    ids = [id for id, property in PROPERTIES.items() if kinds.intersection(property.kinds)]
    listed = [property_named(id, translator) for id in ids[: int(limit) if limit else None]]
    answer = {"type": type, "properties": listed, **({"limit": int(limit)} if limit else {})}
    return JSONResponse(answer, headers=VARY)


def extended(dataset: Dataset, translator: SiteTranslator, text: str) -> Json:
    """Answer `extend`. An unknown id has no values, and a cancelled one is followed."""
    query = json_object(text, "bad_extend")
    ids, properties = query.get("ids"), query.get("properties")
    if not isinstance(ids, list) or not isinstance(properties, list):
        raise RefusedRequestError(400, "bad_extend")
    if len(ids) > limits.IDS_TO_EXTEND or len(properties) > limits.COLUMNS_TO_ADD:
        raise RefusedRequestError(
            413, "extend_too_large", limits.IDS_TO_EXTEND, limits.COLUMNS_TO_ADD
        )
    columns = [_column(dataset, translator.language, each) for each in properties]
    rows = {}
    for id in ids:
        iri = text_of("extend", "ids", id)
        row: dict[str, list[Json]] = {column.id: [] for column in columns}
        with suppress(RefusedRequestError):
            agent = NamedNode(replacement_of(dataset, iri).iri)
            row = {column.id: _cells(dataset, agent, column) for column in columns}
        rows[id if isinstance(id, str) else iri] = row
    return {"meta": [property_named(column.id, translator) for column in columns], "rows": rows}


def _column(dataset: Dataset, language: str, asked: object) -> _Column:
    given = asked.get("settings") if isinstance(asked, dict) else None
    chosen: Mapping[str, object] = given if isinstance(given, dict) else {}

    def setting(name: str, default: str, valid: str) -> str:
        text = text_of("extend", name, chosen.get(name)) or default
        if not re.fullmatch(valid, text):
            raise RefusedRequestError(400, "bad_query_field", "extend", name)
        return text

    labels = Labels(dataset, setting("language", language, "|".join(LANGUAGES)))
    return _Column(
        property_id("extend", asked),
        int(setting("limit", "0", _COUNT.pattern)) or None,
        None if setting("content", "literal", "literal|id") == "id" else labels,
    )


def _cells(dataset: Dataset, agent: NamedNode, column: _Column) -> list[Json]:
    id, property = column.id, PROPERTIES[column.id]
    found = [value for each in property.elements for value in values(dataset.graph, agent, each)]
    if id in SCHEMES:
        iris = [value for value in found if isinstance(value, NamedNode)]
        found = [iri for iri in iris if parse_identifier(iri.value).scheme == id]

    def text(value: NamedNode | Literal) -> str:
        if isinstance(value, NamedNode) and column.labels and property.field != "identifiers":
            return column.labels.text(value)
        year = _PLAIN_YEAR.fullmatch(value.value) if id.endswith("_year") else None
        return year[1] if year else value.value

    texts = sorted(
        set(map(text, [agent] if id == "iri" else found)), key=lambda t: (sort_key(t), t)
    )
    return [
        {"int": int(text)}
        if id.endswith("_year") and _PLAIN_YEAR.fullmatch(text)
        else {"str": text}
        for text in texts[: column.limit]
    ]
