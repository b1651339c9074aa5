"""The sdist and the wheel are complete, and finrda runs from them outside the checkout."""

import subprocess
import sys
import zipfile

from support import EXAMPLES, ROOT, STARTER

PACKAGES = ("converter/finrda", "mappings/finrda_mappings", "shapes/finrda_shapes")
RUN_FROM_THE_CURRENT_FOLDER = """
import os, finrda.cli, finrda_mappings, finrda_shapes
for package in (finrda, finrda_mappings, finrda_shapes):
    assert package.__file__.startswith(os.getcwd())
finrda.cli.main()
"""


def test_a_wheel_built_from_the_sdist_holds_every_file_and_runs(tmp_path):
    expected = {
        path.relative_to((ROOT / package).parent).as_posix()
        for package in PACKAGES
        for path in (ROOT / package).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    # With neither --sdist nor --wheel, build makes the sdist and then the wheel from it.
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT], check=True
    )
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == expected
        wheel.extractall(site)

    command = [
        sys.executable,
        "-c",
        RUN_FROM_THE_CURRENT_FOLDER,
        "convert",
        EXAMPLES / "agents.txt",
    ]
    options = ["--vocab", STARTER, "--report", "findings.html", "--jobs", "1"]
    done = subprocess.run([*command, *options], cwd=site, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    assert '"Sibelius, Jean, 1865-1957"' in done.stdout
    assert "<html" in (site / "findings.html").read_text(encoding="utf-8")
