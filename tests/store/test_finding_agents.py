"""Search by more than names, the matcher's candidates, and the index of an earlier finrda."""

import sqlite3
from contextlib import closing

import pytest
from store.helpers import dataset_in, loaded, written

from finrda.cli.options import Options
from finrda.cli.stores import StoreInput
from finrda.errors import FinrdaError
from finrda.matching.facts import AgentFacts
from finrda.store import upgrading
from finrda.store.dataset import Dataset
from support import STARTER

RECORDS = """
    001 n  50012345
    003 DLC
    024 7# ‡a 0000-0002-1825-0097 ‡2 orcid
    100 1# ‡a Ojansuu, Aino, ‡d 1971-
    374 ## ‡a säveltäjä ‡2 mts/fin

    001 local77
    024 8# ‡a 2539542-4 ‡q Y-tunnus
    035 ## ‡a (FI-ASTERI-N)000123456
    110 2# ‡a Koepaino Oy

    LDR 00000cam#a2200000#i#4500
    001 b1
    020 ## ‡a 0-306-40615-2 ‡q sidottu
    100 1# ‡a Ojansuu, Aino, ‡d 1971- ‡e kirjoittaja
    245 10 ‡a Nuotit.
    600 14 ‡a Aihe, Antti
    700 1# ‡a Vieras, Ville, ‡e kääntäjä
"""
AINO, PRESS, BOOK = "Ojansuu, Aino, 1971-", "Koepaino Oy", "Nuotit"
NAMESAKES = [f"Virtanen, Matti, {year}-" for year in range(1900, 1960)]


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finding")
    headings = [*NAMESAKES, "Virtanen, Ville"]
    many = "".join(f"\n    001 x{n}\n    100 1# ‡a {name}\n" for n, name in enumerate(headings))
    path = written(folder / "records.txt", RECORDS + many)
    with dataset_in(loaded(folder / "db", path, "--vocab", STARTER)) as dataset:
        yield dataset.index


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ("n50012345", [AINO]),
        ("(DLC)n  50012345", [AINO]),
        ("local77", [PRESS]),  # a 001 that is not in the IRI
        ("2539542-4", [PRESS]),
        ("http://urn.fi/URN:NBN:fi:au:finaf:000123456", [PRESS]),
        ("urn:finrda:id:bib/b1", [BOOK]),
        ("0000-0002-1825-0097", [AINO]),
        ("https://orcid.org/0000-0002-1825-0097", [AINO]),
        ("0306406152", [BOOK]),
        ("ISBN 978-0-306-40615-7", [BOOK]),
        ("säveltäjä", [AINO]),
        ("aino composer", [AINO]),
        ("ojansuu", [AINO, BOOK]),
        ("vieras nuotit", [BOOK]),
        ("aino ojnasuu", [AINO]),
        ("koepano", [PRESS]),
        ("aihe", []),  # a subject is no author
        ("ania ojnasuu", []),
        ("0000-0002-1825-0098", []),
    ],
)
def test_search_finds(index, text, headings):
    assert [hit.entry.heading for hit in index.search(text, []).hits] == headings


def test_a_typo_is_assumed_only_if_nothing_matches(index):
    assert index.search("ojansu", []).corrections == []
    assert index.search("ojnasuu", []).corrections == ["ojansuu"]


@pytest.mark.parametrize(
    ("name", "heading", "is_match"),
    [
        ("Matti Virtanen 1958-", "Virtanen, Matti, 1958-", True),
        ("Virtnen, Matti, 1958-", "Virtanen, Matti, 1958-", False),
        ("M. Virtanen (1958-)", "Virtanen, Matti, 1958-", False),
        ("Matti Virtanen", "Virtanen, Matti, 1900-", False),
        ("V. Virtanen", "Virtanen, Ville", False),
        ("AinoOjansuu", AINO, False),
    ],
)
def test_the_right_agent_is_found_among_more_namesakes_than_are_compared(
    index, name, heading, is_match
):
    first = index.agents.like(AgentFacts(name))[0]
    assert (first.agent.heading, first.is_match) == (heading, is_match)


@pytest.fixture
def outdated(tmp_path):
    """A store whose index has no version and nothing to search in."""
    folder = loaded(tmp_path / "db", written(tmp_path / "records.txt", RECORDS))
    with closing(sqlite3.connect(next(folder.glob("*/index.sqlite")))) as database:
        database.executescript("PRAGMA user_version = 0; DROP TABLE posting; DROP TABLE entity")
    return folder


def check_whole(dataset):
    (hit,) = dataset.index.search("local77", []).hits
    assert "110 2# ‡a Koepaino Oy" in dataset.records.checked(hit.entry.iri, "en").lines


def test_an_outdated_index_is_built_once_and_the_old_one_stays(outdated):
    (old,) = outdated.glob("*/*.sqlite")
    content, built = old.read_bytes(), set()
    for _ in range(2):
        with dataset_in(outdated) as dataset:
            check_whole(dataset)
            built.add(dataset.generation.index.stat().st_mtime_ns)
    assert (len(built), old.read_bytes()) == (1, content)


def test_a_read_only_folder_gets_a_temporary_index(outdated, monkeypatch):
    def refuse(path):  # permissions would not stop root
        raise FinrdaError(f"{path}: cannot write here")

    monkeypatch.setattr(upgrading, "replacing", refuse)
    with dataset_in(outdated) as dataset:
        check_whole(dataset)
        assert not dataset.generation.index.is_relative_to(outdated)
    assert not dataset.generation.index.exists()


def test_the_user_is_told_once_that_the_index_is_built_again(outdated, capsys):
    for notices in (1, 0):
        with StoreInput([outdated], Options()).open() as generation:
            check_whole(Dataset(generation))
        assert capsys.readouterr().err.count("index is now built again") == notices


def test_a_bare_name_with_a_common_surname_is_no_match(tmp_path):
    forenames = ["Aino", "Eero", "Helmi", "Ilmari", "Lauri", "Tyyne"]
    headings = [f"{surname}, {name}" for surname in ("Virtanen", "De Geer") for name in forenames]
    headings += [f"Kuula, {name}" for name in forenames[:5]]
    headings += ["De Vries, Aino", "Oja, Virtanen", "Virtanen, Saima, ‡d 1901-"]
    marc = "\n".join(f"001 p{n}\n100 1# ‡a {heading}\n" for n, heading in enumerate(headings))
    with dataset_in(loaded(tmp_path / "db", written(tmp_path / "in.txt", marc))) as dataset:

        def is_match(name, **facts):
            return dataset.index.agents.like(AgentFacts(name, **facts))[0].is_match

        assert not is_match("Aino Virtanen")
        assert not is_match("De Geer, Aino")
        assert is_match("Aino Virtanen", identifiers=["p0"])
        assert is_match("Saima Virtanen", births=["1901"])
        assert is_match("Aino Kuula")
        assert is_match("De Vries, Aino")
