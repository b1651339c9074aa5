"""A fast path that reads MARCXML as programs usually write it.

The markup between two values is nearly always one of a few dozen texts, so each is parsed once.
A record is taken only if all of it is in the plain form: no entity, comment or unusual attribute.
Any other goes to lxml, which would give the same fields for these too. `benchmarks/libraries.py`
measures the gain.
"""

import re
from functools import lru_cache

from finrda.marc.chunks import Reading
from finrda.marc.cleaning import cleaned, control_field, is_plain_text
from finrda_mappings.model.record import Field, Record, Subfield

_GAP = r"[ \t\r\n]{0,200}+"
_NOT_TEXT = r"<&\x00-\x1f\ufffe\uffff"
_NEEDS_PARSER = re.compile(f"[{_NOT_TEXT}]")
_START = re.compile(
    r'<((?:[A-Za-z]\w{0,39}:)?)record(?: (?!format)[\w:]+="[^<>&"]*")*>'
    rf"{_GAP}<\1leader>([^>{_NOT_TEXT}]*+)</\1leader>",
    re.ASCII,
)
_TAG = ' tag="([0-9A-Z]{3})"'
_INDICATORS = ' ind1="([ 0-9])" ind2="([ 0-9])"'


class _NotPlainError(Exception):
    """The markup is not in the plain form."""


class _Form:
    """The plain form, with one namespace prefix."""

    def __init__(self, prefix: str) -> None:
        self.end_of_control_field = f"</{prefix}controlfield>"
        self.end_of_subfield = f"</{prefix}subfield>"
        self.end_of_field = end = f"</{prefix}datafield>"
        self.is_last = re.compile(f"{_GAP}{end}{_GAP}</{prefix}record>").fullmatch
        self._control_field = re.compile(f'{_GAP}<{prefix}controlfield{_TAG}(?<!"LDR")')
        field = f"{_GAP}{end}{_GAP}<{prefix}datafield(?:{_TAG}{_INDICATORS}|{_INDICATORS}{_TAG})>"
        self._subfield = re.compile(f'(?:{field})?{_GAP}<{prefix}subfield code="([0-9a-z])"')
        self.control_tag = lru_cache(maxsize=64)(self._control_tag)
        self.subfield_start = lru_cache(maxsize=4096)(self._subfield_start)

    def _control_tag(self, markup: str) -> str:
        if not (found := self._control_field.fullmatch(markup)):
            raise _NotPlainError
        return found[1]

    def _subfield_start(self, markup: str) -> tuple[str, str, str]:
        """Return the tag and indicators of the field that starts here, if any, and the code."""
        if not (found := self._subfield.fullmatch(markup)):
            raise _NotPlainError
        tag, *indicators, tag_at_end, code = found.groups("")
        return tag or tag_at_end, "".join(indicators), code


_form = lru_cache(maxsize=16)(_Form)


def plain_record(xml: str, reading: Reading) -> Record | None:
    """Return the record, or None if it is not in the plain form."""
    if not (start := _START.match(xml)):
        return None
    form, spaces = _form(start[1]), reading.spaces
    controls = xml[start.end() :].split(form.end_of_control_field)
    # With an end tag before it, the first data field starts as the others do.
    pieces = (form.end_of_field + controls.pop()).split(form.end_of_subfield)
    if not form.is_last(pieces.pop()):
        return None
    tags, values, data_fields = [], [], []
    subfields: list[Subfield] = []
    control_tag, subfield_start = form.control_tag, form.subfield_start
    try:
        for piece in controls:
            markup, _, value = piece.rpartition(">")
            tags.append(control_tag(markup))
            values.append(value)
        for piece in pieces:
            markup, _, value = piece.rpartition(">")
            tag, indicators, code = subfield_start(markup)
            if tag:
                subfields = []
                data_fields.append(Field(tag, indicators, subfields))
            subfields.append((code, value.strip(spaces)))
            values.append(value)
    except _NotPlainError:
        return None
    content = " ".join(values)
    is_plain = "<" not in content and "&" not in content and is_plain_text(content)
    if not is_plain and _NEEDS_PARSER.search(content):
        return None
    fields = [control_field(tag, data, spaces) for tag, data in zip(tags, values, strict=False)]
    return cleaned(start[2], fields + data_fields, reading, is_plain)
