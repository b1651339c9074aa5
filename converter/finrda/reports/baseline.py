"""Leave out the findings that an earlier report already has."""

import weakref
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from hashlib import blake2b
from itertools import islice, product
from pathlib import Path
from typing import TextIO

import ijson  # type: ignore[import-untyped]

from finrda.core.findings import Finding, translated_value
from finrda.core.job import LANGUAGES
from finrda.errors import FinrdaError
from finrda.reports.cells import from_text_cell, saved_forms
from finrda.system.scratch import scratch_database
from finrda.system.tables import decoded, rows

# Not the source, message or suggestion: those change while the fault stays the same.
_KEY = ("record", "rule", "field", "value")


class Baseline:
    """The findings of an earlier CSV or JSON report."""

    def __init__(self, path: Path) -> None:
        self._database = scratch_database(
            "CREATE TABLE held (key PRIMARY KEY, count) WITHOUT ROWID"
        )
        weakref.finalize(self, self._database.close)
        try:
            with path.open("rb") as binary, decoded(binary) as text:
                self._is_csv = not text.read(1024).lstrip().startswith("{")
                self._encoding = text.encoding
                text.seek(0)
                self._database.executemany(
                    "INSERT INTO held VALUES (?, 1) ON CONFLICT DO UPDATE SET count = count + 1",
                    ((_digest(key),) for key in (_csv_keys if self._is_csv else _json_keys)(text)),
                )
        except OSError as error:
            raise FinrdaError(f"{path}: cannot read the baseline: {error.strerror}") from None
        except ValueError as error:
            raise FinrdaError(f"{path}: is not a CSV or JSON report of finrda: {error}") from None

    def new(self, findings: Iterable[Finding]) -> list[Finding]:
        """Return the findings that are not in the baseline. Each old one matches only once.

        The findings are as a run gives them, before `Finding.in_language`.
        """
        # Exact matches go first, so that a new finding cannot take the row of a similar old one.
        rest = [finding for finding in findings if not any(map(self._use_up, _keys(finding)))]
        if not self._is_csv:
            return rest
        return [finding for finding in rest if not any(map(self._use_up, self._saved(finding)))]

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
    values = [translated_value(record, rule, finding.value, language) for language in LANGUAGES]
    if rule == "R-repaired" and finding.value.startswith("the leader has "):
        values.append(finding.value.partition(":")[0])  # 0.1.0 did not say how it was read
    return [(record, rule, finding.field, value) for value in dict.fromkeys(values)]


def _digest(key: Sequence[str]) -> bytes:
    return blake2b("\0".join(key).encode(errors="replace"), digest_size=16).digest()


def _csv_keys(stream: TextIO) -> Iterator[list[str]]:
    for number, cells in rows(stream, _KEY):
        # A spreadsheet may leave out an empty last cell.
        if len(cells.keys() & _KEY) < len(_KEY) - 1:
            raise ValueError(f"row {number} has too few columns")
        yield [from_text_cell(cells.get(name, "")) for name in _KEY]


def _json_keys(stream: TextIO) -> Iterator[list[str]]:
    blocks = iter(partial(stream.read, 1 << 16), "")
    events = ijson.parse(ijson.from_iter(map(str.encode, blocks)))
    try:
        # This reads the events only as far as the start of the list.
        if ("findings", "start_array", None) not in events:
            raise ValueError('it has no "findings"')
        for number, item in enumerate(ijson.items(events, "findings.item"), 1):
            key = [item.get(name) for name in _KEY] if isinstance(item, dict) else [None]
            if not all(isinstance(cell, str) for cell in key):
                raise ValueError(f"finding {number} lacks one of {', '.join(_KEY)}")
            yield [item[name] for name in _KEY]
    except ijson.JSONError:
        raise ValueError("its JSON is broken or cut short") from None
