"""Write the JSON of Melinda, whose reader takes no other."""

import json

from finrda.marc.formats import marcjson_writer
from finrda.marc.formats.writer import Writer
from finrda.marc.revision import DoesNotFitError, Original, Revision
from finrda_mappings.model.record import Record

_MAX_VALUE = 9_999


def written(record: Record) -> bytes:
    """Write a record on one line."""
    for field in record.fields:
        if not (field.subfields if field.indicators else field.first("")):
            raise DoesNotFitError("field {} is empty, which Melinda refuses", field.tag)
        if any(len(value) > _MAX_VALUE for _, value in field.subfields):
            raise DoesNotFitError(
                "field {} has a value of over {:,} characters, which Melinda refuses",
                field.tag,
                _MAX_VALUE,
            )
    return marcjson_writer.written(record, is_melinda=True)


def kept(original: Original) -> bytes | None:
    """Keep the text of a record that came in this dialect."""
    return _if_melindas(marcjson_writer.kept(original))


def patched(revision: Revision) -> bytes | None:
    """Replace the changed fields of a record that came in this dialect."""
    return _if_melindas(marcjson_writer.patched(revision))


def _if_melindas(data: bytes | None) -> bytes | None:
    record = json.loads(data or "{}", parse_int=str)
    if not isinstance(fields := record.get("fields"), list) or not record.get("leader"):
        return None
    return data if fields and all(map(_is_melindas, fields)) else None


def _is_melindas(field: object) -> bool:
    match field:
        case {"tag": str(), "ind1": str(), "ind2": str(), "subfields": list(subfields)}:
            return all(isinstance(each, dict) and "code" in each for each in subfields)
        case {"tag": str(), "value": str()}:
            return True
    return False


WRITER = Writer(written, kept, patched, kept)
