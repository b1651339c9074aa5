import pytest

GROUP = "<http://id.loc.gov/vocabulary/languages/{}>"


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("## ‡a rus ‡a eng", {"lexvo:rus", "lexvo:eng"}),
        ("## ‡a fre ‡a ger", {"lexvo:fra", "lexvo:deu"}),
        ("## ‡a eng ‡l englanti", {"lexvo:eng"}),
        ("## ‡a fiu ‡l vepsä", {GROUP.format("fiu"), '"vepsä"'}),
        ("## ‡a smi ‡a smn ‡l saame", {GROUP.format("smi"), "lexvo:smn", '"saame"'}),
        ("## ‡l meänkieli", {'"meänkieli"'}),
        ("## ‡a fra", {'"fra"'}),
        ("#7 ‡a vep ‡2 iso639-3", {"lexvo:vep"}),
        ("#7 ‡a Veps ‡2 iso639-3", {'"Veps"'}),  # a name is no code
        ("#7 ‡a mol ‡2 iso639-3", {'"mol"'}),  # withdrawn
    ],
)
def test_377(added, field, expected):
    assert added("100 0# ‡a Nimi", f"377 {field}") == {"rdaa:P50102": expected}
