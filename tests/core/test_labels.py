"""Every class and property that finrda can write has an English and a Finnish label."""

import re

import pytest

from finrda.core.labels import definition, elements, label, label_triples, own_terms
from finrda.publishing import void
from finrda_mappings.codes.continuing_resources import FINRDA_CONCEPTS
from finrda_mappings.codes.relation_domains import ALLOWED
from finrda_mappings.codes.relators import BY_ELEMENT
from finrda_mappings.model import namespaces, rda
from finrda_mappings.model.namespaces import FINRDA, RDFS
from support import ROOT


def unlabelled(terms):
    return sorted(term for term in terms if not (label(term, "en") and label(term, "fi")))


def test_every_rda_class_and_element():
    sets = rda.RDAC, rda.RDAA, rda.RDAW, rda.RDAE, rda.RDAM, rda.RDAU, rda.Deprecated
    named = {term for names in sets for name, term in vars(names).items() if name[0] != "_"}
    roles = {term for row in BY_ELEMENT.values() for term in row if term}
    assert unlabelled(named | roles | {element for _, element, _ in ALLOWED}) == []


def test_every_role_has_an_inverse_by_which_an_agents_page_lists_the_title():
    rows = {name.partition(":")[2]: row for name, row in elements().items()}
    for term in {term for row in BY_ELEMENT.values() for term in row if term}:
        assert rows[term[-7:-1]]["inverse"] in elements(), term


def test_every_other_term_that_a_mapping_names():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "mappings").rglob("*.py"))
    names = re.findall(r"\b(FINRDA|SKOS|DCT|BF|RDFS?|OWL)\.(?!iri\b)(\w+)", source)
    terms = {getattr(namespaces, prefix)[name] for prefix, name in names}
    terms |= {
        FINRDA[f"{bound}{kind}{side}Year"]
        for bound in ("earliest", "latest")
        for kind in ("", "Numbered")
        for side in ("Start", "End")
    }
    assert len(terms) > 100
    assert unlabelled({*terms, *void.TERMS}) == []


def test_each_of_finrdas_own_terms_is_defined():
    terms = [*own_terms(), *(concept.term for concept in FINRDA_CONCEPTS), FINRDA.marc374a]
    assert len(terms) > 100
    assert [t for t in terms if not (definition(t, "en") and definition(t, "fi"))] == []
    assert "374 ‡a" in definition(FINRDA.marc374a, "fi")
    assert "code r in 008/19" in definition(FINRDA["regularity-r"], "en")
    assert definition(RDFS.label, "en") == ""


@pytest.mark.parametrize(("name", "field"), [("marc374a", "374 ‡a"), ("marc005", "005")])
def test_a_kept_field_is_named_by_its_tag(name, field):
    assert list(label_triples([FINRDA[name], FINRDA.unknown])) == [
        (FINRDA[name], RDFS.label, f'"MARC field {field}"@en'),
        (FINRDA[name], RDFS.label, f'"MARC-kenttä {field}"@fi'),
    ]
