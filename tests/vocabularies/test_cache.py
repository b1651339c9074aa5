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
        ("a.tsv", "# comment\npolitiikka\n", "line 2"),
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
