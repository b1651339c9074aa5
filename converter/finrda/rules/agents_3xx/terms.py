"""368, 372 and 374: attributes, fields of activity and occupations."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from finrda.core.edits import ChangeCode, Fix, ReplaceField, ReplaceText, choice, safe, unsafe
from finrda.core.findings import Fault
from finrda.rules.agents_3xx.field_splitting import split_fixes
from finrda.rules.agents_3xx.value_edits import replacements
from finrda.rules.common.language_codes import language_fixes
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for
from finrda.vocabularies.schemes import scheme_of
from finrda_mappings.codes.languages import marc_language
from finrda_mappings.codes.personal_titles import title_in
from finrda_mappings.model.identity import AGENT
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import value_of

_USUAL_SOURCES = frozenset(("", "yso/fin", "yso/swe", "mts/fin", "mts/swe", "mts"))
_SOURCE = re.compile(r"(yso|mts)(?:[ /-]+([a-z]*))?")
_WORD_LIST = re.compile(r"[\w-]*\w(?:[,;] [a-zåäö][\w-]*\w)+")
# Endings that show a word to be a common noun or an adjective, in Finnish or Swedish.
_COMMON_WORD = re.compile(
    r"""\w*(?:[uy]{2}s|\w{3}[aeiouyäö]minen|llinen|iikka|logia|grafia|sofia|nomia|ismi|ointi|tiede
    |taide|musiikki|urheilu|historia|kemia|tutkimus|kasvatus|opetus|talous|oikeus|hoito|huolto
    |ilija|ttaja|ttäjä|staja|ntäjä|laulaja|tutkija|johtaja|ohjaaja|tekijä|säveltäjä|isti|logi
    |muusikko|lääkäri|yhdistys|yhtiö|yhtye|kuoro|vetenskap|forskning|litteratur|musik|författare
    )(?-i:[ ][^A-ZÀ-Þ]*)?""",
    re.VERBOSE | re.IGNORECASE,
)


@field_check(AGENT, "368")
def _one_source(field: Field) -> Iterator[Fault]:
    if len(terms := field.all("abcd")) > 1:
        named = {trim_code(source).lower().partition("/")[0] for source in field.all("2")}
        if len(named) > 1 or len(set(map(scheme_of, field.all("0"))) - {""}) > 1:
            yield fault_in("A368-one-source", field, "; ".join(terms), *split_fixes(field, "abcd"))


@field_check(AGENT, "372", "374")
def _one_term(field: Field) -> Iterator[Fault]:
    terms = field.all("a")
    if len(terms) > 1:
        yield fault_in(f"A{field.tag}-one-term", field, "; ".join(terms), *split_fixes(field, "a"))
    elif terms and ("," in terms[0] or ";" in terms[0]):
        yield from _terms_in_one_subfield(field, terms[0])


def _terms_in_one_subfield(field: Field, written: str) -> Iterator[Fault]:
    is_controlled = field.first("0") or field.first("2") not in _USUAL_SOURCES
    if not is_controlled and _WORD_LIST.fullmatch(trim(written)):
        terms = re.split("[,;] ", trim(written))
        fields = tuple(ReplaceText("a", written, term).apply(field)[0] for term in terms)
        yield fault_in("A37X-term-list", field, written, choice(ReplaceField(field, fields)))


@field_check(AGENT, "368", "372", "374")
def _source_code(field: Field) -> Iterator[Fault]:
    """YSO's code names the term's language. The guideline writes MTS's code without one too."""
    if field.first("2") in _USUAL_SOURCES:
        return
    written = trim_code(field.first("2"))
    if not (found := _SOURCE.fullmatch(written.lower())):
        return
    vocabulary, language = found.groups()

    def edit_for(code: str) -> ReplaceText:
        return ReplaceText("2", written, f"{vocabulary}/{code}".rstrip("/"))

    if language and not marc_language(language):
        fixes = language_fixes(language, edit_for)
    elif language or vocabulary == "mts":
        if (edit := edit_for(language or "")).new == written:
            return
        fixes = [safe(edit)]
    else:
        fixes = [choice(edit_for("fin")), choice(edit_for("swe"))]
    yield fault_in("A37X-source-code", field, written, *fixes)


def _moved(field: Field, tag: str, code: str) -> ReplaceField:
    """Return the edit that gives a field another tag, and its ‡a this code."""
    (recoded,) = ChangeCode("a", code).apply(field)
    return ReplaceField(field, (replace(recoded, tag=tag),))


def _is_record_of(fault: FaultContext, record_class: str) -> bool:
    return value_of(FINRDA[record_class]) in fault.lookup(RDF.type)


@fix_for("A368-kind")
def _attribute_code(fault: FaultContext) -> Iterator[Fix]:
    if _is_record_of(fault, "PersonRecord"):
        wrong, right = "ab", "d" if title_in(fault.value) else "c"
    else:
        wrong, right = ("d", "ac") if _is_record_of(fault, "BodyRecord") else ("abd", "c")
    if fault.field:
        yield from (choice(ChangeCode(wrong, code)) for code in right)


@fix_for("A368-case", "A372-case", "A374-case")
def _lower_case(fault: FaultContext) -> Iterator[Fix]:
    """Lower only a word whose ending shows that it is no name: `Kalevala` keeps its capital."""
    term = fault.value
    edits = replacements(fault, "abc", term[:1].lower() + term[1:])
    if edits and _COMMON_WORD.fullmatch(term):
        yield unsafe(*edits)


@fix_for("A374-title")
def _title_to_368(fault: FaultContext) -> Iterator[Fix]:
    if fault.field and len(fault.field.all("a")) == 1:
        yield choice(_moved(fault.field, "368", "d"))


@fix_for("A374-kind")
def _occupation_of_a_group(fault: FaultContext) -> Iterator[Fix]:
    """A term without a source can move as it is. MTS's occupations fit neither field."""
    if (field := fault.field) and len(field.all("a")) == 1 and not field.all("02"):
        yield choice(_moved(field, "372", "a"))
        if _is_record_of(fault, "BodyRecord"):
            yield choice(_moved(field, "368", "a"))
