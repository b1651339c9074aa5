"""Write triples in the RDF formats, or hand them to rdflib."""
