"""Read a table of text in any of the forms that a spreadsheet saves it in."""

import codecs
import csv
import io
import re
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import filterfalse
from typing import BinaryIO, TextIO

from finrda.errors import MessageError

_BLOCK = 1 << 16
_MAX_CELL_LENGTH = 1 << 24
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # .xlsx and .ods; .xls
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
# Within a word, these bytes are common letters in one code page, and make no sense in the others.
_LETTERS = {
    "cp1252": re.compile(rb"[A-Za-z][\xe4\xe5\xe9\xf6\xfc]"),
    "mac_roman": re.compile(rb"[a-z][\x8a\x8c\x8e\x9f]|[A-Z][\x8a\x8c\x8e\x9f][a-z]"),
    "cp850": re.compile(rb"[A-Za-z](?:[\x81\x84]|[\x82\x86\x94][a-z])"),
}


class TableError(MessageError, ValueError):
    """A table cannot be read. The message has the cause and the row, but not the file's name."""


@contextmanager
def decoded(stream: BinaryIO) -> Iterator[TextIO]:
    """Open UTF-8, UTF-16 or Windows-1252 bytes as seekable text.

    The whole content decides the encoding, so it is copied: the stream may be a pipe.
    """
    with tempfile.TemporaryFile() as copy:
        shutil.copyfileobj(stream, copy)
        with io.TextIOWrapper(copy, _encoding_of(copy), newline="") as text:
            text.seek(0)
            try:
                yield text
            except UnicodeDecodeError:
                raise TableError("it is not text in UTF-8, UTF-16 or Windows-1252") from None


def _encoding_of(stream: BinaryIO) -> str:
    stream.seek(0)
    start = stream.read(4)
    if start in _WORKBOOKS:
        raise TableError("it is a workbook; save it as CSV")
    if start.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    stream.seek(0)
    try:
        is_ascii = [
            text.isascii()
            for text in codecs.iterdecode(iter(partial(stream.read, _BLOCK), b""), "utf-8")
        ]
    except UnicodeDecodeError:
        return _code_page_of(stream)
    return "cp1252" if all(is_ascii) else "utf-8"


def _code_page_of(stream: BinaryIO) -> str:
    """Tell Excel's "CSV (Macintosh)" and "CSV (MS-DOS)" from Windows' by the letters ä, ö and å."""
    stream.seek(0)
    counts = dict.fromkeys(_LETTERS, 0)
    for block in iter(partial(stream.read, _BLOCK), b""):
        for code_page, letters in _LETTERS.items():
            counts[code_page] += len(letters.findall(block))
    return max(counts, key=counts.__getitem__)


def rows(
    text: TextIO, required: Sequence[str], default: Sequence[str] = ()
) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield the rows of a table that `decoded` opened, without empty rows and `#` comments.

    Each has its number in a spreadsheet, and the cells that it has by lower-case column name.
    A header is a row that names all the `required` columns, in any order and among any others.
    The first of them is the row's key. Without a header the columns are `default`, and without
    those the table is refused.
    """
    columns, needed = list(default), set(required)
    for number, cells in _all_rows(text, _delimiter(text, needed)):
        # If the key is not the first column, a row that has a key is data even after a #.
        key = columns.index(required[0]) if columns else 0
        if _is_comment(cells) and not (key and any(cells[key : key + 1])):
            continue
        if needed.issubset(names := _column_names(cells)):
            columns = names
        elif columns:
            # Of two columns with one name, the first counts.
            yield number, dict(reversed(list(zip(columns, cells, strict=False))))
        else:
            break
    if not columns:
        raise TableError("its first row does not name the columns {}", ", ".join(required))


def whole_rows(
    text: TextIO, required: Sequence[str]
) -> tuple[str, list[str], Iterator[tuple[int, list[str]]]]:
    """Return a table's delimiter, its header, and the later rows with their numbers, as written."""
    delimiter = _delimiter(text, set(required))
    found = _all_rows(text, delimiter)
    header = next((cells for _, cells in found if not _is_comment(cells)), [])
    if not set(required).issubset(_column_names(header)):
        raise TableError("its first row does not name the columns {}", ", ".join(required))
    return delimiter, header, found


def _is_comment(cells: list[str]) -> bool:
    return cells[0].lstrip().startswith("#")


def _column_names(cells: list[str]) -> list[str]:
    return [cell.strip().lower() for cell in cells]


def stated_delimiter(text: TextIO) -> str:
    """Return the delimiter of a first line such as `sep=;`, or "" if the text has none."""
    text.seek(0)
    stated = _SEPARATOR_LINE.fullmatch(text.readline(_BLOCK))
    return stated[1] if stated else ""


def _delimiter(text: TextIO, required: set[str]) -> str:
    """Return the delimiter that a `sep=` line states, or else the one that the first row has."""
    if stated := stated_delimiter(text):
        return stated

    def fitness(delimiter: str) -> tuple[bool, bool, bool, int]:
        found = (cells for _, cells in _with_data(_split(text, delimiter, strict=False)))
        cells = next(filterfalse(_is_comment, found), [""])
        is_header = required.issubset(_column_names(cells))
        # Other delimiters may be text in the later cells.
        return is_header, len(cells) > 1, delimiter == "\t", -len(cells[0])

    return max("\t;,", key=fitness)


def _all_rows(text: TextIO, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    return _with_data(every_row(text, delimiter))


def _with_data(found: Iterator[list[str]]) -> Iterator[tuple[int, list[str]]]:
    for number, cells in enumerate(found, 1):
        if any(cell.strip(" \t,;") for cell in cells):
            yield number, cells


def every_row(text: TextIO, delimiter: str, strict: bool = True) -> Iterator[list[str]]:
    """Yield the cells of each row, also of an empty one, from the start of the text."""
    # A TSV file that no spreadsheet wrote has no quoting, and its cells may start with a quote.
    try:
        for _ in _split(text, delimiter) if strict and delimiter == "\t" else ():
            pass
    except TableError:
        return _split(text, delimiter, is_quoted=False)
    return _split(text, delimiter, strict=strict)


def _split(
    text: TextIO, delimiter: str, is_quoted: bool = True, strict: bool = True
) -> Iterator[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), _MAX_CELL_LENGTH))
    if not stated_delimiter(text):
        text.seek(0)
    reader = csv.reader(
        text,
        delimiter=delimiter,
        quoting=csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE,
        strict=strict,
    )
    number = 1
    try:
        for cells in reader:
            yield cells
            number += 1
    except csv.Error:
        raise TableError("row {} has a quotation mark that is not closed", number) from None
