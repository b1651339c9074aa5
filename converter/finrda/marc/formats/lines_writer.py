"""What the writers of the formats with one field a line share."""

from collections.abc import Callable, Iterable

from finrda.marc.formats.writer import text_of
from finrda.marc.revision import Original, Revision
from finrda_mappings.model.record import Field, Record


def with_leader(record: Record) -> list[Field]:
    """Return the fields, after the leader as one of them."""
    return [Field.control("LDR", record.leader), *record.fields] if record.leader else record.fields


def as_lines(lines: Iterable[str]) -> bytes:
    """End each line, and encode them."""
    return "\n".join([*lines, ""]).encode()


def kept(original: Original) -> bytes | None:
    """Keep a record's lines."""
    text = text_of(original)
    return None if text is None else as_lines([text])


def patched(
    revision: Revision,
    tag_of: Callable[[str], str],
    written: Callable[[Field, str], str],
    unwritten: int = 0,
    comments_under: Callable[[str], list[str]] = lambda lines: [],
) -> bytes | None:
    """Replace the lines of the changed fields.

    `tag_of` gives the tag of a line that starts a field. `written` gets a changed field, and its
    old lines or else those of the record's last field. The first `unwritten` fields have no lines.
    `comments_under` picks the old lines that stay under a changed field.
    """
    if (text := text_of(revision.original)) is None:
        return None
    title: list[str] = []
    sources = [""] * unwritten
    leader_at = None
    for line in text.split("\n"):
        if tag := tag_of(line):
            leader_at = len(sources) if tag == "LDR" else leader_at
            sources.append(line)
        elif sources:
            sources[-1] += "\n" + line
        else:
            title.append(line)
    end = "\r" if "\r\n" in text else ""

    def lines(field: Field, old: str | None, is_heir: bool) -> str:
        new = written(field, old or sources[-1]).replace("\n", end + "\n") + end
        return "\n".join([new, *comments_under(old)]) if old and is_heir else new

    fields = revision.patched(sources, leader_at, lines) if sources else None
    return None if fields is None else as_lines(filter(None, title + fields))


def blank_in(old_data: str, mark: str) -> str:
    """Return how to write the blanks of a control field: as its old data does, or with the mark."""
    return " " if " " in old_data.strip() and mark not in old_data else mark
