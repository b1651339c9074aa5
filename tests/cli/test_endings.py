"""However a run is ended, it says so in a line, and leaves nothing half done."""

import gzip
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support import EXAMPLES, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's limits and /proc")

AGENTS = EXAMPLES / "agents.txt"
RECORD = "<record><controlfield tag='001'>{0}</controlfield><datafield tag='100' ind1='0'><subfield code='a'>Nimi {0}</subfield></datafield></record>\n"  # noqa: E501
MANY = "".join(map(RECORD.format, range(5000))).encode()


@pytest.fixture(autouse=True)
def out(tmp_path, monkeypatch):
    """The folder of the output, of the reports and of temporary files, with an earlier output."""
    (folder := tmp_path / "out").mkdir()
    (folder / "out.nt").write_text("earlier")
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.delenv("FINRDA_DEBUG", raising=False)
    return folder


def is_untouched(folder):
    return {path.name: path.read_text() for path in folder.iterdir()} == {"out.nt": "earlier"}


def limit(name, value):
    import resource

    return lambda: resource.setrlimit(getattr(resource, name), (value, value))


def start(*arguments, **options):
    command = [sys.executable, "-m", "finrda", "convert", *map(str, arguments)]
    return subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **options,
    )


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


@pytest.fixture
def running(out):
    """A run with workers, which waits for the rest of its input."""
    outputs = "-o", out / "out.nt", "--rejects", out / "rejects.xml"
    with start("-", *outputs, "--jobs", 2, stdin=subprocess.PIPE) as process:
        process.stdin.write(MANY * 8)  # more than the reader looks ahead
        process.stdin.flush()
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        wait_for(lambda: len(children.read_text().split()) >= 2)
        process.workers = list(map(int, children.read_text().split()))
        yield process
        process.kill()


def ending(process):
    """Workers share the pipe, so it closes only when they too have ended."""
    said = process.communicate(timeout=60)[1].decode().strip()
    return process.returncode, said


@pytest.mark.parametrize(
    ("number", "word"),
    [(signal.SIGINT, "interrupted"), (signal.SIGTERM, "stopped"), (signal.SIGHUP, "stopped")],
)
@pytest.mark.parametrize("send", ["kill", "killpg"])
def test_a_signal(running, out, number, word, send):
    getattr(os, send)(running.pid, number)
    assert ending(running) == (128 + number, f"finrda: {word}")
    assert is_untouched(out)


def test_a_dead_worker(running, out):
    os.kill(running.workers[0], signal.SIGKILL)
    status, said = ending(running)
    assert status == 2
    assert said.startswith("finrda: a worker process died")
    assert is_untouched(out)


def test_a_killed_run_takes_its_workers_with_it_and_keeps_the_earlier_output(running, out):
    running.kill()
    assert ending(running)[0] == -signal.SIGKILL
    assert (out / "out.nt").read_text() == "earlier"


@pytest.mark.parametrize("name", ["out.nt", "out.nt.gz"])
def test_a_full_disk(out, name):
    small_disk = limit("RLIMIT_FSIZE", 1000)
    done = run("convert", AGENTS, "-o", out / name, "--jobs", 1, preexec_fn=small_disk)
    assert (done.returncode, done.stderr) == (2, f"finrda: {out / name}: File too large\n")
    assert is_untouched(out)


@pytest.mark.parametrize("size", [1000, 60_000])
def test_a_full_folder_of_parts(tmp_path, out, size):
    (path := tmp_path / "in.xml").write_bytes(MANY)
    small_disk = limit("RLIMIT_FSIZE", size)
    done = run("convert", path, "-o", out / "out.nt", "--jobs", 2, preexec_fn=small_disk)
    assert done.returncode == 2
    assert "TMPDIR" in done.stderr or "File too large" in done.stderr
    assert is_untouched(out)


def test_a_full_device():
    done = run("convert", AGENTS, "-o", "/dev/full")
    assert (done.returncode, done.stderr) == (2, "finrda: /dev/full: No space left on device\n")
    with Path("/dev/full").open("wb") as full, start(AGENTS, stdout=full) as process:
        assert ending(process) == (2, "finrda: standard output: No space left on device")


def test_a_closed_pipe(tmp_path, out):
    (path := tmp_path / "in.xml").write_bytes(MANY)
    with start(path, "--rejects", out / "r.xml", "--jobs", 2, stdout=subprocess.PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 141)
    assert is_untouched(out)


@pytest.mark.parametrize(("descriptor", "source"), [(0, "-"), (1, AGENTS)])
def test_a_closed_standard_stream(descriptor, source):
    done = run("convert", source, preexec_fn=lambda: os.close(descriptor))
    assert done.returncode == 2
    assert "put is closed" in done.stderr


@pytest.mark.parametrize("option", ["-o", "--rejects", "--report"])
def test_an_input_is_never_overwritten_even_under_another_name(tmp_path, option):
    (path := tmp_path / "in.txt").write_bytes(AGENTS.read_bytes())
    (link := tmp_path / "link.ttl").symlink_to(path)
    done = run("convert", path, option, link)
    assert done.returncode == 2
    assert "is an input" in done.stderr
    assert path.read_bytes() == AGENTS.read_bytes()


def test_records_larger_than_memory_are_refused_within_it(tmp_path):
    starts = [
        b"<record><leader>",
        b'{"leader": "',
        b"100 1# $a ",
        b"=100  1\\$a",
        b"000000001 1001  L $$a",
        b"00000nz  a2200000ni 4500100000000000\x1e",
    ]
    # The random part keeps the files within the limit on expansion.
    filler = gzip.compress(b"x" * (1 << 20) + random.Random(1).randbytes(6000).hex().encode()) * 200
    paths = [tmp_path / f"{n}.gz" for n in range(len(starts))]
    for path, beginning in zip(paths, starts, strict=True):
        path.write_bytes(gzip.compress(beginning) + filler)
    done = run("convert", *paths, "--jobs", 1, preexec_fn=limit("RLIMIT_DATA", 180 << 20))
    assert done.returncode == 1
    assert done.stderr.count("larger than the limit of 2,000,000 bytes") == len(starts)
