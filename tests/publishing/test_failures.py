"""A store that fails, and a job that is killed, at each step in turn."""

import itertools
import subprocess
import sys

import pytest
from stores import in_each

from finrda.publishing import plans
from support import run

SIZES = {"UPLOAD_BYTES": 2500, "UPDATE_TRIPLES": 14}  # a few requests for three records
IN_SMALL_STEPS = f"""
from finrda import cli
from finrda.publishing import plans
vars(plans).update({SIZES})
cli.main()
"""


@pytest.fixture(autouse=True)
def _small_steps(monkeypatch):
    for name, size in SIZES.items():
        monkeypatch.setattr(plans, name, size)


class Night:
    """A published graph, and a run of changed records that is about to go wrong."""

    def __init__(self, library, kind):
        self.library, self.kind = library, kind
        # The kind of store is given, since finding it out only reads.
        self.options = ["--store-type", library.server.kind, "--allow-removals"]
        self.begin()
        getattr(library, kind)(*self.options, "--state", library.state)
        self.steps = list(library.proxy.requests)
        self.first_write = [request.is_write for request in self.steps].index(True)

    def begin(self):
        library = self.library
        library.start_afresh()
        library.holds_persons([1, 2], "Vanha")
        library.update(*self.options)
        self.old = library.triples()
        library.holds_persons([2, 3, 4], "Uusi")
        library.proxy.requests.clear()

    def arguments(self):
        incremental = ["--incremental"] if self.kind == "update" else []
        return self.library.arguments(*self.options, "--state", self.library.state, *incremental)

    def fail_at(self, step, is_carried_out, then=lambda: None):
        proxy = self.library.proxy

        def handle(request):
            number = len(proxy.requests)
            if number < step or (number == step and is_carried_out):
                answer = proxy.forward(request)
                if number < step or answer[0] == 401:
                    return answer
            then()
            return 503, {}, b""

        proxy.handle = handle

    def check_and_recover(self, step, is_carried_out, next_kind, records):
        library = self.library
        library.proxy.handle = library.proxy.forward
        if self.kind == "publish":
            done = self.steps[: step + is_carried_out]
            if any("COPY" in r.update or "INSERT" in r.update for r in done):
                assert library.converted() < library.triples()
                assert not any(value == "Vanha" for _, _, value, _ in library.triples())
            else:
                assert library.triples() == self.old
        library.holds_persons(*records)
        getattr(library, next_kind)(*self.options, "--state", library.state)
        assert library.is_published()
        assert "no changes" in library.update(*self.options).stderr


# What the next night has: the same records, the old ones again, or yet others.
NEXT_RECORDS = [([2, 3, 4], "Uusi"), ([1, 2], "Vanha"), ([1, 3, 5], "Uusin")]


@in_each
@pytest.mark.parametrize(
    ("kind", "next_kind"), [("publish", "publish"), ("publish", "update"), ("update", "update")]
)
def test_the_store_fails(library, finrda, kind, next_kind):
    night, next_records = Night(library, kind), itertools.cycle(NEXT_RECORDS)
    assert sum(request.is_write for request in night.steps) >= 3
    # The reads before the first write all leave everything as it was, so the last stands for them.
    for step, request in list(enumerate(night.steps))[night.first_write - 1 :]:
        for is_carried_out in (False, True) if request.is_write else (False,):
            night.begin()
            night.fail_at(step, is_carried_out)
            outcome = finrda(*night.arguments())
            assert outcome.status == 2
            assert "HTTP 503" in outcome.stderr
            night.check_and_recover(step, is_carried_out, next_kind, next(next_records))


@in_each
@pytest.mark.parametrize("kind", ["publish", "update"])
def test_the_job_is_killed(library, kind):
    night, next_records = Night(library, kind), itertools.cycle(NEXT_RECORDS)
    jobs = []
    for step in (step for step, request in enumerate(night.steps) if request.is_write):
        night.begin()
        night.fail_at(step, True, lambda: jobs[-1].kill())
        command = [sys.executable, "-c", IN_SMALL_STEPS, *map(str, night.arguments())]
        jobs.append(subprocess.Popen(command, stderr=subprocess.DEVNULL))
        assert jobs[-1].wait(120) == -9
        night.check_and_recover(step, True, "update", next(next_records))


@pytest.mark.parametrize("next_kind", ["publish", "update"])
def test_failed_nights_in_a_row(library, finrda, next_kind):
    night = Night(library, "update")
    night.begin()
    for records in (*NEXT_RECORDS, NEXT_RECORDS[0]):
        library.holds_persons(*records)
        library.proxy.requests.clear()
        night.fail_at(night.first_write, True)
        assert "HTTP 503" in finrda(*night.arguments()).stderr
    night.check_and_recover(night.first_write, True, next_kind, NEXT_RECORDS[1])


@pytest.mark.parametrize("last_step", ["DELETE", "upload"])
def test_an_incremental_run_follows_a_failed_full_one_that_had_no_state(library, last_step):
    night = Night(library, "publish")
    night.begin()
    step = next(
        step
        for step, request in enumerate(night.steps)
        if (request.is_upload if last_step == "upload" else last_step in request.update)
    )
    night.fail_at(step, True)
    library.publish(*night.options, status=2)
    assert library.staged()
    night.check_and_recover(step, True, "update", NEXT_RECORDS[0])


@in_each
@pytest.mark.parametrize("kind", ["publish", "update"])
def test_every_request_can_be_repeated(library, kind):
    night, proxy = Night(library, kind), library.proxy
    night.begin()

    def lose_every_other_answer(request):
        answer = proxy.forward(request)
        return answer if answer[0] == 401 or len(proxy.requests) % 2 else (502, {}, b"")

    proxy.handle = lose_every_other_answer
    assert "trying again" in getattr(library, kind)(*night.options).stderr
    assert library.is_published()


def test_two_runs_cannot_share_a_state(library):
    library.holds_persons([1])
    proxy, others = library.proxy, []

    def start_another(request):
        proxy.handle = proxy.forward
        others.append(run(*library.arguments("--incremental", "--state", library.state)))
        return proxy.forward(request)

    proxy.handle = start_another
    library.update()
    assert "another run is using this state" in others[0].stderr
    assert library.is_published()
