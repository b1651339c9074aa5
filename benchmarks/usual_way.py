"""The usual way to write RDF from MARC in Python, to time finrda beside.

python benchmarks/usual_way.py RECORDS TRIPLES.nt OUT.nt
"""

import sys
from pathlib import Path

import pymarc
from rdflib import Graph

from finrda.rdf.rdflib_terms import to_node
from finrda_mappings.model.terms import triples_in


def usual(records: str, triples: str, output: str) -> None:
    """Read with pymarc, fill one rdflib graph, and write it as N-Triples.

    The mapping in between counts as free: its triples come ready from a file that finrda wrote.
    """
    with Path(records).open("rb") as stream:
        if records.endswith(".xml"):
            pymarc.map_xml(lambda record: None, stream)
        else:
            pymarc.map_records(lambda record: None, stream)
    graph = Graph()
    for subject, predicate, value in triples_in(Path(triples).read_text("utf-8")):
        graph.add((to_node(subject), to_node(predicate), to_node(value)))
    graph.serialize(output, format="nt", encoding="utf-8")


if __name__ == "__main__":
    usual(*sys.argv[1:])
