"""Every RDA element that finrda uses, against the RDA Registry."""

import csv
import re
import runpy

import pytest
from rdflib import RDF

import finrda
from finrda_mappings.agents.table import AGENTS
from finrda_mappings.codes.frequencies import FREQUENCIES
from finrda_mappings.codes.relation_domains import ALLOWED, BY_LABEL, wording_key
from finrda_mappings.codes.relators import BY_ELEMENT, CREATOR, RELATED
from finrda_mappings.model.entities import Elements
from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.rda import RDAA, RDAC, RDAE, RDAM, RDAU, RDAW, Deprecated
from finrda_mappings.publications.serials import EXTENSION_PLAN, FORM_OF_ITEM
from support import EXAMPLES, ROOT, shared

KINDS = {
    "rdac:C10002": set(AgentKind),
    "rdac:C10011": {AgentKind.FAMILY, AgentKind.BODY},
    "rdac:C10004": {AgentKind.PERSON},
    "rdac:C10008": {AgentKind.FAMILY},
    "rdac:C10005": {AgentKind.BODY},
    "rdac:C10001": {"work"},
    "rdac:C10006": {"expression"},
    "rdac:C10007": {"manifestation"},
    "": set(AgentKind),
}
# The Registry means a nomen; KANTO and finrda point at the other identity.
IDENTITIES = ("rdaa:P50428", "rdaa:P50429")
REAL_RECORDS = (
    "agents/lc-naco-5000.mrc",
    "bibliographic/gpo-legal.mrc",
    "bibliographic/nlm.xml",
    "bibliographic/fennica",
)


@pytest.fixture(scope="module")
def registry():
    with shared("rda/elements.tsv").open(encoding="utf-8") as table:
        return {row["curie"]: row for row in csv.DictReader(table, delimiter="\t")}


def curie(term):
    found = re.fullmatch(r"<?http://rdaregistry\.info/Elements/(\w)/(\w+)>?", term)
    return found and f"rda{found[1]}:{found[2]}"


def members(names):
    return {name: curie(term) for name, term in vars(names).items() if not name.startswith("_")}


def test_each_element_exists_is_current_and_is_named_by_its_label(registry):
    for names in (RDAC, RDAA, RDAW, RDAE, RDAM, RDAU, Deprecated):
        for name, element in members(names).items():
            row = registry[element]
            label = re.sub(r"^(?:has|is) | \(Deprecated\)$", "", row["label_en"])
            assert label.replace(" ", "").replace(",", "").lower() == name.lower()
            assert row["status"] == ("Deprecated" if names is Deprecated else "Published"), name
            # The Registry would make a parallel title one more title proper.
            assert not row["soft_deprecated_use"] or name == "parallelTitleProper", name


def test_each_element_in_the_tables_fits_its_column(registry):
    rows = [row for mapping in AGENTS.mappings for row in mapping.rows.values()]
    used = {
        (kind, curie(row[kind]))
        for row in rows
        for kind in AgentKind
        if isinstance(row, Elements) and row[kind] and curie(row[kind])
    }
    assert len(used) > 80
    assert {(k, e) for k, e in used if k not in KINDS[registry[e]["domain"]]} == set()
    for row in (CREATOR, RELATED):
        ranges = [KINDS[registry[curie(element)]["range"]] for element in row]
        assert ranges == [{kind} for kind in AgentKind], row


def test_each_element_in_real_output_is_current_and_fits_its_class(registry):
    for source in [*EXAMPLES.glob("*.txt"), *map(shared, REAL_RECORDS)]:
        graph = finrda.convert(source)
        kinds = {s: KINDS[curie(o)] for s, o in graph.subject_objects(RDF.type) if curie(o)}
        assert kinds, source
        for subject, predicate, value in graph:
            if element := curie(predicate):
                row = registry[element]
                assert row["status"] == "Published", element
                assert kinds[subject] <= KINDS[row["domain"]], (subject, element)
                if value in kinds and row["range"] in KINDS:
                    assert kinds[value] <= KINDS[row["range"]], (subject, element)


def test_each_role_has_the_same_element_for_a_person_a_family_and_a_body(registry):
    for row in BY_ELEMENT.values():
        labels = {registry[curie(element)]["label_en"] for element in row if element}
        assert len({re.sub("person|family|corporate body", "", label) for label in labels}) == 1


def test_the_table_of_roles_is_what_its_script_makes():
    make = runpy.run_path(ROOT / "scripts/make_roles.py")["make"]
    table = ROOT / "mappings/finrda_mappings/codes/roles.tsv"
    assert table.read_text("utf-8") == make(shared("rda/elements.tsv"), shared("vocab/mts.ttl"))


def test_each_role_element_fits_its_kind_of_agent(registry):
    for row in BY_ELEMENT.values():
        for kind in AgentKind:
            assert not row[kind] or KINDS[registry[curie(row[kind])]["range"]] == {kind}


def test_each_rda_term_is_current_and_means_its_code():
    with shared("rda/terms.tsv").open(encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        labels = {f"<{r['uri']}>": r["label_en"] for r in rows if r["status"] == "Published"}
    for code in FREQUENCIES.keys() - {"k"}:
        assert labels[FREQUENCIES[code].term] == FREQUENCIES[code].wordings[1]
    assert {code: labels[term] for code, term in EXTENSION_PLAN.items()} == {
        "s": "successive indeterminate plan",
        "i": "integrating indeterminate plan",
    }
    assert {code: labels[term] for code, (_, term) in FORM_OF_ITEM.items()} == {
        "a": "microform",
        "b": "microfiche",
        "c": "microopaque",
        "o": "online resource",
        "q": "computer",
        "s": "computer",
    }


def test_relation_domains_are_the_registrys(registry):
    expected = set()
    for element, row in registry.items():
        target = "rdac:C10004" if element in IDENTITIES else row["range"]
        if element.startswith("rdaa:") and row["status"] == "Published" and target:
            sources, targets = KINDS.get(row["domain"], ()), KINDS.get(target, ())
            expected |= {
                (source, element, target)
                for source in sources
                for target in targets
                if isinstance(target, AgentKind)
            }
    assert {(source, curie(element), target) for source, element, target in ALLOWED} == expected


def test_relation_labels_are_the_registrys(registry):
    for element in {element for _, element, _ in ALLOWED}:
        for column in ("label_en", "label_fi"):
            assert element in BY_LABEL[wording_key(registry[curie(element)][column])]
