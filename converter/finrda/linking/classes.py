"""Find a class in YKL or the UDC Summary, and describe it and the classes above it."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial

from finrda.vocabularies.concepts import ALTERNATIVE, PREFERRED, Concept, reachable
from finrda.vocabularies.index import Vocabularies, VocabularyIndex
from finrda.vocabularies.schemes import UDC_SUMMARY, YKL_CLASSES
from finrda_mappings.model.marks import plain_marks
from finrda_mappings.model.namespaces import SKOS
from finrda_mappings.model.record import Field, Record
from finrda_mappings.model.terms import Term, named_node, ntriples, text
from finrda_mappings.publications.classification import class_node, class_triples, classes_in

_VOCABULARIES = {"ykl": YKL_CLASSES, "udc": UDC_SUMMARY}  # by the scheme's code in MARC
_LABELS = {PREFERRED: SKOS.prefLabel, ALTERNATIVE: SKOS.altLabel}
_YKL_NUMBER = re.compile(r"[0-9]|([0-9]{2})(?:\.[0-9]+)?")
_UDC_RANGE = re.compile(r"([-\d.]+)/([-\d.]+)")
_CLOSING = {"(": ")", '"': '"'}
_EDITION_BEFORE_2000 = re.compile(r"19\d\d\b")


def class_descriptions(
    vocabularies: Vocabularies, records: Iterable[Record], base: str
) -> dict[Term, str]:
    """Return the N-Triples about the records' classes and all those above them, by class."""
    described: dict[Term, str] = {}
    for record in records if vocabularies.classifications else ():
        for field in record.having("080", "084"):
            for scheme, notation in classes_in(field):
                index = vocabularies.classifications.get(_VOCABULARIES.get(scheme, ""))
                if index and not _has_an_earlier_meaning(field, notation):
                    described |= _described(index, base, scheme, notation)
    return described


def _has_an_earlier_meaning(field: Field, notation: str) -> bool:
    """UDC gave the numbers under 2 new meanings in 2000: 22 was the Bible."""
    is_old = field.tag == "080" and _EDITION_BEFORE_2000.match(field.first("2"))
    return bool(is_old) and notation[0] == "2" and notation[1:2].isdigit()


@lru_cache(maxsize=4096)
def _described(index: VocabularyIndex, base: str, scheme: str, lowest: str) -> dict[Term, str]:
    described = {}
    for notation in reachable([lowest], partial(_above, index)):
        node, triples = class_node(base, scheme, notation), class_triples(base, scheme, notation)
        if own := class_numbered(index, notation):
            triples += [(node, _LABELS[rank], text(label, tag)) for rank, tag, label in own.labels]
            if named_node(own.uri) != node:
                triples.append((node, SKOS.exactMatch, named_node(own.uri)))
        for parent in _above(index, notation):
            triples.append((node, SKOS.broader, class_node(base, scheme, parent)))
        described[node] = ntriples(triples)
    return described


def class_numbered(index: VocabularyIndex, notation: str) -> Concept | None:
    """Return the class that has exactly this notation."""
    uris = index.labelled(index.about["whole"], plain_marks(notation))
    return index.concept(uris[0]) if uris else None


def can_be_in_ykl(index: VocabularyIndex, number: str) -> bool:
    """Tell whether YKL has the number's main class. Any decimals may follow one of two digits."""
    found = _YKL_NUMBER.fullmatch(number)
    return bool(found and class_numbered(index, found[1] or number))


def _above(index: VocabularyIndex, notation: str) -> list[str]:
    """Return a class's broader classes, or else the nearest class that its number begins with."""
    own = class_numbered(index, notation)
    if parents := list(filter(None, map(index.concept, own.broader if own else ()))):
        # The headings of UDC's tables have only hyphens for a notation, and are no classes.
        return [parent.notation for parent in parents if parent.notation.strip("-")]
    if index.about["whole"] == YKL_CLASSES and not can_be_in_ykl(index, notation):
        return []
    for shorter in _shortened(notation):
        is_number = shorter != notation and any(map(str.isdigit, shorter))
        found = class_numbered(index, shorter) if is_number else None
        if found and (found.broader or found.preferred("fi")):  # not itself a built number
            return [found.notation]
    return []


def _shortened(notation: str) -> Iterator[str]:
    """Yield ever shorter beginnings of a number. A range counts as what its two ends share."""
    number = notation.lstrip("[")
    closing = _CLOSING.get(number[:1], "")
    if found := _UDC_RANGE.match(number, len(closing)):
        first, last = found.groups()
        yield number[: found.end()] + closing
        if last[0] in ".-":  # 624.13/.19 is short for 624.13/624.19
            last = first.rpartition(last[0])[0] + last
        elif last[0] != first[0] and len(last) == len(first.rpartition(".")[2]) != len(first):
            last = f"{first.rpartition('.')[0]}.{last}"  # and older records have 624.13/19
        while not last.startswith(first):
            first = first[:-1]
        number = number[: len(closing)] + first
    for end in range(len(number), 0, -1):
        yield number[:end] + closing
