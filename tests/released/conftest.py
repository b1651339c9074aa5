import tarfile

import pytest
from released.versions import HERE, RELEASES


@pytest.fixture(params=RELEASES)
def release(request, tmp_path, monkeypatch, empty_home):
    """The version of a release. A fresh copy of its samples is the current folder."""
    with tarfile.open(HERE / f"{request.param}.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)  # from Python 3.11.4
        archive.extractall(tmp_path / "samples")
    monkeypatch.chdir(tmp_path / "samples")
    return request.param
