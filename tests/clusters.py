"""A real Dask scheduler and its workers, on loopback."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from distributed import Client

DASK = Path(sys.executable).with_name("dask")
ON_LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextmanager
def dask_cluster(folder, worker_count):
    """Its processes have a folder and a FINRDA_HOME of their own, both empty."""
    processes = []

    def start(*words):
        own = {"HOME": str(folder), "FINRDA_HOME": str(folder / "home"), "TMPDIR": str(folder)}
        own["PYTHONPATH"] = os.environ.get("PYTHONPATH", "")  # to run the code under test
        words = DASK, *words, *ON_LOOPBACK
        processes.append(subprocess.Popen(words, cwd=folder, env=own, stderr=subprocess.DEVNULL))

    try:
        notice = folder / "scheduler.json"
        start("scheduler", "--port", "0", "--scheduler-file", notice)
        wait_for(lambda: notice.exists() and notice.read_text().endswith("}"))
        address = json.loads(notice.read_text())["address"]
        for _ in range(worker_count):
            start("worker", address, "--nthreads", "1", "--no-nanny")
        with Client(address, set_as_default=False) as client:
            wait_for(lambda: len(client.nthreads()) == worker_count)
            yield client, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()
