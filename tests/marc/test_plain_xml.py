"""The fast path for plain MARCXML gives the same records as the XML parser."""

from io import BytesIO
from random import Random
from xml.etree import ElementTree

import pymarc
import pytest
from marc import forms

from finrda.marc.chunks import Reading, UnreadableError
from finrda.marc.formats import marcxml
from finrda.marc.formats.plain_xml import plain_record

EDITS = [*"<>&\"'/ \t\r\n\xa0\x01x0", "&amp;", "<!-- -->", "<b/>", "</subfield>", ""]


def reading_of(data):
    reading = Reading()
    try:
        record = marcxml.parse(data, reading)
    except UnreadableError:
        return None
    return record.leader, record.fields, reading.repairs


def is_taken(data):
    try:
        return plain_record(data.decode(), Reading()) is not None
    except UnreadableError:
        return True


@pytest.fixture(scope="module")
def samples():
    """Records with a prefix and without, indented and not, with attributes in both orders."""
    place = "370", "  ", [("a", "Vaasa, Suomi"), ("b", "Viipuri"), ("2", "yso/fin")]
    record = forms.person(1, "Kuula, Toivo,", place, ("670", "  ", [("a", 'Ääni "1918"')]))
    compact = forms.xml_record(record).encode()
    (parsed,) = pymarc.parse_xml_to_array(BytesIO(compact))
    element = pymarc.record_to_xml_node(parsed, namespace=True)
    ElementTree.indent(element)
    prefixed = forms.xml_record(record, "marc:").encode()
    return [compact, prefixed, ElementTree.tostring(element, "utf-8")]


def test_it_agrees_with_the_parser_on_valid_and_damaged_records(samples, monkeypatch):
    random, records = Random(5), list(samples)
    for _ in range(1500):
        text = random.choice(samples).decode()
        at = random.randrange(text.index(">") + 1, len(text))
        records.append(
            (text[:at] + random.choice(EDITS) + text[at + random.randint(0, 1) :]).encode()
        )
    taken = [data for data in records if is_taken(data)]
    assert taken[: len(samples)] == samples
    assert 100 < len(taken) < 1400
    found = list(map(reading_of, taken))
    monkeypatch.setattr(marcxml, "plain_record", lambda text, reading: None)
    assert found == list(map(reading_of, taken))
