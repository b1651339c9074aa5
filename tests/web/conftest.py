import pytest
from store.helpers import CATALOGUE, written
from web.serving import served

from browser import chromium, page  # noqa: F401
from support import EXAMPLES

AWKWARD = """
    001 odd/?&#%id
    035 ## ‡z (FI-Esim)old
    046 ## ‡f 1900 ‡g 1950
    100 1# ‡a <script>alert(1)</script> "Ilkeä" {{7*7}}
    043 ## ‡c <img src=x>
    374 ## ‡a <b>pelle</b> ‡s <u>
    374 ## ‡a =1+1
    678 ## ‡a </textarea><img src=x>

    LDR 00000dz##a2200000ni#4500
    001 older
    682 ## ‡0 (FI-Esim)old
"""
FOREIGN = """
    @prefix rdaa: <http://rdaregistry.info/Elements/a/> .
    @prefix dct: <http://purl.org/dc/terms/> .
    <urn:finrda:id:rdf> a <http://rdaregistry.info/Elements/c/C10004> ;
        <http://www.w3.org/2004/02/skos/core#prefLabel> "Kolmikko, Kaisa" ;
        rdaa:P50094 <javascript:alert(1)>, <https://example.org/kaisa>, [ rdaa:P50116 "x" ] .
    <urn:finrda:id:ring1> dct:isReplacedBy <urn:finrda:id:ring2> .
    <urn:finrda:id:ring2> dct:isReplacedBy <urn:finrda:id:ring1> .
"""


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The examples, and a few awkward entities."""
    folder = tmp_path_factory.mktemp("site")
    paths = written(folder / "awkward.txt", AWKWARD), written(folder / "foreign.ttl", FOREIGN)
    with served(*paths, EXAMPLES / "faults.txt", *CATALOGUE, "--jobs", 1) as client:
        yield client
