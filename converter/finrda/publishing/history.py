"""The runs that a state remembers, and the graph as it was after each.

A run keeps the descriptions that it changed as they were before it. A subject's description after
some run is then the first one that a later run kept, or else the published one. So no run needs
an earlier one, and the oldest can be erased.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import groupby
from operator import itemgetter
from sqlite3 import DatabaseError
from typing import NamedTuple

from msgspec import json

from finrda.errors import FinrdaError
from finrda.publishing.descriptions import GROUP_OF, Difference, heading_in, kind_of
from finrda.publishing.runs import HeldRecord, Outcome, PastRun, fate_of, in_each_language, now
from finrda.publishing.state import State
from finrda.translations.messages import Message, message_of
from finrda_mappings.model.terms import Term

_AFTER = """coalesce(
    (SELECT lines FROM earlier WHERE subject = {0} AND run > :run ORDER BY run LIMIT 1),
    (SELECT lines FROM published WHERE subject = {0}), '')"""
_KEEP_EARLIER = """
    INSERT INTO earlier SELECT ?, subject, record, ifnull(lines, '')
    FROM differing LEFT JOIN published USING (subject)
"""


class ChangedRecord(NamedTuple):
    """What a run did to an entity and its helper nodes, or to some other subject."""

    subject: Term
    kind: Term  # its class, if it is or was an entity
    fate: str
    old: str  # its own description, without those of the helper nodes
    new: str
    differences: list[Difference]

    @property
    def heading(self) -> str:
        """Its last heading or title."""
        return heading_in(self.new) or heading_in(self.old)


class History:
    """Reads and writes the runs of a state."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._database = state.database

    def runs(self) -> list[PastRun]:
        """List the runs that are kept, oldest first."""
        rows = self._database.execute("SELECT json FROM run ORDER BY number").fetchall()
        return [json.decode(text, type=PastRun) for (text,) in rows]

    def run(self, number: int) -> PastRun:
        """Return one run. Raise if it is not kept."""
        path, runs = self._state.path, self.runs()
        if not runs:
            raise FinrdaError("{}: remembers no runs yet", path)
        first, last = runs[0].run, runs[-1].run
        if 1 <= number < first:
            raise FinrdaError("{}: run {} has been erased; the oldest is {}", path, number, first)
        if not first <= number <= last:
            raise FinrdaError("{}: has no run {}, but runs {} to {}", path, number, first, last)
        return runs[number - first]

    def held(self, number: int) -> list[HeldRecord]:
        """List the records that a run held back."""
        rows = self._database.execute("SELECT json FROM held WHERE run = ?", [number]).fetchall()
        return [json.decode(text, type=HeldRecord) for (text,) in rows]

    def changes(self, number: int) -> Iterator[ChangedRecord]:
        """Yield what a run changed. Each query is short, so a slow reader holds up no run."""
        query = "SELECT record, subject FROM earlier WHERE run = ? ORDER BY 1, 2"
        rows = self._database.execute(query, [number]).fetchall()
        for record, group in groupby(rows, itemgetter(0)):
            _, old, new = self._difference(record, number)
            kinds = kind_of(old), kind_of(new)
            differences = [self._difference(subject, number) for _, subject in group]
            kind = kinds[kinds[1] in GROUP_OF]
            yield ChangedRecord(record, kind, fate_of(*kinds), old, new, differences)

    def _difference(self, subject: Term, number: int) -> Difference:
        query = f"SELECT {_AFTER.format(':subject')}"
        old, new = (
            self._database.execute(query, {"subject": subject, "run": run}).fetchall()[0][0]
            for run in (number - 1, number)
        )
        return Difference(subject, old, new)

    def restore(self, number: int) -> str | None:
        """Fill the target with the graph as it was after a run, and return its kept notes.

        Run 0 stands for the graph that a state of version 1 had before its first run.
        """
        run = self.run(number or 1)
        if number and run.outcome in (Outcome.FAILED, Outcome.UNFINISHED):
            raise FinrdaError(
                "{}: run {} failed, so the graph after it is not known; name another run",
                self._state.path,
                number,
            )
        with self._database:
            self._database.execute(
                f"""INSERT INTO target SELECT subject, kind_of(lines), lines FROM (
                    SELECT subject, {_AFTER.format("known.subject")} AS lines FROM (
                        SELECT subject FROM published UNION SELECT subject FROM earlier
                    ) AS known
                ) WHERE lines != ''""",
                {"run": number},
            )
        return run.kept_notes if number else None

    @contextmanager
    def recording(self, run: PastRun, keep: int | None) -> Iterator[None]:
        """Give the run its number, keep only the last runs, and record an error as its failure."""
        with self._database:
            for last in self.runs()[-1:]:
                run.run = last.run
                if last.outcome is Outcome.UNFINISHED:
                    last.outcome = Outcome.FAILED
                    last.cause = in_each_language(Message("it was killed before it ended"))
                    self._save(last)
            run.run += 1
            run.kept_notes = self._state.fact("kept_notes")
            self._save(run)
        try:
            if keep:
                self._erase_up_to(run.run - keep)
            yield
        except BaseException as error:
            cause = message_of(error) if isinstance(error, Exception) else Message("interrupted")
            with suppress(DatabaseError):  # the first error is the one to report
                if self.run(run.run).outcome is Outcome.UNFINISHED:
                    self.end(run, Outcome.FAILED, cause)
            raise

    def end(self, run: PastRun, outcome: Outcome, cause: str) -> None:
        """Record that the run was stopped, or failed."""
        run.outcome, run.ended, run.cause = outcome, now(), in_each_language(cause)
        with self._database:
            self._save(run)

    def finish(
        self, run: PastRun, size: int, kept_notes: str | None, held: Sequence[HeldRecord]
    ) -> None:
        """Record that the run has made the graph equal to the target."""
        state = self._state
        for old, new in state.kinds():
            run.count(new if new in GROUP_OF else old, fate_of(old, new))
        for difference in state.differences():
            run.triples["added"] += len(difference.added)
            run.triples["deleted"] += len(difference.deleted)
        for record in held:
            run.count(record.kind, "held")
        run.outcome = Outcome.HELD_BACK if held else Outcome.PUBLISHED
        if run.restored is not None:
            run.outcome = Outcome.ROLLED_BACK
        run.ended, run.kept_notes = now(), kept_notes
        with self._database:
            self._database.execute(_KEEP_EARLIER, [run.run])
            rows = ((run.run, json.encode(record).decode()) for record in held)
            self._database.executemany("INSERT INTO held VALUES (?, ?)", rows)
            state.record_target(size)
            state.set_facts(kept_notes=kept_notes)
            self._save(run)

    def _save(self, run: PastRun) -> None:
        row = run.run, json.encode(run).decode()
        self._database.execute("REPLACE INTO run VALUES (?, ?)", row)

    def _erase_up_to(self, number: int) -> None:
        execute = self._database.execute
        with self._database:
            execute("DELETE FROM earlier WHERE run <= ?", [number])
            execute("DELETE FROM held WHERE run <= ?", [number])
            erased = execute("DELETE FROM run WHERE number <= ?", [number]).rowcount
        if erased:
            # secure_delete zeroes what is deleted, but not the copies that SQLite left behind
            # when it moved rows between pages.
            execute("VACUUM state")
