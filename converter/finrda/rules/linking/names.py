"""Check a name and its $0 against the known agents, and build the fixes that link it."""

from collections.abc import Iterator
from urllib.parse import unquote

from finrda.core.edits import AddSubfield, Edit, Fix, FixKind, RemoveSubfield, ReplaceField
from finrda.core.findings import Fault
from finrda.linking.chronology import is_possible
from finrda.linking.linker import Linker
from finrda.linking.names import Candidate, best_candidates, stated_iri
from finrda.linking.stated_names import Verdict, verdict_on
from finrda.linking.terms import MAX_CANDIDATES, usable_uri
from finrda.matching.lifespans import lifespan
from finrda.rules.declarations import link_check
from finrda.rules.linking.edits import NAME_CODES, ReplaceName, SetLink
from finrda.rules.linking.headings import with_agents_heading
from finrda.vocabularies.name_keys import BY_HEADING, BY_ID, BY_OTHER_KIND, BY_UNDATED_HEADING
from finrda_mappings.model.headings import (
    HEADING_TAGS,
    PERSON,
    access_point,
)
from finrda_mappings.model.identity import asteri_id, iri_of_number
from finrda_mappings.model.lookups import Name, Value
from finrda_mappings.model.record import Field, Record


@link_check
def _names(linker: Linker) -> Iterator[Fault]:
    for field, name in linker.asked_names:
        yield from _name_faults(linker, field, name)


def _name_faults(linker: Linker, field: Field, name: Name) -> Iterator[Fault]:
    candidates = linker.candidates.get(name, ())
    known = best_candidates(name, candidates, linker.iri)
    stated = stated_iri(name, known, linker.base)
    best = [agent for agent in known if agent.tier == BY_ID or linker.is_possible(field, agent)]
    bad = tuple(uri for uri in name.uris if uri and not usable_uri(uri))

    def fault(rule: str, value: str, kind: FixKind, dropped: tuple[str, ...] = bad) -> Fault:
        offered = [] if stated else best[:MAX_CANDIDATES]
        fixes = (_link_fix(linker, field, name, agent, kind, dropped) for agent in offered)
        return Fault(rule, field.tag, value, marc=field, fixes=tuple(filter(None, fixes)))

    for uri in bad:
        yield fault("L-bad-uri", uri, FixKind.CHOICE)
    if not known and _has_impossible_years(linker.record, field, name):
        yield Fault("L-other-time", field.tag, name.text, field)
    if stated:
        return
    tier = known[0].tier if known else None
    if tier == BY_ID and len(known) == 1:
        (agent,) = known
        verdict = verdict_on(name, agent, candidates)
        is_other, is_in_time = verdict is Verdict.OTHER_AGENT, linker.is_possible(field, agent)
        if cancelled := agent.cancelled_id:  # the name may be that of the cancelled record
            old = tuple(uri for uri in name.uris if usable_uri(uri) == cancelled)
            kind = FixKind.CHOICE if is_other or not is_in_time else FixKind.UNSAFE
            yield fault("L-cancelled-id", cancelled, kind, old)
        elif is_other:
            yield _other_agent(linker, field, name, agent)
        elif not is_in_time:
            yield Fault("L-other-time", field.tag, name.text, field)
        elif verdict is not Verdict.HEADING:
            kind = FixKind.UNSAFE if verdict is Verdict.KNOWN_FORM else FixKind.CHOICE
            fixes = _heading_fixes(field, name, agent, kind)
            yield Fault("L-not-heading", field.tag, name.text, field, fixes)
    elif best and tier == BY_UNDATED_HEADING:
        yield fault("L-other-dates", name.text, FixKind.CHOICE)
    elif best and tier == BY_OTHER_KIND:
        yield fault("L-other-kind", name.text, FixKind.CHOICE)
    elif best and len(known) > 1:
        yield fault("L-ambiguous", name.text, FixKind.CHOICE)
    elif known and not best and known[0].tier < BY_UNDATED_HEADING:
        yield Fault("L-other-time", field.tag, name.text, field)
    elif name.uris and not any(name.uris):
        yield fault("L-no-uri", name.text, FixKind.UNSAFE if tier == BY_HEADING else FixKind.CHOICE)


def _has_impossible_years(record: Record, field: Field, name: Name) -> bool:
    """A person's name has its own years, whether or not the person is known."""
    if name.kind is not PERSON or not field.first("d"):
        return False
    return not is_possible(record, field, PERSON, lifespan(PERSON, name.text, ""))


def _other_agent(linker: Linker, field: Field, name: Name, agent: Candidate) -> Fault:
    """Either the id or the name may be wrong, so offer the agents of both."""
    named = [other for other in linker.candidates[name] if other.tier != BY_ID]
    named = best_candidates(name, [c for c in named if c.iri != agent.iri], linker.iri)
    fixes = [
        _link_fix(linker, field, name, other, FixKind.CHOICE, name.uris)
        for other in named[:MAX_CANDIDATES]
        if linker.is_possible(field, other)
    ]
    if linker.is_possible(field, agent):
        fixes += _heading_fixes(field, name, agent, FixKind.CHOICE)
    value = f"{name.text}; {agent.heading}"
    return Fault("L-other-agent", field.tag, value, field, tuple(filter(None, fixes)))


def _heading_fixes(field: Field, name: Name, agent: Candidate, kind: FixKind) -> tuple[Fix, ...]:
    """Put the agent's heading beside its id, if the field can be made to hold it."""
    edit: Edit
    if code := NAME_CODES.get(field.tag):
        edit = SetLink(Value(name.text, name.uris, "", code), agent.heading)
        is_done = agent.kind == name.kind
    else:
        new = with_agents_heading(field, agent)
        edit, is_done = ReplaceField(field, (new,)), access_point(new) == agent.heading
    return (Fix(kind, (edit,), candidate=agent.iri),) if is_done else ()


def _link_fix(
    linker: Linker,
    field: Field,
    name: Name,
    agent: Candidate,
    kind: FixKind,
    dropped: tuple[str, ...],
) -> Fix | None:
    """Give the name the agent's heading and id."""
    number, heading = _control_number(agent.iri, linker.record, linker.base), agent.heading
    is_new = heading not in ("", name.text)
    if code := NAME_CODES.get(field.tag):
        old, note = Value(name.text, name.uris, "", code), "" if is_new else heading
        edit = SetLink(old, heading if is_new else "", "", number, dropped, note)
        return None if agent.tier == BY_OTHER_KIND else Fix(kind, (edit,), candidate=agent.iri)
    edits: list[Edit] = [RemoveSubfield("0", uri) for uri in name.uris if uri in ("", *dropped)]
    edits.append(AddSubfield("0", number, before="59"))
    new = Fix(kind, tuple(edits)).apply(field)[0]
    if is_new or agent.tier == BY_OTHER_KIND:
        new = with_agents_heading(new, agent)
    return Fix(kind, (ReplaceName(field, (new,), heading),), candidate=agent.iri)


def _control_number(iri: str, record: Record, base: str) -> str:
    """Return an agent's id as `(source)id`, or its IRI if its record names no source."""
    if number := asteri_id(iri):
        own = (uri for field in record.having(*HEADING_TAGS) for uri in field.all("0"))
        is_in_asteri = any(uri.startswith("(FIN11)") for uri in own)
        return f"({'FIN11' if is_in_asteri else 'FI-ASTERI-N'}){number}"
    source, _, number = map(unquote, iri.removeprefix(base).partition(":"))
    return f"({source}){number}" if iri_of_number(f"({source}){number}", base) == iri else iri
