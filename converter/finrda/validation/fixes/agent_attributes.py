"""Fixes for the faults that shapes find in an agent's 3XX fields."""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial

from msgspec.structs import replace

from finrda.core.edits import (
    AddSubfield,
    ChangeCode,
    Edit,
    Fix,
    RemoveSubfield,
    ReplaceField,
    ReplaceText,
    choice,
    safe,
    unsafe,
)
from finrda.validation.fixes import place_forms
from finrda.validation.fixes.context import FaultContext, FixBuilder
from finrda.validation.fixes.languages import language_fixes
from finrda_mappings.codes.language_groups import group_of
from finrda_mappings.codes.languages import iso_language, marc_language
from finrda_mappings.codes.personal_titles import title_in
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import value_of

_GENDERS = {
    **dict.fromkeys(("mies", "miehet", "man", "men", "male", "males", "1"), "mies"),
    **dict.fromkeys(
        ("nainen", "naiset", "kvinna", "woman", "women", "female", "females", "2"), "nainen"
    ),
    **dict.fromkeys(
        ("ei tiedossa", "tuntematon", "okänt", "unknown", "not known", "0"), "ei tiedossa"
    ),
}
# Endings that show a word to be a common noun or an adjective, in Finnish or Swedish.
_COMMON_WORD = re.compile(
    r"""\w*(?:[uy]{2}s|\w{3}[aeiouyäö]minen|llinen|iikka|logia|grafia|sofia|nomia|ismi|ointi|tiede
    |taide|musiikki|urheilu|historia|kemia|tutkimus|kasvatus|opetus|talous|oikeus|hoito|huolto
    |ilija|ttaja|ttäjä|staja|ntäjä|laulaja|tutkija|johtaja|ohjaaja|tekijä|säveltäjä|isti|logi
    |muusikko|lääkäri|yhdistys|yhtiö|yhtye|kuoro|vetenskap|forskning|litteratur|musik|författare
    )(?-i:[ ][^A-ZÀ-Þ]*)?""",
    re.VERBOSE | re.IGNORECASE,
)
_SUCCESSORS = {
    **dict.fromkeys(("Preussi", "Preussen", "Prussia"), ("Saksa",)),
    **dict.fromkeys(
        ("Tšekkoslovakia", "Tjeckoslovakien", "Czechoslovakia"), ("Tšekki", "Slovakia")
    ),
    "Saksan demokraattinen tasavalta": ("Saksa",),
}
_YEARS = re.compile(r"(\d{4}) ?[-–] ?(\d{4})?")
_DECADE = re.compile(r"(\d\d[1-9])0(?:-luku|-talet|s)")
_FINNISH_DAY = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})")


def replace_value(field: Field | None, code: str, old: str, new: str) -> Edit:
    """Return the edit that rewrites a value, or removes it if the field has the new one already."""
    if field and (code, new) in field.subfields and (code, old) in field.subfields:
        has_uri = bool(field.first("0"))  # a removal would pass it to the value before
        return ReplaceText(code, old, new) if has_uri else RemoveSubfield(code, old)
    return ReplaceText(code, old, new)


def _moved(field: Field, tag: str, code: str) -> ReplaceField:
    """Return the edit that gives a field another tag, and its ‡a this code."""
    (recoded,) = ChangeCode("a", code).apply(field)
    return ReplaceField(field, (replace(recoded, tag=tag),))


def _replacements(context: FaultContext, codes: str, new: str) -> list[Edit]:
    """Replace the fault's value wherever the field has it: one town may be in $a and $b."""
    subfields = context.field.subfields if context.field else []
    holding = {code for code, value in subfields if code in codes and trim(value) == context.value}
    return [ReplaceText(code, context.value, new) for code in sorted(holding)]


def takes_finnish_places(field: Field | None) -> bool:
    """Tell whether a place may be reworded. Another authority file's names stay as they are."""
    return field is not None and field.first("2")[:3] in ("", "yso")


def _is_record_of(context: FaultContext, record_class: str) -> bool:
    return value_of(FINRDA[record_class]) in context.lookup(RDF.type)


def _attribute_code(context: FaultContext) -> Iterator[Fix]:
    if _is_record_of(context, "PersonRecord"):
        wrong, right = "ab", "d" if title_in(context.value) else "c"
    else:
        wrong, right = ("d", "ac") if _is_record_of(context, "BodyRecord") else ("abd", "c")
    if context.field and context.field.all(wrong):
        yield from (choice(ChangeCode(wrong, code)) for code in right)


def _place_code(context: FaultContext) -> Iterator[Fix]:
    if context.field and context.field.all("ab"):
        yield from (choice(ChangeCode("ab", code)) for code in "fe")


def _places(context: FaultContext, codes: str, forms: list[str]) -> Iterator[Fix]:
    for form in forms if takes_finnish_places(context.field) else ():
        if edits := _replacements(context, codes, form):
            yield choice(*edits)


def _place_with_country(context: FaultContext) -> Iterator[Fix]:
    return _places(context, "ab", place_forms.with_country(context.value))


def _place_with_state(context: FaultContext) -> Iterator[Fix]:
    in_territory = place_forms.without_sovereign(context.value)
    forms = [in_territory] if in_territory else place_forms.with_state(context.value)
    return _places(context, "abefg", forms)


def _present_country(context: FaultContext) -> Iterator[Fix]:
    if (field := context.field) and takes_finnish_places(field) and not field.first("0"):
        for country in _SUCCESSORS.get(context.value, ()):
            yield choice(replace_value(field, "c", context.value, country))


def _lower_case(context: FaultContext) -> Iterator[Fix]:
    """Lower only a word whose ending shows that it is no name: `Kalevala` keeps its capital."""
    term = context.value
    edits = _replacements(context, "abc", term[:1].lower() + term[1:])
    if edits and _COMMON_WORD.fullmatch(term):
        yield unsafe(*edits)


def _title_to_368(context: FaultContext) -> Iterator[Fix]:
    if context.field and len(context.field.all("a")) == 1:
        yield choice(_moved(context.field, "368", "d"))


def _occupation_of_a_group(context: FaultContext) -> Iterator[Fix]:
    """A term without a source can move as it is. MTS's occupations fit neither field."""
    if (field := context.field) and len(field.all("a")) == 1 and not field.all("02"):
        yield choice(_moved(field, "372", "a"))
        if _is_record_of(context, "BodyRecord"):
            yield choice(_moved(field, "368", "a"))


def _without_field(context: FaultContext) -> Iterator[Fix]:
    if context.field:
        yield choice(ReplaceField(context.field, ()))


def _gender(context: FaultContext) -> Iterator[Fix]:
    """Another list's term is translated, and then its $2 and $0 no longer hold."""
    field, written = context.field, context.value
    if not (term := _GENDERS.get(written.lower())):
        return
    edit = ReplaceText("a", written, term)
    if term == written.lower():
        yield safe(edit)
    elif not field:
        yield unsafe(edit)
    elif len(field.all("a")) == 1 and (not written.isdigit() or field.first("2") == "iso5218"):
        yield unsafe(edit, *(RemoveSubfield(c, value) for c, value in field.subfields if c in "02"))


@cache
def _language_names(locale: str) -> dict[str, str]:
    from babel import Locale

    return {tag: name for tag, name in Locale(locale).languages.items() if "_" not in tag}


def _language_code(context: FaultContext) -> Iterator[Fix]:
    """Correct a code's spelling, or replace a language's name or a code that MARC lacks."""
    field, written = context.field, context.value
    edit_for = partial(replace_value, field, "a", written)
    if fixes := language_fixes(written, edit_for):
        yield from fixes
    elif len(codes := re.split("[ ,;/+]+", written)) > 1 and all(map(marc_language, codes)):
        yield safe(edit_for(codes[0]), *(AddSubfield("a", c, before="l02") for c in codes[1:]))
    elif group := group_of(written.lower()):
        if name := _language_names("fi").get(written.lower()):
            yield unsafe(edit_for(group), AddSubfield("l", name, before="02"))
    else:
        yield from _language_by_name(written, edit_for)


def _language_by_name(written: str, edit_for: Callable[[str], Edit]) -> list[Fix]:
    names = [pair for locale in ("fi", "sv", "en") for pair in _language_names(locale).items()]
    languages = [iso_language(tag) for tag, name in names if name.lower() == written.lower()]
    codes = sorted({found.marc for found in languages if found and marc_language(found.marc)})
    return [(unsafe if len(codes) == 1 else choice)(edit_for(code)) for code in codes]


def _period(context: FaultContext) -> Iterator[Fix]:
    """Rewrite a date whose meaning is plain, or offer to swap a start and an end."""
    if not (field := context.field):
        return
    start, end = trim_code(field.first("s")), trim_code(field.first("t"))
    edits: list[Edit] = []
    if (years := _YEARS.fullmatch(start)) and not end:
        edits.append(ReplaceText("s", start, years[1]))
        later = "".join(code for code, _ in field.subfields).partition("s")[2]
        edits += [AddSubfield("t", years[2], before=later[:1])] if years[2] else []
        start, end = years[1], years[2] or ""
    else:
        dates = {"s": (start, _as_edtf(start)), "t": (end, _as_edtf(end))}
        edits += [ReplaceText(code, old, new) for code, (old, new) in dates.items() if old != new]
        start, end = dates["s"][1], dates["t"][1]
    first, last = edtf.parse(start), edtf.parse(end)
    if (start and not first) or (end and not last):
        return
    if not (first and last and first.earliest > last.latest):
        yield from [safe(*edits)] if edits else []
    elif not edits:
        yield choice(ReplaceText("s", start, end), ReplaceText("t", end, start))


def _as_edtf(written: str) -> str:
    if day := _FINNISH_DAY.fullmatch(written):
        return f"{day[3]}-{day[2]:0>2}-{day[1]:0>2}"
    return f"{decade[1]}X" if (decade := _DECADE.fullmatch(written)) else written


FIXES: dict[str, FixBuilder] = {
    "A368-kind": _attribute_code,
    "A368-case": _lower_case,
    "A370-kind": _place_code,
    "A370-form": _place_with_country,
    "A370-state": _place_with_state,
    "A370-present-country": _present_country,
    "A372-case": _lower_case,
    "A374-case": _lower_case,
    "A374-title": _title_to_368,
    "A374-kind": _occupation_of_a_group,
    "A375-kind": _without_field,
    "A375-value": _gender,
    "A377-code": _language_code,
    "A37X-period": _period,
}
