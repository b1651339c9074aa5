"""A run's temporary tables, for which the workers make the rows."""

# A record's serial is its batch's number, followed by its own number in the batch.
SERIAL_BITS = 24
NO_AGENT = -1  # in place of a kind of agent

# The tables that the first pass fills.
COLUMNS = {
    "entry": "serial INTEGER PRIMARY KEY,"
    " file, offset, iri, heading, kind, deleted, oai_id, number, dates",
    "name": "key, tier, qualifier, serial",  # but not an agent's own IRI, which `entry` has
    "redirect": "old, new, serial",  # a cancelled id and its successor
    "withheld_name": "key, tier, serial",
    "renamed": "serial INTEGER PRIMARY KEY, headings",  # a pickled `Renaming`
    "system_number": "serial INTEGER PRIMARY KEY, number",  # for Aleph, or 0
}
# The second pass fills these. What a vocabulary says of a class replaces its row in `label`.
LABEL_COLUMNS = dict.fromkeys(("label", "class"), "subject, ntriples")
LABEL_SCHEMA = "".join(
    f"CREATE TABLE {table} (subject PRIMARY KEY ON CONFLICT IGNORE, ntriples) WITHOUT ROWID;"
    for table in LABEL_COLUMNS
)
