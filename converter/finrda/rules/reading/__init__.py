"""The rules of MARC 21's own format, which hold for any field."""
