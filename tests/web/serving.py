"""`finrda serve` in a process of its own, on a free port of the loopback interface."""

import html
import re
import subprocess
import sys
from contextlib import contextmanager

import requests

HTML = {"Accept": "text/html"}


class Client(requests.Session):
    def __init__(self, url, process):
        super().__init__()
        self.url, self.process = url, process
        self.trust_env = False

    def request(self, method, path, **options):
        self.cookies.clear()
        return super().request(method, self.url + path, timeout=60, **options)

    def entity(self, id, headers=HTML, allow_redirects=True, **parameters):
        parameters["iri"] = f"urn:finrda:id:{id}"
        return self.get(
            "/entity", params=parameters, headers=headers, allow_redirects=allow_redirects
        )

    def ask(self, query, accept="*/*", **parameters):
        return self.post("/sparql", data={"query": query, **parameters}, headers={"Accept": accept})


@contextmanager
def served(*arguments):
    command = [sys.executable, "-m", "finrda", "serve", *map(str, arguments), "--port=0", "-q"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as process:
        try:
            url = process.stdout.readline().strip().removesuffix("/")
            assert url, process.stderr.read()
            with Client(url, process) as client:
                yield client
        finally:
            process.terminate()
        assert "Traceback" not in process.stderr.read()


def shown(response):
    """A page's text."""
    text = re.sub(r"</?(?:i|mark)>", "", response.text)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", text)).split())
