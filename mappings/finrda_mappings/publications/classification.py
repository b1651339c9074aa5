"""050-085: classification."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote

from finrda_mappings.model.entities import Publication
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import BF, FINRDA, LOC, RDF, SKOS, YKL
from finrda_mappings.model.rda import RDAW
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Term, Triple, named_node, text
from finrda_mappings.publications.notations import notation_in


class Classification(NamedTuple):
    """The scheme, BIBFRAME class and RDA element of one classification field."""

    scheme: str  # empty if only $2 can name the scheme
    node_class: Term = BF.Classification
    element: Term = RDAW.subject


FIELDS = {
    "050": Classification("lcc", BF.ClassificationLcc),
    "051": Classification("lcc", BF.ClassificationLcc),
    "052": Classification("lcc", element=RDAW.subjectPlace),
    "055": Classification("lcc"),
    "060": Classification("nlm", BF.ClassificationNlm),
    "061": Classification("nlm", BF.ClassificationNlm),
    "070": Classification("nal", BF.ClassificationNal),
    "071": Classification("nal", BF.ClassificationNal),
    "072": Classification("agricola"),
    "080": Classification("udc", BF.ClassificationUdc),
    "082": Classification("ddc", BF.ClassificationDdc),
    "083": Classification("ddc", BF.ClassificationDdc),
    "084": Classification(""),
}
_EDITION_IN_2 = ("080", "082", "083")
_ADDITIONS = {"052": "b", "072": "x", "080": "x"}
_EDITIONS = {"0": "full", "1": "abridged"}
_YKL_CLASS = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_ALL_CODES = "abcdefghijklmnopqrstuvwxyz0123456789"


@mapping(
    reads=dict.fromkeys(FIELDS, _ALL_CODES),
    rows={
        ", ".join(tag for tag in FIELDS if tag != "052"): RDAW.subject,
        "052": RDAW.subjectPlace,
        "084 with indicator 9": RDAW.categoryOfWork,
        "each field": BF.classification,
        "$a": BF.classificationPortion,
        "$a that is no class": SKOS.note,
        "$b": BF.itemPortion,
        "the scheme": BF.source,
        "080, 082, 083 $2 and first indicator": BF.edition,
        "051, 061, 071 $c": FINRDA.copyInformation,
        "082, 083 $q": FINRDA.assignedBy,
    },
)
def classes(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """050-084: classes.

    A class is a `skos:Concept` with its notation and scheme, and the same node in every record:
    `--base`, `class/`, the scheme and the notation, or for YKL its own IRI. A UDC class includes
    its auxiliaries, and a Dewey class drops its segmentation and series marks. What belongs to the
    one record is on a BIBFRAME classification node, which also keeps the whole field as
    `finrda:written`. A note or a shelf mark in $a (`ISSN RECORD`, `Microfilm 3741`, `[Fic]`) is no
    class, and stays on that node as a note. With YKL or the UDC Summary loaded, a class also gets
    [its labels and broader classes](vocabularies.md#classes).
    """
    for field in publication.record.having(*FIELDS):
        scheme, is_genre = _scheme(field), _is_genre(field)
        element = RDAW.categoryOfWork if is_genre else FIELDS[field.tag].element
        node = publication.helper_node(str(field))
        yield from _classification_node(publication, node, field, scheme)
        for written, notation in _notations(field, "" if is_genre else scheme):
            yield node, BF.classificationPortion if notation else SKOS.note, text(written)
            if not notation:
                continue
            if not scheme:  # the same notation may mean anything
                yield publication.work, element, text(notation)
                continue
            concept = class_node(publication.base, scheme, notation)
            yield publication.work, element, concept
            yield node, FINRDA.classConcept, concept
            yield from class_triples(publication.base, scheme, notation)
        for value in field.all("a"):
            if field.tag == "052" and field.indicators[0] == " " and not field.first("2"):
                yield publication.record_node, FINRDA.lcAreaClass, text(value)
            elif field.tag == "082":
                yield publication.keep("082a", value)
            elif scheme == "ykl" and not is_genre:
                yield publication.record_node, FINRDA.yklClass, text(value)


def classes_in(field: Field) -> list[tuple[str, str]]:
    """Return the scheme and the notation of each class in a field. A genre is no class."""
    scheme = "" if _is_genre(field) else _scheme(field)
    return [(scheme, notation) for _, notation in _notations(field, scheme) if scheme and notation]


def _is_genre(field: Field) -> bool:
    return field.tag == "084" and "9" in field.indicators


def _scheme(field: Field) -> str:
    first, second = field.indicators[0], field.indicators[1]
    named = field.first("2").rstrip(".").lower()
    match field.tag:
        case "052" if first != " ":
            return "dod" if first == "1" else named
        case "055" if second in "6789":
            return named
        case "072" if second != "0":
            return named
        case "084":
            return named
    return FIELDS[field.tag].scheme


def _scheme_term(scheme: str) -> Term:
    return LOC["classSchemes/" + quote(scheme, safe="")]


def _notations(field: Field, scheme: str) -> Iterator[tuple[str, str]]:
    """Yield each $a with its notations. The notation of a note is empty."""
    for table, written, additions in _numbers(field):
        match field.tag:
            case "052":
                # These are numbers of the Library of Congress's class G.
                is_lcc = field.indicators[0] == " " and written[:1].isdigit()
                area = notation_in("G" + written if is_lcc else written, scheme)
                for subarea in additions if area and additions else [""]:
                    yield written, f"{area}.{subarea}" if subarea else area
            case "072":
                code = notation_in(written, scheme)
                yield (
                    written,
                    code and code + "".join(x if x[0] == "." else " " + x for x in additions),
                )
            case _:
                yield written, notation_in(table + written + "".join(additions), scheme)


def _numbers(field: Field) -> list[tuple[str, str, list[str]]]:
    """List each $a with the Dewey table before it and the subfields that extend it."""
    numbers: list[tuple[str, str, list[str]]] = []
    additions: list[str] = []
    table = ""
    for code, value in field.subfields:
        if code == "z" and field.tag in ("082", "083"):
            table = f"T{value}--"
        elif code == "a" and value:
            additions = [] if numbers else additions
            numbers.append((table, value, additions))
            table = ""
        elif code == _ADDITIONS.get(field.tag) and value:
            additions.append(value)
    # A UDC auxiliary can stand alone.
    return numbers or ([("", "", additions)] if field.tag == "080" else [])


def class_triples(base: str, scheme: str, notation: str) -> list[Triple]:
    """Return what is said of every class, whether or not a vocabulary has it."""
    node = class_node(base, scheme, notation)
    return [
        (node, RDF.type, SKOS.Concept),
        (node, SKOS.notation, text(notation)),
        (node, SKOS.inScheme, _scheme_term(scheme)),
    ]


def class_node(base: str, scheme: str, notation: str) -> Term:
    """Return the IRI that a class has in every record."""
    if scheme == "ykl" and _YKL_CLASS.fullmatch(notation):
        return YKL[notation]
    return named_node(f"{base}class/{quote(scheme, safe='')}/{quote(notation, safe='():=+')}")


def _classification_node(
    publication: Publication, node: Term, field: Field, scheme: str
) -> Iterator[Triple]:
    yield publication.work, BF.classification, node
    yield node, RDF.type, FIELDS[field.tag].node_class
    if field.tag == "084":
        yield node, RDF.type, FINRDA.OtherClassification
    yield node, FINRDA.field, text(field.tag)
    yield node, FINRDA.written, text(str(field))
    if scheme:
        yield node, BF.source, _scheme_term(scheme)
    parts = {"q": FINRDA.assignedBy}
    if field.tag not in ("052", "083"):
        parts |= {"b": BF.itemPortion, "c": FINRDA.copyInformation}
    if field.tag in _EDITION_IN_2:
        parts["2"] = BF.edition
        yield node, BF.edition, text(_EDITIONS.get(field.indicators[0], ""))
    for code, value in field.subfields:
        if code in parts:
            yield node, parts[code], text(value)


@mapping(
    reads=dict.fromkeys(("066", "085"), _ALL_CODES),
    rows={"066": FINRDA.marc066, "085": FINRDA.marc085},
)
def coding_notes(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """066 and 085: character sets, and the parts of a built number, whole on the record node."""
    for field in publication.record.having("066", "085"):
        yield publication.keep(field.tag, field.content())
