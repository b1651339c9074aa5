"""A place in a stream of bytes, from which the splitters of all formats read.

A splitter sees the same bytes ahead however the stream was cut into blocks, so a file, a pipe and
a packed file give the same records.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from finrda.system.waiting import Waiting
from finrda.translations.messages import message_of

MAX_RECORD_BYTES = 2_000_000
_LONGEST_MATCH = 1 << 16  # of a pattern that is searched for
_NOTHING = re.compile(rb"(?!)")


class Cursor:
    """Reads a stream forwards. `data[at:limit]` is in view, and has room for any record."""

    def __init__(self, blocks: Iterable[bytes], line: int = 1, offset: int = 0) -> None:
        self.data = b""
        self.at = self.limit = 0
        self.line = line
        self.offset = offset  # of `at`, in the whole stream
        self.other_formats = _NOTHING  # how those start that a splitter stops at
        self.damage = ""  # why the stream ended early
        self._blocks: Iterator[bytes] = self._until_damage(blocks)
        self._absent: set[bytes] = set()  # from the rest of the stream

    def _until_damage(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        try:
            yield from filter(None, blocks)
        except EOFError as error:
            self.damage = message_of(error)

    def fill(self) -> bool:
        """Bring the next bytes into view, and tell whether there are any."""
        reach = MAX_RECORD_BYTES + _LONGEST_MATCH
        if len(self.data) - self.at < reach and (block := next(self._blocks, b"")):
            parts = [self.data[self.at :], block]
            size = len(parts[0]) + len(block)
            while size < 2 * reach and (block := next(self._blocks, b"")):
                parts.append(block)
                size += len(block)
            self.data, self.at = b"".join(parts), 0
        self.limit = min(self.at + reach, len(self.data))
        return self.at < self.limit

    def match(self, pattern: re.Pattern[bytes]) -> re.Match[bytes] | None:
        """Match a pattern here."""
        return pattern.match(self.data, self.at, self.limit)

    def is_at_other_format(self) -> bool:
        """Tell whether a file in another format was joined on here."""
        return self.match(self.other_formats) is not None

    def or_other_format(self, pattern: bytes) -> re.Pattern[bytes]:
        """Make a pattern that also matches the line break before another format."""
        line_break = rb"\n(?=%b)" % self.other_formats.pattern
        return re.compile(pattern + b"|" + line_break if pattern else line_break)

    def take(self, end: int) -> bytes:
        """Move to a position in `data`, and return the bytes up to it."""
        taken = self.data[self.at : end]
        self.at += len(taken)
        self.offset += len(taken)
        self.line += taken.count(b"\n")
        return taken

    def skip(self, filler: re.Pattern[bytes]) -> bool:
        """Move past what a pattern matches, and tell whether anything is left."""
        while self.fill() and (found := self.match(filler)):
            self.take(found.end())
        return self.at < self.limit

    def take_until(self, pattern: re.Pattern[bytes], after: int = 0) -> bytes:
        """Move to the next match that is `after` bytes or more away, or else to the end.

        Return the bytes up to it. If they are over the size of a record, one byte too many is kept.
        """
        kept = b""
        while self.fill():
            step = min(self.at + MAX_RECORD_BYTES, self.limit)
            found = pattern.search(self.data, self.at + after, self.limit)
            kept += self.take(found.start() if found else step)[: MAX_RECORD_BYTES + 1 - len(kept)]
            if found:
                break
            after = 0
        self.fill()
        return kept

    def first_of(self, marks: tuple[bytes, ...], after: int) -> bytes:
        """Return the mark that comes first, however far ahead, or b"" if none does."""
        if not (marks := tuple(mark for mark in marks if mark not in self._absent)):
            return b""
        pattern = re.compile(b"|".join(map(re.escape, marks)))
        if found := pattern.search(self.data, self.at + after):
            return found[0]
        waiting: Waiting[bytes] = Waiting()
        tail, overlap = self.data[self.at + after :], max(map(len, marks))
        for block in self._blocks:
            waiting.add(block)
            tail = tail[-overlap:] + block
            if found := pattern.search(tail):
                break
        else:
            self._absent.update(marks)
        self._blocks = chain(waiting, self._blocks)
        return found[0] if found else b""
