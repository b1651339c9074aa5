import pyoxigraph
from rdflib import RDF, SH, BNode, Graph, Literal, URIRef

from finrda.core.findings import ShapeResult

COMPONENT = f"<{SH.MinCountConstraintComponent}>"
REQUIRED = {SH.focusNode, SH.sourceShape, SH.sourceConstraintComponent, SH.resultSeverity}


def read(path):
    list(pyoxigraph.parse(path=path))  # the stricter parser
    graph = Graph().parse(path)
    (report,) = graph.subjects(RDF.type, SH.ValidationReport)
    results = [dict(graph.predicate_objects(node)) for node in graph.objects(report, SH.result)]
    assert all(set(result) >= REQUIRED for result in results)
    return graph.value(report, SH.conforms).toPython(), results


def test_no_findings_conform(write):
    assert read(write("ttl", [])) == (True, [])


def test_a_shapes_result_keeps_the_engines_terms(write, finding):
    result = ShapeResult("<urn:finrda:rule:A043-code>", "<urn:x#record>", COMPONENT, '"fi"@en')
    conforms, [said] = read(write("ttl", [finding(result=result, severity="info")], "fi"))
    assert conforms is False
    assert said[SH.focusNode] == URIRef("urn:x#record")
    assert said[SH.sourceConstraintComponent] == SH.MinCountConstraintComponent
    assert said[SH.value] == Literal("fi", "en")
    assert said[SH.resultSeverity] == SH.Info
    assert said[SH.resultMessage] == Literal("Use capitals.", "fi")


def test_a_finding_without_a_shape_and_its_text(write, finding, awkward):
    _, [said] = read(write("ttl", [finding(value=awkward, suggestion=awkward, source=awkward)]))
    assert said[SH.focusNode] == URIRef("urn:finrda:id:karki")
    assert said[SH.sourceShape] == URIRef("urn:finrda:rule:A043-code")
    assert said[SH.value] == Literal(awkward)


def test_a_rejected_record_is_named_by_its_place(write, finding):
    _, [said] = read(write("ttl", [finding(record="", rule="R-unreadable")]))
    assert said[SH.focusNode] == Literal("agents.mrc, record 1")


def test_a_blank_shape_is_named_by_its_rule(write, finding):
    written = finding(rule="omat säännöt", result=ShapeResult("_:a1", "_:b2", COMPONENT))
    _, [said] = read(write("ttl", [written]))
    assert said[SH.sourceShape] == URIRef("urn:finrda:rule:omat%20s%C3%A4%C3%A4nn%C3%B6t")
    assert isinstance(said[SH.focusNode], BNode)
    assert said[SH.resultMessage].language is None
    assert SH.value not in said
