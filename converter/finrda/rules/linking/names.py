"""Check a name and its $0 against the known agents, and build the fixes that link it."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from finrda.core.edits import AddSubfield, Edit, Fix, FixKind, RemoveSubfield
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.linking.names import best_candidates, stated_iri
from finrda.linking.terms import MAX_CANDIDATES, usable_uri
from finrda.rules.declarations import link_check
from finrda.rules.linking.edits import NAME_CODES, ReplaceName, SetLink
from finrda.vocabularies.name_keys import BY_HEADING, BY_UNDATED_HEADING
from finrda_mappings.agents.heading_dates import has_dates
from finrda_mappings.model.headings import ACCESS_POINT_CODES, HEADING_TAGS, access_point
from finrda_mappings.model.identity import asteri_id, iri_of_number
from finrda_mappings.model.lookups import Name, Value
from finrda_mappings.model.record import Field, Record

_PERSON = re.compile(
    r"(?P<a>[^,(]+(?:, [^,(\d]+)?)(?: (?P<q>\([^()]+\)))?"
    r"(?:, (?P<d>[^,(]+))?(?: (?P<c>\([^()]+\)))?"
)


@link_check
def _names(linker: Linker) -> Iterator[Fault]:
    for field, name in linker.asked_names:
        yield from _name_faults(linker, field, name)


def _name_faults(linker: Linker, field: Field, name: Name) -> Iterator[Fault]:
    record, base = linker.record, linker.base
    best = best_candidates(name, linker.candidates.get(name, ()), linker.iri)
    is_stated = bool(stated_iri(name, best, base))
    is_near = bool(best) and best[0].tier == BY_UNDATED_HEADING
    bad = tuple(uri for uri in name.uris if uri and not usable_uri(uri))

    def fault(rule: str, value: str, kind: FixKind, dropped: tuple[str, ...] = bad) -> Fault:
        fixes = []
        for match in [] if is_stated else best[:MAX_CANDIDATES]:
            number = _control_number(match.iri, record, base)
            edits = _edits(field, name, match.heading, number, dropped)
            fixes.append(Fix(kind, edits, candidate=match.iri))
        return Fault(rule, field.tag, value, marc=field, fixes=tuple(fixes))

    for uri in bad:
        yield fault("L-bad-uri", uri, FixKind.CHOICE)
    if is_stated:
        return
    if is_near:
        yield fault("L-other-dates", name.text, FixKind.CHOICE)
    elif len(best) > 1:
        yield fault("L-ambiguous", name.text, FixKind.CHOICE)
    elif best and (cancelled := best[0].cancelled_id):
        old = tuple(uri for uri in name.uris if usable_uri(uri) == cancelled)
        yield fault("L-cancelled-id", cancelled, FixKind.UNSAFE, old)
    elif name.uris and not any(name.uris):
        is_heading = bool(best) and best[0].tier == BY_HEADING
        yield fault("L-no-uri", name.text, FixKind.UNSAFE if is_heading else FixKind.CHOICE)


def _control_number(iri: str, record: Record, base: str) -> str:
    """Return an agent's id as `(source)id`, or its IRI if its record names no source."""
    if number := asteri_id(iri):
        own = (uri for field in record.having(*HEADING_TAGS) for uri in field.all("0"))
        is_in_asteri = any(uri.startswith("(FIN11)") for uri in own)
        return f"({'FIN11' if is_in_asteri else 'FI-ASTERI-N'}){number}"
    source, _, number = map(unquote, iri.removeprefix(base).partition(":"))
    return f"({source}){number}" if iri_of_number(f"({source}){number}", base) == iri else iri


def _edits(
    field: Field, name: Name, heading: str, number: str, dropped: tuple[str, ...]
) -> tuple[Edit, ...]:
    """Give the name the agent's heading and id."""
    is_new = heading not in ("", name.text)
    if code := NAME_CODES.get(field.tag):
        old, note = Value(name.text, name.uris, "", code), "" if is_new else heading
        return (SetLink(old, heading if is_new else "", "", number, dropped, note),)
    edits: list[Edit] = [RemoveSubfield("0", uri) for uri in name.uris if uri in ("", *dropped)]
    edits.append(AddSubfield("0", number, before="59"))
    linked = Fix(FixKind.CHOICE, tuple(edits)).apply(field)[0]
    return (ReplaceName(field, (_with_heading(linked, heading) if is_new else linked,), heading),)


def _with_heading(field: Field, heading: str) -> Field:
    """Put a heading in the field, if its text shows how it divides into subfields."""
    codes = ACCESS_POINT_CODES[field.tag[1:]]
    old = [(code, value) for code, value in field.subfields if code in codes]
    if not field.tag.endswith("00"):
        new = [("a", heading)] if len(old) == 1 and ". " not in heading else []
    else:
        new = _personal_name(heading, field, {code for code, _ in old})
    if not new or access_point(field.with_subfields(new)) != heading:
        return field
    if old[-1][1][-1:] == "," and new[-1][1][-1] != "-":  # before a role
        new[-1] = new[-1][0], new[-1][1] + ","
    at = field.subfields.index(old[0])
    rest = [subfield for subfield in field.subfields[at:] if subfield[0] not in codes]
    return field.with_subfields(field.subfields[:at] + new + rest)


def _personal_name(heading: str, field: Field, codes: set[str]) -> list[tuple[str, str]]:
    found = _PERSON.fullmatch(heading)
    if not found or "b" in codes or ("," in found["a"]) != (field.indicators[0] == "1"):
        return []
    if found["d"] and not has_dates(found["d"]):
        return []
    parts = [(code, value) for code, value in found.groupdict().items() if value]
    parts = [("c" if code == "q" and value[1].islower() else code, value) for code, value in parts]
    next_codes = [code for code, _ in parts[1:]] + [""]
    pairs = zip(parts, next_codes, strict=True)
    return [(code, value + "," * (following == "d")) for (code, value), following in pairs]
