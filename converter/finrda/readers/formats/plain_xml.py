"""A fast path that reads MARCXML, as programs usually write it, with regular expressions.

It takes a record only if all of it is in the plain form: no entity, comment, unusual attribute or
space to strip. Any other record goes to lxml, which would give the same fields for these too.
`benchmarks/libraries.py` measures the gain.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from finrda.readers.cleaning import control_field
from finrda_mappings.model.record import Field, new_field

_GAP = r"[ \t\r\n]*+"
_TEXT = r"[^<>&\x00-\x1f\ufffe\uffff]*+"
_START = re.compile(r'<((?:[A-Za-z]\w*:)?)record(?: (?!format)[\w:]+="[^<>&"]*")*>', re.ASCII)
_CONTROL_FIELD = re.compile(r'tag="(...)">([^<]*)')
_SUBFIELD = re.compile(r'code="(.)">([^<]*)')


class _Form(NamedTuple):
    """The patterns of the plain form, for one namespace prefix and order of attributes."""

    start: re.Pattern[str]  # the leader and the control fields
    data_field: re.Pattern[str]
    end: str


@lru_cache(maxsize=16)
def _form(prefix: str, tag_comes_first: bool) -> _Form:
    def element(name: str, attributes: str, content: str) -> str:
        return f"<{prefix}{name}{attributes}>{content}</{prefix}{name}>{_GAP}"

    tag = ' tag="(?P<tag>[0-9A-Z]{3})"'
    indicators = ' ind1="(?P<first>[ 0-9])" ind2="(?P<second>[ 0-9])"'
    attributes = tag + indicators if tag_comes_first else indicators + tag
    controls = element("controlfield", ' tag="[0-9A-Z]{3}"(?<!"LDR")', _TEXT)
    subfields = element("subfield", ' code="[0-9a-z]"', rf"(?!\s){_TEXT}(?<!\s)")
    return _Form(
        re.compile(f"{_GAP}{element('leader', '', f'({_TEXT})')}(?:{controls})*+"),
        re.compile(element("datafield", attributes, f"{_GAP}((?:{subfields})*+)")),
        f"</{prefix}record>",
    )


def plain_record(xml: str, spaces: str | None = None) -> tuple[str, list[Field]] | None:
    """Return the leader and the fields, or None if the record is not in the plain form."""
    if not (root := _START.match(xml)):
        return None
    form = _form(root[1], "datafield tag=" in xml)
    if not (start := form.start.match(xml, root.end())):
        return None
    # Between the fields there must be nothing, and after them only the end tag.
    parts = form.data_field.split(xml[start.end() :])
    if parts.pop() != form.end or any(parts[::5]):
        return None
    found = _CONTROL_FIELD.findall(xml, start.end(1), start.end())
    controls = [control_field(tag, data, spaces) for tag, data in found]
    at = form.data_field.groupindex
    data_fields = zip(
        parts[at["tag"] :: 5],
        map(str.__add__, parts[at["first"] :: 5], parts[at["second"] :: 5]),
        map(_SUBFIELD.findall, parts[4::5]),
        strict=True,
    )
    return start[1], [*controls, *map(new_field, data_fields)]
