"""--hold-back: a bad record keeps its published version, and the rest goes out."""

import gzip
import sqlite3
from contextlib import closing

import pytest

from finrda.core.results import Rejection
from finrda.publishing.rejected_ids import ids_in

HOLD = "--hold-back", "--only", "A377-code", "--fail-on", "violation", "--allow-removals"
FAULT = "\n377 ## ‡a zzz"


def person(number, note="Vanha"):
    return f"001 p{number}\n100 1# ‡a Koe, Henkilö {number}\n678 ## ‡a {note}"


def notes(library):
    return {(s[-2:], value) for s, p, value, _ in library.triples() if p.endswith("P50113")}


def with_broken_xml(library, content):
    broken = library.file.with_name("broken.xml")
    broken.write_text(f'<record xmlns="http://www.loc.gov/MARC21/slim">{content}<x></record>')
    library.inputs = [library.file, broken]


def control_number(number):
    return f'<controlfield tag="001">p{number}</controlfield>'


@pytest.mark.parametrize("way", ["publish", "update"])
def test_a_faulty_record_holds_back_only_itself(library, way):
    publish, options = getattr(library, way), [*HOLD, "--state", library.state]
    library.holds(person(1), person(2), person(3))
    publish(*options)
    library.holds(person(1, "Uusi") + FAULT, person(2, "Uusi"), person(4) + FAULT)
    assert "Held back: 2" in publish(*options, "--dry-run", status=3).stderr
    assert not library.proxy.writes
    stderr = publish(*options, "--quiet", status=3).stderr
    for named in (stderr, library.history(2)):
        assert "urn:finrda:id:p1  Koe, Henkilö 1  (A377-code)" in named
        assert "urn:finrda:id:p4  Koe, Henkilö 4  (A377-code)" in named
    library.holds(person(1), person(2, "Uusi"))
    assert library.is_published()
    library.holds(person(1, "Uusi"), person(2, "Uusi"), person(4))
    publish(*options)
    assert library.is_published()


def test_a_finding_in_the_baseline_holds_nothing(library, tmp_path):
    library.holds(person(1) + FAULT)
    library.update(*HOLD, "--report", tmp_path / "known.csv", status=3)
    library.update(*HOLD, "--baseline", tmp_path / "known.csv")
    assert library.is_published()


def test_a_rejected_record_is_known_by_its_id(library):
    library.holds(person(1), person(2), person(3))
    library.update(*HOLD)
    library.holds(person(2, "Uusi"))
    with_broken_xml(library, control_number(1))
    assert "urn:finrda:id:p1  Koe, Henkilö 1  (rejected: " in library.update(*HOLD, status=3).stderr
    assert notes(library) == {("p1", "Vanha"), ("p2", "Uusi")}


def test_without_an_id_any_missing_record_may_be_the_rejected_one(library):
    library.holds(person(1), person(2), person(3))
    library.update(*HOLD)
    library.holds(person(2, "Uusi"), f"LDR 00000dz##a2200000ni#4500\n{person(3)}")
    with_broken_xml(library, "")
    stderr = library.update(*HOLD, status=3).stderr
    assert "Henkilö 1  (not in the input, but it may be the rejected record whose id" in stderr
    assert notes(library) == {("p1", "Vanha"), ("p2", "Uusi")}
    library.update(*HOLD, "--allow-rejects", status=3)
    assert notes(library) == {("p2", "Uusi")}


@pytest.mark.parametrize("damage", [b"", b"<html>Bad gateway</html>", b"\x1f\x8b\x08 torn"])
@pytest.mark.parametrize("allow", [[], ["--allow-rejects"]])
@pytest.mark.parametrize(("hold", "status", "note"), [([], 1, "Vanha"), (HOLD, 3, "Uusi")])
def test_an_unreadable_file_removes_nothing(library, tmp_path, damage, allow, hold, status, note):
    library.holds(person(1), person(2))
    library.update()
    library.inputs = [folder := tmp_path / "records"]
    folder.mkdir()
    (folder / "a.xml").write_bytes(damage)
    (folder / "b.txt").write_text(person(2, "Uusi"), encoding="utf-8")
    assert "a.xml" in library.update(*hold, *allow, "--allow-removals", status=status).stderr
    assert notes(library) == {("p1", "Vanha"), ("p2", note)}


@pytest.mark.parametrize("format", ["marcxml", "json", "iso2709", "gzip"])
def test_what_a_cut_off_file_has_lost_is_held(library, finrda, format):
    library.holds(person(1), person(2, "Katkeaa"), person(3))
    library.update(*HOLD)
    library.inputs = [cut := library.file.with_name("cut")]
    finrda("fix", library.file, "--to", format.replace("gzip", "text"), "-o", cut)
    data = gzip.compress(cut.read_bytes(), 0) if format == "gzip" else cut.read_bytes()
    cut.write_bytes(data[: data.index(b"keaa")])
    stderr = library.update(*HOLD, status=3).stderr
    assert "Henkilö 3  (not in the input, but it may have been in the file that is cut" in stderr
    assert notes(library) == {("p1", "Vanha"), ("p2", "Katkeaa"), ("p3", "Vanha")}


@pytest.mark.parametrize(
    ("format", "data"),
    [
        ("marcxml", b"<m:record><m:controlfield tag='001'>p1</m:controlfield><m:data"),
        ("json", b'{"fields": [{"001": "p1"}, {"100": '),
        ("json", b'{"fields": [{"tag": "001", "value": "p1"}, {'),
        ("iso2709", b"00099nz  a2200049n  4500001000300000100009900003\x1ep1\x1e1 \x1faKoe\x1e"),
        ("aleph", b"000000007 001   L p1\n000000007 1"),
        ("mrk", b"=LDR  0\n=001  p1\n"),
    ],
)
def test_the_id_is_found_in_each_format(format, data):
    assert ids_in(Rejection("file", "cause", data, format)).own == {"p1"}


PRIVATE = """
    001 p1
    046 ## ‡f 1971-05-17 ‡2 edtf
    100 1# ‡a Oja, Aino, ‡d 1971-
    371 ## ‡a Kotikatu 1 ‡m aino@example.org
    375 ## ‡a nainen
    400 1# ‡a Oja, Aino, ‡d 17.5.1971-
    678 ## ‡a Arkaluonteinen"""
SECRETS = ["05-17", "17.5.", "Kotikatu", "aino@", "nainen", "Arkaluonteinen"]


def secrets_in(library):
    return [secret for secret in SECRETS if any(secret in value for value in library.values())]


@pytest.mark.parametrize("is_rejected", [False, True])
@pytest.mark.parametrize(
    ("earlier", "secrets"), [([], SECRETS), (["--public", "--keep", "678"], ["Arkaluonteinen"])]
)
def test_a_held_version_loses_what_public_withholds(library, earlier, secrets, is_rejected):
    library.holds(PRIVATE, person(2))
    library.update(*HOLD, *earlier)
    assert secrets_in(library) == secrets
    library.holds(person(2), *([] if is_rejected else [PRIVATE + FAULT]))
    if is_rejected:
        with_broken_xml(library, control_number(1))
    for _ in range(2):
        library.update(*HOLD, "--public", status=3)
        assert secrets_in(library) == []
        assert "Oja, Aino, 1971-" in library.values()


ONCE_PUBLIC = """
    001 p1
    035 ## ‡z (VRK)170571-123X ‡z (FI-ASTERI-N)000000077
    100 1# ‡a Oja, Aino, ‡d 1971-
    100 1# ‡a Otsikko, Toinen
    370 ## ‡a Oulu ‡e Koivukuja 5, Oulu
    374 ## ‡a kirjailija ‡0 https://oma.example/aino
    400 1# ‡w nnna ‡a Salainen, Nimi
    500 1# ‡w nnna ‡a Koe, Henkilö 2
    856 40 ‡u https://koti.example/aino"""
TITLE = """
    LDR 00000cas#a2200000#i#4500
    001 b1
    100 1# ‡a Muu, Mies, ‡d 17.5.1971- ‡0 https://koti.example/mies
    245 10 ‡a Lehti
    600 14 ‡a Muu, Nainen, ‡d 17.5.1972- ‡0 http://urn.fi/URN:NBN:fi:au:finaf:000000005"""


@pytest.mark.parametrize("is_rejected", [False, True])
def test_a_version_whose_options_are_not_known_is_not_trusted(library, is_rejected):
    library.holds(ONCE_PUBLIC, TITLE, person(2))
    library.update("--public")
    allowed = library.triples()
    library.update()
    with closing(sqlite3.connect(library.state)) as state, state:  # as in a migrated state
        state.execute("DELETE FROM fact WHERE name = 'kept_notes'")
    library.holds(person(2), *([] if is_rejected else [ONCE_PUBLIC + FAULT, TITLE]))
    if is_rejected:
        with_broken_xml(library, "")
    library.update(*HOLD, "--public", status=3)
    more = {value for s, _, value, _ in library.triples() - allowed if s != library.graph}
    assert more == set()
    assert {"Oja, Aino, 1971-", "Oulu", "Lehti"} <= library.values()
    assert any(subject.endswith("finaf:000000077") for subject, *_ in library.triples())


def test_a_name_that_is_now_hidden_goes_though_its_record_is_held(library):
    library.holds(f"{person(1)}\n400 1# ‡a Salainen, Nimi\n400 1# ‡a Julkinen, Nimi")
    library.update(*HOLD, "--public")
    library.holds(f"{person(1)}\n400 1# ‡w nnna ‡a Salainen, Nimi\n400 1# ‡a Julkinen, Nimi{FAULT}")
    library.update(*HOLD, "--public", status=3)
    assert {"Salainen, Nimi", "Julkinen, Nimi"} & library.values() == {"Julkinen, Nimi"}


def test_a_held_version_keeps_its_reviewed_notes(library):
    library.holds(PRIVATE)
    library.update(*HOLD, "--public", "--keep", "678")
    before = library.triples()
    library.holds(PRIVATE.replace("Arkaluonteinen", "Uusi") + FAULT)
    library.update(*HOLD, "--public", "--keep", "678", status=3)
    assert library.triples() == before


def test_one_who_turns_out_to_be_alive_is_protected_though_held(library):
    library.holds(PRIVATE.replace("‡2 edtf", "‡g 2020 ‡2 edtf").replace("1971-\n", "1971-2020\n"))
    library.update(*HOLD, "--public")
    assert "Arkaluonteinen" in secrets_in(library)
    library.holds(PRIVATE + FAULT)
    library.update(*HOLD, "--public", status=3)
    assert secrets_in(library) == []


def test_a_suppressed_agent_goes_though_faulty_and_named_by_a_held_one(library):
    friend = f"{person(2)}\n500 1# ‡a Koe, Henkilö 1"
    library.holds(person(1), friend)
    library.update(*HOLD, "--public")
    assert "urn:finrda:id:p1" in library.values()
    library.holds(f"{person(1)}{FAULT}\nSTA ## ‡a SUPPRESSED", friend + FAULT)
    library.update(*HOLD, "--public", status=3)
    assert not [t for t in library.triples() if ":p1" in str(t) or "Henkilö 1" in str(t)]
    assert "Koe, Henkilö 2" in library.values()


def test_a_new_state_cannot_hold_what_only_the_store_has(library):
    library.holds(person(1), person(2))
    library.publish()
    library.holds(person(1) + FAULT, person(2))
    assert "needs --state" in library.publish(*HOLD, status=2).stderr
    assert "does not have the published versions" in library.update(*HOLD, status=1).stderr
    assert not library.proxy.writes
