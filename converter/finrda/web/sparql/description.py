"""The endpoint's SPARQL 1.1 Service Description."""

from pyoxigraph import RdfFormat, parse, serialize

from finrda.store.results import GRAPH_FORMATS, TABLE_FORMATS

_PREFIXES = {
    "sd": "http://www.w3.org/ns/sparql-service-description#",
    "void": "http://rdfs.org/ns/void#",
}
_DESCRIPTION = """
    [] a sd:Service ;
        sd:endpoint <> ;
        sd:supportedLanguage sd:SPARQL11Query ;
        sd:resultFormat {formats} ;
        sd:defaultDataset [
            a sd:Dataset ;
            sd:defaultGraph [ a sd:Graph ; void:triples {triples} ]
        ] .
"""


def service_description(url: str, triples: int, format: RdfFormat) -> bytes | None:
    """Describe the endpoint at `url`."""
    formats = ", ".join(f"<{known.iri}>" for known in (TABLE_FORMATS | GRAPH_FORMATS).values())
    turtle = "".join(f"PREFIX {prefix}: <{iri}>\n" for prefix, iri in _PREFIXES.items())
    turtle += _DESCRIPTION.format(formats=formats, triples=triples)
    return serialize(
        parse(turtle, RdfFormat.TURTLE, base_iri=url), None, format, prefixes=_PREFIXES
    )
