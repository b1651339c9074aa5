"""The manual is current, its links lead somewhere, and every command in it runs."""

import os
import re
import runpy
import shlex
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
import requests
import stores
from clusters import dask_cluster, wait_for
from stand_ins import Finto, Repository

from support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BIN = Path(sys.executable).parent
OTHER_PAGES = [
    ROOT / name for name in ("CONTRIBUTING.md", "CHANGELOG.md", "tests/released/README.md")
] + sorted((ROOT / "docs/rules").glob("*.md"))

# `make test` is this run, `make bench` takes an hour, and test_packaging installs for real.
STAND_INS = f"""
make() {{
    [ "$1" = demo ] || set -- --dry-run "$@"
    command make -o .venv/installed -o .venv/installed-dev BIN={shlex.quote(str(BIN))} "$@"
}}
"""


def blocks(page, language):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def pages_with(language):
    found = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, empty_home, monkeypatch):
    for name in ("examples", "Makefile"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{BIN}{os.pathsep}{os.environ['PATH']}")
    with Finto() as finto:
        monkeypatch.setenv("FINRDA_FINTO", finto.url)
        yield tmp_path


def with_local_services(script, stack, folder):
    def cluster():
        (folder / "cluster").mkdir()
        return stack.enter_context(dask_cluster(folder / "cluster", 1))[0].scheduler.address

    services = {
        "https://store.example.org": lambda: stack.enter_context(stores.oxigraph()).url,
        "https://oai.example.org/aut-names": lambda: (
            stack.enter_context(Repository.of(EXAMPLES / "agents.txt")).url
        ),
        "tcp://scheduler.example.org:8786": cluster,
    }
    for address, start in services.items():
        if address in script:
            script = script.replace(address, start())
    return script


def serve(command, stack):
    """Start the site as the manual says, but on a free port. Returns its address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    server = subprocess.Popen([*shlex.split(command, comments=True), "--port", str(port)])
    stack.callback(server.wait)
    stack.callback(server.terminate)

    def answers():
        assert server.poll() is None
        with suppress(requests.ConnectionError):
            return requests.get(f"http://127.0.0.1:{port}/", timeout=60).ok

    wait_for(answers)
    return f"127.0.0.1:{port}"


@pages_with("sh")
@pytest.mark.slow
def test_the_commands_run(page, checkout):
    with ExitStack() as stack:
        script = with_local_services("".join(blocks(page, "sh")), stack, checkout)
        site = None
        for command in script.replace("\\\n", "").splitlines():
            if command.startswith("finrda serve"):
                site = serve(command, stack)
                continue
            command = re.sub(r"(127\.0\.0\.1|localhost):8000\b", site or "", command)
            assert not re.search(r"curl .*https?://(?!127\.0\.0\.1)", command)
            shell = ["bash", "-eo", "pipefail", "-c", STAND_INS + command]
            done = subprocess.run(shell, capture_output=True, text=True, timeout=300)
            assert done.returncode == 0, f"{command}\n{done.stdout[-2000:]}{done.stderr}"


@pages_with("python")
@pytest.mark.slow
def test_the_python_runs(page, checkout, monkeypatch):
    # One example is a test, which imports the tests' own helpers.
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests"), prepend=os.pathsep)
    for code in blocks(page, "python"):
        subprocess.run([sys.executable, "-c", code], check=True, timeout=300)


@pytest.mark.parametrize("page", PAGES + OTHER_PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_readmes_record_gives_its_turtle(checkout):
    (record,), (turtle,) = blocks(PAGES[0], "text"), blocks(PAGES[0], "turtle")
    command = ["finrda", "convert", "-", "--vocab", "examples/starter.tsv"]
    output = subprocess.run(command, input=record.encode(), capture_output=True).stdout.decode()
    shown = re.sub(r"\s+# .*", "", turtle)
    assert " ".join(shown.split()) in " ".join(output.split())


def test_the_reference_pages_are_current():
    for path, content in runpy.run_path(ROOT / "docs" / "generate.py")["pages"]().items():
        assert path.read_text(encoding="utf-8") == content, "run `make docs`"
