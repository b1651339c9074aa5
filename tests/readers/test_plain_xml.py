"""The short cut for plain MARCXML never reads a record otherwise than the XML parser does."""

from io import BytesIO
from random import Random
from xml.etree import ElementTree

import pymarc
import pytest

from finrda.readers.chunks import Reading, UnreadableError
from finrda.readers.formats import marcxml
from finrda.readers.formats.plain_xml import plain_record
from support import shared

EDITS = [*"<>&\"'/ \t\r\n\xa0\x01x0", "&amp;", "<!-- -->", "<b/>", "</subfield>", ""]


def reading_of(data):
    reading = Reading()
    try:
        record = marcxml.parse(data, reading)
    except UnreadableError:
        return None
    return record.leader, record.fields, reading.repairs


@pytest.fixture(scope="module")
def samples():
    """Real records, with a prefix and without, and with their attributes in both orders."""
    files = "bibliographic/dnb.xml", "bibliographic/nlm.xml", "agents/asteri-person.oai-pmh.xml"
    chunks = [list(marcxml.split([shared(name).read_bytes()]))[:10] for name in files]
    (record,) = pymarc.parse_xml_to_array(BytesIO(chunks[-1][0].data))
    written = ElementTree.tostring(pymarc.record_to_xml_node(record), "utf-8")
    return [written, *(chunk.data for own in chunks for chunk in own)]


def test_it_agrees_with_the_parser_on_real_and_damaged_records(samples, monkeypatch):
    random, records = Random(5), list(samples)
    plain = [data for data in samples if plain_record(data.decode())]
    for _ in range(1500):
        text = random.choice(plain).decode()
        at = random.randrange(text.index(">") + 1, len(text))
        records.append(
            (text[:at] + random.choice(EDITS) + text[at + random.randint(0, 1) :]).encode()
        )
    taken = [data for data in records if plain_record(data.decode())]
    assert samples[0] in taken
    assert samples[-1] in taken
    assert 100 < len(taken) < 1400
    found = list(map(reading_of, taken))
    monkeypatch.setattr(marcxml, "plain_record", lambda text: None)
    assert found == list(map(reading_of, taken))
