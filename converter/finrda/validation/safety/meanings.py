"""What a field says, apart from how it is written. A safe fix leaves that as it is."""

import re
from collections.abc import Hashable, Iterable, Iterator

from finrda.linking.linker import Linker
from finrda.linking.terms import usable_uri
from finrda.rules.agents_01x_09x.countries import iso_reading
from finrda.rules.agents_01x_09x.dates import date_readings
from finrda.rules.common.positions import NO_STATEMENT
from finrda.rules.linking.agreement import TERM_TAGS, names_term, terms_in
from finrda.vocabularies.schemes import uri_meant
from finrda_mappings.agents import heading_dates
from finrda_mappings.codes.languages import WITHDRAWN, iso_language
from finrda_mappings.codes.standard_numbers import issn_in
from finrda_mappings.model import edtf
from finrda_mappings.model.identity import asteri_id
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.record import Field

_WORD = re.compile(r"[^\W_]+|[?~]")
_CODES = re.compile(r"[ ,;/+]+")
_LANGUAGE_SUBFIELD = re.compile("040b|041[a-z]|377a")
_DATE_SUBFIELD = re.compile("046[fgklopqrst]|3(68|7.)[st]")
_YEARS, _CONTENTS, _LANGUAGE = range(7, 15), slice(24, 28), slice(35, 38)


def says_the_same(before: Field, after: list[Field], linker: Linker) -> bool:
    """Tell whether the fields state what the field did. A term may gain its own concept's ‡0."""
    if not before.indicators:
        return len(after) == 1 and _has_same_codes(before.first(""), after[0].first(""))
    if _statements([before]) != _statements(after):
        return False
    sources = _values([before], "2")
    if sources and _statements([before]) and not set() < _values(after, "2") <= sources:
        return False
    return _keeps_uris(before, after, linker)


def _statements(fields: Iterable[Field]) -> set[Hashable]:
    return {
        (field.tag, code, meaning)
        for field in fields
        for code, value in field.subfields
        if value and code not in "02"
        for meaning in meanings(field.tag, code, value)
    }


def _values(fields: Iterable[Field], code: str) -> set[Hashable]:
    return {m for f in fields for value in f.all(code) for m in meanings(f.tag, code, value)}


def _keeps_uris(before: Field, after: list[Field], linker: Linker) -> bool:
    """No ‡0 goes, and a term gets only that of a concept which it names."""
    old, new = _values([before], "0"), _values(after, "0")
    if not old <= new:
        return False
    if before.tag in TERM_TAGS:
        had = {(_words(term.text), _uri(uri)) for term in terms_in(before) for uri in term.uris}
        for field in after:
            for term in terms_in(field):
                for uri in map(_uri, filter(None, term.uris)):
                    is_new = (_words(term.text), uri) not in had
                    if is_new and not names_term(uri, term, field.tag, linker):
                        return False
                    old.add(uri)
    return new <= old


def meanings(tag: str, code: str, value: str) -> Iterator[Hashable]:
    """Yield what a subfield states: its words, or the languages, countries or date of its codes."""
    bare = trim_code(value)
    if code == "0":
        yield _uri(value)
    elif code == "2":
        vocabulary, *rest = _words(value) or [""]
        yield vocabulary, *map(_language, rest)
    elif _LANGUAGE_SUBFIELD.fullmatch(tag + code):
        for codes in _CODES.split(bare):  # older records run them together: `engger`
            yield from map(_language, re.findall("...", codes) if not len(codes) % 3 else [codes])
    elif tag + code == "043c":
        yield from (
            iso_reading(c) or c for c in ([bare] if iso_reading(bare) else _CODES.split(bare))
        )
    elif _DATE_SUBFIELD.fullmatch(tag + code):
        yield date_meant(bare)
    elif tag in ("022", "023"):
        yield issn_in(value) or _words(value)
    elif tag == "024":
        yield "".join(_words(value))
    elif tag == "035":
        yield asteri_id(bare) or _asteri_words(value)
    elif tag.endswith("00") and code == "d":
        yield _words(value), heading_dates.parse(value.rstrip(" ,."))[:2]
    elif tag in ("082", "084") and code == "a":
        yield tuple(word for word in _words(value) if word not in ("ddc", "ddk", "dewey", "ykl"))
    else:
        yield _words(value)


def _words(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(text.casefold()))


def _asteri_words(number: str) -> str:
    return re.sub("^(?:(?:fi)?asterin|fin11)", "", "".join(_words(number)))


def _uri(written: str) -> str:
    bare = trim_code(written.removeprefix("(uri)").strip())
    return uri_meant(bare) or usable_uri(bare) or bare


def _language(code: str) -> str:
    code = code.strip(" .,;").lower()
    language = iso_language(WITHDRAWN.get(code, code))
    return language.node if language else code


def date_meant(written: str) -> str:
    """Return the one date that a text can mean, in EDTF, or else the text."""
    if date := edtf.parse(written):
        return date.edtf
    dates, is_clear = date_readings(written)
    return dates[0].edtf if is_clear and len(dates) == 1 else written


def _has_same_codes(old: str, new: str) -> bool:
    """Compare a leader's or an 008's positions. The codes that state nothing count as one."""
    old, new = old.lower(), new.lower()
    if len(old) != len(new):
        return False
    changed = {at for at in range(len(old)) if old[at] != new[at]}
    if changed and min(changed) >= _LANGUAGE.start and max(changed) < _LANGUAGE.stop:
        return _language(old[_LANGUAGE]) == _language(new[_LANGUAGE])
    if changed and min(changed) >= _CONTENTS.start and max(changed) < _CONTENTS.stop:
        return set(old[_CONTENTS]) - {*" |"} == set(new[_CONTENTS]) - {*" |"}
    return all(
        (old[at] in NO_STATEMENT and new[at] in NO_STATEMENT)
        or (at in _YEARS and old[at] in "-?x_ " and new[at] == "u")
        for at in changed
    )
