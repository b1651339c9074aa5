"""The rules for the structure of the RDF. No mapping breaks them, so they are tried on RDF."""

import pytest

import finrda
from finrda.rdf.writing import document
from rules.records import BODY, BOOK, PERSON, edited
from support import marc_file

# The rule, triples that break it, and triples that do not.
STRUCTURE_CASES = [
    ("RDA-access-point", 'id:x rdaa:P50411 "Second" .', 'id:x rdaa:P50412 "Second" .'),
    ("RDA-person", 'id:b rdaa:P50104 "pappi" .', 'id:x rdaa:P50104 "pappi" .'),
    ("RDA-family", 'id:x rdaa:P50064 "history" .', 'id:x rdaa:P50113 "history" .'),
    ("RDA-body", 'id:x rdaa:P50035 "history" .', 'id:b rdaa:P50035 "history" .'),
    ("RDA-text", "id:x rdaa:P50103 id:b .", 'id:x rdaa:P50103 "Topi"@fi .'),
    ("RDA-date", "id:b rdaa:P50037 1984 .", 'id:b rdaa:P50037 "1984"^^xsd:gYear .'),
    (
        "RDA-date",
        'id:b dct:modified "2023-02-29"^^xsd:date .',
        'id:b dct:modified "2024-02-29"^^xsd:date .',
    ),
    ("RDA-place", "id:x rdaa:P50119 mts:m2356 .", "id:x rdaa:P50119 yso:p94177 ."),
    ("RDA-relation", "id:x rdaa:P50095 yso:p1882 .", "id:x rdaa:P50095 id:b ."),
    ("RDA-language", "id:x rdaa:P50102 yso:p1882 .", "id:x rdaa:P50102 lexvo:fin ."),
    (
        "RDA-manifestation",
        "<urn:finrda:id:bib/x> rdam:P30135 id:b .",
        "<urn:finrda:id:bib/x> rdam:P30420 id:b .",
    ),
]


@pytest.mark.parametrize(("rule", "breaks", "passes"), STRUCTURE_CASES)
def test_the_structure_of_the_output(tmp_path, rule, breaks, passes):
    with marc_file(f"{PERSON}\n\n{edited(BODY, '001 b')}\n\n{BOOK}") as path:
        clean = finrda.convert(path).serialize(format="nt")
    prefixes = b"".join(document([], "ttl")).decode() + "@prefix id: <urn:finrda:id:> .\n"
    for addition, expected in ((breaks, [rule]), (passes, [])):
        (tmp_path / "edited.ttl").write_text(prefixes + clean + addition)
        assert [f.rule for f in finrda.validate(tmp_path / "edited.ttl").findings] == expected
