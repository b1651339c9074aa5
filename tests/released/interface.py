"""List the public interface of the installed finrda, one fact a line.

It uses only the command and the public API, so it runs on every release.
"""

import csv
import dataclasses
import inspect
import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qsl

import requests

import finrda

IRI = "urn:finrda:id:kivi"
QUERY = "query=SELECT * { ?s rdaa:P50117 ?o }"
QUERIES = 'queries={"q": {"query": "Aleksis Kivi"}}'
REQUESTS = [
    *(f"GET {page}" for page in ("/", "/?lang=fi", "/search?q=kivi", "/check", "/nowhere")),
    "GET /search?q=kivi&format=json",
    "GET /search?kind=person&page=2&format=json",
    f"GET /entity?iri={IRI}",
    *(f"GET /entity?iri={IRI}&format={format}" for format in ("ttl", "jsonld", "nt", "rdfxml")),
    "GET /entity?iri=urn:finrda:id:FI-Esim:sibelius-janne",
    "GET /entity?iri=urn:finrda:id:nobody",
    "POST /check?record=100 1%23 ‡a Kuula, Toivo",
    "GET /sparql",
    f"POST /sparql?{QUERY}",
    *(f"GET /sparql?{QUERY}&format={format}" for format in ("json", "xml", "csv", "tsv")),
    "GET /sparql?saved=died-abroad&region=Uusimaa&lang=en",
    "GET /sparql?query=SELECT",
    "POST /sparql?update=CLEAR ALL",
    "GET /sparql/terms?q=birth",
    "GET /reconcile",
    f"GET /reconcile?{QUERIES}",
    f"POST /reconcile?{QUERIES}",
    "GET /reconcile?queries=[",
    *(f"GET /reconcile/suggest/{what}?prefix=b" for what in ("entity", "type", "property")),
    f"GET /reconcile/preview?id={IRI}",
]
COMMAND_LINES = [
    "convert agents.txt --no-public --no-quiet --no-timestamps",
    "convert faults.txt",
    "convert faults.txt --fail-on violation",
    "convert missing.txt",
    "convert agents.txt -o agents.txt",
    "convert agents.txt --no-such-option",
    "validate faults.txt",
    "validate faults.txt --fail-on never",
    "validate faults.txt --only A370-state",
    "validate faults.txt --only A370-state --fail-on warning",
    "fix faults.txt --diff",
    "fix faults.txt -o - --fail-on violation",
    "fix faults.txt --diff --decisions missing.csv",
    "fix cases.txt -o - --to marcxml --only A043-code --jobs 1",
    "load cases.txt --db cases-db --only A043-code --jobs 1",
    "query db no-such-query",
    "query db pseudonyms --public",
    "rules NO-SUCH-RULE",
]


def run(*arguments):
    command = [sys.executable, "-m", "finrda", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def output(*arguments, status=0):
    done = run(*arguments)
    assert done.returncode == status, done.stderr
    return done.stdout


def commands(*words):
    """Each command, with its options and their choices and defaults, as --help gives them."""
    name, help_text = " ".join(["finrda", *words]), output(*words, "--help")
    yield name
    options, _, subcommands = help_text.partition("\nOptions:\n")[2].partition("\nCommands:\n")
    for entry in re.split(r"^  (?=-)", options, flags=re.MULTILINE)[1:]:
        flags, value = re.match(r"(-[\w-]+(?:(?:, | / )-[\w-]+)*)( \S+)?", entry).groups()
        default = re.search(r"default: ([^]; ]+)[];]", " ".join(entry.split()))
        for flag in re.split(", | / ", flags):
            yield f"{name} {flag} VALUE" if value else f"{name} {flag}"
            if value and "|" in value:
                yield from (f"{name} {flag} {choice}" for choice in value.strip(" <>[]").split("|"))
            if default:
                yield f"{name} {flag} defaults to {default[1]}"
    for subcommand in re.findall(r"^  (\S+)", subcommands, re.MULTILINE):
        yield from commands(*words, subcommand)


def exit_statuses():
    return [f"{line} ends with {run(*line.split()).returncode}" for line in COMMAND_LINES]


def routes():
    """Each request's status and media type, and the keys of an answer in JSON."""
    command = [sys.executable, "-m", "finrda", "serve", "db", "--port=0", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url, client = server.stdout.readline().strip().removesuffix("/"), requests.Session()
            client.trust_env = False
            for request in REQUESTS:
                method, path = request.split(" ", 1)
                path, form = path.split("?", 1) if method == "POST" else (path, "")
                options = {"data": parse_qsl(form), "allow_redirects": False, "timeout": 60}
                answer = client.request(method, url + path, **options)
                media_type = answer.headers.get("Content-Type", "").partition(";")[0]
                yield f"{request} answers {answer.status_code} {media_type}".strip()
                if media_type == "application/json":
                    yield from (f"{request} has {key}" for key in _keys(answer.json()))
        finally:
            server.terminate()


def reports():
    """The columns by position, and the keys of the JSON report."""
    files = "--report=new.csv", "--report=new.json", "--decisions=new-decisions.csv"
    output("validate", "faults.txt", "--only=A043-*", "--fail-on=never", *files)
    for name in ("new.csv", "new-decisions.csv"):
        header = next(csv.reader(Path(name).read_text(encoding="utf-8-sig").splitlines()))
        yield from (f"{name} has {column} as column {n}" for n, column in enumerate(header, 1))
    yield from (f"new.json has {key}" for key in _keys(json.loads(Path("new.json").read_bytes())))


def _keys(value):
    if isinstance(value, list):
        for item in value:
            yield from _keys(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield key
            yield from (f"{key}/{inner}" for inner in _keys(item))


def rules():
    return re.findall(r"^  (\S+) +(?:violation|warning|info) ", output("rules"), re.MULTILINE)


def saved_queries():
    return re.findall(r"^ *([a-z]+(?:-[a-z]+)*)(?:  |$)", output("query", "--list"), re.MULTILINE)


def predicates():
    """Those that each profile writes for the sample records, which are in the current folder."""
    for profile in ("full", "kanto", "rda", "kanto --describe"):
        inputs = "agents.txt", "publications.txt", "faults.txt", "cases.txt"
        options = "--vocab", "starter.tsv", "--format=nt", "--jobs=1", "--profile", *profile.split()
        # The status is 1, since two of the cases are records that must be rejected.
        for triple in output("convert", *inputs, *options, status=1).splitlines():
            yield f"{profile} {triple.split()[1]}"


def api():
    for name in finrda.__all__:
        member = getattr(finrda, name)
        yield name
        if inspect.isclass(member):
            yield from (f"{name} is a {base.__name__}" for base in member.__mro__[1:-1])
        if dataclasses.is_dataclass(member):
            attributes = [*dir(member), *(field.name for field in dataclasses.fields(member))]
            yield from (f"{name}.{word}" for word in attributes if not word.startswith("_"))
        if dataclasses.is_dataclass(member) or inspect.isfunction(member):
            yield from _parameters(name, inspect.signature(member).parameters.values())
    record = next(iter(finrda.fix("faults.txt", changed_only=True)))
    yield from (f"fix yields a {base.__name__}" for base in type(record).__mro__[1:-1])
    for position, name in enumerate(record.edits[0]._fields, 1):
        yield f"an edit has {name} as item {position}"


def _parameters(name, parameters):
    required = [each.name for each in parameters if each.default is each.empty]
    yield f"{name} requires {', '.join(required)}"
    for position, parameter in enumerate(parameters, 1):
        if parameter.name.startswith("_"):
            continue
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            yield f"{name} takes {parameter.name} by keyword"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} as argument {position}"
        if parameter.default is not parameter.empty:
            yield f"{name} has the default {parameter.name}={parameter.default!r}"


_PARTS = commands, exit_statuses, routes, reports, rules, saved_queries, predicates, api
PARTS = {part.__name__: part for part in _PARTS}

if __name__ == "__main__":
    print(json.dumps({name: sorted(set(part())) for name, part in PARTS.items()}, indent=1))
