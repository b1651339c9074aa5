"""Real triple stores on loopback, and a proxy that watches or disturbs what is sent to them.

with stores.oxigraph() as server:
    run("publish", records, "--public", "--store", server.url, "--graph", graph)
"""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qs

import pytest
import requests
from requests.auth import HTTPDigestAuth

from support import missing

in_each = pytest.mark.parametrize("library", ["oxigraph", "virtuoso"], indirect=True)

_VIRTUOSO_INI = """
[Database]
DatabaseFile = store.db
ErrorLogFile = store.log
LockFile = store.lck
TransactionFile = store.trx
xa_persistent_file = store.pxa
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
NumberOfBuffers = 20000
MaxDirtyBuffers = 15000
CaseMode = 2
[HTTPServer]
ServerPort = 127.0.0.1:{port}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = 1000000
"""


@dataclass
class Server:
    kind: str
    url: str  # what --store takes
    query_url: str
    update_url: str
    environment: dict = field(default_factory=dict)  # the credentials, as `publish` takes them

    def select(self, query):
        """The rows of a query, each a dict of SPARQL JSON terms."""
        accept = {"Accept": "application/sparql-results+json"}
        response = requests.post(self.query_url, {"query": query}, headers=accept, timeout=120)
        response.raise_for_status()
        return response.json()["results"]["bindings"]

    def update(self, update):
        auth = HTTPDigestAuth(*self.environment.values()) if self.environment else None
        requests.post(self.update_url, {"update": update}, auth=auth, timeout=60).raise_for_status()

    def triples(self, graph):
        """Subject, predicate, value, and the value's datatype, language, `uri` or `literal`."""
        rows = self.select(f"SELECT ?s ?p ?o {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}")
        return {(row["s"]["value"], row["p"]["value"], *_object(row["o"])) for row in rows}


def _object(term):
    return term["value"], term.get("datatype") or term.get("xml:lang") or term["type"]


@contextmanager
def oxigraph():
    (port,) = _free_ports(1)
    url = f"http://127.0.0.1:{port}"
    server = Server("oxigraph", url, f"{url}/query", f"{url}/update")
    arguments = ["serve", "--location", "data", "--bind", f"127.0.0.1:{port}"]
    with _running(server, "oxigraph", arguments, {}):
        yield server


@contextmanager
def virtuoso():
    port, sql_port = _free_ports(2)
    url = f"http://127.0.0.1:{port}"
    # A new database has this account.
    account = {"FINRDA_STORE_USER": "dba", "FINRDA_STORE_PASSWORD": "dba"}
    server = Server("virtuoso", url, f"{url}/sparql", f"{url}/sparql-auth", account)
    files = {"store.ini": _VIRTUOSO_INI.format(port=port, sql_port=sql_port)}
    with _running(server, "virtuoso-t", ["-f", "-c", "store.ini"], files):
        yield server


def _free_ports(count):
    with ExitStack() as stack:
        taken = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in taken]


@contextmanager
def _running(server, name, arguments, files):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    program = shutil.which(name, path=path) or missing(f"needs the program {name}")
    with tempfile.TemporaryDirectory() as folder, Path(folder, "output").open("wb") as output:
        for file, content in files.items():
            Path(folder, file).write_text(content)
        process = subprocess.Popen([program, *arguments], cwd=folder, stdout=output, stderr=output)
        try:
            if not _comes_up(server, process):
                raise RuntimeError(f"{name} did not start: {Path(output.name).read_text()}")
            yield
        finally:
            process.kill()
            process.wait()


def _comes_up(server, process):
    deadline = time.monotonic() + 180
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(requests.RequestException):
            server.triples("urn:x:nothing")
            return True
        time.sleep(0.1)
    return False


class Request(NamedTuple):
    method: str
    path: str
    headers: dict
    body: bytes

    @property
    def update(self):
        return parse_qs(self.body.decode()).get("update", [""])[0]

    @property
    def is_upload(self):
        return "?graph=" in self.path

    @property
    def is_write(self):
        return self.is_upload or bool(self.update)


class Proxy:
    """`handle` takes a request and returns status, headers and body; by default it forwards."""

    def __init__(self, target):
        self.target = target
        self.requests = []
        self.handle = self.forward

    def forward(self, request):
        answer = requests.request(
            request.method,
            self.target + request.path,
            headers=request.headers,
            data=request.body,
            auth=lambda prepared: prepared,  # or .netrc would replace the request's own
        )
        kept = ("Content-Type", "WWW-Authenticate")
        headers = {name: answer.headers[name] for name in kept if name in answer.headers}
        return answer.status_code, headers, answer.content

    @property
    def writes(self):
        return [request for request in self.requests if request.is_write]

    def __enter__(self):
        self._listener = ThreadingHTTPServer(("127.0.0.1", 0), _Relay)
        self._listener.proxy = self
        self.url = f"http://127.0.0.1:{self._listener.server_port}"
        threading.Thread(target=self._listener.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self._listener.shutdown()
        self._listener.server_close()


class _Relay(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(self.command, self.path, dict(self.headers), body)
        status, headers, body = self.server.proxy.handle(request)
        if status != 401:  # a challenge is part of the request that follows
            self.server.proxy.requests.append(request)
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {**headers, "Content-Length": len(body)}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body if self.command == "POST" else b"")

    do_HEAD = do_POST

    def log_message(self, *message):
        pass
