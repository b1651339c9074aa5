"""One reader for each MARC format, and the helpers that they share."""
