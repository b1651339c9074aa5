"""Build the fixes for the faults that shapes find. A MARC check builds its own."""
