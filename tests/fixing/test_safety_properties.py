"""Whatever is typed in whatever order, a safe fix changes no link, language, year or word.

What the parts mean is listed here, and not read with finrda's own code.
"""

import random
import re

import pytest
from fixing.runs import fixed_records
from rules.records import MTS, PERSON, YSO, edited, numbered

from support import findings, vocabularies

CONCEPTS = {
    "374": {"kirjailija": f"{MTS}m3004", "laulaja": f"{MTS}m2355", "kitaristi": f"{MTS}m3080"},
    "372": {"rock": f"{YSO}p1882", "huumori": f"{YSO}p9239", "lyriikka": f"{YSO}p1365"},
    "368": {"kuningas": f"{MTS}m939", "prinsessa": f"{MTS}m1544", "rap": f"{YSO}p10871"},
}
URI_OF = {term: uri for concepts in CONCEPTS.values() for term, uri in concepts.items()}
SOURCES = ["mts/fin", "yso/fin", "MTS/fin", "yso/fi", "lcsh"]
# `ru` and `se` may mean two languages, so they must stay as they are.
LANGUAGES = {"fin": "fin FIN fi", "swe": "swe sv", "fre": "fre fra fr", "ru": "ru", "se": "se"}
LANGUAGE_OF = {code: meant for meant, codes in LANGUAGES.items() for code in codes.split()}
LANGUAGE_NAMES = {"suomi": "fin", "ruotsi": "swe", "ranska": "fre"}
DATES = ["1950", "1961?", "3.4.1972", "1983-", "1994-1995", "19560102", "1967/68"]
NAMES = ["Aho, Theo.", "Aho,Eero", "Aho, J.K.", "Aho, Otto Imm.", "Eero Aho", "Aho, Anna,"]
ADDITIONS = ["‡c laulaja", "‡c (laulaja)", "‡q Juho Kusti", "‡d 1950 - 1994", "‡d s. 1961", "‡b 2"]


def some(chance, code, values, most):
    return [f"‡{code} {chance.choice(values)}" for _ in range(chance.randint(0, most))]


def term_field(chance, tag):
    terms = [*CONCEPTS[tag], *map(str.title, CONCEPTS[tag]), "oma termi", "toimitusjoht."]
    code, uris = "d" if tag == "368" else "a", [*CONCEPTS[tag].values(), *URI_OF.values()]
    parts = [f"‡{code} {term}" for term in chance.sample(terms, chance.randint(1, 3))]
    own = [f"‡0 {URI_OF[term]}" for part in parts if (term := part[3:].lower()) in URI_OF]
    parts += some(chance, "s", DATES, 1) + some(chance, "2", SOURCES, 2)
    return parts + chance.choice([[], own, own[:1], some(chance, "0", uris, 2)])


def random_record(chance):
    fields = {tag: term_field(chance, tag) for tag in chance.sample(sorted(CONCEPTS), 2)}
    fields["377"] = ["‡a " + code for code in chance.sample(sorted(LANGUAGE_OF), 2)]
    fields["377"] = fields["377"][chance.randint(0, 1) :] + some(chance, "l", [*LANGUAGE_NAMES], 1)
    fields["046"] = [f"‡{code} {chance.choice(DATES)}" for code in chance.choice(["f", "fg", "s"])]
    lines = []
    for tag, parts in fields.items():
        if chance.random() < 0.4:
            chance.shuffle(parts)
        lines.append(f"{tag} ## {' '.join(parts)}")
    heading = ["‡a", chance.choice(NAMES), *chance.sample(ADDITIONS, chance.randint(0, 2))]
    return edited(PERSON, " // ".join([*lines, f"100 1# {' '.join(heading)}"]))


def subfields(record, *tags):
    lines = [line for line in record.split("\n") if line[:3] in tags]
    return [[(part[0], part[2:].strip()) for part in line.split("‡")[1:]] for line in lines]


def values(record, codes, *tags):
    return [value for field in subfields(record, *tags) for c, value in field if c in codes]


def wrong_links(record):
    """Return each term that a ‡0 of another concept follows, with that ‡0."""
    found = set()
    for field in subfields(record, *CONCEPTS):
        terms = [value.lower() for code, value in field if code in "ad"]
        term = terms[0] if len(terms) == 1 else ""
        for code, value in field:
            term = value.lower() if code in "ad" else term
            if code == "0" and URI_OF.get(term) != value:
                found.add((term, value))
    return found


def facts(record):
    dates = " ".join(values(record, "fgst", "046", *CONCEPTS))
    text = " ".join(values(record, "abcdq", "100", *CONCEPTS)).lower()
    return {
        "languages": {LANGUAGE_OF[code] for code in values(record, "a", "377")},
        "language names": values(record, "l", "377"),
        "years": set(re.findall(r"19\d\d\??", dates)),
        "words": set(re.findall(r"\w+", text)),
        "stops": set(re.findall(r"(?:theo|imm|joht)\.", text)),
    }


@pytest.mark.parametrize("seed", range(3))
def test_no_safe_fix_changes_a_fact(seed):
    chance = random.Random(seed)
    records = numbered([random_record(chance) for _ in range(80)])
    results = fixed_records(records, vocab=vocabularies())
    assert sum(bool(result.applied) for result in results) > len(records) / 2
    for before, result in zip(records, results, strict=True):
        after = str(result.record)
        assert facts(after) == facts(before), before
        assert wrong_links(after) <= wrong_links(before), before
        assert {*values(before, "0", *CONCEPTS)} <= {*values(after, "0", *CONCEPTS)}, before
        named = {LANGUAGE_NAMES[name] for name in values(before, "l", "377")}
        if not named <= facts(before)["languages"]:
            assert subfields(after, "377") == subfields(before, "377"), before


def test_fix_changes_the_records_in_which_validate_finds_a_safe_fix_and_leaves_none():
    chance = random.Random(3)
    records = [random_record(chance).replace("Aho", f"A{'ho' * n}") for n in range(1, 61)]
    records = numbered(records)
    results = fixed_records(records, vocab=vocabularies())

    def with_safe_fix(texts):
        found = findings("\n\n".join(texts), vocab=vocabularies())
        return {finding.record_id for finding in found if finding.fix_kind == "safe"}

    assert with_safe_fix(records) == {r.record.first("001") for r in results if r.applied}
    assert with_safe_fix([str(result.record) for result in results]) == set()
