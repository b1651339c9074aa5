import tarfile
from pathlib import Path

import pytest

ARCHIVES = sorted(Path(__file__).parent.glob("*.tar.xz"))


@pytest.fixture(params=ARCHIVES, ids=lambda archive: archive.name.removesuffix(".tar.xz"))
def release(request, tmp_path, monkeypatch, empty_home):
    """The version of a release. A fresh copy of its samples is the current folder."""
    with tarfile.open(request.param) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)  # from Python 3.11.4
        archive.extractall(tmp_path / "samples")
    monkeypatch.chdir(tmp_path / "samples")
    return request.param.name.removesuffix(".tar.xz")
