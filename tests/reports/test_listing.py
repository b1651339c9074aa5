from collections import Counter
from contextlib import closing

import pytest

from finrda.reports.listing import Listing


@pytest.mark.parametrize("batch_size", [1, 13, 1000])
def test_rare_rules_are_listed_whole_and_the_others_share_the_rest(finding, batch_size):
    counts = {"everywhere": 300, "often": 80, "rare": 4}
    found = [finding(rule=id, value=str(n)) for id, count in counts.items() for n in range(count)]
    with closing(Listing(100)) as listing:
        for start in range(0, len(found), batch_size):
            listing.add(found[start : start + batch_size])
        assert Counter(listed.rule for listed in listing) == {
            "everywhere": 48,
            "often": 48,
            "rare": 4,
        }
        assert list(listing) == [listed for listed in found if int(listed.value) < 48]
        assert len(listing) == 100
