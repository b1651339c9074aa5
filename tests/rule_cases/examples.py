"""Make whole records of a rule's examples, and apply a fix to a record's text."""

import re

from finrda.validation.rule_book import built_in
from finrda_mappings.model.record import Field
from rule_cases.notation import edited
from rule_cases.publications import BOOK, SERIAL
from rule_cases.records import BODY, FAMILY, MEETING, PERSON

_EXPLAINED = [rule for rule in built_in().rules.values() if rule.explanation.wrong]
IN_TURTLE = [rule for rule in _EXPLAINED if rule.id.startswith("RDA-")]
IN_MARC = [rule for rule in _EXPLAINED if rule not in IN_TURTLE]


def _clean_record(rule, fields):
    if rule.id[0] == "B":
        return SERIAL if rule.field.startswith(("LDR", "008", "310")) else BOOK
    for heading, record in (("110", BODY), ("111", MEETING), ("100 3", FAMILY)):
        if re.search(f"^{heading}", fields, re.MULTILINE):
            return record
    return PERSON


def records_of(rule):
    """Return the wrong and the right example, each as edits to a clean record.

    A tag that only one of the two has is absent from the other. `008/10 z` sets a position, and an
    empty line starts another record.
    """
    examples = [text.split("\n\n") for text in (rule.explanation.wrong, rule.explanation.right)]
    lines = [line for example in examples for line in example[0].split("\n")]
    removals = [line[:3] for line in lines if line[3] != "/"]

    def whole(number, fields):
        edits = [*([] if number else removals), *fields.split("\n")]
        if not any(edit.startswith("001") for edit in edits):
            edits.append(f"001 x{number or ''}")
        edits = [re.sub(r"^(.../\d\d)(?:-\d\d)? ", r"\1=", edit) for edit in edits]
        return edited(_clean_record(rule, fields), " // ".join(edits))

    return ["\n\n".join(whole(*pair) for pair in enumerate(example)) for example in examples]


def fixed(marc, finding, fix):
    """Return the records with a fix applied to the last line that is its field."""
    lines = marc.split("\n")
    if field := fix.field or finding._field:
        text = str(field).replace(" ", "")
        at = max(n for n, line in enumerate(lines) if line.replace(" ", "") == text)
        lines[at : at + 1] = map(str, fix.apply(field))
    else:
        lines += map(str, fix.apply(Field.control("LDR", ""))[1:])
    return "\n".join(lines)
