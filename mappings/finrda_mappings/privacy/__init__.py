"""What `--public` lets out of a record. Everything that is not listed here is withheld."""
