import pytest
from rules.records import MTS, YSO

from finrda.rules.agents_3xx.field_splitting import split_fixes
from finrda_mappings.model.record import Field


def splits(content):
    subfields = [(part[0], part[1:].strip()) for part in content.split("‡")[1:]]
    field = Field("374", "  ", subfields)
    return [
        (fix.kind, " + ".join(new.content() for new in fix.apply(field)))
        for fix in split_fixes(field, "a")
    ]


@pytest.mark.parametrize(
    ("content", "right"),
    [
        ("‡a x, ‡a y ‡s 1990 ‡2 mts", "‡a x ‡s 1990 ‡2 mts + ‡a y ‡s 1990 ‡2 mts"),
        ("‡a x ‡0 1 ‡a y ‡2 mts ‡0 2", "‡a x ‡2 mts ‡0 1 + ‡a y ‡2 mts ‡0 2"),
        ("‡a x ‡a y ‡2 mts ‡a z ‡2 yso/fin", "‡a x ‡2 mts + ‡a y ‡2 mts + ‡a z ‡2 yso/fin"),
        ("‡a x ‡a y ‡a x ‡9 local", "‡a x ‡9 local + ‡a y ‡9 local"),
        (f"‡a x ‡0 {YSO}p1 ‡a y ‡2 mts ‡0 {MTS}m1", f"‡a x ‡0 {YSO}p1 + ‡a y ‡2 mts ‡0 {MTS}m1"),
    ],
)
def test_each_subfield_goes_with_its_term(content, right):
    assert splits(content) == [("safe", right)]


@pytest.mark.parametrize("content", ["‡a x ‡a y ‡0 1 ‡0 2", "‡0 1 ‡a x ‡0 2 ‡a y"])
def test_pairing_uris_by_their_order_is_unsafe(content):
    assert splits(content) == [("unsafe", "‡a x ‡0 1 + ‡a y ‡0 2")]


def test_a_period_between_two_terms_has_two_readings():
    assert splits("‡a x ‡s 1990 ‡a y") == [
        ("choice", "‡a x ‡s 1990 + ‡a y"),
        ("choice", "‡a x ‡s 1990 + ‡a y ‡s 1990"),
    ]


@pytest.mark.parametrize(
    "content", ["‡a x ‡a y ‡a z ‡0 1 ‡0 2", "‡a x ‡a y ‡s 1990 ‡s 1996", "‡6 880-01 ‡a x ‡a y"]
)
def test_an_unclear_field_is_left_alone(content):
    assert splits(content) == []


def test_periods_that_are_shared_out_change_what_the_field_says():
    right = "‡a x ‡s 1990 ‡t 1995 + ‡a y ‡s 1996"
    assert splits("‡a x ‡s 1990 ‡t 1995 ‡a y ‡s 1996") == [("unsafe", right)]
