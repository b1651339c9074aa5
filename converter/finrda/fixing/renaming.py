"""Carry a changed heading to the fields that name it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from finrda.core.edits import Edit, Fix, FixKind, ReplaceField, ReplaceText
from finrda.core.findings import Fault
from finrda.fixing.drafts import Draft
from finrda.fixing.mentions import Mention, mentions_in, name_lengths, name_up_to
from finrda.linking.linker import Linker
from finrda.rules.common.heading_edits import with_heading
from finrda.rules.linking.edits import NAME_CODES
from finrda.translations.messages import Message
from finrda.vocabularies.name_keys import BY_ID, name_keys
from finrda_mappings.model.headings import access_point, kind_of, names_an_agent
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Record, Subfield
from finrda_mappings.model.terms import value_of

RENAMED = Message("changed heading")  # in place of a rule's id
_EARLIER_FORMS = ("a", "e", "o")  # in ‡w/2


class Renaming(NamedTuple):
    """An agent's heading before and after its record was fixed."""

    old: Field
    new: Field
    kind: FixKind  # of the least safe fix that changed it

    @property
    def headings(self) -> tuple[Field, Field]:
        """The old heading and the new."""
        return self.old, self.new

    def outdates(self, name: str) -> bool:
        """Tell whether a name that links to this agent is its old heading."""
        old, new = (name_keys(access_point(f), kind_of(f))[:2] for f in self.headings)
        key = name_keys(name, kind_of(self.old))[0]
        # A short form, such as a name without its qualifier, stays if it still finds the agent.
        return key == old[0] or (key == old[1] and key not in new)


def renaming_in(draft: Draft) -> Renaming | None:
    """Return the old and the new heading of an agent's record, if the fixes changed it."""
    old, new = draft.before.heading, draft.record.heading
    if not old or not new or old == new:
        return None
    if _without_links(old) == _without_links(new):
        return None
    kinds = [
        fix.kind
        for fix in draft.applied
        if fix.before and fix.before.tag[0] == "1"
        if _without_links(fix.before) not in map(_without_links, fix.after)
    ]
    return Renaming(old, new, _least_safe(kinds))


def _least_safe(kinds: Iterable[FixKind]) -> FixKind:
    return max(kinds, key=list(FixKind).index, default=FixKind.SAFE)


def old_headings(linker: Linker, record_type: str, renamed: Mapping[str, Renaming]) -> list[Fault]:
    """Give a fault for each name in the linker's record that has an old heading in it."""
    record, faults = linker.record, []
    for field, mentions in mentions_in(record, record_type):
        found = [
            (mention, renaming)
            for mention in mentions
            if (renaming := renamed.get(_agent_of(field, mention, linker)))
        ]
        if not found:
            continue
        name, kind = mentions[0].name.text, _least_safe(renaming.kind for _, renaming in found)
        if code := NAME_CODES.get(field.tag):
            if (text := _renamed_text(name, found)) != name:
                faults.append(_fault(field, name, kind, ReplaceText(code, name, text)))
        elif (new := _renamed_field(field, found)) != field and _may_become(field, new, record):
            faults.append(_fault(field, name, kind, ReplaceField(field, (new,))))
    return faults


def _agent_of(field: Field, mention: Mention, linker: Linker) -> str:
    """Return the IRI that a name links to. Beside a title, only a known agent's ‡0 counts."""
    name = mention.name
    if all(agent.tier != BY_ID for agent in linker.candidates.get(name, ())):
        name = mention.by_text
    return value_of(linker.agent(field, name).term) if name in linker.candidates else ""


def _renamed_field(field: Field, found: list[tuple[Mention, Renaming]]) -> Field:
    """Rename a unit first and then its superiors, whose old names the unit's new heading has."""
    for mention, renaming in found:
        lengths = name_lengths(field)
        length = lengths[-1 if mention.units is None else min(mention.units, len(lengths) - 1)]
        if renaming.outdates(name_up_to(field, length)):
            field = with_heading(field, renaming.new, length)
    return field


def _renamed_text(text: str, found: list[tuple[Mention, Renaming]]) -> str:
    """Do the same for a heading that is all in one subfield."""
    for mention, renaming in found:
        old, new = mention.name.text, access_point(renaming.new)
        if not renaming.outdates(old):
            continue
        if mention.units is None:
            text = new
        elif text.startswith(above := old.removesuffix(".") + ". "):
            text = new.removesuffix(".") + ". " + text.removeprefix(above)
    return text


def _may_become(field: Field, new: Field, record: Record) -> bool:
    """A variant stays if it records an earlier heading, or would repeat another access point."""
    if field.tag[0] != "4":
        return True
    others = record.having("1" + new.tag[1:], new.tag)
    return field.first("w")[2:3] not in _EARLIER_FORMS and _words(new) not in map(_words, others)


def _words(field: Field) -> list[str]:
    return [trim(value) for code, value in field.subfields if code.isalpha() and code not in "iw"]


def outdated_variants(draft: Draft) -> Iterator[Fault]:
    """Give the old heading to a variant that the new one repeats, and the new years to the rest."""
    if not draft.applied or not (renaming := renaming_in(draft)):
        return
    old, new = map(access_point, renaming.headings)
    done = [fix.before for fix in draft.applied if fix.rule == RENAMED]
    for field in draft.record["4" + renaming.new.tag[1:]]:
        if field in done or not names_an_agent(field):
            continue
        if access_point(field) == new != old:
            revised = with_heading(field, renaming.old, len(field.subfields))
        elif not _may_become(field, revised := _with_new_years(field, renaming), draft.record):
            continue
        yield _fault(field, access_point(field), renaming.kind, ReplaceField(field, (revised,)))


def _with_new_years(variant: Field, renaming: Renaming) -> Field:
    """Change a person's variant if it has the old heading's years."""
    old, new = (trim(heading.first("d")) for heading in renaming.headings)
    if variant.tag != "400" or not old or not new or trim(variant.first("d")) != old:
        return variant
    return ReplaceText("d", old, new).apply(variant)[0]


def _fault(field: Field, name: str, kind: FixKind, edit: Edit) -> Fault:
    return Fault(RENAMED, field.tag, name, marc=field, fixes=(Fix(kind, (edit,)),))


def _without_links(heading: Field) -> tuple[str, str, list[Subfield]]:
    return heading.tag, heading.indicators[0], [p for p in heading.subfields if p[0].isalpha()]
