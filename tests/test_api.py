from concurrent.futures import ThreadPoolExecutor

import pymarc
import pytest
from marc import forms
from rdflib import Graph, Literal, URIRef

import finrda
from support import marc_file, triples_of

BIRTH = URIRef("http://rdaregistry.info/Elements/a/P50121")


def test_the_public_names():
    assert sorted(finrda.__all__) == [
        "Finding",
        "FinrdaError",
        "RejectedRecordWarning",
        "ValidationReport",
        "convert",
        "fix",
        "stream",
        "validate",
    ]


def test_convert_takes_pymarc_records():
    record = pymarc.Record()
    record.add_field(
        pymarc.Field("001", data="kuula"),
        pymarc.Field("046", subfields=[pymarc.Subfield("f", "1883")]),
        pymarc.Field("100", pymarc.Indicators("1", " "), [pymarc.Subfield("a", "Kuula, Toivo")]),
    )
    graph = finrda.convert([record], base="https://example.org/")
    assert isinstance(graph, Graph)
    born = graph.value(URIRef("https://example.org/kuula"), BIRTH)
    assert born == Literal(
        "1883", datatype="http://www.w3.org/2001/XMLSchema#gYear", normalize=False
    )


def test_pymarcs_reader_and_the_path_give_one_graph(tmp_path):
    path = tmp_path / "agents.mrc"
    with path.open("wb") as stream:
        for number, name in (("n  79000001 ", "Ka\u0308rki, Toivo"), ("2", "Kuula, Toivo")):
            record = pymarc.Record(leader="00000nz  a2200000n  4500")
            heading = pymarc.Field("100", pymarc.Indicators("1", " "), [pymarc.Subfield("a", name)])
            record.add_field(pymarc.Field("001", data=number), heading)
            stream.write(record.as_marc())
    with path.open("rb") as stream:
        found = triples_of(pymarc.MARCReader(stream))
    assert found == triples_of(str(path))
    assert {o for _, p, o in found if p == "skos:prefLabel"} == {'"Kärki, Toivo"', '"Kuula, Toivo"'}


def test_a_rejected_record_is_a_warning_and_the_rest_go_on():
    marc = "001 a\n046 ## ‡f 1900\n\n001 b\n100 0# ‡a B\n046 ## ‡f 1901"
    with marc_file(marc) as path, pytest.warns(finrda.RejectedRecordWarning, match="record 1"):
        graph = finrda.convert(path)
    assert list(graph.subjects(BIRTH)) == [URIRef("urn:finrda:id:b")]


@pytest.mark.parametrize(("code", "conforms"), [("FI", True), ("FI-18", True), ("fi", False)])
def test_only_a_violation_fails_to_conform(code, conforms):
    with marc_file(f"001 a\n100 0# ‡a A\n043 ## ‡c {code}") as path:
        assert finrda.validate(path, only="A043-*").conforms is conforms


def test_a_job_that_cannot_run_raises(tmp_path):
    with pytest.raises(finrda.FinrdaError, match="no such file"):
        finrda.convert(tmp_path / "absent.xml")


def person(*fields):
    heading = pymarc.Field("100", pymarc.Indicators("1", " "), [pymarc.Subfield("a", "Koe, Kalle")])
    record = pymarc.Record(leader="00000nz  a2200000n  4500")
    record.add_field(pymarc.Field("001", data="koe"), *fields, heading)
    return record


def data_field(tag, code, value):
    return pymarc.Field(tag, subfields=[pymarc.Subfield(code, value)])


@pytest.mark.parametrize("code", ["", "\ud800"], ids=["empty", "surrogate"])
def test_an_impossible_subfield_code_is_a_finding(code):
    (finding,) = finrda.validate(person(data_field("370", code, "Vaasa")), only="F-*").findings
    assert (finding.rule, finding.value) == ("F-undefined-subfield", "‡?")


def test_fix_yields_new_records_with_their_edits():
    note = "A\u0308a\u0308ni "  # its decomposed letters and its space stay
    given = person(data_field("043", "c", "fi"), data_field("CAT", "a", note))
    before = given.as_marc()
    (record,) = finrda.fix(given, only="A043-*")
    assert isinstance(record, pymarc.Record)
    assert record.edits == [("A043-code", "safe", "043 ## ‡c fi", "043 ## ‡c FI")]
    assert record.as_marc() == before.replace(b"\x1fcfi", b"\x1fcFI")
    assert given.as_marc() == before


def test_fix_takes_the_commands_options():
    marc = "001 a\n046 ## ‡f 1984\n110 2# ‡a Mamba (yhtye)\n\n001 b\n100 1# ‡a Koe, Kalle"
    with marc_file(marc) as path:
        assert [record.edits for record in finrda.fix(path, only="A046-*")] == [[], []]
        (record,) = finrda.fix(path, only="A046-*", unsafe=True, changed_only=True)
        assert (record["001"].data, record["046"]["q"]) == ("a", "1984")
        assert not any(r.edits for r in finrda.fix(path, unsafe=True, skip="A*"))


def test_fix_warns_of_a_rejected_record_and_goes_on():
    with pytest.warns(finrda.RejectedRecordWarning, match="record 1"):
        (record,) = finrda.fix([None, person()])
    assert record["001"].data == "koe"


def test_a_findings_attributes_are_plain_strings(tmp_path):
    (path := tmp_path / "headless.txt").write_text("001 1\n670 ## ‡a Lähde\n", encoding="utf-8")
    (finding,) = finrda.validate(path).findings
    assert finding.value == "the record has no heading (1XX)"
    assert set(map(type, finding.row().values())) == {str}


@pytest.mark.parametrize(
    ("encoding", "scheme", "name"), [("utf-8", "a", "Kärki"), ("latin-1", " ", "K\xe8arki")]
)
def test_records_that_pymarc_has_not_decoded(encoding, scheme, name):
    data = forms.iso2709([forms.person(1, name)], encoding, scheme)
    graph = finrda.convert(pymarc.MARCReader(data, to_unicode=False))
    assert Literal("Kärki") in set(graph.objects())


@pytest.mark.parametrize("jobs", [1, 2])
def test_another_thread_can_finish_a_stream(tmp_path, jobs):
    path = tmp_path / "agents.txt"
    path.write_text(forms.text([forms.person(n, f"Nimi {n}") for n in range(600)]))
    stream = finrda.stream(path, jobs=jobs)
    first = next(stream)
    with ThreadPoolExecutor() as threads:
        assert [first, *threads.submit(list, stream).result()] == list(finrda.stream(path))
