"""368, 372 and 374: attributes, fields of activity and occupations."""

import re
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from finrda.core.edits import ChangeCode, Fix, ReplaceField, ReplaceText, choice
from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.rules.agents_3xx.field_splitting import split_fixes
from finrda.rules.agents_3xx.value_edits import replacements
from finrda.rules.declarations import FaultContext, fault_in, field_check, fix_for, link_check
from finrda.rules.linking.agreement import names_term
from finrda.rules.linking.edits import term_codes
from finrda.vocabularies.schemes import scheme_of
from finrda_mappings.codes.personal_titles import title_in
from finrda_mappings.model.identity import AGENT, record_type_of
from finrda_mappings.model.lookups import Value
from finrda_mappings.model.namespaces import FINRDA, RDF
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.record import Field, Subfield
from finrda_mappings.model.terms import value_of

_USUAL_SOURCES = frozenset(("", "yso/fin", "yso/swe", "mts/fin", "mts/swe", "mts"))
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


@link_check
def _several_terms(linker: Linker) -> Iterator[Fault]:
    """Report a field that is to be split. The vocabularies tell whose each ‡0 is."""
    for field in linker.record.having("368", "372", "374"):
        terms = field.all(term_codes(field.tag))
        is_wrong = len(terms) > 1 and (field.tag != "368" or _has_several_sources(field))
        if is_wrong and record_type_of(linker.record) == AGENT:
            rule = "A368-one-source" if field.tag == "368" else f"A{field.tag}-one-term"
            fixes = split_fixes(field, term_codes(field.tag), partial(_names, linker, field.tag))
            yield fault_in(rule, field, "; ".join(terms), *fixes)


def _has_several_sources(field: Field) -> bool:
    named = {trim_code(source).lower().partition("/")[0] for source in field.all("2")}
    return len(named) > 1 or len(set(map(scheme_of, field.all("0"))) - {""}) > 1


def _names(linker: Linker, tag: str, uri: str, term: Subfield) -> bool | None:
    return names_term(uri, Value(term[1], (), "", term[0]), tag, linker)


@field_check(AGENT, "372", "374")
def _terms_in_one_subfield(field: Field) -> Iterator[Fault]:
    written = field.first("a")
    if ("," not in written and ";" not in written) or len(field.all("a")) > 1:
        return
    is_controlled = field.first("0") or field.first("2") not in _USUAL_SOURCES
    if not is_controlled and _WORD_LIST.fullmatch(trim(written)):
        terms = re.split("[,;] ", trim(written))
        fields = tuple(ReplaceText("a", written, term).apply(field)[0] for term in terms)
        yield fault_in("A37X-term-list", field, written, choice(ReplaceField(field, fields)))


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
    """Offer it if a word's ending shows that it is no name: `Kalevala` keeps its capital."""
    term = fault.value
    edits = replacements(fault, "abc", term[:1].lower() + term[1:])
    if edits and _COMMON_WORD.fullmatch(term):
        yield choice(*edits)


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
