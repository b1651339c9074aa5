from collections import Counter
from contextlib import closing

import pytest

from finrda.core.edits import SetIndicators, choice
from finrda.reports.listing import Listing


@pytest.mark.parametrize("batch_size", [1, 13, 1000])
def test_rare_rules_are_listed_whole_and_the_others_share_the_rest(finding, batch_size):
    counts = {"everywhere": 300, "often": 80, "rare": 4}
    found = [finding(rule=id, value=str(n)) for id, count in counts.items() for n in range(count)]
    with closing(Listing(100)) as listing:
        for start in range(0, len(found), batch_size):
            listing.add(found[start : start + batch_size])
        assert Counter(listed.rule for listed, _ in listing) == {
            "everywhere": 48,
            "often": 48,
            "rare": 4,
        }
        assert list(listing) == [(listed, 0) for listed in found if int(listed.value) < 48]
        assert len(listing) == 100


def test_a_value_is_counted_also_in_the_findings_that_are_not_listed(finding):
    fixable = finding(fixes=(choice(SetIndicators("1 ")),))
    with closing(Listing(2)) as listing:
        listing.add([fixable] * 5 + [finding()])
        assert [count for _, count in listing] == [5, 5]
