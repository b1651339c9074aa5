"""The types that every part shares: the job, its results and its findings."""
