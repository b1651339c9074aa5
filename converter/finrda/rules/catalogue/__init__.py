"""The rules that compare the records of a run."""
