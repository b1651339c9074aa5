"""Read the JSON of reconciliation queries, and refuse what is malformed or too large."""

import json
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from finrda.store.agents import AGENT_KINDS
from finrda.store.properties import PROPERTIES, Cell
from finrda.web import limits
from finrda.web.request_parsing import RefusedRequestError

ANY_AGENT = "agent"
TYPES = {ANY_AGENT: set(AGENT_KINDS), **{kind: {kind} for kind in AGENT_KINDS}}

_DEFAULT_LIMIT = 10
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")  # JSON can escape one, and UTF-8 cannot hold it


class Query(NamedTuple):
    """One query: who is sought, among which kinds of agent, and how many candidates to give."""

    name: str
    cells: list[Cell]
    kinds: list[str]
    limit: int


def json_object(text: str, refusal: str) -> dict[str, object]:
    """Parse a parameter that must be a JSON object, or raise the refusal with that key."""
    try:
        parsed = json.loads(text)
    except (ValueError, RecursionError):
        parsed = None
    if not isinstance(parsed, dict) or any(map(_HALF_A_CHARACTER.search, parsed)):
        raise RefusedRequestError(400, refusal)
    return parsed


def queries_in(text: str) -> dict[str, Query | RefusedRequestError]:
    """Parse the parameter `queries`. A bad query gives its refusal; all bad ones fail the batch."""
    batch = json_object(text, "bad_queries")
    if len(batch) > limits.NAMES_IN_A_BATCH:
        raise RefusedRequestError(413, "too_many_queries", limits.NAMES_IN_A_BATCH)
    queries: dict[str, Query | RefusedRequestError] = {}
    for key, fields in batch.items():
        try:
            queries[key] = _query(key, fields)
        except RefusedRequestError as refusal:
            queries[key] = refusal
    refusals = [each for each in queries.values() if isinstance(each, RefusedRequestError)]
    if refusals and len(refusals) == len(queries):
        raise refusals[0]
    return queries


def _query(key: str, fields: object) -> Query:
    if not isinstance(fields, dict) or not ("query" in fields or fields.get("properties")):
        raise RefusedRequestError(400, "empty_query", key)
    limit = fields.get("limit", _DEFAULT_LIMIT)
    if type(limit) not in (int, float) or not 1 <= limit < math.inf:
        raise RefusedRequestError(400, "bad_query_field", key, "limit")
    values = list(_property_values(key, fields.get("properties") or []))
    if len(values) > limits.PROPERTY_VALUES:
        raise RefusedRequestError(400, "too_many_values", key, limits.PROPERTY_VALUES)
    cells = [Cell(id, text) for id, value in values for text in _texts(key, id, value)]
    return Query(text_of(key, "query", fields.get("query")), cells, _kinds(key, fields), int(limit))


def _kinds(key: str, fields: dict[str, object]) -> list[str]:
    types = [text_of(key, "type", value) for value in _listed(fields.get("type") or ANY_AGENT)]
    for unknown in (name for name in types if name not in TYPES):
        raise RefusedRequestError(400, "unknown_type", key, unknown, ", ".join(TYPES))
    combined = set.intersection if fields.get("type_strict") == "all" else set.union
    return sorted(combined(*(TYPES[name] for name in types)))


def property_id(key: str, value: object) -> str:
    """Return the id of a property, which must be one that the service has."""
    if (id := text_of(key, "pid", value)) not in PROPERTIES:
        raise RefusedRequestError(400, "unknown_property", key, id, ", ".join(PROPERTIES))
    return id


def _property_values(key: str, properties: object) -> Iterator[tuple[str, object]]:
    for each in _listed(properties):
        if not isinstance(each, dict) or not each.keys() >= {"pid", "v"}:
            raise RefusedRequestError(400, "bad_query_field", key, "properties")
        id = property_id(key, each["pid"])
        yield from ((id, value) for value in _listed(each["v"]))


def _texts(key: str, id: str, value: object) -> list[str]:
    """Return a value's texts. A reconciled cell has an id, often another service's, and a name."""
    if not isinstance(value, dict) or not value.get("name"):
        return [text_of(key, "v", value)]
    its_id, name = text_of(key, "v", value), text_of(key, "v", value["name"])
    if PROPERTIES[id].field == "identifiers":
        return [its_id]
    return [its_id, name] if PROPERTIES[id].field in ("occupations", "places") else [name]


def _listed(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def text_of(key: str, field: str, value: object) -> str:
    """Return a value as text. An entity gives its id, and an empty cell nothing."""
    match value:
        case {"id": str(text)} | str(text) if not _HALF_A_CHARACTER.search(text):
            pass
        case None:
            text = ""
        case int() | float():
            text = str(value).removesuffix(".0").removesuffix("nan")
        case _:
            raise RefusedRequestError(400, "bad_query_field", key, field)
    if len(text) > limits.NAME_CHARACTERS:
        raise RefusedRequestError(400, "long_query_field", key, field, limits.NAME_CHARACTERS)
    return text.strip()
