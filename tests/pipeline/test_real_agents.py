from unicodedata import is_normalized

import pymarc
from pyoxigraph import BlankNode, Literal, parse

from support import about, real_vocabularies, run, shared, triples_of


def test_the_naco_file_is_accounted_for_and_strictly_valid(tmp_path):
    naco = shared("agents/lc-naco-5000.mrc")
    done = run("convert", naco, "-o", tmp_path / "out.nt", "--jobs", 2)
    assert done.returncode == 0
    assert "5,000 records read: 4,266 converted, 80 deleted, 654 skipped, 0 rejected" in done.stderr
    quads = list(parse(path=tmp_path / "out.nt"))
    assert len(set(quads)) == len(quads)
    classes = [quad.object.value[-6:] for quad in quads if quad.predicate.value.endswith("#type")]
    assert (classes.count("C10004"), classes.count("C10005")) == (3621, 645)
    for quad in quads:
        assert BlankNode not in (type(quad.subject), type(quad.object))
        if isinstance(quad.object, Literal):
            assert quad.object.value
            assert is_normalized("NFC", quad.object.value)

    run("convert", naco, "-o", tmp_path / "alone.nt", "--jobs", 1)
    assert (tmp_path / "alone.nt").read_bytes() == (tmp_path / "out.nt").read_bytes()

    with naco.open("rb") as stream:
        assert triples_of(pymarc.MARCReader(stream)) == triples_of(naco)


def test_a_person_a_body_and_a_subject_from_asteri():
    found = triples_of(shared("agents/asteri-person.oai-pmh.xml"), vocab=real_vocabularies())
    kivi = about(found, "finaf:000012345")
    assert kivi["rdaa:P50121"] == {'"1834-10-10"^^xsd:date'}
    assert kivi["rdaa:P50120"] == {'"1872-12-31"^^xsd:date'}
    assert kivi["rdaa:P50094"] == {
        "<http://isni.org/isni/0000000121021001>",
        '"Asteri ID: 000012345"',
    }
    assert kivi["rdaa:P50119"] == {"yso:p94312"}
    assert kivi["rdaa:P50118"] == {"yso:p94452"}
    assert kivi["rdaa:P50104"] == {"mts:m3004"}

    found = triples_of(shared("agents/asteri-body.seq"), vocab=real_vocabularies())
    (body_type,) = about(found, "finaf:000012345")["rdaa:P50237"]
    assert '"urheiluseura"@fi' in about(found, body_type)["skos:prefLabel"]

    done = run("convert", shared("agents/asteri-subject.oai-pmh.xml"), "--format", "nt")
    assert (done.returncode, done.stdout) == (0, "")
    assert "Skipped: subject heading (1)" in done.stderr
