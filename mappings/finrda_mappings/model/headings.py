"""Name fields (X00, X10, X11) as text, and the keys by which names are matched."""

import re
from enum import IntEnum

from finrda_mappings.model.marks import plain_marks
from finrda_mappings.model.punctuation import COMMAS, may_end_in_abbreviation, split_qualifier, trim
from finrda_mappings.model.record import Field


class AgentKind(IntEnum):
    """RDA's kinds of agent. A meeting is a corporate body."""

    PERSON = 0
    FAMILY = 1
    BODY = 2


PERSON, FAMILY, BODY = AgentKind  # quicker to read than an enum's attributes

HEADING_TAGS = ("100", "110", "111")
VARIANT_TAGS = ("400", "410", "411")

# By the last two digits of the tag.
ACCESS_POINT_CODES = {"00": "abcdgjq", "10": "abcdgkn", "11": "acdegnq"}
_TITLE_AND_SUBJECT_CODES = frozenset("tvxyz")
_NAME_CODES = {"00": "ab", "10": "ab", "11": "aeq"}
# What goes before a subfield, for records that leave punctuation out.
_LEADING_MARKS = {"00c": ",", "00d": ",", "10b": ".", "11e": "."}
_ENDING_MARKS = ":;" + COMMAS

# The shape A110-company-form has the same list. It does not ask to leave out an association's form.
COMPANY_FORMS = "oy oyj ab abp ky ltd inc incorporated llc gmbh osakeyhtiö".split()
LEADING_FORMS = ("oy", "ab", "osakeyhtiö", "aktiebolaget")
_FORM = "|".join([*COMPANY_FORMS, r"r\.?[yf]"])
_COMPANY_FORM = re.compile(
    rf"^(?:{'|'.join(LEADING_FORMS)}) |(?:,? (?:{_FORM})\.?){{1,4}}$", re.IGNORECASE
)


def kind_of(field: Field) -> AgentKind:
    """Return the kind of agent that an X00, X10 or X11 field names."""
    if field.tag[1:] != "00":
        return BODY
    return FAMILY if field.indicators[0] == "3" else PERSON


def names_an_agent(field: Field) -> bool:
    """Tell whether a name field is an agent's: it has no title and no subject subdivision."""
    return _TITLE_AND_SUBJECT_CODES.isdisjoint(dict(field.subfields))


def access_point(field: Field) -> str:
    """Return the whole heading: `Kaarle X Kustaa, Ruotsin kuningas, 1622-1660`."""
    tag_end = field.tag[1:]
    codes = ACCESS_POINT_CODES[tag_end]
    whole = ""
    for code, value in field.subfields:
        if code not in codes or not value:
            continue
        if not whole:
            whole = value
        elif whole[-1] in _ENDING_MARKS or value[0] == "(":
            whole = f"{whole} {value}"
        else:
            mark = _LEADING_MARKS.get(tag_end + code, "")
            whole = f"{whole.removesuffix(mark)}{mark} {value}"
    return trim(whole)


def name_alone(field: Field) -> str:
    """Return the name without dates and qualifiers: `Kaarle X Kustaa`."""
    parts = field.all(_NAME_CODES[field.tag[1:]])
    if kind_of(field) is PERSON:
        return trim(parts[0]) if len(parts) == 1 else " ".join(map(trim, parts))
    name = ""
    for part in map(trim, parts):
        name += ("" if not name else " " if name[-1] == "." else ". ") + split_qualifier(part)[0]
    return name


def authority_names(field: Field) -> tuple[str, str]:
    """Return the whole heading and the name alone of an authority record's 1XX, 4XX or 7XX.

    These fields have no final stop, so one that may be an abbreviation's is kept.
    """
    whole, name = access_point(field), name_alone(field)
    for part in field.all(ACCESS_POINT_CODES[field.tag[1:]])[-1:]:
        if part[-1] == "." and may_end_in_abbreviation(part):
            whole, name = (f"{n}." if n.endswith(part[:-1]) else n for n in (whole, name))
    return whole, name


def without_company_form(name: str) -> str:
    """Return a body's name without a company's or an association's form at either end."""
    return _COMPANY_FORM.sub("", name)


def match_key(name: str) -> str:
    """Return a name's key: with plain marks, without case, final punctuation or a leading `The`."""
    return " ".join(plain_marks(name).casefold().split()).rstrip(" .,;:").removeprefix("the ")


def loose_key(name: str) -> tuple[str, str]:
    """Return a body's key without its company form or type qualifier, and that qualifier."""
    bare, qualifier = split_qualifier(name)
    if not qualifier[:1].islower():
        bare, qualifier = name, ""
    return without_company_form(match_key(bare)), plain_marks(qualifier)
