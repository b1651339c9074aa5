"""Find the agents' headings in a record's fields, also those that only start a longer heading."""

import re
from collections.abc import Iterator
from itertools import filterfalse
from typing import NamedTuple

from finrda.rules.common.heading_edits import UNIT_CODES
from finrda_mappings.agents.relations import names_referred_to
from finrda_mappings.model.headings import ACCESS_POINT_CODES, BODY, access_point, kind_of
from finrda_mappings.model.identity import AGENT, DELETED, PUBLICATION, is_authority
from finrda_mappings.model.lookups import Name, name_in
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Record
from finrda_mappings.publications.access_points import without_subdivision_ids

_NAME_ENDS = "tvxyz"  # a title or a subdivision
_MAX_UNITS = 10
_FINNISH_SOURCES = ("finaf", "kanto", "yso", "ysa", "allars", "local")


class Mention(NamedTuple):
    """An agent's name in a field."""

    name: Name
    units: int | None = None  # for a superior body, how many units its own name has
    has_title: bool = False  # then the field's ‡0 may be the work's

    @property
    def by_text(self) -> Name:
        """The name without a ‡0 that may be the work's."""
        return Name(self.name.text, (), self.name.kind) if self.has_title else self.name


def mentions_in(record: Record, record_type: str) -> Iterator[tuple[Field, list[Mention]]]:
    """Yield each name of another agent with its field. A unit's name precedes its superiors'."""
    is_publication = record_type == PUBLICATION
    if record_type == DELETED or not (is_publication or is_authority(record)):
        return
    # An authority record's 7XX is another file's heading.
    blocks = "1678" if is_publication else "145"
    for field in filterfalse(_is_foreign, record.fields):
        if field.tag in ("373", "376") and not is_publication:
            for name in names_referred_to(Record("", [field])):
                yield field, [Mention(name), *_superiors_in_text(name)]
        elif field.tag[0] in blocks and field.tag[1:] in ACCESS_POINT_CODES:
            is_own = record_type == AGENT and field.tag[0] != "5" and not field.first("t")
            if mentions := list(_in_name_field(field, is_own)):
                yield field, mentions


def mentioned_names(record: Record, record_type: str) -> Iterator[Name]:
    """Yield the names to look up, so that their changed headings can be followed."""
    for _, mentions in mentions_in(record, record_type):
        for mention in mentions:
            yield from (mention.name, mention.by_text)


def _is_foreign(field: Field) -> bool:
    """A subject from another vocabulary, such as FAST, has the form that it has there."""
    source = field.first("2").lower() if field.tag[0] == "6" else ""
    return bool(source) and not source.startswith(_FINNISH_SOURCES)


def _superiors_in_text(name: Name) -> list[Mention]:
    ends = [found.start() for found in re.finditer(r"\. ", name.text) if name.kind is BODY]
    names = (Name(trim(name.text[: end + 1]), (), BODY) for end in ends[:_MAX_UNITS])
    return [Mention(above, units) for units, above in enumerate(names)][::-1]


def _in_name_field(field: Field, is_own: bool) -> Iterator[Mention]:
    *above, whole = name_lengths(field)
    if not is_own and (text := name_up_to(field, whole)):
        uris = name_in(without_subdivision_ids(field)).uris
        yield Mention(Name(text, uris, kind_of(field)), None, bool(field.first("t")))
    for units, length in reversed(list(enumerate(above[:_MAX_UNITS]))):
        if text := name_up_to(field, length):
            yield Mention(Name(text, (), BODY), units)


def name_lengths(field: Field) -> list[int]:
    """Count the subfields before each subordinate unit, and last those of the whole name."""
    lengths: list[int] = []
    for n, (code, _) in enumerate(field.subfields):
        if code in _NAME_ENDS:
            return [*lengths, n]
        if code == UNIT_CODES.get(field.tag[1:]):
            lengths.append(n)
    return [*lengths, len(field.subfields)]


def name_up_to(field: Field, length: int) -> str:
    """Return the heading that a field's first subfields make."""
    return access_point(field.with_subfields(field.subfields[:length]))
