"""The releases whose files are in this folder."""

from pathlib import Path

import pytest

HERE = Path(__file__).parent
RELEASES = sorted(archive.name.removesuffix(".tar.xz") for archive in HERE.glob("*.tar.xz"))

# For a test of something that the first release did not store.
after_the_first = pytest.mark.parametrize("release", RELEASES[1:], indirect=True)
