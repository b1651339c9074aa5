import shutil
import subprocess
import sys
import zipfile

from support import EXAMPLES, ROOT

FOLDERS = ("converter", "mappings", "shapes")


def test_the_wheel_holds_every_file_and_runs_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    expected = {
        str(path.relative_to(source / folder))
        for folder in FOLDERS
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == expected
        wheel.extractall(site)

    script = "import finrda.cli as cli; assert 'site' in cli.__file__.split('/'); cli.main()"
    for command in ("convert", "validate"):
        arguments = [sys.executable, "-c", script, command, EXAMPLES / "agents.txt"]
        done = subprocess.run(arguments, cwd=site, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
