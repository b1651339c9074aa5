"""`--cluster` gives the same output as this machine's cores."""

import shutil
import socket

import pytest
from clusters import dask_cluster

from finrda import FinrdaError
from finrda.core.job import Checks, Job
from finrda.marc.sources import input_files
from finrda.pipeline.cluster import Cluster
from finrda.pipeline.run import Run
from finrda.vocabularies.cache import indexes_for
from support import EXAMPLES, STARTER, run, shared


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with dask_cluster(tmp_path_factory.mktemp("cluster"), 2) as started:
        yield started


def test_the_command_writes_the_same_files(cluster, tmp_path):
    sources = [EXAMPLES / name for name in ("agents.txt", "publications.txt", "faults.txt")]
    for name, options in ("local", ()), ("cluster", ("--cluster", cluster[0].scheduler.address)):
        outputs = "-o", tmp_path / f"{name}.ttl", "--report", tmp_path / f"{name}.csv"
        outputs += "--lang", "fi"
        assert run("convert", *sources, "--vocab", STARTER, *outputs, *options).returncode == 0
    for suffix in ("ttl", "csv"):
        local, remote = (tmp_path / f"{name}.{suffix}" for name in ("local", "cluster"))
        assert local.read_bytes() == remote.read_bytes()
    assert "yso:p94312" in (tmp_path / "cluster.ttl").read_text()
    assert "faults.txt, tietue 1, rivi " in (tmp_path / "cluster.csv").read_text()


def test_a_killed_worker_and_missing_files_change_nothing(tmp_path, empty_home):
    real = tmp_path / "real.mrc"
    real.write_bytes(
        b"\x1d".join(shared("agents/lc-naco-5000.mrc").read_bytes().split(b"\x1d")[:300])
    )
    files = input_files([real, EXAMPLES / "agents.txt"])
    job = Job("nt", indexes=indexes_for([STARTER]), checks=Checks(), batch_size=10)
    expected = [(batch.rdf, batch.findings) for batch in Run(files, job)]

    (tmp_path / "cluster").mkdir()
    with dask_cluster(tmp_path / "cluster", 2) as (client, workers):
        found = []
        for batch in Run(files, job, Cluster(client.scheduler.address)):
            found.append((batch.rdf, batch.findings))
            if batch.summary.converted and workers[0].poll() is None:
                # The client has read the index, and no worker may.
                shutil.rmtree(empty_home)
                assert all(client.has_what().values()) or any(client.processing().values())
                workers[0].kill()
                workers[0].wait()
        assert len(client.nthreads()) == 1
    assert found == expected


def test_a_cluster_without_workers_is_an_error(tmp_path):
    with dask_cluster(tmp_path, 0) as (client, _):
        workers = Cluster(client.scheduler.address, patience=2)
        with pytest.raises(FinrdaError, match="no worker for 2 seconds"):
            list(Run(input_files([EXAMPLES / "agents.txt"]), Job(), workers))


def test_a_wrong_address_is_an_error():
    with pytest.raises(FinrdaError, match="give the scheduler as tcp://HOST:PORT"):
        Cluster("localhost")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(FinrdaError, match="Timed out trying to connect"):
            Cluster(f"127.0.0.1:{deaf.getsockname()[1]}", patience=0.5)
