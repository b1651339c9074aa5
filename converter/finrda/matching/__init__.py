"""Tell whether two descriptions are of the same agent. Nothing here reads or stores data."""
