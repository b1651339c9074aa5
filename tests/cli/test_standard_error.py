"""What goes to standard error: in a log, on a terminal, and when a quiet run fails."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import pytest
from typer.testing import CliRunner

from finrda.cli import app
from finrda.cli.progress import Stage
from finrda.core.job import Job
from finrda.marc.sources import input_files
from finrda.pipeline.run import Run
from support import run

GOOD = "001 1\n100 1# ‡a Koe, Kaisa\n"
BROKEN = "<record><leader>"
STAMPED = re.compile(r"^(\d{4}-\S+) (.*)\n", re.MULTILINE)


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("good.txt").write_text(GOOD, encoding="utf-8")
    Path("faulty.txt").write_text(f"{GOOD}043 ## ‡c fi\n", encoding="utf-8")
    Path("broken.xml").write_text(BROKEN)


def logged(line):
    with Path("log").open("wb") as log:
        command = [sys.executable, "-m", "finrda", *line.split()]
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=log, timeout=300)
    return done.returncode, done.stdout.decode(), Path("log").read_text(encoding="utf-8")


def test_a_log_gains_lines_with_times_and_nothing_else_changes():
    line = "convert good.txt broken.xml"
    piped, (status, output, log) = run(*line.split()), logged(line)
    assert (status, output, STAMPED.sub("", log)) == (1, piped.stdout, piped.stderr)
    times, events = zip(*STAMPED.findall(log), strict=True)
    assert all(datetime.fromisoformat(time).tzinfo for time in times)
    steps = ["Started finrda convert", "Reading", "Converting", "Ended with exit status 1"]
    assert [event.split(":")[0] for event in events] == steps


def test_timestamps_can_be_asked_for_and_refused():
    assert STAMPED.match(run("convert", "good.txt", "--timestamps").stderr)
    assert not STAMPED.search(logged("convert good.txt --no-timestamps")[2])


def test_a_quiet_run_logs_only_a_failure():
    assert logged("convert good.txt -q")[2] == ""
    cause, end = logged("convert none.txt -q")[2].splitlines()
    assert cause == "finrda: none.txt: no such file or folder"
    assert end.endswith(" Ended with exit status 2")


def test_the_time_left_follows_the_speed_of_the_stage(capsys):
    now = 0
    stage = Stage(lambda: now)
    steps = [(0, "Reading", 5, None), (100, "Fixing", 100, 1000), (110, "Fixing", 200, 1000)]
    for now, *step in [*steps, (130, "Fixing", 400, 1000)]:  # noqa: B007
        stage.log(*step)
    said = [re.sub(r"^\d\S+ ", "", line) for line in capsys.readouterr().err.splitlines()]
    assert said == ["Reading: 5", "Fixing: 100 (10%)", "Fixing: 400 (40%), 0:01:00 left"]


@pytest.mark.parametrize("files", [1, 4])
def test_the_first_pass_foresees_the_number_of_records(files):
    record = "<record><controlfield tag='001'>{:05}</controlfield></record>\n"
    for n in range(files):
        Path(f"{n}.xml").write_text("".join(map(record.format, range(n * 2000, n * 2000 + 2000))))
    steps, inputs = [], input_files(Path(f"{n}.xml") for n in range(files))
    list(Run(inputs, Job("nt"), progress=lambda *step: steps.append(step)))
    totals = [total for stage, _, total in steps if stage == "Reading"]
    assert len(totals) > 4
    assert totals == pytest.approx([2000 * files] * len(totals), rel=0.05)


@pytest.mark.skipif(sys.platform == "win32", reason="uses a pseudo-terminal")
def test_a_terminal_gets_a_bar_and_messages_wrapped_between_words():
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 60))
    command = [sys.executable, "-m", "finrda", "convert", "good.txt", "-o", "out.ttl"]
    subprocess.run(command, stderr=theirs, env={**os.environ, "TERM": "xterm"}, check=True)
    os.close(theirs)
    shown = b""
    with os.fdopen(ours, "rb", buffering=0) as terminal, suppress(OSError):
        while block := terminal.read(4096):
            shown += block
    bar, summary = shown.decode().split("1 record read")
    assert "1 (100%)" in bar
    assert max(map(len, summary.splitlines())) <= 60
    assert summary.split() == run("convert", "good.txt").stderr.split("1 record read")[1].split()


def quietly(line):
    done = CliRunner().invoke(app, [*line.split(), "-q", "--jobs", "1"], catch_exceptions=False)
    return done.exit_code, done.stderr.splitlines()


@pytest.mark.parametrize(
    "line",
    [
        "convert {}",
        "validate {} --only A043-*",
        "fix {} -o o",
        "load {} --db d",
        "query {} ASK{{}}",
    ],
)
def test_a_quiet_run_says_that_it_failed_for_a_rejection(line):
    status, said = quietly(line.format("good.txt broken.xml"))
    assert (status, said[-1]) == (1, "finrda: 1 record was rejected")
    assert quietly(line.format("good.txt")) == (0, [])


@pytest.mark.parametrize("command", ["convert", "validate"])
def test_a_quiet_run_says_that_it_failed_for_a_finding(command):
    line = f"{command} faulty.txt --only A043-code --fail-on warning"
    assert quietly(line) == (1, ["finrda: 1 violation reached --fail-on warning"])
    assert quietly(f"{line} --lang fi")[1] == ["finrda: 1 virhe, ja raja on --fail-on warning"]


def test_records_that_the_format_cannot_hold_count_as_rejected():
    fixable, long = "043 ## ‡c fi\n", f"678 ## ‡a {'x' * 10_000}\n"
    extras = ["", fixable, long, fixable + long]
    records = [f"001 {n}\n100 0# ‡a Nimi{n}\n{extra}" for n, extra in enumerate(extras)]
    Path("in.txt").write_text("\n".join(records), encoding="utf-8")
    done = run("fix", "in.txt", "--only", "A043-code", "--to", "iso2709", "-o", "out.mrc")
    assert done.returncode == 1
    assert "4 records read: 1 changed, 1 unchanged, 2 rejected\n" in done.stderr
    assert "\n1 fix:\n" in done.stderr
    assert Path("out.mrc").read_bytes().count(b"\x1d") == 2
