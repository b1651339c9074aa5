"""--describe and --include, in files and in stores."""

import gzip
import logging

import pyoxigraph
import pytest
import skosify
from rdflib import DCTERMS, RDF, RDFS, SKOS, VOID, BNode, Graph, Literal, Namespace, URIRef
from stores import in_each

from finrda.rdf.writing import SYNTAXES
from support import EXAMPLES, STARTER, shared

SKOSMOS = Namespace("http://purl.org/net/skosmos#")
AGENTS, BASE = EXAMPLES / "agents.txt", URIRef("urn:finrda:id:")
PREFIXES = """\
@prefix : <https://example.org/own/> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
NESTED = ':a :publisher [ :name "Kirjasto \\"K\\"\\n"@fi ; :in [ :name "Turku" ] ] ; :p ( :x :y ) .'


@pytest.fixture
def own(tmp_path):
    def write(turtle, name="own.ttl"):
        (tmp_path / name).write_text(PREFIXES + turtle, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def person(tmp_path):
    path = tmp_path / "person.txt"
    path.write_text("001 x\n046 ## ‡f 1865\n100 1# ‡a Koe, Aino\n", encoding="utf-8")
    return path


@pytest.fixture
def converted(finrda):
    def convert(*arguments):
        outcome = finrda("convert", *arguments, "--format", "nt", "--jobs", 1)
        assert outcome.status == 0, outcome.stderr
        return Graph().parse(data=outcome.stdout, format="nt")

    return convert


def names(graph, subject, predicate=RDFS.label):
    return {(str(name), name.language) for name in graph.objects(subject, predicate)}


def unlabelled(graph):
    terms = {*graph.predicates(), *graph.objects(None, RDF.type)}
    return {term for term in terms if {tag for _, tag in names(graph, term)} != {"en", "fi"}}


@pytest.mark.parametrize("profile", ["full", "rda", "kanto"])
def test_all_that_the_output_uses_is_labelled_and_nothing_else(converted, profile):
    arguments = *EXAMPLES.glob("*.txt"), "--vocab", STARTER, "--profile", profile
    plain, described = converted(*arguments), converted(*arguments, "--describe")
    assert unlabelled(described) == set()
    assert len(plain - described) == 0
    assert set((described - plain).subjects()) <= {*described.predicates(), *described.objects()}
    born = URIRef("http://rdaregistry.info/Elements/a/P50121")
    assert names(described, born) == {("date of birth", "en"), ("syntymäaika", "fi")}
    own = {term for triple in plain for term in triple if term.startswith("urn:finrda:terms:")}
    for language in ("en", "fi"):
        definitions = described.subject_objects(SKOS.definition)
        assert {term for term, text in definitions if text.language == language} == own


@pytest.mark.slow
def test_all_that_real_records_use_is_labelled(converted):
    files = "agents/lc-naco-5000.mrc", "bibliographic/fennica", "bibliographic/classification"
    assert unlabelled(converted(*map(shared, files), "--describe")) == set()


def test_each_agent_is_in_a_scheme_with_a_title(converted, person, tmp_path):
    asteri = tmp_path / "asteri.txt"
    asteri.write_text("001 000000001\n003 FI-ASTERI-N\n100 0# ‡a Eka\n", encoding="utf-8")
    kanto = URIRef("http://urn.fi/URN:NBN:fi:au:finaf:")
    for inputs, schemes in [
        ([person], {BASE}),
        ([asteri], {kanto}),
        ([person, asteri], {BASE, kanto}),
    ]:
        graph = converted(*inputs, "--describe")
        assert set(graph.subjects(RDF.type, SKOS.ConceptScheme)) == schemes
        assert set(graph.objects(None, SKOS.inScheme)) == schemes
        assert all(len(names(graph, scheme, DCTERMS.title)) == 2 for scheme in schemes)


@pytest.mark.parametrize(
    ("titles", "expected"),
    [
        (["Väki"], {("Väki", "en"), ("Väki", "fi")}),
        (["Väki@fi", "Folk@sv"], {("Väki", "fi"), ("Folk", "sv")}),
        (["People@en", 'Väki @ "K"'], {("People", "en"), ('Väki @ "K"', "fi")}),
    ],
)
def test_the_title_can_be_set(converted, person, titles, expected):
    graph = converted(person, "--describe", *(f"--title={title}" for title in titles))
    assert names(graph, BASE, DCTERMS.title) == names(graph, BASE) == expected


@pytest.mark.parametrize(
    "options",
    [["--title=A"], ["--describe", "--title=@fi"], ["--describe", "--title=A", "--title=B"]],
)
def test_a_bad_title_is_refused(finrda, person, options):
    outcome = finrda("convert", person, *options)
    assert (outcome.status, outcome.stdout, outcome.stderr[:7]) == (2, "", "--title")


def test_included_names_replace_finrdas(converted, person, own):
    born = URIRef("http://rdaregistry.info/Elements/a/P50121")
    file = own(f'<{BASE}> dct:title "Oma"@fi . <{born}> <{RDFS.label}> "syntynyt"@fi .')
    graph = converted(person, "--describe", "--include", file)
    assert names(graph, BASE, DCTERMS.title) == {("Oma", "fi")}
    assert names(graph, born) == {("date of birth", "en"), ("syntynyt", "fi")}


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_every_syntax_is_written_and_included(finrda, converted, person, own, tmp_path, syntax):
    options = "--describe", "--include", own(NESTED + ' :a :n 1, 2.5, true, "x^^y"^^:t .')
    output = tmp_path / f"out{SYNTAXES[syntax].extensions[0]}"
    assert finrda("convert", person, *options, "-o", output).status == 0
    quads = pyoxigraph.parse(path=output, format=SYNTAXES[syntax].rdf_format)
    written = Graph().parse(data="".join(f"{quad.triple} .\n" for quad in quads), format="nt")
    assert set(written) == set(converted(person, *options))
    packed = tmp_path / f"{output.name}.gz"
    packed.write_bytes(gzip.compress(output.read_bytes()))
    assert set(converted(person, "--include", packed)) == set(written)


def test_blank_nodes_get_lasting_iris_and_files_share_none(converted, person, own):
    files = own("_:b :name 1 . :a :p _:b .", "1.ttl"), own("_:b :name 2 . [] :name 3 .", "2.ttl")
    arguments = person, *(f"--include={file}" for file in files)
    graph = converted(*arguments)
    assert set(graph) == set(converted(*arguments))
    assert not any(isinstance(node, BNode) for node in graph.all_nodes())
    ours = Namespace("https://example.org/own/")
    assert len(set(graph.subjects(ours.name))) == 3
    assert graph.value(graph.value(ours.a, ours.p), ours.name) == Literal(1)


@pytest.mark.parametrize(
    ("turtle", "syntax", "cause"),
    [
        (":a :p .", "ttl", "not valid Turtle: Parser error at line 4"),
        ("<relative> :p 1 .", "ttl", "not valid Turtle"),
        (":a :p <<( :a :p :b )>> .", "nt", "has RDF 1.2"),
        (":a <https://example.org/1> 1 .", "rdfxml", "RDF/XML cannot hold"),
        (':a :p "\\u0001" .', "rdfxml", "RDF/XML cannot hold"),
        (None, "ttl", "No such file"),
    ],
)
def test_a_bad_include_stops_before_any_output(
    finrda, person, own, tmp_path, turtle, syntax, cause
):
    file = own(turtle) if turtle else tmp_path / "missing.ttl"
    outcome = finrda("convert", person, "--include", file, "--format", syntax)
    assert (outcome.status, outcome.stdout) == (2, "")
    assert outcome.stderr.startswith(f"{file}: {cause}")


def test_an_include_is_not_overwritten(finrda, person, own):
    file = own(":a :p 1 .")
    assert "is an input" in finrda("convert", person, "--include", file, "-o", file).stderr
    assert file.read_text(encoding="utf-8").endswith(":a :p 1 .")


@in_each
def test_a_publish_follows_the_include(library, own):
    library.holds_persons([1, 2])
    library.update()
    for turtle in (NESTED + " :a :n 1 .", NESTED.replace("Turku", "Åbo"), ":a :n 2 .", ""):
        options = "--profile", "rda", "--include", own(turtle)
        assert "triples added and" in library.update(*options).stderr
        assert library.is_published(*options)
        assert "no changes" in library.update(*options).stderr
    options = "--include", own(NESTED)
    library.publish(*options)
    assert library.is_published(*options)


@in_each
def test_typed_values_come_and_go(library, own):
    library.holds_persons([1])
    values = 'true, 2.50, 1e3, 007, "2020-01-02T03:04:05+02:00"^^xsd:dateTime, "x"^^:t, "y"@en-GB'
    library.update()
    library.update("--include", own(f":a :p {values} ."))
    assert sum(triple[0].endswith("own/a") for triple in library.triples()) == 7
    library.update()
    assert library.is_published()


@in_each
def test_a_published_graph_is_labelled_whole(library):
    library.holds_persons([1])
    library.update()
    library.update("--describe")
    triples = library.triples()
    used = {p for _, p, _, _ in triples} | {o for _, p, o, _ in triples if p == str(RDF.type)}
    assert str(VOID.triples) in used
    for language in ("en", "fi"):
        assert used <= {s for s, p, _, tag in triples if (p, tag) == (str(RDFS.label), language)}


def test_an_include_may_describe_the_graph_but_not_count_it(library, own):
    library.holds("001 x\n005 20240102030405.0\n100 0# ‡a Eka")
    graph = f"<{library.graph}>"
    facts = f'{graph} a <{VOID.Dataset}> ; dct:modified "2001-02-03"^^xsd:date'
    library.publish("--include", own(f"{facts} ."))
    assert library.is_published()
    about = [(p, o) for s, p, o, _ in library.triples() if s == library.graph]
    assert [o for p, o in about if p == str(DCTERMS.modified)] == ["2001-02-03"]
    for turtle in (f"{facts} ; <{VOID.triples}> 5 .", "not Turtle"):
        assert "own.ttl: " in library.publish("--include", own(turtle), status=2).stderr
        assert not library.proxy.requests


def for_skosmos(converted, *options, source=AGENTS):
    about = EXAMPLES / "skosmos" / "about.ttl"
    arguments = "--profile", "kanto", "--base", "https://example.org/agents/", "--include", about
    return converted(source, *arguments, *options)


def skosify_warnings(graph, caplog):
    caplog.clear()
    with caplog.at_level(logging.WARNING):
        skosify.skosify(graph, default_language="fi", mark_top_concepts=False)
    return [record.getMessage() for record in caplog.records]


def test_skosify_finds_nothing_to_repair(converted, caplog, tmp_path):
    # Without the agents from Asteri, which have a scheme of their own.
    records = AGENTS.read_text(encoding="utf-8").split("\n\n")
    records = [record for record in records if "ASTERI" not in record and "finaf" not in record]
    source = tmp_path / "own.txt"
    source.write_text("\n\n".join([*records, "001 x\n100 0# ‡a Sama\n400 0# ‡a Sama"]), "utf-8")
    described = for_skosmos(converted, "--describe", source=source)
    assert len(set(described.subjects(RDF.type, SKOS.Concept))) > 10
    assert skosify_warnings(described, caplog) == []
    (warning,) = skosify_warnings(for_skosmos(converted, source=source), caplog)
    assert warning.startswith("Concept scheme has no label")


def test_the_skosmos_configuration_fits_the_output(converted):
    config, graph = (
        Graph().parse(EXAMPLES / "skosmos" / "config.ttl"),
        for_skosmos(converted, "--describe"),
    )
    vocabulary = config.value(None, RDF.type, SKOSMOS.Vocabulary)
    scheme = config.value(vocabulary, SKOSMOS.mainConceptScheme)
    language = str(config.value(vocabulary, SKOSMOS.language))
    assert (scheme, RDF.type, SKOS.ConceptScheme) in graph
    assert language in {tag for _, tag in names(graph, scheme, DCTERMS.title)}
    members = set(graph.subjects(SKOS.inScheme, scheme))
    assert members
    assert unlabelled(graph) == set()
    assert all(iri.startswith(config.value(vocabulary, VOID.uriSpace)) for iri in members)
    # The alphabetical index has the instances of these classes that have a label in the language.
    classes = config.objects(vocabulary, SKOSMOS.indexShowClass)
    indexed = {
        agent
        for kind in classes
        for agent in graph.subjects(RDF.type, kind)
        if graph.value(agent, SKOS.prefLabel).language == language
    }
    assert indexed == set(graph.subjects(RDF.type, SKOS.Concept))
