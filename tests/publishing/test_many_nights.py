"""Seeded nights on real stores, beside a simple model and a consumer who follows only the feed."""

import random
import subprocess
import sys
from collections import Counter, defaultdict
from typing import NamedTuple

import pytest

from finrda.publishing import feed, plans
from support import STARTER

SIZES = {"UPLOAD_BYTES": 9000, "BULK_BYTES": 9000, "UPDATE_TRIPLES": 8}
IN_SMALL_STEPS = f"""
from finrda import cli
from finrda.publishing import plans
vars(plans).update({SIZES})
cli.main()
"""
NIGHTS = ["edits", "deletions", "bad records", "mass loss", "kill", "rollback", "kill in place"]
NIGHTS += ["bad records", "edits", "rollback"]
PLACES = ["Helsinki", "Hämeenlinna", "Järvenpää", "Ei missään"]
SUCCESSOR = 0  # of the merged records; it never changes


class Record(NamedTuple):
    note: str
    place: str
    state: str = "good"  # or faulty, unreadable, deleted or merged


def iri(number):
    return f"http://urn.fi/URN:NBN:fi:au:finaf:{number + 1:09}"


def marcxml(records, with_notes=True):
    def field(tag, code, value, first=" "):
        subfield = f'<subfield code="{code}">{value}</subfield>'
        return f'<datafield tag="{tag}" ind1="{first}" ind2=" ">{subfield}</datafield>'

    lines = ['<collection xmlns="http://www.loc.gov/MARC21/slim">']
    for number, (note, place, state) in records.items():
        status = "d" if state in ("deleted", "merged") else "c"
        lines += [
            f"<record><leader>00000{status}z  a2200000ni 4500</leader>",
            f'<controlfield tag="001">{number + 1:09}</controlfield>',
            '<controlfield tag="003">FI-ASTERI-N</controlfield>',
            field("110", "a", f"Seura {number}", "2"),
            field("370", "e", place),
            field("377", "a", "zzz" if state == "faulty" else "fin"),
            field("678", "a", note) if with_notes else "",
            field("682", "0", f"(FI-ASTERI-N){SUCCESSOR + 1:09}") if state == "merged" else "",
            "<datafield></record>" if state == "unreadable" else "</record>",
        ]
    return "\n".join([*lines, "</collection>"])


def agents_in(records):
    return {number: record for number, record in records.items() if record.state == "good"}


def entities_in(triples):
    """The triples of each agent and redirect, with those of its helper nodes."""
    entities = defaultdict(set)
    for triple in triples:
        if ":finaf:" in triple[0]:
            entities[triple[0].partition("#")[0]].add(triple)
    return dict(entities)


class Nights:
    """`source` is the catalogue, and `published` the records that the graph should be made of."""

    def __init__(self, library, seed):
        self.library, self.choices = library, random.Random(seed)
        self.source = {number: Record("Alku", "Helsinki") for number in range(16)}
        self.published, self.after_run = {}, {}
        self.outcomes = []
        self.cache, self.heard = {}, 0  # the consumer's
        self.options = ["--incremental", "--state", library.state, *library.with_feed]
        self.options += ["--vocab", STARTER, "--only", "A377-code", "--fail-on", "violation"]
        self.options += ["--hold-back", "--store-type", library.server.kind]

    def change(self, *states):
        """Give some records these states. One that is new or deleted comes back with them."""
        for state in states:
            note = f"Tieto {self.choices.randrange(10**6)}"
            number = self.choices.randrange(1, 20)
            self.source[number] = Record(note, self.choices.choice(PLACES), state)
            if state == "absent":
                del self.source[number]
        self.library.file.write_text(marcxml(self.source), encoding="utf-8")

    def play(self, night):
        if night == "edits":
            self.change("good", "good", "good", "good")
            self.publish()
        elif night == "deletions":
            self.change("absent", "deleted", "merged")
            self.publish()
        elif night == "bad records":
            self.change("faulty", "unreadable", self.choices.choice(["good", "absent", "merged"]))
            self.publish()
        elif night == "mass loss":
            self.lose_the_notes()
        elif night == "rollback":
            number = self.choices.choice(sorted(self.after_run))
            self.library.roll_back(number, *self.library.with_feed)
            self.check_finished(self.after_run[number], "rolled-back", held=0)
        else:
            self.kill(in_place=night == "kill in place")

    def publish(self):
        bad = {n for n, record in self.source.items() if record.state in ("faulty", "unreadable")}
        wanted = {n: record for n, record in self.source.items() if n not in bad}
        wanted |= {n: self.published[n] for n in bad if n in self.published}
        # Nothing is known of an unreadable record that is not an agent in the graph.
        unknown = {n for n in bad - set(agents_in(wanted)) if self.source[n].state == "unreadable"}
        wanted = {n: record for n, record in wanted.items() if n not in unknown}
        route = self.choices.choice([[], [], [], ["--in-place"]])
        self.library.publish(*self.options, "--allow-removals", *route, status=3 if bad else 0)
        self.check_finished(wanted, "held-back" if bad else "published", len(bad - unknown))

    def lose_the_notes(self):
        # The guard watches a property that has ten triples.
        self.source |= {n: Record("Korjattu", "Helsinki") for n in range(1, 13)}
        self.change()
        self.publish()
        self.library.file.write_text(marcxml(self.source, with_notes=False), encoding="utf-8")
        outcome = self.library.publish(*self.options, "--max-loss", 20, status=1)
        assert "rdaa:P50035" in outcome.stderr  # corporate history
        assert not self.library.proxy.writes
        self.outcomes.append("stopped")
        self.check_graph()
        assert len(self.library.activities()) == self.heard
        self.change()

    def kill(self, in_place):
        library, proxy = self.library, self.library.proxy
        self.change("good", "good", "deleted", "good")
        self.source[20] = Record(f"Yö {len(self.outcomes)}", "Helsinki")  # so there is a write
        self.change()
        last_write = self.choices.randint(1, 3 if in_place else 2)

        def handle(request):
            answer = proxy.forward(request)
            if request.is_write and answer[0] != 401 and len(proxy.writes) + 1 >= last_write:
                job.kill()
            return answer

        options = [*self.options[1:], "--in-place"] if in_place else self.options
        arguments = map(str, library.arguments(*options, "--allow-removals"))
        proxy.requests.clear()
        proxy.handle = handle
        job = subprocess.Popen([sys.executable, "-c", IN_SMALL_STEPS, *arguments])
        assert job.wait(120) == -9
        proxy.handle = proxy.forward
        assert library.runs()[-1]["outcome"] == "unfinished"
        self.outcomes.append("failed")
        assert len(library.activities()) == self.heard

    def check_finished(self, wanted, outcome, held):
        old, new = agents_in(self.published), agents_in(wanted)
        counts = Counter(
            "added" if n not in old else "changed" for n in new if old.get(n) != new[n]
        )
        counts.update(removed=len(old.keys() - new.keys()), held=held)
        self.outcomes.append(outcome)
        self.published = self.after_run[len(self.outcomes)] = wanted
        runs = self.library.runs()
        assert [run["outcome"] for run in runs] == self.outcomes[-len(runs) :]
        assert runs[-1]["run"] == len(self.outcomes)
        assert Counter(runs[-1]["agents"]) == counts
        self.after_run = {n: graph for n, graph in self.after_run.items() if n >= runs[0]["run"]}
        self.check_graph()
        self.follow_the_feed()

    def check_graph(self):
        model = self.library.file.with_name("model.xml")
        model.write_text(marcxml(self.published), encoding="utf-8")
        assert self.library.is_published("--vocab", STARTER, inputs=[model])
        notes = {(s, o) for s, p, o, _ in self.library.triples() if p.endswith("P50035")}
        assert notes == {(iri(n), record.note) for n, record in agents_in(self.published).items()}

    def follow_the_feed(self):
        """Fetch the entities that the feed names. Each has changed, and no other has."""
        in_store, before = entities_in(self.library.triples()), dict(self.cache)
        activities = self.library.activities()
        for activity, entity in activities[self.heard :]:
            assert before.get(entity) != in_store.get(entity)
            assert entity in self.cache or activity in ("Create", "Add", "Deprecate")
            if activity == "Delete":
                del self.cache[entity]
            else:
                self.cache[entity] = in_store[entity]
        self.heard = len(activities)
        assert self.cache == in_store


@pytest.mark.parametrize(
    ("library", "seed", "rounds"), [("oxigraph", 1, 4), ("virtuoso", 2, 1)], indirect=["library"]
)
def test_many_nights(library, monkeypatch, seed, rounds):
    for name, size in SIZES.items():
        monkeypatch.setattr(plans, name, size)
    monkeypatch.setattr(feed, "PAGE_SIZE", 5)
    nights = Nights(library, seed)
    nights.play("edits")
    for _ in range(rounds):
        for night in nights.choices.sample(NIGHTS, len(NIGHTS)):
            nights.play(night)
    nights.play("edits")
