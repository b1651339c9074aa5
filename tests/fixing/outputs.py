"""What the tests of `finrda fix`'s output share: the command, and the readers of its output."""

import json
import shutil
import subprocess
from typing import NamedTuple

import pymarc
from lxml import etree
from typer.testing import CliRunner

from finrda.cli import app
from finrda.marc.chunks import Reading
from finrda.marc.sources import as_source, beginning, input_files
from support import FIXTURES, missing

FORMATS = ["marcxml", "iso2709", "aleph", "json", "mrk", "text"]


class Fixed(NamedTuple):
    status: int
    data: bytes
    said: str


def fix(source, output, *options):
    arguments = ["fix", source, "-o", output, "--jobs", "1", *options]
    done = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    return Fixed(done.exit_code, output.read_bytes() if output.exists() else None, done.stderr)


def by_finrda(path):
    records = []
    for file in input_files([path]):
        with file.blocks() as blocks:
            source = as_source(file, *beginning(file, blocks))
            records += [
                source.format.parse(chunk.data, Reading(source.encoding, chunk.usual_encoding))
                for chunk in source.chunks
            ]
    return records


def comparable(fields):
    """Leave out what MARCXML cannot hold: FMT, SYS, mixed order and an indicator's case."""
    kept = [field for field in fields if field.tag not in ("FMT", "SYS")]
    controls = [(f.tag, f.first("").strip()) for f in kept if not f.indicators]
    return controls + [(f.tag, f.indicators.lower(), f.subfields) for f in kept if f.indicators]


def assert_fits_marcxml(path):
    etree.RelaxNG(file=FIXTURES / "marcxml.rng").assertValid(etree.parse(path))


def by_pymarc(path, format_name):
    if format_name == "marcxml":
        return pymarc.parse_xml_to_array(str(path), strict=True)
    if format_name == "iso2709":
        return list(pymarc.MARCReader(path.read_bytes(), hide_utf8_warnings=True))
    reader = pymarc.JSONReader if format_name == "json" else pymarc.MARCMakerReader
    return list(reader(path.read_text(encoding="utf-8")))


def by_yaz(path, format_name):
    """Return each record's tags. yaz reads one JSON record at a time, and not an array."""
    if not shutil.which("yaz-marcdump"):
        missing("needs yaz-marcdump")
    data = path.read_bytes()
    if format_name == "json":
        return [_tags(json.dumps(record).encode(), "json")[0] for record in json.loads(data)]
    return _tags(data, "marc" if format_name == "iso2709" else format_name)


def _tags(data, format_name):
    command = ["yaz-marcdump", "-i", format_name, "-o", "marcxml", "/dev/stdin"]
    done = subprocess.run(command, input=data, capture_output=True, check=True, timeout=60)
    parser = etree.XMLParser(encoding="iso-8859-1", recover=True)  # MARC-8 comes out as it is
    records = etree.fromstring(done.stdout, parser).iterfind("{*}record")
    return [record.xpath("*/@tag") for record in records]
