"""Leave out the findings that an earlier report already has."""

import codecs
import csv
import io
import weakref
from collections.abc import Iterable, Iterator
from functools import partial
from hashlib import blake2b
from pathlib import Path
from typing import TextIO

import ijson  # type: ignore[import-untyped]

from finrda.core.findings import Finding
from finrda.errors import FinrdaError
from finrda.reports.csv_report import from_text_cell
from finrda.system.scratch import scratch_database

# Not the source, message or suggestion: those change while the fault stays the same.
_KEY = ("record", "rule", "field", "value")
_MAX_CELL_LENGTH = 1 << 24


class Baseline:
    """The findings of an earlier CSV or JSON report.

    The file is read at once, because the new report may overwrite it.
    """

    def __init__(self, path: Path) -> None:
        self._database = scratch_database(
            "CREATE TABLE held (key PRIMARY KEY, count) WITHOUT ROWID"
        )
        weakref.finalize(self, self._database.close)
        self._is_csv = self._may_be_windows_text = False
        try:
            try:
                self._read(path, "utf-8-sig")
            except UnicodeDecodeError:
                self._read(path, "cp1252")
        except OSError as error:
            raise FinrdaError(f"{path}: cannot read the baseline: {error.strerror}") from None
        except (ValueError, csv.Error) as error:
            cause = "it is not text" if isinstance(error, UnicodeError) else error
            raise FinrdaError(f"{path}: is not a CSV or JSON report of finrda: {cause}") from None

    def new(self, findings: Iterable[Finding]) -> list[Finding]:
        """Return the findings that are not in the baseline. Each old one matches only once."""
        return [finding for finding in findings if not any(map(self._use_up, self._keys(finding)))]

    def _read(self, path: Path, encoding: str) -> None:
        with path.open("rb") as binary:
            start = binary.peek(1024)
            self._is_csv = not start.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"{")
            self._may_be_windows_text = self._is_csv and not start.startswith(codecs.BOM_UTF8)
            with io.TextIOWrapper(binary, encoding, newline="") as stream:
                keys = _csv_keys(stream) if self._is_csv else _json_keys(stream)
                self._database.execute("DELETE FROM held")
                self._database.executemany(
                    "INSERT INTO held VALUES (?, 1) ON CONFLICT DO UPDATE SET count = count + 1",
                    ((_digest(key),) for key in keys),
                )

    def _keys(self, finding: Finding) -> Iterator[list[str]]:
        """Yield the finding's key, and then the key as Excel would have saved it."""
        key = [finding.record, finding.rule, finding.field, finding.value]
        yield key
        if self._is_csv:
            # Excel takes 043 for the number 43, and writes ? for what its code page lacks.
            saved = [(cell.lstrip("0") or "0") if cell.isdecimal() else cell for cell in key]
            if self._may_be_windows_text:
                saved = [cell.encode("cp1252", "replace").decode("cp1252") for cell in saved]
            if saved != key:
                yield saved

    def _use_up(self, key: list[str]) -> bool:
        update = "UPDATE held SET count = count - 1 WHERE key = ? AND count > 0"
        return self._database.execute(update, (_digest(key),)).rowcount > 0


def _digest(key: list[str]) -> bytes:
    return blake2b("\0".join(key).encode(errors="replace"), digest_size=16).digest()


def _csv_keys(stream: TextIO) -> Iterator[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), _MAX_CELL_LENGTH))
    first_line = stream.readline(4096)
    delimiter = max(",;\t", key=first_line.count)
    header = next(csv.reader([first_line], delimiter=delimiter), [])
    if not set(_KEY) <= set(header):
        raise ValueError(f"its first line does not name the columns {', '.join(_KEY)}")
    columns = [header.index(name) for name in _KEY]
    rows = csv.reader(stream, delimiter=delimiter, strict=True)
    for row in filter(any, rows):
        if len(row) <= max(columns):
            raise ValueError(f"line {rows.line_num + 1} has too few columns")
        yield [from_text_cell(row[column]) for column in columns]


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
