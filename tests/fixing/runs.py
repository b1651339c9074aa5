"""Run the fix loop in the test's own process."""

from finrda.core.fixing import OBJECTS, Fixing
from finrda.core.job import Job
from finrda.marc.sources import input_files
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Processes
from finrda.vocabularies.cache import indexes_for
from support import marc_file


def fixed_file(path, vocab=(), jobs=1, batch_size=250, **fixing):
    """Return the file's records after fixing, each with its applied fixes."""
    fixing = Fixing(OBJECTS, **fixing)
    job = Job(None, indexes=indexes_for(list(vocab)), batch_size=batch_size, fixing=fixing)
    batches = Run(input_files([path]), job, Processes(jobs))
    return [record for batch in batches for record in batch.fixed]


def fixed_records(records, **options):
    with marc_file("\n\n".join(records)) as path:
        return fixed_file(path, **options)


def fixed(*records, **options):
    """Return the records' texts after fixing, and check that a second run changes nothing."""
    texts = [str(each.record) for each in fixed_records(records, **options)]
    assert [fix for each in fixed_records(texts, **options) for fix in each.applied] == []
    return texts
