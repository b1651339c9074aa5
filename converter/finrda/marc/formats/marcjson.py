"""MARC-in-JSON and Melinda's JSON."""

import json
from collections.abc import Iterator

from finrda.marc.chunks import MAX_DEPTH, TOO_DEEP, Format, Reading, UnreadableError, excerpt
from finrda.marc.cleaning import cleaned, control_field
from finrda.marc.formats.json_splitting import NOT_A_RECORD, split
from finrda.translations.messages import Message, from_library
from finrda_mappings.model.record import Field, Record


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record in either JSON form."""
    content = _loaded(reading.decode(data))
    if not isinstance(content, dict) or not isinstance(fields := content.get("fields"), list):
        raise UnreadableError(NOT_A_RECORD)
    leader = _text(content.get("leader"), Message("the leader"))
    read = [field for item in fields for field in _fields(item, reading.spaces)]
    leader = leader or next((field.first("") for field in read if field.tag == "LDR"), "")
    return cleaned(leader, [field for field in read if field.tag != "LDR"], reading)


def _loaded(text: str) -> object:
    try:
        content = json.loads(
            text, strict=False, parse_int=str, parse_float=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        cause = from_library(error.msg.removesuffix(" at").removesuffix(" starting"))
        raise UnreadableError(
            "the JSON is broken on line {} of the record: {}", error.lineno, cause
        ) from None
    except RecursionError:
        raise UnreadableError(TOO_DEEP) from None
    level = [content]
    for _ in range(MAX_DEPTH):
        level = [inner for item in level for inner in _containers_in(item)]
        if not level:
            return content
    raise UnreadableError(TOO_DEEP)


def _containers_in(item: object) -> list[object]:
    values = item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
    return [value for value in values if isinstance(value, dict | list)]


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise UnreadableError("a JSON object has the same key twice, so one value would be lost")
    return members


def _fields(item: object, spaces: str | None) -> Iterator[Field]:
    """Melinda has `{"tag": "001", "value": "1"}` where MARC-in-JSON has `{"001": "1"}`."""
    if not isinstance(item, dict):
        raise UnreadableError("a field is not a JSON object")
    if "tag" in item:
        content = item if "subfields" in item else item.get("value")
        item = {_text(item["tag"], Message("a tag")): content}
    for tag, content in item.items():
        if len(tag) != 3 or not tag.isalnum():
            raise UnreadableError("{} is not a tag", excerpt(tag))
        if isinstance(content, dict):
            yield _data_field(tag, content, spaces)
        else:
            yield control_field(tag, _text(content, Message("field {}", tag)), spaces)


def _data_field(tag: str, content: dict[str, object], spaces: str | None) -> Field:
    where, items = Message("a part of field {}", tag), content.get("subfields")
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise UnreadableError('field {} has no list of objects as its "subfields"', tag)
    subfields = []
    for item in items:
        pairs = [(item["code"], item.get("value"))] if "code" in item else item.items()
        if len(item) > 1 and "code" in item and "value" not in item:
            raise UnreadableError('a subfield of {} has no "value"', tag)
        for code, value in pairs:
            if len(code := _text(code, where)) != 1 or not code.isprintable():
                raise UnreadableError("{} in field {} is not a subfield code", excerpt(code), tag)
            subfields.append((code, _text(value, where).strip(spaces)))
    indicators = "".join((_text(content.get(key), where) or " ")[0] for key in ("ind1", "ind2"))
    return Field(tag, indicators, subfields)


def _text(value: object, what: str) -> str:
    if value is not None and not isinstance(value, str):
        raise UnreadableError("{} is not text", what)
    return value or ""


JSON = Format("json", "line", split, parse, b"\n")
