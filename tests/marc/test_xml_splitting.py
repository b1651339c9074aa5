"""XML is cut into the records that a parser finds, wherever its blocks end."""

import re
from random import Random

import pytest
from lxml import etree
from marc import forms
from marc.forms import person

from finrda.core.job import Job
from finrda.marc.formats.marcxml import MARCXML

PEOPLE = [person(n, f"Nimi {n}") for n in range(1, 9)]
EDITS = [
    "",
    "\n",
    " ",
    "record",
    "<record>",
    "</record>",
    "<record/>",
    "<m:record a='1'>",
    "<",
    ">",
]


def collection(prefix, gap):
    records = gap.join(forms.xml_record(each, prefix) for each in PEOPLE)
    return f"<collection>{gap}{records}{gap}</collection>"


@pytest.mark.parametrize(("prefix", "gap"), [("", ""), ("", "\n"), ("marc:", "\r\n\n  ")])
def test_whole_and_damaged_files_are_cut_alike(prefix, gap):
    whole, random = collection(prefix, gap), Random(4)
    tags = [at for at, character in enumerate(whole) if character == "<"]
    files = [whole]
    for _ in range(300):
        at = random.choice(tags) + random.choice((0, 0, 3))
        files.append(whole[:at] + random.choice(EDITS) + whole[at + random.choice((0, 9)) :])
    at_once = [list(MARCXML.split([data.encode()])) for data in files]
    assert [chunk.data.decode() for chunk in at_once[0]] == [
        forms.xml_record(each, prefix) for each in PEOPLE
    ]
    assert at_once == [
        list(MARCXML.split([data[:1500].encode(), data[1500:].encode()])) for data in files
    ]


QUOTED = forms.xml_record(person(666, "Keksitty"))
SECTIONS = [
    "<!--{}-->",
    "<!-- <![CDATA[ {} <!-->",
    "<![CDATA[{}]]>",
    "<![CDATA[<!-- {}]]>",
    "<?note {} ?>",
]
QUOTES = [
    QUOTED,
    f"</record>\n{QUOTED}\n{QUOTED}\n<record>",
    "</record></collection>",
    '<header status="deleted"><identifier>oai:x:666</identifier></header>',
    "\n=LDR  00000nz  a2200000ni 4500\n=001  666\n",
]
ENVELOPES = [
    ("<collection>{}</collection>", "{}\n"),
    ('<!DOCTYPE c [<!-- ]> --><!ENTITY e "<record>]>">]><c a="b>"><ä>teksti</ä>{}</c>', "{}"),
    (
        "<OAI-PMH><ListRecords>{}<resumptionToken/></ListRecords></OAI-PMH>",
        "<record><header><identifier>oai:x:1</identifier></header><metadata>{}</metadata></record>",
    ),
    (
        '<s:searchRetrieveResponse xmlns:s="urn:s"><s:records>{}</s:records>'
        "</s:searchRetrieveResponse>",
        "<s:record><s:recordData>{}</s:recordData><s:recordPosition>1</s:recordPosition></s:record>",
    ),
]


def found_by_lxml(xml):
    parser = etree.XMLParser(remove_comments=True, remove_pis=True, huge_tree=True)
    records = etree.fromstring(xml, parser).xpath("//record[leader]")
    return [(r.findtext("controlfield"), r.findtext("datafield/subfield")) for r in records]


def found_by_finrda(xml):
    form = re.compile(r"(?s)\n001 (\d+)\n.*?‡a (.*)")
    return [found.groups() if (found := form.search(r)) else r for r in forms.read(xml)[0]]


@pytest.mark.parametrize("seed", range(200))
def test_well_formed_xml_gives_the_records_that_lxml_finds(seed):
    random = Random(seed)
    outer, inner = random.choice(ENVELOPES)
    records = (forms.xml_record(each).replace("d>", "d a='/>'>", 1) for each in PEOPLE)
    xml = outer.format("".join(map(inner.format, records)))
    body = xml.find("<c a=") + 1
    places = [found.start() for found in re.finditer("<(?!/leader|/controlfield)", xml)]
    for at in sorted(random.sample([at for at in places if at > body], 4), reverse=True):
        quote = random.choice(QUOTES[:-1] if xml.startswith("</subfield", at) else QUOTES)
        xml = xml[:at] + random.choice(SECTIONS).format(quote) + xml[at:]
    expected = found_by_lxml(xml)
    assert len(expected) == len(PEOPLE)
    assert found_by_finrda(xml) == expected
    assert forms.converted(xml, Job(batch_size=1))[1].converted == len(PEOPLE)


@pytest.mark.parametrize(("outer", "inner"), ENVELOPES)
@pytest.mark.parametrize("section", ["<!--{}-->", "<?note {}?>"])
def test_a_comment_may_be_of_any_length(outer, inner, section):
    comment = section.format((QUOTED + " " * 100_000) * 60)
    first, second = map(forms.xml_record, PEOPLE[:2])
    xml = outer.format(inner.format(first) + inner.format(comment + second))
    assert found_by_finrda(xml) == [("1", "Nimi 1"), ("2", "Nimi 2")]


@pytest.mark.parametrize("start", ["<!--", "<![CDATA[", "<?note "])
def test_a_section_without_an_end_costs_only_its_own_record(start):
    xml = forms.marcxml(PEOPLE[:3]).replace("Nimi 2", start).replace("Nimi 3", "Nimi<!-- x --> 3")
    first, second, third = found_by_finrda(xml)
    assert (first, third) == (("1", "Nimi 1"), ("3", "Nimi 3"))
    assert "has no end" in second


def test_sru_may_pack_a_record_in_cdata():
    record = f"<record><recordSchema>marcxml</recordSchema><recordData><![CDATA[{QUOTED}]]>"
    records, repairs = forms.read(f"<records>{record}</recordData></record></records>")
    assert ("001 666" in records[0], repairs) == (True, [])
