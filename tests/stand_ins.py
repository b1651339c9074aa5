"""Stand-ins on loopback for Finto and for Melinda's OAI-PMH service, with their quirks.

with Finto() as finto, Repository.of(EXAMPLES / "agents.txt") as repository:
    run("vocab", "update", "--finto", finto.url)
    run("harvest", repository.url, "-o", folder)
"""

import csv
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape, quoteattr

from msgspec.structs import astuple

from finrda.marc.chunks import Reading
from finrda.marc.sources import InputFile, as_source, beginning
from support import FIXTURES, STARTER, marc_file


class Request(NamedTuple):
    path: str
    query: dict
    headers: dict


@dataclass
class Answer:
    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    cut_at: int | None = None  # the connection breaks after this many bytes of the body
    has_length: bool = True  # without one, a break looks like the end


class StandIn:
    """`mishaps` maps a request's number, from 0, to an answer or a function of the usual one."""

    path = ""
    port = 0  # any free one

    def __init__(self):
        self.requests = []
        self.mishaps = {}

    def answer(self, request):
        return Answer(b"ok")

    def next_requests(self, *mishaps):
        """These befall the next requests in turn; None lets one pass."""
        self.mishaps = dict(enumerate(mishaps, len(self.requests)))

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), _Handler)
        self._server.stand_in = self
        self.url = f"http://127.0.0.1:{self._server.server_port}{self.path}"
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        stand_in, parts = self.server.stand_in, urlsplit(self.path)
        request = Request(parts.path, dict(parse_qsl(parts.query)), dict(self.headers))
        mishap = stand_in.mishaps.get(len(stand_in.requests))
        stand_in.requests.append(request)
        answer = stand_in.answer(request)
        answer = (mishap(answer) if callable(mishap) else mishap) or answer
        with suppress(ConnectionError):
            self.send_response(answer.status)
            length = {"Content-Length": len(answer.body)} if answer.has_length else {}
            for name, value in {**length, **answer.headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(answer.body[: answer.cut_at])

    def log_message(self, *message):
        pass


PREFIXES = """
@prefix dct: <http://purl.org/dc/terms/> .
@prefix finaf: <http://urn.fi/URN:NBN:fi:au:finaf:> .
@prefix mts: <http://urn.fi/URN:NBN:fi:au:mts:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdac: <http://rdaregistry.info/Elements/c/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix yso: <http://www.yso.fi/onto/yso/> .
"""
SCHEMES = {"yso": "yso:", "yso-paikat": "yso:places", "mts": "mts:", "finaf": "finaf:"}


def dump(name, statements):
    """A vocabulary as Finto's dumps have it, with the scheme's own description last."""
    return "\n".join([PREFIXES, *statements, f"{SCHEMES[name]} a skos:ConceptScheme .\n"]).encode()


def kanto_agent(number, heading, *variants, kind="C10005", more=""):
    labels = "".join(f'skos:altLabel "{variant}"@fi ; ' for variant in variants)
    return (
        f"finaf:{number:09} a rdac:{kind}, skos:Concept ; {labels}{more} "
        f'skos:inScheme finaf: ; skos:prefLabel "{heading}"@fi .'
    )


def _starter_statements(name):
    lines = [line for line in STARTER.read_text("utf-8").splitlines() if not line.startswith("#")]
    rows = list(csv.DictReader(filter(None, lines), dialect="excel-tab", quoting=csv.QUOTE_NONE))
    known, labelled = {row["uri"] for row in rows}, set()
    for row in rows:
        uri, language = row["uri"], row["language"] or "fi"
        if (row["vocabulary"] or ("mts" if ":mts:" in uri else "yso")) != name:
            continue
        rank = "alt" if (uri, language) in labelled else "pref"
        labelled.add((uri, language))
        yield f'<{uri}> skos:{rank}Label "{row["label"]}"@{language} .'
        yield f"<{uri}> skos:inScheme {SCHEMES[name]} ."
        for broader in sorted(known.intersection((row["broader"] or "").split())):
            yield f"<{uri}> skos:broader <{broader}> ."
        for group in (row["groups"] or "").split():
            yield f"mts:{group} skos:member <{uri}> ."


class Finto(StandIn):
    """By default it has the starter vocabulary of examples/, one agent and a few classes."""

    path = "/rest/v1"

    def __init__(self):
        super().__init__()
        self.dumps = {}
        self._now = datetime(2024, 4, 29, tzinfo=UTC)
        for name in ("yso", "yso-paikat", "mts"):
            self.put(name, dump(name, _starter_statements(name)))
        self.put("finaf", dump("finaf", [kanto_agent(1, "Koeyhdistys")]))
        self.put("ykl", (FIXTURES / "vocabularies" / "ykl.ttl").read_bytes())
        self.put("udcs", f'{PREFIXES} <http://udcdata.info/1> skos:notation "8" .'.encode())

    def put(self, name, turtle):
        self._now += timedelta(days=1)
        self.dumps[name] = turtle, format_datetime(self._now, usegmt=True)

    def answer(self, request):
        name = request.path.split("/")[-2]
        if name not in self.dumps:
            return Answer(b"No download source URL known", 404)
        if request.path == f"{self.path}/{name}/data":
            if request.query.get("format") != "text/turtle":
                return Answer(b"Unsupported format", 406)
            return Answer(status=302, headers={"Location": f"/download/{name}/skos.ttl"})
        turtle, modified = self.dumps[name]
        if request.headers.get("If-Modified-Since") == modified:
            return Answer(status=304)
        return Answer(turtle, headers={"Content-Type": "text/turtle", "Last-Modified": modified})


def _records_in(path):
    file = InputFile(path)
    with file.blocks() as blocks:
        source = as_source(file, *beginning(file, blocks))
        return [source.format.parse(chunk.data, Reading()) for chunk in source.chunks]


def _marcxml(record):
    parts = [f"<leader>{record.leader}</leader>"] if record.leader else []
    for tag, indicators, subfields in map(astuple, record.fields):
        if tag < "010":
            parts.append(f'<controlfield tag="{tag}">{escape(record.first(tag))}</controlfield>')
            continue
        parts.append(f'<datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">')
        parts += [f"<subfield code={quoteattr(c)}>{escape(v)}</subfield>" for c, v in subfields]
        parts.append("</datafield>")
    return '<record xmlns="http://www.loc.gov/MARC21/slim">' + "\n".join(parts) + "</record>"


class _Item(NamedTuple):
    stamp: datetime
    xml: str  # empty for a deleted record
    sets: tuple = ()


class Repository(StandIn):
    """Lists go by id, not by date. Time stands still until `wait` moves it."""

    path = "/aut-names"
    prefixes = ("oai_dc", "marc21", "melinda_marc")
    wraps_headers = True  # in ListIdentifiers, as Melinda does against the standard

    def __init__(self, page_size=100):
        super().__init__()
        self.page_size = page_size
        self.items = {}
        self.now = datetime(2024, 5, 1, 12, tzinfo=UTC)
        self._tokens = []

    @classmethod
    def of(cls, path, **options):
        """With the records of a MARC file, numbered from 1."""
        repository = cls(**options)
        for number, record in enumerate(_records_in(path), 1):
            repository.items[number] = _Item(repository.now, _marcxml(record))
        return repository

    def put(self, number, marc, sets=(), hours_off=0):
        """Add or change a record, given as text. Its datestamp can be in the wrong time zone."""
        with marc_file(marc) as path:
            (record,) = _records_in(path)
        self.items[number] = _Item(self.now + timedelta(hours=hours_off), _marcxml(record), sets)

    def delete(self, number):
        self.items[number] = _Item(self.now, "")  # and so it is in no set

    def wait(self, **duration):
        self.now += timedelta(**duration)

    def answer(self, request):
        return Answer(
            '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n'
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<request>{self.url}</request><responseDate>{_stamp(self.now)}</responseDate>"
            f"{self._payload(**request.query)}</OAI-PMH>".encode()
        )

    def _payload(self, verb="", **arguments):
        if verb == "Identify":
            return "<Identify><procotolVersion>2.0</procotolVersion></Identify>"
        if verb == "ListMetadataFormats":
            each = "<metadataFormat><metadataPrefix>{}</metadataPrefix></metadataFormat>"
            return f"<{verb}>{''.join(map(each.format, self.prefixes))}</{verb}>"
        if verb not in ("ListRecords", "ListIdentifiers"):
            return '<error code="badVerb"/>'
        after = 0
        if token := arguments.pop("resumptionToken", ""):
            if arguments:
                return '<error code="badArgument"/>'
            arguments, after, expiry = self._tokens[int(token.removeprefix("a+/="))]
            if expiry < self.now:
                return '<error code="badResumptionToken"/>'
        if arguments.get("metadataPrefix") not in self.prefixes:
            return '<error code="cannotDisseminateFormat"/>'
        return self._page(verb, arguments, after)

    def _page(self, verb, arguments, after):
        numbers = [
            number
            for number, item in sorted(self.items.items())
            if number > after
            and _stamp(item.stamp) >= arguments.get("from", "")
            and arguments.get("set") in (None, *item.sets)
        ][: self.page_size]
        if not numbers:
            return '<error code="noRecordsMatch"/>'
        parts = [self._entry(verb, number, arguments["metadataPrefix"]) for number in numbers]
        if len(numbers) == self.page_size:
            parts.append(f"<resumptionToken>a+/={len(self._tokens)}</resumptionToken>")
            self._tokens.append((arguments, numbers[-1], self.now + timedelta(minutes=15)))
        return f"<{verb}>{''.join(parts)}</{verb}>"

    def _entry(self, verb, number, prefix):
        stamp, xml, _ = self.items[number]
        status = "" if xml else ' status="deleted"'
        header = (
            f"<header{status}><identifier>oai:example.org/{number:09}</identifier>"
            f"<datestamp>{_stamp(stamp)}</datestamp></header>"
        )
        if verb == "ListIdentifiers":
            return f"<record>{header}</record>" if self.wraps_headers else header
        metadata = "<dc><title>Not MARC</title></dc>" if prefix == "oai_dc" else xml
        return f"<record>{header}{xml and f'<metadata>{metadata}</metadata>'}</record>"


def _stamp(moment):
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
