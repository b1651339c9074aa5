"""Read a decisions file, in any form that a spreadsheet saves it in."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from finrda.core.fixing import LEAVE, DecisionKey, Fixing
from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.fixing.choices import LEFT, link_in
from finrda.reports.cells import from_text_cell, saved_forms
from finrda.system.tables import TableError, decoded, whole_rows
from finrda.translations import catalogue
from finrda.translations.messages import Message, from_library
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.schemes import uri_meant
from finrda_mappings.model.identity import asteri_id

COLUMNS = ("rule", "field", "value", "count", "candidates", "decision", "version")
VERSION = 2  # 2 added Finnish candidates, and `leave` for some of a value's findings

_REQUIRED = ("rule", "field", "value", "decision")
_LEAVE_WORDS = {"leave", "leave as it is", "jätä", "jätä ennalleen"}
_ALL_WORDS = {"all", "kaikki"}
_PART = re.compile(r"(?=\w)(leave|jätä)? ?([0-9]{1,9})?(?:[.,]0*)?")
_CANDIDATE = re.compile(r"(?:^|[\r\n])\s*([0-9]{1,9})\. ([^\r\n]*)")
_IRI = re.compile(r"<?([a-z][a-z0-9+.-]*:[^\s<>]+)>?", re.IGNORECASE)


class DecisionRow(NamedTuple):
    """A row of the file. `cells` are as they were saved, and the rest is read from them."""

    number: int
    cells: list[str]
    key: DecisionKey
    candidates: dict[int, str]
    decision: str

    @property
    def parts(self) -> list[tuple[bool, int | None]]:
        """Read `1+leave 2+leave` or `all`: whether each part leaves, and its candidate's number."""
        decision = " ".join(self.decision.lower().split())
        if decision in _ALL_WORDS:
            return [(False, number) for number in self.candidates or [1]]  # 1 is refused
        if decision in _LEAVE_WORDS:
            return [(True, None)]
        found = [_PART.fullmatch(part.strip()) for part in decision.split("+")]
        parts = [(bool(part[1]), int(part[2]) if part[2] else None) for part in found if part]
        return parts if all(found) else []

    @property
    def numbers(self) -> list[int]:
        """The candidates that the decision names by number, or as `all`."""
        return [number for _, number in self.parts if number is not None]

    @property
    def with_numbers(self) -> str:
        """The decision, where `all` is the numbers that it stands for."""
        is_all = self.decision.lower() in _ALL_WORDS
        return "+".join(map(str, self.numbers)) if is_all else self.decision

    @property
    def text(self) -> str:
        """The decision without the number that a pasted candidate begins with."""
        return re.sub(r"^[0-9]+\. ", "", self.decision)

    @property
    def is_remark(self) -> bool:
        """Whether the row has a comment, or nothing, in place of a rule."""
        return self.key[0][:1] in ("", "#")

    def meant(self, candidates: Mapping[int, str]) -> str:
        """Return the decision with a line for each part, and with these texts for its numbers."""
        lines = set()
        for leaves, number in self.parts:
            text = "" if number is None else candidates.get(number, str(number))
            lines.add(f"{LEFT} {text}".strip() if leaves else text)
        if found := _IRI.fullmatch(self.decision):
            return uri_meant(found[1]) or found[1]
        return "\n".join(sorted(lines)) or self.text


class DecisionsFile(NamedTuple):
    """An open decisions file. `saved_forms` lists what saving it may have made of a text."""

    header: list[str]
    delimiter: str
    saved_forms: Callable[[str], list[str]]
    rows: Iterator[DecisionRow]


@contextmanager
def open_table(path: Path) -> Iterator[DecisionsFile]:
    """Open a decisions file. An error in it, or in the block, names the file."""
    try:
        with path.open("rb") as binary, decoded(binary) as text:
            delimiter, header, rows = whole_rows(text, _REQUIRED)
            places = positions(header)
            read = (_row(number, cells, places) for number, cells in rows)
            yield DecisionsFile(header, delimiter, partial(_saved_forms, text.encoding), read)
    except OSError as error:
        raise FinrdaError(
            "{}: cannot read the decisions: {}", path, from_library(error.strerror)
        ) from None
    except TableError as error:
        raise FinrdaError("{}: cannot read the decisions: {}", path, error) from None


def positions(header: list[str]) -> dict[str, int]:
    """Find those of the format's columns that the header has."""
    names = [name.strip().lower() for name in header]
    return {name: names.index(name) for name in COLUMNS if name in names}


def _saved_forms(encoding: str, text: str) -> list[str]:
    # A ? for a lost letter stays in the file, whatever encoding it is saved in next.
    lost = text.encode("cp1252", "replace").decode("cp1252")
    return list(dict.fromkeys([*saved_forms(text, encoding), lost]))


def _row(number: int, cells: list[str], places: dict[str, int]) -> DecisionRow:
    rule, field, value, _, candidates, decision, version = (
        from_text_cell(cells[at]) if (at := places.get(name, len(cells))) < len(cells) else ""
        for name in COLUMNS
    )
    if version.strip().isdecimal() and float(version) > VERSION:
        raise TableError("row {} is in version {} of the format; upgrade finrda", number, version)
    field = field.strip().zfill(3) if field.strip().isdecimal() else field.strip()
    offers = {int(n): text.strip() for n, text in _CANDIDATE.findall(candidates)}
    decision = "" if rule.lstrip().startswith("#") else decision.strip()
    return DecisionRow(number, cells, (rule.strip(), field, value), offers, decision)


@dataclass(frozen=True)
class Decisions:
    """The decisions of a file, and the row of each."""

    path: Path
    fixing: Fixing
    rows: dict[DecisionKey, int]

    def unused(self, used: Collection[DecisionKey]) -> list[str]:
        """Return a note on each decision that was never used."""
        return [
            Message(
                "{}, row {}: the decision matches no finding, or another fix came first: {}",
                self.path,
                number,
                " ".join(key).strip(),
            )
            for key, number in self.rows.items()
            if key not in used
        ]


def read_decisions(path: Path, fixing: Fixing, job: Job) -> Decisions:
    """Add a file's decisions to `fixing`. Refuse the file if one of them cannot be followed."""
    vocabularies = Vocabularies(job.indexes)
    decided: dict[DecisionKey, str | None] = {}
    rows: dict[DecisionKey, int] = {}
    with open_table(path) as table:
        for row in table.rows:
            if not row.decision:
                # Such a value must not take the decision of another that it could be saved as.
                if len(table.saved_forms(row.key[2])) > 1:
                    decided.setdefault(row.key, None)
                continue
            try:
                decision = _decision(row, vocabularies, job.base)
                if row.key in rows and not _agree(decision, decided[row.key] or LEAVE):
                    raise ValueError(
                        Message("row {} has another decision for the same value", rows[row.key])
                    )
            except ValueError as error:
                raise FinrdaError("{}, row {}: {}", path, row.number, error) from None
            decided[row.key] = decision
            rows.setdefault(row.key, row.number)
    return Decisions(path, replace(fixing, decisions=decided, saved_forms=table.saved_forms), rows)


def _agree(one: str, other: str) -> bool:
    if LEAVE in (one, other) or "\n" in one + other:
        return one == other
    return one in (other, link_in(other)) or other == link_in(one)


def _decision(row: DecisionRow, vocabularies: Vocabularies, base: str) -> str:
    """Return LEAVE, the offers that the row's decision names, or the name of another fix."""
    offers = list(row.candidates.values())
    if not row.key[0]:
        raise ValueError(Message("the decision has no rule"))
    if (meant := row.meant(row.candidates)) == LEFT:
        return LEAVE
    for number in row.numbers:
        if number not in row.candidates:
            raise ValueError(Message("there is no candidate {}", number))
        if offers.count(row.candidates[number]) > 1:
            raise ValueError(
                Message("candidate {} has lost its letters; save the file as UTF-8", number)
            )
    if row.parts:
        return meant
    if _IRI.fullmatch(iri := meant):
        if len(offered := [text for text in offers if link_in(text) == iri]) == 1:
            return offered[0]
        is_agent = iri.startswith(base) or asteri_id(iri)  # only the run can tell if it exists
        if not is_agent and not vocabularies.concept(iri):
            raise ValueError(
                Message("{} is no candidate, and no concept of the loaded vocabularies", iri)
            )
        return iri
    if row.text in offers or _is_worded_as_a_fix(row.text):
        return row.text
    raise ValueError(
        Message("{!r} is not a candidate's number, a concept's IRI or `leave`", row.decision)
    )


def _is_worded_as_a_fix(text: str) -> bool:
    starts = tuple(
        wording.partition("{")[0]
        for entry in catalogue("edits").values()
        for wording in entry.values()
    )
    return re.sub(r"^\w{3}: ", "", text).startswith(starts)
