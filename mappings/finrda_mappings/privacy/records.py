"""Make the public copy of a record.

It is made before the record is mapped, so no derived triple can reveal what is withheld.
"""

from collections.abc import Callable, Collection, Container
from typing import NamedTuple

from msgspec.structs import replace

from finrda_mappings.model.headings import ACCESS_POINT_CODES, HEADING_TAGS, AgentKind, kind_of
from finrda_mappings.model.identity import is_bibliographic
from finrda_mappings.model.lookups import Name, name_in, names_in
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Record, Subfield
from finrda_mappings.privacy import allowed, identifiers, values, words
from finrda_mappings.privacy.allowed import Form, Forms, by_code, by_tag
from finrda_mappings.privacy.life import may_be_alive

_LIVING = {tag: by_code(forms) for tags, forms in allowed.LIVING.items() for tag in tags.split()}
_AGENT_CODES = by_tag(allowed.OTHER_AGENTS)
_PUBLICATION_CODES = by_tag(allowed.PUBLICATIONS)
_PERSONAL_NAME = by_code(allowed.PERSONAL_NAME)
_WHOLE_NAME: Forms = dict.fromkeys(ACCESS_POINT_CODES["00"], values.without_emails)
_REFERENCE_TAGS = ("400", "410", "411", "500", "510", "511", "880")
_NAME_LISTS = {"373": ("a", AgentKind.BODY), "376": ("b", AgentKind.PERSON)}
_LINKED_FORMS = (words.term, words.place, words.group)  # these let out any known term or name
NO_NAME = "[…]"


class Policy(NamedTuple):
    """What decides the public copy, besides the record itself."""

    today: int  # yyyymmdd
    keep: Collection[str] = ()  # the tags of the notes that the library has reviewed
    withheld: Container[Name] = ()  # the names of deleted and suppressed agents
    is_known: Callable[[str], bool] = lambda text: False  # as a concept's label or a body's name
    own_sources: Collection[str] = ()  # of identifiers; `public_fields` takes them from the record


def public_record(record: Record, policy: Policy) -> Record:
    """Return the record with only what may go out."""
    return Record(record.leader, list(filter(None, public_fields(record, policy))))


def public_fields(record: Record, policy: Policy) -> list[Field | None]:
    """Return the public form of each field in turn, or None for a field that is withheld."""
    policy = policy._replace(own_sources=identifiers.own_sources_of(record))
    if is_bibliographic(record):
        return [_in_publication(field, policy) for field in record.fields]
    heading = record.heading
    if heading is None:
        return [None] * len(record.fields)
    is_alive = may_be_alive(heading, record, policy.today)
    hidden = hidden_references(record, policy.today)
    fields = [
        None if field in hidden else _in_agent(field, heading, is_alive, policy)
        for field in record.fields
    ]
    if "371" not in record.by_tag:
        return fields
    # An address that a source note quotes may be a correspondent's own, even in a body's 371.
    quoted = values.emails_in(" ".join(record.all("670", "abu")))
    unquoted: Forms = dict.fromkeys(
        _AGENT_CODES["371"],
        lambda value: value if quoted.isdisjoint(values.emails_in(value)) else "",
    )
    return [_filtered(f, unquoted, policy) if f and f.tag == "371" else f for f in fields]


def hidden_references(record: Record, today: int) -> list[Field]:
    """Return the 4XX and 5XX whose $w/3 says not to display them, with their 880 fields.

    Only those count in which either of the two names may be a living person's.
    """
    marked = [f for f in record.having(*_REFERENCE_TAGS) if f.first("w")[3:4].lower() == "a"]
    if marked and record.heading and not may_be_alive(record.heading, record, today):
        marked = [field for field in marked if may_be_alive(_as_named(field), None, today)]
    # A field and its 880 have the same occurrence number, unless that is 00.
    numbers = {field.first("6")[4:6] for field in marked} - {"", "00"}
    if not numbers:
        return marked
    return marked + [f for f in record.having(*_REFERENCE_TAGS) if f.first("6")[4:6] in numbers]


def _as_named(field: Field) -> Field:
    """Give an 880 the tag of the field that it links to."""
    return replace(field, tag=field.first("6")[:3]) if field.tag == "880" else field


def _in_publication(field: Field, policy: Policy) -> Field | None:
    if field.tag in allowed.CONTROL_TAGS:
        return field
    if field.tag not in _PUBLICATION_CODES:
        return None
    forms: Forms = dict.fromkeys(_PUBLICATION_CODES[field.tag], str)
    if field.tag[0] in "167" and field.tag[1:] in ACCESS_POINT_CODES:
        return _other_agent(field, forms, policy)
    return _filtered(field, forms, policy)


def _in_agent(field: Field, heading: Field, is_alive: bool, policy: Policy) -> Field | None:
    if field.tag in allowed.CONTROL_TAGS:
        return field
    if field.tag in HEADING_TAGS and field is not heading:
        return None
    named = _as_named(field)
    tag = named.tag
    forms = _agent_forms(tag, kind_of(heading), is_alive, policy.keep)
    if tag[:1] == "5" and forms:
        return _other_agent(field, forms, policy) if field.tag == tag else None
    if tag in _NAME_LISTS:
        code, kind = _NAME_LISTS[tag]
        if kind is AgentKind.PERSON and code in forms:
            forms |= {code: values.name, "0": identifiers.identifier}
        hidden = {name.text for name in names_in(field, code, kind) if name in policy.withheld}
        return _filtered(field, forms, policy, hidden)
    if tag[:1] in "147" and tag[1:] in ACCESS_POINT_CODES:
        if kind_of(heading) is AgentKind.BODY and may_be_alive(named, None, policy.today):
            forms = {code: _PERSONAL_NAME[code] for code in forms if code in _PERSONAL_NAME}
        public = _name(field, tag, forms, policy)
        return public or (field.with_subfields([("a", NO_NAME)]) if field is heading else None)
    public = _filtered(field, forms, policy)
    return None if tag == "024" and public and public != field and not public.all("az") else public


def _agent_forms(tag: str, kind: AgentKind, is_alive: bool, keep: Collection[str]) -> Forms:
    """Choose the subfields of an authority record's field that may go out, and their forms."""
    codes = _AGENT_CODES.get(tag, "")
    if tag in keep:
        return dict.fromkeys(codes, values.without_emails)
    if tag == "667" or (tag == "375" and kind is AgentKind.BODY):
        return {}
    if is_alive:
        return {code: form for code, form in _LIVING.get(tag, {}).items() if code in codes}
    if tag == "371" and kind is AgentKind.BODY:
        return dict.fromkeys(codes, str)
    forms: Forms = dict.fromkeys(codes.replace("m", ""), values.without_emails)
    return forms | {code: values.language for code in "79" if code in codes}


def _other_agent(field: Field, forms: Forms, policy: Policy) -> Field | None:
    """Return a field that names another agent, who is judged by the field's own dates."""
    if name_in(field) in policy.withheld:
        return None
    if field.tag[1:] == "00":
        personal = _PERSONAL_NAME if may_be_alive(field, None, policy.today) else _WHOLE_NAME
        forms = {code: personal.get(code, form) for code, form in forms.items()}
    return _name(field, field.tag, forms, policy)


def _name(field: Field, tag: str, forms: Forms, policy: Policy) -> Field | None:
    """Return a name field, unless it loses a part without which it would name another agent."""
    public = _filtered(field, forms, policy)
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


def _filtered(
    field: Field, forms: Forms, policy: Policy, hidden: Collection[str] = ()
) -> Field | None:
    """Keep the listed subfields. A term's $0 goes with the term, so that no other term gets it."""
    term_codes = {"3": "abcdefg", "6": "vxyz"}.get(field.tag[0], "")
    subfields: list[Subfield] = []
    is_term_withheld = False
    for code, value in field.subfields:
        form = forms.get(code)
        is_hidden = hidden and trim(value) in hidden
        public = _in_form(form, value, field, policy) if form and not is_hidden else ""
        if code in term_codes:
            is_term_withheld = bool(value) and not public
        if (public or (form and not value)) and not (code == "0" and is_term_withheld):
            subfields.append((code, public))
    has_content = any(code not in "026" for code, _ in subfields)
    return field.with_subfields(subfields) if has_content or subfields == field.subfields else None


def _in_form(form: Form, value: str, field: Field, policy: Policy) -> str:
    """Apply a form, with what the field and the run add to the value itself."""
    if form is identifiers.identifier:
        if field.tag == "024":
            return identifiers.identifier_in_024(value, field)
        return identifiers.identifier(value, policy.own_sources)
    public = form(value)
    return (
        value if not public and form in _LINKED_FORMS and policy.is_known(trim(value)) else public
    )
