"""Read and write RDF."""
