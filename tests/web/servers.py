"""A real nginx and a real OpenRefine, which listen and connect on loopback only."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import requests
from web.serving import Client

from support import ROOT, missing

_NGINX_CONF = """
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events {{}}
http {{
    access_log off;
    {folders}
    {server}
}}
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(condition):
    deadline = time.monotonic() + 180
    while not (outcome := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return outcome


@contextmanager
def _running(name, arguments, folder, port, **options):
    path = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
    program = shutil.which(name, path=path) or missing(f"needs the program {name}")
    log = Path(folder, "log")

    def listens():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    # OpenRefine is a script that starts Java, so the whole group is ended.
    with log.open("wb") as output:
        process = subprocess.Popen(
            [program, *arguments], stdout=output, stderr=output, process_group=0, **options
        )
    try:
        eventually(lambda: process.poll() is not None or listens())
        assert process.poll() is None, log.read_text()
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    eventually(lambda: not listens())


@contextmanager
def nginx(site_url, location="/"):
    """The manual's server block, with a certificate of its own and loopback ports.

    The client gives the manual's host name, and checks the certificate.
    """
    manual = (ROOT / "docs" / "serving.md").read_text(encoding="utf-8")
    server, port = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1], free_port()
    with tempfile.TemporaryDirectory() as folder:
        for theirs, ours in {
            "listen 443 ": f"listen 127.0.0.1:{port} ",
            "http://127.0.0.1:8000": site_url,
            "/etc/ssl/finrda": folder,
            "location / ": f"location {location} ",
        }.items():
            assert theirs in server
            server = server.replace(theirs, ours)
        assert server.count("listen") == server.count("proxy_pass") == 1
        uses = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        folders = " ".join(f"{use}_temp_path {use};" for use in uses)
        Path(folder, "nginx.conf").write_text(_NGINX_CONF.format(folders=folders, server=server))
        certificate = """req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes
            -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out fullchain.pem"""
        openssl = shutil.which("openssl") or missing("needs the program openssl")
        subprocess.run([openssl, *certificate.split()], cwd=folder, check=True, capture_output=True)
        arguments = ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]
        with (
            _running("nginx", arguments, folder, port) as process,
            Client(f"https://127.0.0.1:{port}", process) as client,
        ):
            client.verify = f"{folder}/fullchain.pem"
            client.headers["Host"] = "agents.example.org"
            yield client


class OpenRefine(Client):
    """Gives the commands that OpenRefine's own pages give."""

    project = None

    def command(self, name, files=None, **form):
        token = self.get("/command/core/get-csrf-token").json()["token"]
        form = {k: v if isinstance(v, str) else json.dumps(v) for k, v in form.items()}
        parameters = {"csrf_token": token, "project": self.project}
        path = f"/command/core/{name}"
        return self.post(path, params=parameters, data=form, files=files, allow_redirects=False)

    def open_csv(self, text):
        self.project, files = None, {"project-file": ("names.csv", text.encode())}
        options = {"separator": ",", "encoding": "UTF-8"}
        form = {"project-name": "names", "format": "text/line-based/*sv", "options": options}
        response = self.command("create-project-from-upload", files, **form)
        self.project = response.headers["location"].rpartition("=")[2]

    def operate(self, name, **form):
        outcome = self.command(name, engine={"facets": []}, **form).json()
        assert outcome["code"] in ("ok", "pending"), outcome
        eventually(lambda: not self._ask("get-processes")["processes"])

    def columns(self):
        """Each column's cells: a value, or a reconciled cell's whole record of candidates."""
        answer = self._ask("get-rows", start=0, limit=100)

        def content(cells, index):
            cell = cells[index] if index < len(cells) else None
            return cell and (answer["pool"]["recons"][cell["r"]] if "r" in cell else cell["v"])

        return {
            column["name"]: [content(row["cells"], column["cellIndex"]) for row in answer["rows"]]
            for column in self._ask("get-models")["columnModel"]["columns"]
        }

    def _ask(self, name, **parameters):
        parameters["project"] = self.project
        return self.get(f"/command/core/{name}", params=parameters).json()


@contextmanager
def openrefine():
    """Its Java looks up host names in a file that has only localhost."""
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "hosts").write_text("127.0.0.1 localhost\n")
        java = f"-Duser.home={folder} -Djdk.net.hosts.file={folder}/hosts -XX:TieredStopAtLevel=1"
        # Nothing else is inherited, so that no proxy is either.
        environment = {"PATH": os.environ["PATH"], "HOME": folder, "JAVA_TOOL_OPTIONS": java}
        arguments = ["-i", "127.0.0.1", "-p", str(port), "-d", f"{folder}/data", "-m", "256M"]
        arguments += ["-x", "refine.headless=true"]
        with (
            _running("openrefine", arguments, folder, port, env=environment) as process,
            OpenRefine(f"http://127.0.0.1:{port}", process) as client,
        ):
            eventually(lambda: _is_ready(client))
            yield client


def _is_ready(client):
    try:
        return client.get("/command/core/get-version").ok
    except requests.RequestException:
        return False
