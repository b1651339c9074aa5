"""Leader/07, 008/18-39 and 310: what kind of continuing resource a publication is."""

from collections.abc import Iterator

from finrda_mappings.codes import continuing_resources as codes
from finrda_mappings.codes.continuing_resources import CodeConcept
from finrda_mappings.codes.frequencies import FREQUENCIES, frequency_codes
from finrda_mappings.model.entities import Publication
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA, RDA_TERMS, RDF, RDFS, SKOS
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.rda import RDAM, RDAW
from finrda_mappings.model.terms import Term, Triple, text

EXTENSION_PLAN = {"s": RDA_TERMS["RDAExtensionPlan/1005"], "i": RDA_TERMS["RDAExtensionPlan/1003"]}

# Position: the element, and its concepts by code.
CODED = {
    19: (FINRDA.regularity, codes.REGULARITY),
    21: (RDAW.categoryOfWork, codes.SERIAL_TYPES),
    22: (FINRDA.originalForm, codes.FORMS),
    24: (RDAW.categoryOfWork, codes.CONTENTS),
    25: (FINRDA.someContents, codes.CONTENTS),
    26: (FINRDA.someContents, codes.CONTENTS),
    27: (FINRDA.someContents, codes.CONTENTS),
    28: (RDAM.categoryOfManifestation, codes.GOVERNMENT),
    29: (RDAW.categoryOfWork, codes.CONFERENCE),
    33: (FINRDA.titleScript, codes.SCRIPTS),
}
FORM_OF_ITEM = {
    "a": (RDAM.mediaType, RDA_TERMS["RDAMediaType/1002"]),
    "b": (RDAM.carrierType, RDA_TERMS["RDACarrierType/1022"]),
    "c": (RDAM.carrierType, RDA_TERMS["RDACarrierType/1028"]),
    "o": (RDAM.carrierType, RDA_TERMS["RDACarrierType/1018"]),
    "q": (RDAM.mediaType, RDA_TERMS["RDAMediaType/1003"]),
    "s": (RDAM.mediaType, RDA_TERMS["RDAMediaType/1003"]),
}
ON_THE_RECORD = {34: FINRDA.entryConvention, 38: FINRDA.modifiedRecord, 39: FINRDA.cataloguedBy}


@mapping(
    reads={"LDR": "", "310": "ab"},
    rows={"LDR/07": RDAW.extensionPlan, "008/18, 310": RDAW.frequency},
)
def frequency(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """Leader/07, 008/18 and 310: the extension plan and the frequency.

    RDA has deprecated the mode of issuance "serial". 310 is written as text beside the coded
    frequency. The codes u and z have no term, so they give only that text.
    """
    node = publication.record_node
    if plan := EXTENSION_PLAN.get(publication.record.leader[7:8]):
        yield publication.work, RDAW.extensionPlan, plan
    code = publication.fixed[18:19] if publication.is_continuing else ""
    if coded := FREQUENCIES.get(code):
        yield publication.work, RDAW.frequency, coded.term
        yield from _labels(CodeConcept(coded.term, *coded.wordings[:2]))
    for field in publication.record["310"]:
        yield publication.work, RDAW.frequency, text(trim(" ".join(field.all("ab"))))
        yield publication.keep("310a", trim(field.first("a")))
        stated = frequency_codes(field.first("a"))
        if stated and (coded or code in ("u", "z")):
            yield node, FINRDA.statedFrequency, text(code if code in stated else stated[0])
            yield node, FINRDA.codedFrequency, text(code)


@mapping(
    reads={"008": ""},
    rows={
        **{f"008/{position}": element for position, (element, _) in CODED.items()},
        "008/23 b, c, o": RDAM.carrierType,
        "008/23 a, q, s": RDAM.mediaType,
        "008/23 d, f, r": RDAM.categoryOfManifestation,
        **{f"008/{position}": term for position, term in ON_THE_RECORD.items()},
    },
)
def coded_positions(publication: Publication, lookups: Lookups) -> Iterator[Triple]:
    """008/19-39 of a continuing resource: leader/06 a, with leader/07 s or i.

    No other record's 008/18-34 is read. A blank, the fill character, u (unknown) and an undefined
    code give nothing here; the whole 008 is on the record node.
    """
    fixed = publication.fixed
    if not fixed or not publication.is_continuing:
        return
    for position, (element, concepts) in CODED.items():
        if concept := concepts.get(fixed[position]):
            yield from _coded(publication, element, concept)
    if fixed[23] in FORM_OF_ITEM:
        yield publication.node, *FORM_OF_ITEM[fixed[23]]
    elif fixed[23] in "dfr":
        yield from _coded(publication, RDAM.categoryOfManifestation, codes.FORMS[fixed[23]])
    for position, term in ON_THE_RECORD.items():
        yield publication.record_node, term, text(fixed[position].strip(" |"))


def _coded(publication: Publication, element: Term, concept: CodeConcept) -> Iterator[Triple]:
    on_work = element in (FINRDA.regularity, FINRDA.someContents, RDAW.categoryOfWork)
    yield publication.work if on_work else publication.node, element, concept.term
    yield from _labels(concept)


def _labels(concept: CodeConcept) -> Iterator[Triple]:
    """Yield a concept's labels: `skos:prefLabel` for finrda's concepts, else `rdfs:label`."""
    in_finrda = concept.term.startswith("<" + FINRDA.iri)
    if in_finrda:
        yield concept.term, RDF.type, SKOS.Concept
    label = SKOS.prefLabel if in_finrda else RDFS.label
    yield concept.term, label, text(concept.finnish, "fi")
    yield concept.term, label, text(concept.english, "en")
