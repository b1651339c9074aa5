"""How many seeded duplicates `C-likely-duplicate` finds in a file of real authority records.

    python benchmarks/duplicates.py RECORDS

Each form is given to 200 other persons with dates. A copy has only its leader, 008 and new heading.
"""

import re
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import pymarc
from reconciling import heading_of, with_typo

import finrda

COPIES = 200
FORMS = ("reordered", "without dates", "initials", "one typing error")


def copy_of(record: pymarc.Record, form: str, number: int, random: Random) -> pymarc.Record:
    surname, _, forenames = record["100"]["a"].rstrip(",").partition(", ")
    name = {
        "reordered": f"{forenames} {surname}",
        "without dates": f"{surname}, {forenames}",
        "initials": f"{surname}, " + re.sub(r"(\w)[^\s-]+", r"\1.", forenames),
        "one typing error": with_typo(f"{surname}, {forenames}", random),
    }[form]
    parts = [("a", name)] if form == "without dates" else [("a", f"{name},")]
    parts += [] if form == "without dates" else [("d", record["100"]["d"])]
    indicators = pymarc.Indicators("0" if form == "reordered" else "1", " ")
    copy = pymarc.Record(leader=str(record.leader), force_utf8=True)
    copy.add_field(pymarc.Field("001", data=f"{FORMS.index(form)}-{number}"), record["008"])
    copy.add_field(pymarc.Field("100", indicators, [pymarc.Subfield(*part) for part in parts]))
    return copy


def is_dated_person(record: pymarc.Record) -> bool:
    heading = heading_of(record)
    if heading is None or heading.tag != "100" or not heading.get_subfields("d"):
        return False
    return bool(re.search(r", \w\w", heading["a"]))


def main(path: Path) -> None:
    random, records = Random(1), pymarc.MARCReader(path.read_bytes())
    persons = [record for record in records if record and is_dated_person(record)]
    chosen = enumerate(random.sample(persons, COPIES * len(FORMS)))
    copies = [copy_of(record, FORMS[n // COPIES], n, random) for n, record in chosen]
    with TemporaryDirectory() as folder:
        seeded = Path(folder, "copies.mrc")
        seeded.write_bytes(b"".join(copy.as_marc() for copy in copies))
        findings = finrda.validate([path, seeded], only=["C-likely-duplicate"]).findings
    for n, form in enumerate(FORMS):
        found = sum(finding.record_id.startswith(f"{n}-") for finding in findings)
        print(f"{form}: {found} of {COPIES}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
