"""Write MARC-in-JSON, or Melinda's JSON for a record that came in that."""

import json
import re
from typing import Any

from finrda.marc.formats.json_splitting import RECORD_START
from finrda.marc.formats.writer import Writer, text_of
from finrda.marc.revision import Original, Revision
from finrda_mappings.model.record import Field, Record

_INDENT = re.compile(r"\{\r?\n([ \t]*)")

_Object = dict[str, Any]


def written(record: Record, is_melinda: bool = False) -> bytes:
    """Write a record on one line."""
    fields = [_item(field, None, is_melinda) for field in record.fields]
    return _as_in("", {"leader": record.leader, "fields": fields}).encode()


def kept(original: Original) -> bytes | None:
    """Keep a record's text, if it is valid JSON. A bare control character is not."""
    data = (text_of(original) or "").encode()
    try:
        json.loads(data, parse_int=str)
    except (ValueError, RecursionError):
        return None
    return data if RECORD_START.match(data) else None


def patched(revision: Revision) -> bytes | None:
    """Replace the changed fields. The other keys, the spacing and the escaping stay."""
    if not (text := text_of(revision.original)):
        return None
    record = json.loads(text, strict=False)
    items, is_melinda = record["fields"], '"tag"' in text and "tag" in record["fields"][0]
    leader_at = next((n for n, it in enumerate(items) if "LDR" in (it.get("tag"), *it)), None)
    if leader_at is None:  # the leader has a key of its own
        items = [{}, *items]
    items = revision.patched(
        items,
        leader_at or 0,
        lambda new, old, is_heir: _item(new, old if is_heir else None, is_melinda),
    )
    if items is None:
        return None
    if leader_at is None and items.pop(0):
        record["leader"] = revision.leader
    record["fields"] = items
    return _as_in(text, record).encode()


def _item(field: Field, old: _Object | None, is_melinda: bool) -> _Object:
    content: _Object = dict(zip(("ind1", "ind2"), field.indicators, strict=False))
    if not is_melinda:
        subfields = [{code: value} for code, value in field.subfields]
        was = (old or {}).get(field.tag, {})
        return {field.tag: was | content | {"subfields": subfields} if content else field.first("")}
    if content:
        content["subfields"] = [{"code": code, "value": value} for code, value in field.subfields]
    return (old or {}) | {"tag": field.tag} | (content or {"value": field.first("")})


def _as_in(model: str, record: _Object) -> str:
    """Serialize a record with the model's indentation and escapes."""
    escapes = model.isascii() and "\\u" in model
    colon = ": " if '": ' in model[:200] else ":"
    if not (inner := _INDENT.match(model)):
        return json.dumps(record, ensure_ascii=escapes, separators=(colon.replace(":", ","), colon))
    margin = model[model.rfind("\n") + 1 : -1]
    margin = margin if margin.isspace() else ""
    indent = inner[1].removeprefix(margin)
    text = json.dumps(record, ensure_ascii=escapes, indent=indent, separators=(",", colon))
    return text.replace("\n", ("\r\n" if "\r" in inner[0] else "\n") + margin)


WRITER = Writer(written, kept, patched, kept)
