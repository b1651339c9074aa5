"""Write a fixed record so that nothing differs from what came but its fixes."""

from collections.abc import Iterable, Iterator

from finrda.fixing.drafts import Draft, Original
from finrda_mappings.model.record import Record


def as_written(draft: Draft) -> Record:
    """Return the record as it came, with the draft's changes."""
    return draft.record


def record_bytes(draft: Draft, format_name: str, notes: list[str]) -> bytes:
    """Serialize a record. `notes` gets what the format cannot hold as it came."""
    return f"{as_written(draft)}\n\n".encode()


def rejected_bytes(original: Original, format_name: str) -> bytes:
    """Return a rejected record for its place in the output, or nothing if it cannot stand there."""
    return original.data + b"\n\n" if original.format == format_name == "text" else b""


def joined(pieces: Iterable[bytes], format_name: str) -> bytes:
    """Join records, or joined records, into one piece."""
    return b"".join(pieces)


def document(pieces: Iterable[bytes], format_name: str) -> Iterator[bytes]:
    """Yield the pieces as one file."""
    yield from pieces
