from store.helpers import dataset_in, loaded

from finrda.store.records import with_spaces
from support import EXAMPLES, STARTER


def findings_in(folder):
    with dataset_in(folder) as dataset:
        records = dataset.records
        return {
            (iri, finding.rule, finding.marc)
            for iri in records.iris()
            for finding in records.checked(iri, "en").findings
        }


def test_a_public_store_has_the_findings_on_what_is_shown(tmp_path):
    faults = EXAMPLES / "faults.txt", "--vocab", STARTER
    whole = findings_in(loaded(tmp_path / "whole", *faults))
    public = findings_in(loaded(tmp_path / "public", *faults, "--public"))
    assert ("urn:finrda:id:karki", "A043-code") in {finding[:2] for finding in public}
    assert public == whole


def test_the_spaces_that_earlier_releases_marked_in_an_id_are_restored():
    marc = "001 n##85213027#\n003 DLC\n008 850101n|#a"
    assert with_spaces(marc, "urn:x:n85213027") == "001 n  85213027 \n003 DLC\n008 850101n|#a"
    assert with_spaces("001 a#b", "urn:x:a%23b") == "001 a#b"
