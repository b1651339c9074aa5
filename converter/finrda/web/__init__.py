"""The site and the SPARQL endpoint of `finrda serve`."""
