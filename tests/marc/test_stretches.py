"""A plain file that workers read in stretches gives what it gives as a stream."""

import gzip
import random

import pytest
from marc import forms
from marc.forms import FORMS, person

from finrda.core.job import Checks, Job
from finrda.marc.sources import input_files
from finrda.marc.stretches import Stretch
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Processes

PEOPLE = [person(n, f"Nimi {'ä' * (n % 7)}{n}") for n in range(1, 41)]
XML = forms.as_bytes(forms.marcxml(PEOPLE))


def results(path, jobs=1):
    job = Job("nt", checks=Checks(only=("R-*", "A040-*")), batch_size=3)
    batches = list(Run(input_files([path]), job, Processes(jobs)))
    findings = [(f.source.partition(",")[2], f.value) for b in batches for f in b.findings]
    return b"".join(batch.rdf for batch in batches), findings


@pytest.fixture
def stretches_read(monkeypatch):
    read, found = Stretch.read, []
    monkeypatch.setattr(Stretch, "read", lambda self: found.append(read(self)) or found[-1])
    return found


def assert_same_as_a_stream(tmp_path, data, jobs=1):
    (tmp_path / "plain").write_bytes(data)
    (tmp_path / "packed").write_bytes(gzip.compress(data))
    assert results(tmp_path / "plain", jobs) == results(tmp_path / "packed")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
def test_every_form(tmp_path, form, start):
    assert_same_as_a_stream(tmp_path, start + forms.as_bytes(FORMS[form](PEOPLE)))


@pytest.mark.parametrize("form", ["marcxml", "iso2709", "aleph", "json lines", "mrk"])
def test_the_usual_formats_are_read_in_stretches(tmp_path, form, stretches_read):
    (tmp_path / "plain").write_bytes(forms.as_bytes(FORMS[form](PEOPLE)))
    results(tmp_path / "plain")
    assert sum(len(records.chunks) for records in stretches_read) == len(PEOPLE)
    assert len(stretches_read) > 10


@pytest.mark.parametrize("form", ["marcxml", "iso2709", "aleph", "mrk", "guidelines' text"])
def test_damage_is_reported_at_the_same_places(tmp_path, form):
    choices, data = random.Random(16), forms.as_bytes(FORMS[form](PEOPLE))
    for _ in range(8):
        at = choices.randrange(len(data) // 4, len(data))
        assert_same_as_a_stream(tmp_path, data[:at] + data[at + choices.randrange(1, 200) :])
        assert_same_as_a_stream(tmp_path, data[:at])


@pytest.mark.parametrize("jobs", [1, 2])
def test_records_in_a_comment_stay_out(tmp_path, jobs):
    parts = XML.split(b"</record>")
    parts[10], parts[30] = b"<!--" + parts[10], b"-->" + parts[30]
    assert_same_as_a_stream(tmp_path, b"</record>".join(parts), jobs)
    assert b"Nimi 21" not in results(tmp_path / "plain", jobs)[0]


def test_joined_documents(tmp_path):
    assert_same_as_a_stream(tmp_path, XML + XML.replace(b"collection", b"OAI-PMH"))


def test_the_whole_file_still_decides_its_encoding(tmp_path):
    late = [person(n, "Pérez, José") for n in range(50, 60)]
    plain = forms.iso2709([person(n, f"Nimi {n}") for n in range(1, 30)])
    latin = forms.iso2709(late).replace("é".encode(), b"\xe9 ")
    assert_same_as_a_stream(tmp_path, plain + latin)
