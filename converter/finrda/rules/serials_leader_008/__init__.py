"""The rules of a serial's leader and 008/00-19."""
