import pytest

from support import about, run, triples_of

DELETED = ' status="deleted"'


def record(number, name):
    return f"""<record xmlns="http://www.loc.gov/MARC21/slim">
        <leader>00000cz  a2200000ni 4500</leader><controlfield tag="001">{number}</controlfield>
        <datafield tag="100" ind1="0" ind2=" "><subfield code="a">{name}</subfield></datafield>
    </record>"""


def page(path, *entries):
    """An entry without a name is a deletion."""
    records = [
        f"<record><header{'' if name else DELETED}>"
        f"<identifier>oai:example.org/{number}</identifier></header>"
        f"{f'<metadata>{record(number, name)}</metadata>' if name else ''}</record>"
        for number, name in entries
    ]
    path.write_text(f"<OAI-PMH><ListRecords>{''.join(records)}</ListRecords></OAI-PMH>")
    return path


def headings(found):
    return {value for _, predicate, value in found if predicate == "rdaa:P50411"}


def test_a_later_file_updates_and_deletes(tmp_path):
    page(tmp_path / "1.xml", (1, "Old"), (2, "Gone"), (3, "Kept"), (4, "Back"))
    page(tmp_path / "2.xml", (1, "New"), (2, ""), (4, ""), (9, ""))
    page(tmp_path / "3.xml", (4, "Back again"))
    assert headings(triples_of(tmp_path)) == {'"New"', '"Kept"', '"Back again"'}
    summary = run("convert", tmp_path).stderr
    assert "9 records read: 3 converted, 3 deleted, 3 skipped, 0 rejected" in summary


def test_a_harvested_deletion_applies_to_a_dump(tmp_path):
    (tmp_path / "0.xml").write_text(record("000000002", "Gone") + record("000000003", "Kept"))
    page(tmp_path / "1.xml", (2, ""))
    assert headings(triples_of(tmp_path)) == {'"Kept"'}


def test_a_concept_is_labelled_once_however_many_batches_use_it(tmp_path):
    uri = "http://www.yso.fi/onto/yso/p454"
    records = (f"001 {n}\n100 0# ‡a N{n}\n372 ## ‡a term {n} ‡0 {uri}\n\n" for n in range(600))
    (tmp_path / "many.txt").write_text("".join(records))
    assert about(triples_of(tmp_path), "yso:p454") == {"rdfs:label": {'"term 0"'}}


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_concept_has_its_preferred_labels_or_else_the_first_records_term(tmp_path, jobs):
    yso = "http://www.yso.fi/onto/yso/"
    (vocabulary := tmp_path / "yso.ttl").write_text(
        f"""@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <{yso}p1> skos:prefLabel "runous"@fi, "poesi"@sv ; skos:altLabel "lyriikka"@fi .
        <{yso}p2> skos:altLabel "proosa"@fi ."""
    )
    terms = f"372 ## ‡a lyriikka ‡0 {yso}p1\n372 ## ‡a term {{n}} ‡0 {yso}p2"
    records = (f"001 {n}\n100 0# ‡a N{n}\n{terms.format(n=n)}\n\n" for n in range(600))
    (source := tmp_path / "many.txt").write_text("".join(records))
    found = triples_of(source, vocab=[vocabulary], jobs=jobs)
    assert about(found, "yso:p1") == {"skos:prefLabel": {'"runous"@fi', '"poesi"@sv'}}
    assert about(found, "yso:p2") == {"rdfs:label": {'"term 0"'}}
