"""Harvest from pyoai, an OAI-PMH server that shares no code or assumptions with the stand-in."""

import sys
from datetime import datetime
from types import SimpleNamespace
from urllib.parse import parse_qs

import pytest
from harvesting.harvests import names
from lxml import etree
from stand_ins import Answer, StandIn

from finrda.harvesting.run import harvest

MARC = "http://www.loc.gov/MARC21/slim"


class Catalogue:
    """The records behind pyoai's server. A deleted record has no name, and is in no set."""

    def __init__(self, common):
        self._common = common
        self._items = {}

    def put(self, number, name, sets=(), stamp=None):
        stamp = stamp or datetime.now().replace(microsecond=0)
        header = self._common.Header(None, f"oai:example.org:{number}", stamp, sets, not name)
        self._items[number] = header, (number, name), None

    def identify(self):
        granularity, earliest = "YYYY-MM-DDThh:mm:ssZ", datetime(2020, 1, 1)
        about = "Names", "http://127.0.0.1/", "2.0", [], earliest, "persistent", granularity, []
        return self._common.Identify(*about, toolkit_description=False)

    def listMetadataFormats(self):
        return [("marc21", f"{MARC}.xsd", MARC)]

    def listRecords(self, **query):
        return [
            item
            for item in self._items.values()
            if query.get("set") in (None, *item[0].setSpec())
            and item[0].datestamp() >= query.get("from_", datetime.min)
        ]

    def listIdentifiers(self, **query):
        return [header for header, _, _ in self.listRecords(**query)]


def write_marc(parent, metadata):
    record = (
        '<record xmlns="{}"><controlfield tag="001">{}</controlfield>'
        '<datafield tag="100" ind1="0" ind2=" ">'
        '<subfield code="a">{}</subfield></datafield></record>'
    )
    parent.append(etree.fromstring(record.format(MARC, *metadata)))


@pytest.fixture
def pyoai(monkeypatch):
    # pyoai needs these two modules, which Python and setuptools have dropped.
    monkeypatch.setitem(sys.modules, "cgi", SimpleNamespace(parse_qs=parse_qs))
    monkeypatch.setitem(sys.modules, "pkg_resources", SimpleNamespace())
    from oaipmh import common, metadata, server

    registry = metadata.MetadataRegistry()
    registry.registerWriter("marc21", write_marc)
    with StandIn() as host:
        host.catalogue = Catalogue(common)
        oai = server.Server(host.catalogue, registry, resumption_batch_size=2)
        host.answer = lambda request: Answer(oai.handleRequest(dict(request.query)))
        yield host


@pytest.mark.parametrize(
    ("set_spec", "first", "second"),
    [
        (None, {"A1", "A2", "A3", "A4", "A5", "A6", "A7"}, {"A2", "Left", "In", "B5", "A6", "A7"}),
        ("odd", {"A1", "A3", "A5", "A7"}, {"In", "B5", "A7"}),
    ],
)
def test_changes_and_deletions_arrive(pyoai, folder, set_spec, first, second):
    put = pyoai.catalogue.put
    for number in range(1, 8):
        put(number, f"A{number}", ["odd"] if number % 2 else [], datetime(2020, 1, 1))
    harvest(pyoai.url, folder, set_spec=set_spec)
    assert names(folder) == first
    assert harvest(pyoai.url, folder) == (0, 0, len(first))
    put(1, "")
    put(3, "Left")
    put(4, "In", ["odd"])
    put(5, "B5", ["odd"])
    harvest(pyoai.url, folder)
    assert names(folder) == second
