from store.helpers import dataset_in, loaded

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
