"""The namespaces of the output, and the prefixes that name them."""

from finrda_mappings.model.terms import Term, named_node


class Namespace:
    """Makes terms: `SKOS.prefLabel`, or `YSO["p94177"]`."""

    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getitem__(self, name: str) -> Term:
        return named_node(self.iri + name)

    def __getattr__(self, name: str) -> Term:
        if name.startswith("_"):
            raise AttributeError(name)
        term = self.__dict__[name] = self[name]
        return term


RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
DCT = Namespace("http://purl.org/dc/terms/")
SCHEMA = Namespace("http://schema.org/")
EDTF = Namespace("http://id.loc.gov/datatypes/edtf/")
LOC = Namespace("http://id.loc.gov/vocabulary/")
BF = Namespace("http://id.loc.gov/ontologies/bibframe/")
RDA_TERMS = Namespace("http://rdaregistry.info/termList/")
YKL = Namespace("http://urn.fi/URN:NBN:fi:au:ykl:")
LEXVO = Namespace("http://lexvo.org/id/iso639-3/")
FINAF = Namespace("http://urn.fi/URN:NBN:fi:au:finaf:")
MTS = Namespace("http://urn.fi/URN:NBN:fi:au:mts:")
YSO = Namespace("http://www.yso.fi/onto/yso/")
FINRDA = Namespace("urn:finrda:terms:")

RDA_ELEMENTS = "http://rdaregistry.info/Elements/"

PREFIXES = {
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "xsd": XSD.iri,
    "skos": SKOS.iri,
    "dct": DCT.iri,
    "schema": SCHEMA.iri,
    **{f"rda{part}": f"{RDA_ELEMENTS}{part}/" for part in "cawemu"},
    "bf": BF.iri,
    "ykl": YKL.iri,
    "edtf": EDTF.iri,
    "lexvo": LEXVO.iri,
    "finaf": FINAF.iri,
    "mts": MTS.iri,
    "yso": YSO.iri,
    "finrda": FINRDA.iri,
}
