"""020-041: ISBNs, ISSNs and language codes."""

import re
from collections.abc import Iterator
from functools import partial

from finrda.core.edits import ReplaceText, choice, safe, with_subfields
from finrda.core.findings import Fault
from finrda.rules.common.language_codes import language_fixes
from finrda.rules.declarations import fault_in, field_check
from finrda_mappings.codes.languages import codes_in, marc_language
from finrda_mappings.codes.standard_numbers import issn_in
from finrda_mappings.model.identity import PUBLICATION
from finrda_mappings.model.marks import plain_marks
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Subfield

_ISBN = re.compile(r"(?:ISBN(?:-1[03])?:? ?)?([0-9][-0-9 ]*(?:X\b)?)", re.IGNORECASE)
_MUSIC = "9790"  # the prefix of an ISMN, which has the check digit of an ISBN
_SERIAL_TAGS = ("440", "490", "510", *map(str, range(760, 788)), "800", "810", "811", "830")
_LANGUAGE_SUBFIELDS = "abdefghijkmnpqrt"


@field_check(PUBLICATION, "020")
def _isbn(field: Field) -> Iterator[Fault]:
    for at, (code, value) in enumerate(field.subfields):
        if code == "a" and trim(value) and not _starts_with_isbn(value):
            moved = _with(field, at, ("z", value))
            fixes = [choice(with_subfields(field, moved))] if _ISBN.match(value) else []
            yield fault_in("B020-isbn", field, trim(value), *fixes)


def _starts_with_isbn(value: str) -> bool:
    """Allow a qualifier after the number, as older records have: `951-0-00000-0 (nid.)`."""
    from stdnum import isbn  # slow to import

    found = _ISBN.match(plain_marks(value))
    groups = found[1].split() if found else []
    numbers = ("".join(groups[:count]).replace("-", "") for count in range(1, len(groups) + 1))
    return any(isbn.is_valid(n) and not (len(n) == 13 and n.startswith(_MUSIC)) for n in numbers)


@field_check(PUBLICATION, "022", "023")
def _own_issn(field: Field) -> Iterator[Fault]:
    for at, (code, value) in enumerate(field.subfields):
        if code not in "al" or not (written := trim_code(value)):
            continue
        if not (number := _valid_issn(written)):
            moved = choice(with_subfields(field, _with(field, at, ("y", value))))
            yield fault_in("B022-issn", field, written, *([moved] if code == "a" else []))
        elif number != written:
            yield fault_in("B022-form", field, written, safe(ReplaceText(code, value, number, at)))


@field_check(PUBLICATION, *_SERIAL_TAGS)
def _other_issn(field: Field) -> Iterator[Fault]:
    for written in map(trim, field.all("x")):
        if written and not _valid_issn(written.strip("[]()")):
            yield fault_in("B490-issn", field, written)


def _valid_issn(written: str) -> str:
    from stdnum import issn

    number = issn_in(written)
    return number if issn.is_valid(number) else ""


@field_check(PUBLICATION, "041")
def _language_codes(field: Field) -> Iterator[Fault]:
    if trim_code(field.first("2")) not in ("", "iso639-2b"):
        return
    for at, (code, value) in enumerate(field.subfields):
        if code not in _LANGUAGE_SUBFIELDS or not (written := trim_code(value)):
            continue
        languages = codes_in(written)
        if not all(map(marc_language, languages)):
            fixes = language_fixes(written, partial(ReplaceText, code, written, position=at))
            yield fault_in("B041-code", field, written, *fixes)
        elif len(languages) > 1:
            split = _with(field, at, *((code, language) for language in languages))
            yield fault_in("B041-joined", field, written, safe(with_subfields(field, split)))


def _with(field: Field, at: int, *subfields: Subfield) -> list[Subfield]:
    """Return the field's subfields, with these in place of one."""
    return [*field.subfields[:at], *subfields, *field.subfields[at + 1 :]]
