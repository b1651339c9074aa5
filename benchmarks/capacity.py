"""What one record costs the machine that runs a job on a cluster. For Linux.

    python benchmarks/capacity.py RECORDS.xml

The scheduler and two workers run on loopback, and the scheduler's time counts as the client's.
"""

import sys
import time
from contextlib import suppress
from pathlib import Path

from distributed import LocalCluster

from finrda.core.job import Checks, Job
from finrda.pipeline.cluster import Cluster
from finrda.pipeline.run import Run
from finrda.readers.sources import input_files
from finrda.vocabularies.cache import indexes_for


def temporary_bytes() -> int:
    """The scratch databases have no names, so only the open files show them."""
    total = 0
    for descriptor in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            status = descriptor.stat()
            total += 0 if status.st_nlink else status.st_size
    return total


def measure(name: str, source: Path, job: Job, scheduler: str) -> None:
    run = Run(input_files([source]), job, Cluster(scheduler))
    start, cpu_start, written, disk = time.perf_counter(), time.process_time(), 0, 0
    for batch in run:
        written += len(batch.rdf)
        disk = max(disk, temporary_bytes())
    seconds, cpu_seconds = time.perf_counter() - start, time.process_time() - cpu_start
    count = run.summary.read
    print(
        f"  {name}: {seconds:.1f} s; a record takes {1000 * cpu_seconds / count:.2f} ms of the "
        f"client's CPU and {disk // count:,} bytes of its temporary disk, and is "
        f"{source.stat().st_size // count:,} bytes in and {written // count:,} out",
        flush=True,
    )


def main(source: Path) -> None:
    indexes = indexes_for(())
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        address = cluster.scheduler_address
        measure("convert", source, Job("ttl", indexes=indexes), address)
        measure("validate", source, Job(None, indexes=indexes, checks=Checks()), address)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
