"""Make the public copy of a record.

It is made before the record is mapped, so no derived triple can reveal what is withheld.
"""

from collections.abc import Collection, Container
from typing import NamedTuple

from finrda_mappings.agents.identifiers import is_business_id
from finrda_mappings.model.headings import ACCESS_POINT_CODES, HEADING_TAGS, AgentKind, kind_of
from finrda_mappings.model.identity import is_bibliographic
from finrda_mappings.model.lookups import Name, name_in, names_in
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Record, Subfield
from finrda_mappings.privacy import allowed, values
from finrda_mappings.privacy.allowed import Forms, by_code, by_tag
from finrda_mappings.privacy.life import may_be_alive

_LIVING = {tag: by_code(forms) for tags, forms in allowed.LIVING.items() for tag in tags.split()}
_AGENT_CODES = by_tag(allowed.OTHER_AGENTS)
_PUBLICATION_CODES = by_tag(allowed.PUBLICATIONS)
_PERSONAL_NAME = by_code(allowed.PERSONAL_NAME)
_WHOLE_NAME: Forms = dict.fromkeys(ACCESS_POINT_CODES["00"], values.without_emails)
_NAME_LISTS = {"373": ("a", AgentKind.BODY), "376": ("b", AgentKind.PERSON)}
NO_NAME = "[…]"


class Policy(NamedTuple):
    """What decides the public copy, besides the record itself."""

    today: int  # yyyymmdd
    keep: Collection[str] = ()  # the tags of the notes that the library has reviewed
    withheld: Container[Name] = ()  # the names of deleted and suppressed agents


def public_record(record: Record, policy: Policy) -> Record:
    """Return the record with only what may go out."""
    return Record(record.leader, list(filter(None, public_fields(record, policy))))


def public_fields(record: Record, policy: Policy) -> list[Field | None]:
    """Return the public form of each field in turn, or None for a field that is withheld."""
    if is_bibliographic(record):
        return [_in_publication(field, policy) for field in record.fields]
    heading = record.heading
    if heading is None:
        return [None] * len(record.fields)
    is_alive = may_be_alive(heading, record["046"], policy.today)
    fields = [_in_agent(field, heading, is_alive, policy) for field in record.fields]
    if "371" not in record.by_tag:
        return fields
    # An address that a source note quotes may be a correspondent's own, even in a body's 371.
    quoted = values.emails_in(" ".join(record.all("670", "abu")))
    unquoted: Forms = dict.fromkeys(
        _AGENT_CODES["371"],
        lambda value: value if quoted.isdisjoint(values.emails_in(value)) else "",
    )
    return [_filtered(f, unquoted) if f and f.tag == "371" else f for f in fields]


def _in_publication(field: Field, policy: Policy) -> Field | None:
    if field.tag in allowed.CONTROL_TAGS:
        return field
    if field.tag not in _PUBLICATION_CODES:
        return None
    forms: Forms = dict.fromkeys(_PUBLICATION_CODES[field.tag], str)
    if field.tag[0] in "167" and field.tag[1:] in ACCESS_POINT_CODES:
        return _other_agent(field, forms, policy)
    return _filtered(field, forms)


def _in_agent(field: Field, heading: Field, is_alive: bool, policy: Policy) -> Field | None:
    if field.tag in allowed.CONTROL_TAGS:
        return field
    if field.tag in HEADING_TAGS and field is not heading:
        return None
    tag = field.first("6")[:3] if field.tag == "880" else field.tag
    forms = _agent_forms(field, tag, kind_of(heading), is_alive, policy.keep)
    if tag[:1] == "5" and forms:
        return _other_agent(field, forms, policy) if field.tag == tag else None
    if tag in _NAME_LISTS:
        code, kind = _NAME_LISTS[tag]
        hidden = {name.text for name in names_in(field, code, kind) if name in policy.withheld}
        if form := forms.get(code):
            shown = values.name if kind is AgentKind.PERSON else form
            forms[code] = lambda value: "" if trim(value) in hidden else shown(value)
    if tag[:1] in "147" and tag[1:] in ACCESS_POINT_CODES:
        public = _name(field, tag, forms)
        return public or (field.with_subfields([("a", NO_NAME)]) if field is heading else None)
    return _filtered(field, forms)


def _agent_forms(
    field: Field, tag: str, kind: AgentKind, is_alive: bool, keep: Collection[str]
) -> Forms:
    """Choose the subfields of an authority record's field that may go out, and their forms."""
    codes = _AGENT_CODES.get(tag, "")
    if tag in keep:
        return dict.fromkeys(codes, values.without_emails)
    if tag == "667" or (tag == "375" and kind is AgentKind.BODY):
        return {}
    if is_alive:
        if tag == "024" and not _is_public_identifier(field):
            return {}
        return {code: form for code, form in _LIVING.get(tag, {}).items() if code in codes}
    if tag == "371" and kind is AgentKind.BODY:
        return dict.fromkeys(codes, str)
    forms: Forms = dict.fromkeys(codes.replace("m", ""), values.without_emails)
    return forms | {code: values.language for code in "79" if code in codes}


def _is_public_identifier(field: Field) -> bool:
    is_public_register = trim_code(field.first("2")).lower() in allowed.PUBLIC_REGISTERS
    return is_public_register or is_business_id(field) or field.first("a").startswith("http")


def _other_agent(field: Field, forms: Forms, policy: Policy) -> Field | None:
    """Return a field that names another agent, who is judged by the field's own dates."""
    if name_in(field) in policy.withheld:
        return None
    if field.tag[1:] == "00":
        personal = _PERSONAL_NAME if may_be_alive(field, (), policy.today) else _WHOLE_NAME
        forms = {code: personal.get(code, form) for code, form in forms.items()}
    return _name(field, field.tag, forms)


def _name(field: Field, tag: str, forms: Forms) -> Field | None:
    """Return a name field, unless it loses a part without which it would name another agent."""
    public = _filtered(field, forms)
    if public is None or public == field:
        return public
    codes = ACCESS_POINT_CODES[tag[1:]]
    needed = "a" if tag[1:] == "00" else codes
    if len(public.all(needed)) < len(field.all(needed)):
        return None
    parts = [n for n, (code, _) in enumerate(public.subfields) if code in codes]
    if parts and len(public.all(codes)) < len(field.all(codes)) and not public.first("e"):
        code, last = public.subfields[parts[-1]]
        public.subfields[parts[-1]] = code, last.rstrip(", ")
    return public


def _filtered(field: Field, forms: Forms) -> Field | None:
    """Keep the listed subfields. A term's $0 goes with the term, so that no other term gets it."""
    term_codes = {"3": "abcdefg", "6": "vxyz"}.get(field.tag[0], "")
    subfields: list[Subfield] = []
    is_term_withheld = False
    for code, value in field.subfields:
        form = forms.get(code)
        public = form(value) if form else ""
        if code in term_codes:
            is_term_withheld = bool(value) and not public
        if (public or (form and not value)) and not (code == "0" and is_term_withheld):
            subfields.append((code, public))
    has_content = any(code not in "026" for code, _ in subfields)
    return field.with_subfields(subfields) if has_content or subfields == field.subfields else None
