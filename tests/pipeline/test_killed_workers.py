"""A worker that is killed in either pass gives the whole output or a clear error, and no parts."""

import os
import signal
import tempfile

import pytest
from clusters import dask_cluster
from marc import forms

from finrda import FinrdaError
from finrda.core.job import Checks, Job
from finrda.marc.sources import input_files
from finrda.pipeline.cluster import Cluster
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Processes

JOB = Job("nt", checks=Checks(only=("C-*",)), batch_size=5)
IN_PASS = {1: lambda batch: batch.summary.read, 2: lambda batch: batch.summary.converted}


class WithoutSharedStorage(Cluster):
    def can_read(self, path):
        return False

    can_share = can_read


@pytest.fixture
def parts(tmp_path, monkeypatch):
    (folder := tmp_path / "parts").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def files(tmp_path):
    people = [forms.person(n, f"Nimi {n % 290}") for n in range(1, 301)]  # ten pairs of namesakes
    (tmp_path / "in.xml").write_bytes(forms.as_bytes(forms.marcxml(people)))
    return input_files([tmp_path / "in.xml"])


def output(batches):
    batches = list(batches)
    return b"".join(b.rdf for b in batches), [f for b in batches for f in b.findings]


def killing(run, is_time, kill):
    for batch in run:
        if kill and is_time(batch):
            kill = kill()
        yield batch


@pytest.mark.parametrize("number", IN_PASS)
def test_on_this_machine(files, parts, number):
    workers = Processes(2)

    def kill():
        assert list(parts.glob("*/*.part"))
        os.kill(workers._workers[0].process.pid, signal.SIGKILL)

    with pytest.raises(FinrdaError, match="a worker process died"):
        output(killing(Run(files, JOB, workers), IN_PASS[number], kill))
    assert not list(parts.iterdir())


@pytest.mark.parametrize(
    ("number", "kind"), [(1, Cluster), (2, Cluster), (1, WithoutSharedStorage)]
)
def test_on_a_cluster(files, parts, tmp_path, number, kind):
    expected = output(Run(files, JOB))
    assert len(expected[1]) == 20
    with dask_cluster(tmp_path, 2) as (client, workers):

        def kill():
            assert bool(list(parts.glob("*/*.part"))) == (kind is Cluster)
            workers[0].kill()

        run = Run(files, JOB, kind(client.scheduler.address))
        assert output(killing(run, IN_PASS[number], kill)) == expected
        assert workers[0].wait() == -signal.SIGKILL
    assert not list(parts.iterdir())
