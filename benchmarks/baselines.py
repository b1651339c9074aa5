"""What finrda is timed beside.

python benchmarks/baselines.py usual RECORDS OUT.ttl
python benchmarks/baselines.py floor RECORDS.xml
"""

import sys
from pathlib import Path


def usual(records: str, output: str) -> None:
    """pymarc's reader, one rdflib graph, and its serializer.

    The triples must be the same, so the mapping in between is finrda's own, in one process.
    """
    import pymarc

    import finrda

    with Path(records).open("rb") as stream:
        is_xml = records.endswith(".xml")
        source = pymarc.parse_xml_to_array(stream) if is_xml else pymarc.MARCReader(stream)
        finrda.convert(source).serialize(output, format="turtle")


def floor(records: str) -> None:
    """Parse the XML, and do nothing with it."""
    from lxml import etree

    for _, record in etree.iterparse(records, tag="{*}record"):
        record.clear()


if __name__ == "__main__":
    if sys.argv[1] == "usual":
        usual(*sys.argv[2:])
    else:
        floor(*sys.argv[2:])
