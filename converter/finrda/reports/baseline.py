"""Leave out the findings that an earlier report already has."""

import weakref
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from hashlib import blake2b
from itertools import islice, product
from pathlib import Path
from typing import TextIO

import ijson  # type: ignore[import-untyped]

from finrda.core.findings import Finding
from finrda.core.job import LANGUAGES
from finrda.errors import FinrdaError
from finrda.reports.cells import from_text_cell, saved_forms
from finrda.system.scratch import scratch_database
from finrda.system.tables import decoded, rows
from finrda.translations.messages import Message, from_library, worded

# Not the source, message or suggestion: those change while the fault stays the same.
_KEY = ("record", "rule", "field", "value")


class Baseline:
    """The findings of an earlier CSV or JSON report."""

    def __init__(self, path: Path) -> None:
        self._database = scratch_database(
            "CREATE TABLE held (key PRIMARY KEY, record, rule, count) WITHOUT ROWID;"
            "CREATE TABLE checked (record PRIMARY KEY) WITHOUT ROWID"
        )
        weakref.finalize(self, self._database.close)
        try:
            with path.open("rb") as binary, decoded(binary) as text:
                self._is_csv = not text.read(1024).lstrip().startswith("{")
                self._encoding = text.encoding
                text.seek(0)
                keys = (_csv_keys if self._is_csv else _json_keys)(text)
                self._database.executemany(
                    "INSERT INTO held VALUES (?, ?, ?, 1)"
                    " ON CONFLICT DO UPDATE SET count = count + 1",
                    ((_digest(key), _digest(key[:1]), _digest(key[1:2])) for key in keys),
                )
        except OSError as error:
            raise FinrdaError(
                "{}: cannot read the baseline: {}", path, from_library(error.strerror)
            ) from None
        except ValueError as error:
            raise FinrdaError(
                "{}: is not a CSV or JSON report of finrda: {}", path, error
            ) from None

    def new(self, findings: Iterable[Finding]) -> list[Finding]:
        """Return the findings that are not in the baseline. Each old one matches only once.

        The findings are as a run gives them, before `Finding.in_language`.
        """
        # Exact matches go first, so that a new finding cannot take the row of a similar old one.
        rest = [finding for finding in findings if not any(map(self._use_up, _keys(finding)))]
        if not self._is_csv:
            return rest
        return [finding for finding in rest if not any(map(self._use_up, self._saved(finding)))]

    def note_checked(self, records: Iterable[str]) -> None:
        """Note the IRIs of records that this run has checked."""
        rows = ((_digest([iri]),) for iri in records)
        self._database.executemany("INSERT OR IGNORE INTO checked VALUES (?)", rows)

    def gone(self, rules: Iterable[str]) -> tuple[int, int]:
        """Count the old findings that did not come again: those fixed, and those not checked.

        A finding is fixed only if this run applied its rule, one of `rules`, to its record.
        """
        applied = {_digest([rule]) for rule in rules}
        query = "SELECT rule, record IN checked, sum(count) FROM held WHERE count GROUP BY 1, 2"
        left = self._database.execute(query).fetchall()
        fixed = sum(count for rule, is_checked, count in left if is_checked and rule in applied)
        return fixed, sum(count for _, _, count in left) - fixed

    def _saved(self, finding: Finding) -> Iterator[Sequence[str]]:
        """Yield the other keys that the finding can have after a spreadsheet has saved it."""
        for key in _keys(finding):
            cells = (saved_forms(cell, self._encoding) for cell in key)
            yield from islice(product(*cells), 1, None)

    def _use_up(self, key: Sequence[str]) -> bool:
        update = "UPDATE held SET count = count - 1 WHERE key = ? AND count > 0"
        return self._database.execute(update, (_digest(key),)).rowcount > 0


def _keys(finding: Finding) -> list[Sequence[str]]:
    """List the finding's keys. A cause has one for each language that the report may be in."""
    record, rule = finding.record, finding.rule
    values = [worded(finding.value, language) for language in LANGUAGES]
    if rule == "R-repaired" and finding.value.startswith("the leader has "):
        values.append(finding.value.partition(":")[0])  # 0.1.0 did not say how it was read
    return [(record, rule, finding.field, value) for value in dict.fromkeys(values)]


def _digest(key: Sequence[str]) -> bytes:
    return blake2b("\0".join(key).encode(errors="replace"), digest_size=16).digest()


def _csv_keys(stream: TextIO) -> Iterator[list[str]]:
    for number, cells in rows(stream, _KEY):
        # A spreadsheet may leave out an empty last cell.
        if len(cells.keys() & _KEY) < len(_KEY) - 1:
            raise ValueError(Message("row {} has too few columns", number))
        yield [from_text_cell(cells.get(name, "")) for name in _KEY]


def _json_keys(stream: TextIO) -> Iterator[list[str]]:
    blocks = iter(partial(stream.read, 1 << 16), "")
    events = ijson.parse(ijson.from_iter(map(str.encode, blocks)))
    try:
        # This reads the events only as far as the start of the list.
        if ("findings", "start_array", None) not in events:
            raise ValueError(Message('it has no "findings"'))
        for number, item in enumerate(ijson.items(events, "findings.item"), 1):
            key = [item.get(name) for name in _KEY] if isinstance(item, dict) else [None]
            if not all(isinstance(cell, str) for cell in key):
                raise ValueError(Message("finding {} lacks one of {}", number, ", ".join(_KEY)))
            yield [item[name] for name in _KEY]
    except ijson.JSONError:
        raise ValueError(Message("its JSON is broken or cut short")) from None
