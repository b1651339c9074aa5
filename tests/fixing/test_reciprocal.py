"""A person who is pointed to gets a 500 that points back."""

import pytest
from fixing.runs import fixed
from rules.records import PERSON, edited

from support import findings

STIG = edited(PERSON, "001 s // 100 0# ‡a Stig // 500 1# ‡a Kuula, Toivo")
POET = edited(PERSON, "001 p // 100 1# ‡a Koskenniemi, V.A. // 500 1# ‡a Kuula, Toivo")


@pytest.mark.parametrize(("jobs", "batch_size"), [(1, 250), (2, 1)])
def test_the_new_fields_have_the_fixed_headings(jobs, batch_size):
    texts = fixed(PERSON, STIG, POET, unsafe=True, jobs=jobs, batch_size=batch_size)
    assert sorted(texts[0].split("\n")[-2:]) == ["500 0# ‡a Stig", "500 1# ‡a Koskenniemi, V. A."]
    assert findings("\n\n".join(texts)) == []


@pytest.mark.parametrize("options", [{}, {"unsafe": True, "skip": ("C-*",)}])
def test_it_must_be_asked_for(options):
    assert "\n500" not in fixed(PERSON, STIG, **options)[0]


def test_a_decision_adds_only_its_own_field():
    decisions = {("C-reciprocal", "500", "Stig"): "add 500 0# ‡a Stig"}
    assert fixed(PERSON, STIG, POET, decisions=decisions)[0].endswith("Toivo\n500 0# ‡a Stig")


def test_an_ambiguous_name_is_not_added():
    namesake = edited(PERSON, "001 t // 100 0# ‡a Stig")
    assert "\n500" not in fixed(PERSON, STIG, namesake, unsafe=True)[0]
