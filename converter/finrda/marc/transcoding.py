"""Convert UTF-16, UTF-32 and CR line ends to UTF-8 and LF, before a file is split into records."""

import codecs
import re
from collections.abc import Iterable, Iterator

WIDE = ("utf-16", "utf-32")

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # starts as the mark of UTF-16 does
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Without a byte-order mark, the zero bytes in a few ASCII characters show the encoding.
_UNMARKED = {
    rb"(?:[\t-~]\0\0\0){3}": "utf-32-le",
    rb"(?:\0\0\0[\t-~]){3}": "utf-32-be",
    rb"(?:[\t-~]\0){3}": "utf-16-le",
    rb"(?:\0[\t-~]){3}": "utf-16-be",
}
_BARE_CR = re.compile(rb"\r[^\r\n]")

# Cleaning removes U+FFFF with a finding, so invalid bytes are not dropped in silence.
codecs.register_error("finrda-flag", lambda error: ("\uffff", getattr(error, "end", 0)))


def wide_encoding(start: bytes) -> str:
    """Return the UTF-16 or UTF-32 codec of a file that starts with these bytes, or ""."""
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    sample = start[:400]
    if sample.count(0) * 4 > len(sample):
        for pattern, name in _UNMARKED.items():
            width = len(" ".encode(name))
            if any(re.match(pattern, sample[n:]) for n in range(0, len(sample), width)):
                return name
    return ""


def as_utf8(blocks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    """Re-encode a stream as UTF-8. An invalid sequence becomes U+FFFF."""
    decoder = codecs.getincrementaldecoder(encoding)("finrda-flag")
    for block in blocks:
        yield decoder.decode(block).encode()
    yield decoder.decode(b"", final=True).encode()


def ends_lines_with_cr(start: bytes) -> bool:
    """Tell whether most lines end in a CR with no LF."""
    if b"\r" not in start or b"\x1e" in start:  # ISO 2709 has no lines
        return False
    return len(_BARE_CR.findall(start)) >= max(1, start.count(b"\n"))


def with_line_feeds(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Replace each CR and CRLF with LF."""
    return (block.replace(b"\r\n", b"\n").replace(b"\r", b"\n") for block in blocks)
