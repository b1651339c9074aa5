"""Two chosen fixes for one subfield."""

import pytest

from finrda.core.edits import AddSubfield, ChangeCode, Fix, FixKind, ReplaceText
from finrda.fixing.clashes import OfferedFix, clashes
from finrda_mappings.model.record import Field
from support import run

FIELD = Field("370", "  ", [("a", "Pori"), ("b", "Oulu")])
REWRITE, MOVE = ReplaceText("a", "Pori", "Pori, Suomi"), ChangeCode("a", "e")
LINK = AddSubfield("0", "urn:x:pori")


@pytest.mark.parametrize(
    ("one", "other", "do_clash"),
    [
        (REWRITE, ReplaceText("a", "Pori", "Björneborg"), True),
        (REWRITE, MOVE, True),
        (REWRITE, LINK, True),
        (MOVE, ChangeCode("a", "f"), True),
        (MOVE, LINK, False),
        (REWRITE, REWRITE, False),
        (REWRITE, ReplaceText("b", "Oulu", "Oulu, Suomi"), False),
        (REWRITE, AddSubfield("2", "yso"), False),
    ],
)
def test_fixes_clash_if_each_makes_something_else_of_a_subfield(one, other, do_clash):
    offered = []
    for rule, edit in (("one", one), ("other", other)):
        fix = Fix(FixKind.CHOICE, (edit,), candidate=edit.value if edit is LINK else "")
        offered.append(OfferedFix((rule, "370", "Pori"), FIELD, fix))
    assert clashes(offered) == ({(0, 1)} if do_clash else set())


def test_fix_makes_neither_and_names_the_record(tmp_path):
    marc, places, decisions = (tmp_path / name for name in ("in.txt", "places.ttl", "d.csv"))
    place, iri = "Washington (D.C.)", "http://www.yso.fi/onto/yso/p117139"
    marc.write_text(f"001 a\n100 1# ‡a Aho, Anna\n370 ## ‡a {place}\n", encoding="utf-8")
    places.write_text(
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        f"<{iri}> skos:inScheme <http://www.yso.fi/onto/yso/places> ;\n"
        '    skos:prefLabel "Washington, D.C."@fi .\n'
    )
    decisions.write_text(
        "rule,field,value,decision\n"
        f'A370-form,370,{place},"replace with ‡a Washington, DC"\n'
        f"L-unresolved,370,{place},{iri}\n",
        encoding="utf-8",
    )
    done = run("fix", marc, "--vocab", places, "--decisions", decisions, "-o", "-")
    assert f"370 ## ‡a {place}\n" in done.stdout
    assert "line 1: not made, since another decision changes the same field" in done.stderr
    assert f"A370-form 370 {place}; L-unresolved 370 {place}" in done.stderr
