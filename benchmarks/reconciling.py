"""How often the matcher is right, on a file of real authority records.

    python benchmarks/reconciling.py RECORDS [--seed N] [--misses]

500 agents are held out, and the rest are loaded into a store. Queries are made from the headings of
1,000 stored agents and of those held out, and give no type or property. It says so if the right
agent is first for under 95% of some form, or more than one held-out agent gets a match.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random
from string import ascii_lowercase
from tempfile import TemporaryDirectory

import pymarc

from finrda.matching.facts import AgentFacts
from finrda.store.dataset import Dataset
from finrda.store.folder import reading

HELD_OUT, ASKED = 500, 1000
LEAST_FIRST, MOST_FALSE_MATCHES = 0.95, 1

Form = Callable[[pymarc.Field, Random], str]


def written(heading: pymarc.Field, codes: str = "abcdegknq") -> str:
    return " ".join(heading.get_subfields(*codes)).rstrip(" ,")


def undated(heading: pymarc.Field) -> str:
    """A person loses ‡d. A conference's year is part of its name."""
    return written(heading, "abcgq") if heading.tag == "100" else written(heading)


def reordered(heading: pymarc.Field, codes: str = "bcdq") -> str:
    """A person's forenames come first. A body's name has only one order."""
    if heading.tag != "100":
        return written(heading)
    surname, _, forenames = written(heading, "a").partition(", ")
    return f"{forenames} {surname} {written(heading, codes)}".strip()


def with_typo(name: str, random: Random) -> str:
    """One letter, anywhere in the text, is left out, added, changed or swapped with the next."""
    at = random.choice([found.start() for found in re.finditer(r"[^\W\d]", name)])
    start, letter, rest = name[:at], name[at], name[at + 1 :]
    other = random.choice(ascii_lowercase.replace(letter.lower(), ""))
    typos = [rest, letter + other + rest, other + rest, rest[:1] + letter + rest[1:]]
    return start + random.choice([typo for typo in typos if typo != letter + rest])


FORMS: dict[str, Form] = {
    "the heading": lambda heading, _: written(heading),
    "reordered": lambda heading, _: reordered(heading),
    "without dates": lambda heading, _: undated(heading),
    "with one typing error": lambda heading, random: with_typo(written(heading), random),
    "all three at once": lambda heading, random: with_typo(reordered(heading, "bcq"), random),
}


def heading_of(record: pymarc.Record) -> pymarc.Field | None:
    """The heading of an agent's record. Deleted records, which no store holds, have none."""
    fields = [] if record.leader[5] in "dsx" else record.get_fields("100", "110", "111")
    return fields[0] if fields and not fields[0].get_subfields(*"tvxyz") else None


def load(records: list[pymarc.Record], folder: Path) -> Path:
    path, store = folder / "records.mrc", folder / "store"
    path.write_bytes(b"".join(record.as_marc() for record in records))
    command = [sys.executable, "-m", "finrda", "load", "-q", "--jobs=1", "--only=A043-code"]
    subprocess.run([*command, path, "--db", store], check=True)
    return store


def measure(path: Path, seed: int, show_misses: bool) -> None:
    random = Random(seed)
    with path.open("rb") as file:
        agents = [(record, h) for record in pymarc.MARCReader(file) if (h := heading_of(record))]
    random.shuffle(agents)
    held_out, stored = agents[:HELD_OUT], agents[HELD_OUT:]
    print(f"{len(stored):,} agents in the store.\n")
    print("| query | right agent first | `match` | wrong `match` | held out, with `match` |")
    print("| --- | ---: | ---: | ---: | ---: |")
    is_met, falsely_matched = True, set()
    records = [record for record, _ in stored]
    with TemporaryDirectory() as folder, reading(load(records, Path(folder))) as generation:
        index = Dataset(generation).index
        for title, form in FORMS.items():
            first = matched = wrong = false = 0
            for number, (record, heading) in enumerate(held_out + stored[:ASKED]):
                query = form(heading, random)
                best = next(iter(index.agents.meant_by(AgentFacts(query))), None)
                is_match = bool(best and best.is_match)
                own = record["001"].value().replace(" ", "")
                is_right = bool(best and best.agent.iri.endswith(own))
                if number < HELD_OUT:
                    false += is_match
                    falsely_matched |= {own} if is_match else set()
                else:
                    first, matched = first + is_right, matched + (is_match and is_right)
                    wrong += is_match and not is_right
                if show_misses and not is_right and (is_match or number >= HELD_OUT):
                    found = best and (best.agent.heading, best.score, is_match)
                    print(f"{query} [{written(heading)}]: {found}", file=sys.stderr)
            print(f"| {title} | {first / ASKED:.1%} | {matched / ASKED:.1%} | {wrong} | {false} |")
            is_met &= first / ASKED >= LEAST_FIRST
    print(f"\n{len(falsely_matched)} of the {HELD_OUT} held out got a match in some form.")
    if not is_met:
        print(f"Missed: the right agent should be first for {LEAST_FIRST:.0%} of each form.")
    if len(falsely_matched) > MOST_FALSE_MATCHES:
        print(f"Missed: at most {MOST_FALSE_MATCHES} of those held out should get a match.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Measure how often the matcher is right.")
    parser.add_argument("records", type=Path, help="authority records in ISO 2709")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--misses", action="store_true", help="list the wrong answers on stderr")
    arguments = parser.parse_args()
    measure(arguments.records, arguments.seed, arguments.misses)
