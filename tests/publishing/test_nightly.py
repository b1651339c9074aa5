"""The example job, from stand-ins for Finto and OAI-PMH to a real store."""

import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

from stand_ins import Answer, Finto, Repository

from support import EXAMPLES

HELSINKI = "http://www.yso.fi/onto/yso/p94137"


def test_five_nights(library, tmp_path, empty_home, monkeypatch):
    folder = tmp_path / "the job"
    library.inputs = [folder / "records"]
    library.state, library.feed = folder / "published.db", folder / "feed"
    monkeypatch.setenv("FINRDA_FEED_URL", library.with_feed[-1])

    def night():
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        return subprocess.run(
            [EXAMPLES / "nightly.sh", folder, repository.url, library.proxy.url, library.graph],
            env={**os.environ, "PATH": path, "FINRDA_FINTO": finto.url},
            timeout=300,
        ).returncode

    with Finto() as finto, Repository() as repository:
        for number in range(1, 15):
            repository.put(number, f"001 {number}\n110 2# ‡a Seura {number}\n370 ## ‡e Helsinki")
        assert night() == 0
        assert {"Seura 1", HELSINKI} <= library.values()
        assert library.is_published("--public")
        shutil.copy(folder / "findings.csv", folder / "baseline.csv")

        # Finto fails, and the changes are published with the vocabularies of the night before.
        repository.wait(days=1)
        repository.delete(1)
        repository.put(2, "001 2\n110 2# ‡a Uusi nimi\n370 ## ‡e Helsinki")
        finto.next_requests(Answer(b"Gone", 404))
        assert night() == 2
        assert library.values() & {"Seura 1", "Seura 2", "Uusi nimi"} == {"Uusi nimi"}
        assert library.is_published("--public")

        # A new violation holds back its own record, until it is fixed.
        repository.wait(days=1)
        repository.put(3, "001 3\n110 2# ‡a Kolmas\n370 ## ‡e Helsinki")
        repository.put(4, "001 4\n046 ## ‡q 1950 ‡r 1900 ‡2 edtf\n110 2# ‡a Neljäs")
        assert night() == 3
        assert library.values() & {"Kolmas", "Neljäs", "Seura 4"} == {"Kolmas", "Seura 4"}
        repository.wait(days=1)
        repository.put(4, "001 4\n110 2# ‡a Neljäs\n370 ## ‡e Helsinki")
        assert night() == 0
        assert library.is_published("--public")

        # The source loses a field.
        repository.wait(days=1)
        for number in range(5, 15):
            repository.put(number, f"001 {number}\n110 2# ‡a Seura {number}")
        assert night() == 1
        assert "Run 5: properties would lose" in library.history()
        assert "stopped" in (folder / "history.html").read_text(encoding="utf-8")
        kinds = Counter(kind for kind, _ in library.activities())
        assert kinds == {"Add": 14, "Delete": 1, "Update": 3}
