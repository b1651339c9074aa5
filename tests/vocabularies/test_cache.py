import sqlite3

import pytest

import finrda
from finrda.vocabularies import cache
from support import run, said

MARC = "100 0# ‡a Koe\n372 ## ‡a politiikka"


def skos(path, number):
    label = '<http://www.w3.org/2004/02/skos/core#prefLabel> "politiikka"@fi'
    path.write_text(f"<http://www.yso.fi/onto/yso/p{number}> {label} .")
    return path


def test_a_loaded_vocabulary_serves_later_runs_until_it_is_replaced(empty_home, tmp_path):
    assert run("vocab", "load", skos(tmp_path / "old.ttl", 1)).returncode == 0
    assert said(MARC)["rdaa:P50100"] == {"yso:p1"}
    run("vocab", "load", skos(tmp_path / "new.ttl", 2))
    assert said(MARC)["rdaa:P50100"] == {"yso:p2"}
    assert "new.ttl" in run("vocab", "status").stdout


def test_an_index_is_built_once_and_again_when_the_file_changes(empty_home, tmp_path, monkeypatch):
    file = skos(tmp_path / "yso.ttl", 1)
    said(MARC, vocab=file)
    with monkeypatch.context() as patch:
        patch.delattr(cache, "read_vocabulary")
        assert said(MARC, vocab=file)["rdaa:P50100"] == {"yso:p1"}
    assert said(MARC, vocab=skos(file, 2))["rdaa:P50100"] == {"yso:p2"}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.ttl", "<html>Not found</html>", "not a SKOS or TSV vocabulary"),
        ("a.ttl", "", "has no concepts"),
        ("a.tsv", "# comment\npolitiikka\n", "row 2"),
    ],
)
def test_a_file_that_is_no_vocabulary(empty_home, tmp_path, name, content, cause):
    (tmp_path / name).write_text(content)
    with pytest.raises(finrda.FinrdaError, match=f"{name}: .*{cause}"):
        said(MARC, vocab=tmp_path / name)


def test_an_index_from_a_later_release_is_refused(empty_home, tmp_path):
    (path,) = cache.load([skos(tmp_path / "yso.ttl", 1)])
    database = sqlite3.connect(path)
    database.execute("PRAGMA user_version = 99")
    database.close()
    with pytest.raises(finrda.FinrdaError, match="newer finrda"):
        said(MARC)


YSO = "http://www.yso.fi/onto/yso/"


def table(path, label):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"<{YSO}p1>\t{label}\n")
    return path


def links(term):
    return said(f"100 0# ‡a Koe\n372 ## ‡a {term}")["rdaa:P50100"] == {"yso:p1"}


@pytest.mark.parametrize(
    "loads",
    [
        [["yso.fi.tsv", "yso.sv.tsv"]],
        [["yso.fi.tsv"], ["yso.sv.tsv"]],
        [["fi/yso.tsv", "sv/yso.tsv"]],
        [["fi.ttl"], ["sv.tsv"]],
    ],
)
def test_every_loaded_file_counts(empty_home, tmp_path, loads):
    def write(name):
        if name.endswith(".ttl"):
            return skos(tmp_path / name, 1)
        return table(
            tmp_path / name, "politik" if "sv" in name.removesuffix(".tsv") else "politiikka"
        )

    for names in loads:
        cache.load(map(write, names), pytest.fail)
    assert links("politiikka")
    assert links("politik")


@pytest.mark.parametrize("stored_as", ["table-yso.fi", "table-yso"])  # the latter by release 0.1.0
def test_a_table_replaces_its_earlier_copy_and_says_so(empty_home, tmp_path, stored_as):
    (path,) = cache.load([table(tmp_path / "yso.fi.tsv", "vanha")])
    path.rename(cache.loaded_path(stored_as))
    messages = []
    cache.load([table(tmp_path / "yso.fi.tsv", "uusi")], messages.append)
    assert messages == [f"{stored_as}: the earlier copy, from yso.fi.tsv, is replaced"]
    assert links("uusi")
    assert not links("vanha")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.tsv", f'{YSO}p1\t"Ää", öö\n'),
        ("a.tsv", f'"# a, b"\t\r\n<{YSO}p1>\t"""Ää"", öö"\r\n\t\r\n'),
        ("a.txt", f'Note\tLabel\tURI\r\n\t"""Ää"", öö"\t{YSO}p1\r\n'),
        ("a.txt", f'"""Ää"", öö"\t<{YSO}p1>\r\n'),
        ("a.csv", f'label;uri\r\n"""Ää"", öö";{YSO}p1\r\n'),
    ],
)
def test_a_table_that_a_spreadsheet_saved_reads_the_same(tmp_path, name, content, encoding):
    (tmp_path / name).write_bytes(content.encode(encoding))
    (concept,) = cache.read_vocabulary(tmp_path / name).concepts
    assert (concept.uri, concept.preferred("fi")) == (f"{YSO}p1", '"Ää", öö')


def test_turtle_may_be_named_txt(tmp_path):
    assert cache.read_vocabulary(skos(tmp_path / "yso.txt", 1)).whole == "yso"
