"""Every example field of the agent guidelines, set into an otherwise clean record."""

import re

import pytest
from rules.records import BODY, MEETING, PERSON, edited

from support import DATA, findings, missing, real_vocabularies

GUIDELINES = DATA.parent / "guidelines"

# Mistakes in the examples: what the field holds, and the rule that reports it.
MISTAKES = {
    ("‡a taidekasvatus", "L-label"),
    ("mandoliinisoittaja", "L-label"),
    ("Järfälla, Suomi", "L-unresolved"),
    ("100 ## ", "F-indicator"),
}
# These ask for another field, which one example alone does not bring.
NEEDS_ANOTHER_FIELD = {
    "A046-missing",
    "A100-dates",
    "A100-378",
    "A100-374",
    "A110-qualifier",
    "A043-370",
    "A043-aland",
}
# Hints, and what depends on the edition of a vocabulary.
JUSTIFIED = {
    ("‡a FI-J ", "A008-39-source"),  # the clean record's 008 is the National Library's
    ("Business Finland Oy", "A110-company-form"),  # the guideline's case for keeping the form
    ("", "L-no-uri"),  # many examples leave ‡0 out or empty
    ("käsityöt", "L-label"),  # käsityöt (objektit) in the 2019 edition of YSO
    ("Beverly Hills", "L-unresolved"),
    ("Petrograd", "L-unresolved"),  # an alternative label, which the test vocabulary lacks
}


def example_fields():
    """Yield each example field with a clean record of the kind that its section is about."""
    if not GUIDELINES.exists():
        missing("needs the guidelines' text beside the test data")
    for name in ("agents-01X-09X.txt", "agents-1XX-3XX.txt"):
        record = PERSON
        for line in (GUIDELINES / name).read_text(encoding="utf-8").splitlines():
            line = re.sub("[†Ꞥꜩ⌘]", "‡", line.replace("*", "")).strip()
            line = re.sub(r" \[[A-Za-z].*\]$", "", line)  # a remark after the example
            record = {"HENKILÖ": PERSON, "YHTEISÖ": BODY}.get(line, record)
            if re.match(r"\d{3} .*\(E?T\)$", line):  # a new field's section
                record = PERSON
            if re.match(r"\d{3} (‡|[\d#]{2} )", line):
                line = re.sub(r"^(\d{3}) ‡", r"\1 ## ‡", line)
                yield {"100": PERSON, "110": BODY, "111": MEETING}.get(line[:3], record), line


@pytest.fixture(scope="module")
def reported():
    fields = list(dict.fromkeys(example_fields()))
    assert len(fields) > 400
    records = [edited(record, f"001 {n} // {line}") for n, (record, line) in enumerate(fields)]
    found = findings("\n\n".join(records), vocab=real_vocabularies(), skip="C-*")
    return [(fields[int(f.source.split(", ")[1][7:]) - 1][1], f.rule) for f in found]


def test_the_examples_pass(reported):
    unexplained = [
        (line, rule)
        for line, rule in reported
        if rule not in NEEDS_ANOTHER_FIELD
        if not any(part in line and rule == known for part, known in MISTAKES | JUSTIFIED)
    ]
    assert not unexplained, "\n".join(map(str, unexplained))


def test_the_mistakes_are_found(reported):
    for part, rule in MISTAKES:
        assert any(part in line and rule == found for line, found in reported), (part, rule)
