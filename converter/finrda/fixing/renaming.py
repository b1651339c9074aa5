"""Carry a changed heading to the fields of other records that name it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from finrda.core.edits import Edit, ReplaceField, ReplaceText, safe
from finrda.core.findings import Fault
from finrda.fixing.drafts import Draft
from finrda.rules.linking.edits import NAME_CODES
from finrda.translations.messages import Message
from finrda.vocabularies.name_keys import name_keys
from finrda_mappings.model.headings import ACCESS_POINT_CODES, access_point, kind_of, names_an_agent
from finrda_mappings.model.lookups import Name
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Subfield

RENAMED = Message("changed heading")  # in place of a rule's id


class Renaming(NamedTuple):
    """An agent's heading before and after its record was fixed."""

    old: Field
    new: Field

    def fault_in(self, field: Field, name: Name) -> Fault | None:
        """Return the fix for a name that links to this agent, if the name is its old heading."""
        kind, heading = kind_of(self.old), access_point(self.new)
        key, (exact, loose, _) = name_keys(name.text, kind)[0], self._keys(self.old)
        # A short form, such as a name without its qualifier, stays if it still finds the agent.
        if key != exact and (key != loose or key in self._keys(self.new)[:2]):
            return None
        edit: Edit
        if code := NAME_CODES.get(field.tag):
            if name.text == heading:
                return None
            edit = ReplaceText(code, name.text, heading)
        elif (renamed := _with_heading(field, self.new)) == field:
            return None
        else:
            edit = ReplaceField(field, (renamed,))
        return Fault(RENAMED, field.tag, name.text, marc=field, fixes=(safe(edit),))

    @staticmethod
    def _keys(heading: Field) -> tuple[str, str, str]:
        return name_keys(access_point(heading), kind_of(heading))


def renaming_in(draft: Draft) -> Renaming | None:
    """Return the old and the new heading of an agent's record, if the fixes changed it."""
    old, new = draft.before.heading, draft.record.heading
    if not old or not new or old == new:
        return None
    return Renaming(old, new) if _without_links(old) != _without_links(new) else None


def variants_made_heading(draft: Draft) -> Iterator[Fault]:
    """Give the old heading to each variant that the fixed heading now repeats."""
    if not draft.applied or not (renaming := renaming_in(draft)):
        return
    old, new = map(access_point, renaming)
    done = [fix.before for fix in draft.applied if fix.rule == RENAMED]
    for field in draft.record["4" + renaming.new.tag[1:]]:
        if access_point(field) == new != old and names_an_agent(field) and field not in done:
            edit = ReplaceField(field, (_with_heading(field, renaming.old),))
            yield Fault(RENAMED, field.tag, new, marc=field, fixes=(safe(edit),))


def _with_heading(field: Field, heading: Field) -> Field:
    """Put a heading in a name field. Its other subfields and its last mark stay."""
    codes = ACCESS_POINT_CODES[field.tag[1:]]
    at = [n for n, (code, _) in enumerate(field.subfields) if code in codes]
    parts = [part for part in heading.subfields if part[0] in ACCESS_POINT_CODES[heading.tag[1:]]]
    if not at or not parts:
        return field
    last = field.subfields[at[-1]][1]
    mark = re.sub("[^,.]", "", last.removeprefix(trim(last)))[-1:]
    if not parts[-1][1].endswith((mark, "-")) and not (mark == "." and parts[-1][1][-1] == ")"):
        parts[-1] = parts[-1][0], parts[-1][1] + mark
    rest = [part for part in field.subfields[at[0] :] if part[0] not in codes]
    subfields = [*field.subfields[: at[0]], *parts, *rest]
    indicators = heading.indicators[0] + field.indicators[1]
    return Field(field.tag[0] + heading.tag[1:], indicators, subfields)


def _without_links(heading: Field) -> tuple[str, str, list[Subfield]]:
    return heading.tag, heading.indicators[0], [p for p in heading.subfields if p[0].isalpha()]
