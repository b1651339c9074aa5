"""--max-loss, and the warning without it."""

import pytest

BORN = "date of birth (rdaa:P50121)"
in_each_way = pytest.mark.parametrize("way", ["publish", "update"])


def holds(library, born, year=1900, nicknames=0):
    """Twenty persons, of whom some have a year of birth and some a variant name."""
    library.holds(
        *(
            f"001 p{n}\n"
            + f"046 ## ‡f {year} ‡2 edtf\n" * (n < born)
            + f"100 1# ‡a Koe, Henkilö {n}"
            + f"\n400 0# ‡a Lempinimi {n}" * (n < nicknames)
            for n in range(20)
        )
    )


@in_each_way
def test_a_larger_loss_stops_the_run_and_is_named(library, way):
    publish = getattr(library, way)
    holds(library, born=20)
    publish()
    holds(library, born=15)
    for options in ([], ["--dry-run"]):
        stderr = publish("--max-loss", 24, *options, status=1).stderr
        assert f"{BORN}: 5 of 20 triples (25%)" in stderr
        assert f"Not published: properties would lose over 24%: {BORN}" in stderr
        assert not library.proxy.writes
    assert "Warning" not in publish("--max-loss", 25, "--dry-run").stderr
    assert BORN in publish("--max-loss", 24, "--allow-removals").stderr
    assert library.is_published()


@in_each_way
def test_without_the_option_a_tenth_is_a_warning(library, way):
    publish = getattr(library, way)
    holds(library, born=20)
    publish()
    holds(library, born=19)
    assert "Warning" not in publish("--dry-run").stderr
    holds(library, born=18)
    assert f"{BORN}: 2 of 20 triples (10%)" in publish("--quiet").stderr
    assert library.is_published()


@in_each_way
def test_a_changed_value_and_a_rare_property_are_no_loss(library, way):
    publish = getattr(library, way)
    holds(library, born=20, nicknames=9)
    publish()
    holds(library, born=20, year=1901)
    assert "Warning" not in publish("--max-loss", 0).stderr
    assert library.is_published()
