"""Judge by a whole ISO 2709 file whether its records that are not UTF-8 are MARC-8 or Latin-1."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace

from finrda.marc import marc8
from finrda.marc.chunks import Chunk, is_mostly_utf8
from finrda.system.waiting import Waiting

LATIN_1 = "latin-1"


def with_usual_encoding(chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    """Give the chunks the encoding that most of them seem to have.

    From the first record that needs this, they wait in a temporary file until all have been seen.
    """
    for chunk in chunks:
        if _is_legacy(chunk.data):
            yield from _judged(chain([chunk], chunks))
            return
        yield chunk


def _is_legacy(data: bytes) -> bool:
    return b"\x1b" in data if data.isascii() else not is_mostly_utf8(data)


def _judged(chunks: Iterator[Chunk]) -> Iterator[Chunk]:
    votes: Counter[str] = Counter()
    waiting: Waiting[Chunk] = Waiting()
    for chunk in chunks:
        waiting.add(chunk)
        if _is_legacy(chunk.data) and (likelihood := marc8.likelihood(chunk.data)):
            votes[marc8.NAME if likelihood > 0 else LATIN_1] += 1
    # Without a clear majority the file is a mixture, and each record is judged alone.
    usual = next((name for name, n in votes.items() if 3 * n >= 2 * votes.total()), "")
    return (replace(chunk, usual_encoding=usual) for chunk in waiting)
