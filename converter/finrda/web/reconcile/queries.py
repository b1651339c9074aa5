"""Read a batch of reconciliation queries, and refuse one that is malformed or too large."""

import json
import math
from typing import NamedTuple

from finrda.matching.facts import AgentFacts
from finrda.store.agents import AGENT_KINDS
from finrda.web import limits
from finrda.web.request_parsing import RefusedRequestError

ANY_AGENT = "agent"
TYPES = {ANY_AGENT: set(AGENT_KINDS), **{kind: {kind} for kind in AGENT_KINDS}}
PROPERTIES = ("birth_year", "death_year", "identifier")

_DEFAULT_LIMIT = 10
_EMPTY_CELLS = ("", "nan", "none", "<na>")  # as pandas writes them


class Query(NamedTuple):
    """One query: who is sought, among which kinds of agent, and how many candidates to give."""

    sought: AgentFacts
    kinds: list[str]
    limit: int


def queries_in(text: str) -> dict[str, Query]:
    """Parse the parameter `queries`."""
    try:
        batch = json.loads(text)
        json.dumps(batch, ensure_ascii=False).encode()  # JSON can escape half a character
    except (ValueError, RecursionError):
        batch = None
    if not isinstance(batch, dict):
        raise RefusedRequestError(400, "bad_queries")
    if len(batch) > limits.NAMES_IN_A_BATCH:
        raise RefusedRequestError(413, "too_many_queries", limits.NAMES_IN_A_BATCH)
    return {key: _query(key, fields) for key, fields in batch.items()}


def _query(key: str, fields: object) -> Query:
    if not isinstance(fields, dict) or not ("query" in fields or fields.get("properties")):
        raise RefusedRequestError(400, "empty_query", key)
    limit = fields.get("limit", _DEFAULT_LIMIT)
    if type(limit) not in (int, float) or not 1 <= limit < math.inf:
        raise RefusedRequestError(400, "bad_query_field", key, "limit")
    values = _property_values(key, fields.get("properties") or [])
    sought = AgentFacts(
        _text(key, "query", fields.get("query")),
        births=[value for value in values["birth_year"] if any(map(str.isdigit, value))],
        deaths=[value for value in values["death_year"] if any(map(str.isdigit, value))],
        identifiers=[value for value in values["identifier"] if value.lower() not in _EMPTY_CELLS],
    )
    return Query(sought, _kinds(key, fields), int(limit))


def _kinds(key: str, fields: dict[str, object]) -> list[str]:
    types = [_text(key, "type", value) for value in _listed(fields.get("type") or ANY_AGENT)]
    for unknown in (name for name in types if name not in TYPES):
        raise RefusedRequestError(400, "unknown_type", key, unknown, ", ".join(TYPES))
    combined = set.intersection if fields.get("type_strict") == "all" else set.union
    return sorted(combined(*(TYPES[name] for name in types)))


def _property_values(key: str, properties: object) -> dict[str, list[str]]:
    values: dict[str, list[str]] = {name: [] for name in PROPERTIES}
    for each in _listed(properties):
        if not isinstance(each, dict) or not each.keys() >= {"pid", "v"}:
            raise RefusedRequestError(400, "bad_query_field", key, "properties")
        if (name := _text(key, "pid", each["pid"])) not in values:
            raise RefusedRequestError(400, "unknown_property", key, name, ", ".join(PROPERTIES))
        values[name] += [_text(key, "v", value) for value in _listed(each["v"])]
    if sum(map(len, values.values())) > limits.PROPERTY_VALUES:
        raise RefusedRequestError(400, "too_many_values", key, limits.PROPERTY_VALUES)
    return values


def _listed(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def _text(key: str, field: str, value: object) -> str:
    """Return a value as text. An entity gives its id, and an empty cell nothing."""
    match value:
        case {"id": str(text)} | str(text):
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
