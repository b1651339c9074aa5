"""Records as people write and paste them: `100 1# ‡a Kuula, Toivo`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from finrda.marc.chunks import Chunk, Format, Reading, UnreadableError, excerpt
from finrda.marc.cleaning import cleaned, data_field, is_local, stray_text
from finrda.marc.cursor import Cursor
from finrda.marc.formats import aleph, rows
from finrda.marc.formats.delimiters import (
    DELIMITER,
    Style,
    has_delimiter,
    leading_style,
    prevailing_style,
    refuse_unknown_codes,
    subfield_parts,
)
from finrda.marc.formats.lines import records, typed_control_field
from finrda.marc.formats.rows import ContentLine
from finrda_mappings.model.record import Field, Record

_MARK = r"[0-9#_\\^]"  # a visible indicator
_COLUMN = r"[0-9#_\\^\s]"
_CODE = rf"\*{{0,2}}{DELIMITER}[A-Za-z0-9]"
_NO_INDICATORS = r"(?:\s[#_\\^]{2}(?=\s+\S))?"
# The forms of a line, each with its tag, indicators and content.
_LEADER = re.compile(rf"(?i:(LDR|LEADER|000)):?(){_NO_INDICATORS}\s(.*)")
_BARE_LEADER = re.compile(r"()()((?:\d{5}[a-z]{2}.{13}|\d{3,6}[a-z]{2}\D{0,5}22.{5,11})45.?.?)\s*")
_CONTROL = re.compile(rf"(00[1-9]|FMT|SYS)(){_NO_INDICATORS}(?:\s|$)(.*)")
_CODED = re.compile(rf"([0-9A-Z]{{3}})((?:\s*+{_MARK}){{0,2}}\s*+)({_CODE}.*)")
_SPACED_MARKS = rf"((?:\s*+{_MARK}){{0,2}}\s++)"
_ALEPH = re.compile(rf"([0-9A-Z]{{3}}){_SPACED_MARKS}((?:L|(?<=^.{{6}})[A-Z])\s++\$\$\w.*)")
_KOHA = re.compile(rf"([0-9A-Z]{{3}}){_SPACED_MARKS}(_[a-z0-9]\S.*)")
_COLUMNS = re.compile(
    rf"(\d{{3}}(?=\s{_MARK}\s{_MARK}\s)|[A-Z]{{3}}(?=\s{_COLUMN}{{2}})){_SPACED_MARKS}([a-z]\s.*)"
)
_UNCODED = re.compile(
    rf"(\d{{3}})(\s{_COLUMN}{{2}}\s++|{_MARK}{_COLUMN}\s++|\s{_MARK}\s|\s{{3}})(?=\S)(.*)"
)
# Libraries use letters as indicators in their own fields, and in the numbers of 01X-09X.
_LETTERED = re.compile(r"([09]\d\d|[1-35-8]9\d|[A-Z]{3})( [0-9#A-Za-z]{2} )(‡\S.*)")
_FORMS = (_LEADER, _BARE_LEADER, _CONTROL, _CODED, _LETTERED, _ALEPH, _KOHA, _COLUMNS, _UNCODED)
_ALEPH_SCRIPT = re.compile(r"\s*+[A-Z](?:\s|$)")
_BROKEN = re.compile(rf"\d{{3}}(?:\s|$)|\S{{1,5}}\s++(?:\S{{0,3}}\s*+{_CODE}|[\d#]#\s)")
_SECTION_TITLE = re.compile(r"\d{3} [^a-z]*\(E?T\)")  # in the guidelines
_INDENT = re.compile(r"[\s\u200b\u200e\ufeff]*")

_BRACKETED_URI = re.compile(r"<((?:https?|urn):[^<>\s]+)>", re.IGNORECASE)
_EMPHASIS = re.compile(r"(?<![\w*])(\*\*?)([^\s*][^*]*+)(?<!\s)\1(?![\w*])")
_ENDS_IN_CODED_VALUE = re.compile(rf"{DELIMITER}\d\s*+\S+\s*$")
# Where a lone digit could be either indicator, in these fields it is the second.
_SECOND_ALONE = re.compile(r"0[56]04|055.|072.|222.|264.|377.|64[78].|65[01567].")
_WRAPPED_WIDTH = 60


class _Line(NamedTuple):
    """One field's line, split into its tag, indicators and content."""

    tag: str
    indicators: str  # with the spaces around them
    content: str
    rows: tuple[ContentLine, ...] = ()  # the content as it was laid out


def _line(text: str) -> _Line | None:
    for form in _FORMS:
        if found := form.fullmatch(text):
            is_leader = form in (_LEADER, _BARE_LEADER)
            return _Line("LDR" if is_leader else found[1], found[2], found[3])
    return None


def _trimmed(line: str) -> tuple[int, str]:
    content = _INDENT.sub("", line, count=1)
    return len(line) - len(content), content.rstrip("\r")


def _is_broken(text: str) -> bool:
    return bool(_BROKEN.match(text)) and not _SECTION_TITLE.match(text) and _has_tag(text)


def _has_tag(text: str) -> bool:
    return any(map(str.isdigit, text[:3])) and not re.match(_CODE, text)


def _start_of(line: bytes) -> str:
    """Decode a line's start before the encoding is known: an invalid byte counts as a ‡."""
    text = line[:200].decode(errors="replace").replace("\ufffd", "‡")
    return _trimmed(text)[1]


def tag_of(line: bytes) -> str:
    text = _start_of(line)
    if found := _line(text):
        return found.tag
    return text[:3] if _is_broken(text) else ""


def has_fields(start: bytes) -> bool:
    """Tell whether some line is certainly a MARC field, which `200 20 items` is not."""
    lines = [line for raw in start.split(b"\n") if (line := _line(_start_of(raw)))]
    tags = {line.tag for line in lines}
    is_binary = start.rstrip(b"\0").count(0) > 20
    return not is_binary and any(
        (tag == "LDR" and len(content.strip()) > 10)
        or (tag == "008" and content.strip()[:6].isdigit())
        or (tag.isdigit() and tag >= "010" and (leading_style(content) or len(tags) > 1))
        or (tag.isdigit() and re.search(r"[#_\\^]", indicators))
        or (tag.isdigit() and indicators and re.search(rf"{DELIMITER}[a-z]", content))
        or (tag.isdigit() and re.match(r"_[a-z]\S|a\s", content))
        for tag, indicators, content, _ in lines
    )


def split(cursor: Cursor) -> Iterator[Chunk]:
    """Split lines into records."""
    return records(cursor, tag_of)


def parse(data: bytes, reading: Reading) -> Record:
    """Parse one record, in whichever style its subfields and blanks are written."""
    lines = list(_unwrapped(reading.decode(data), reading))
    if any(map(_is_aleph, lines)):
        lines = list(map(_without_script, lines))
        fields = aleph.rejoined([aleph.field_of(*line[:3], reading) for line in _fields(lines)])
    else:
        fields = list(_parsed(_fields(lines), reading))
    leaders = [line.content.strip() for line in lines if line.tag == "LDR"]
    return cleaned(leaders[-1] if leaders else "", fields, reading)


def line_parts(text: str) -> tuple[str, str, str]:
    """Return a data field's start as typed, its indicators and its content, or else blanks."""
    text = text.partition("\n")[0].rstrip("\r")
    line = _line(_trimmed(text)[1])
    if not line or _is_control(line):
        return "", "", ""
    is_aleph = _is_aleph(line)
    tag, marks, content, _ = _without_script(line) if is_aleph else line
    field = data_field(tag, marks if is_aleph else _indicators(tag, marks), [])
    return text.removesuffix(content), field.indicators, content


def comments_under(field: str) -> list[str]:
    """Return the lines under a field that are not read as part of it."""
    read = {row.text for line in _unwrapped(field, Reading()) for row in line.rows}
    return [line for line in field.split("\n")[1:] if _trimmed(line)[1] not in read]


def _fields(lines: list[_Line]) -> list[_Line]:
    return [line for line in lines if line.tag != "LDR"]


def _is_aleph(line: _Line) -> bool:
    """Tell whether a line is Aleph sequential that has lost its system number."""
    if line.tag in ("LDR", "FMT"):
        return line.content.split()[:1] == ["L"]
    return not _is_control(line) and bool(_ALEPH.match("".join(line[:3])))


def _without_script(line: _Line) -> _Line:
    """Remove the letter that Aleph writes between the indicators and the content."""
    script = _ALEPH_SCRIPT.match(line.content)
    is_exact = len(line.indicators) == len("10 ")
    indicators = line.indicators[:2] if is_exact else _indicators(line.tag, line.indicators)
    return _Line(line.tag, indicators, line.content[script.end() if script else 0 :])


def _parsed(lines: list[_Line], reading: Reading) -> Iterator[Field]:
    data = [line for line in lines if not _is_control(line)]
    style = prevailing_style([line.content for line in data])
    is_delimited = any(has_delimiter(line.content) for line in data)
    layout = rows.record_layout(
        [line.rows for line in data if not is_local(line.tag) or rows.layout_of(line.content)]
    )
    if len(data) == 1 and len(data[0].rows) == 1 and re.match(r"[a-z]\s", data[0].content):
        if layout:
            reading.repaired(
                "read the lone letter that starts field {} as a subfield code", data[0].tag
            )
        else:
            reading.repaired("read the lone letter that starts field {} as text", data[0].tag)
    writes_first_a = all(leading_style(line.content) for line in data if not is_local(line.tag))
    for line in lines:
        if _is_control(line):
            yield typed_control_field(line.tag, line.content)
            continue
        if layout and layout.code.match(line.content):
            parts = rows.subfields(line.rows, layout)
        elif layout and not leading_style(line.content):
            parts = [stray_text(line.tag, line.content, reading)]
        else:
            first, *parts = _delimited_parts(line, style, reading)
            if first.strip() and is_local(line.tag) and writes_first_a:
                parts.insert(0, stray_text(line.tag, first, reading))
            elif first.strip():  # cataloguing clients leave the first ‡a unwritten
                refuse_unknown_codes(line.tag, first, is_delimited)
                parts.insert(0, "a" + first)
        yield data_field(line.tag, _indicators(line.tag, line.indicators), parts)


def _is_control(line: _Line) -> bool:
    return line.tag < "010" or line.tag in ("LDR", "FMT", "SYS")


def _unwrapped(text: str, reading: Reading) -> Iterator[_Line]:
    """Yield the fields with their wrapped lines joined. Lines above the first are ignored."""
    fields: list[tuple[_Line, list[ContentLine]]] = []
    field_indent, previous = 0, ""
    for indent, content in map(_trimmed, text.split("\n")):
        is_indented = bool(fields) and indent > field_indent
        hangs = is_indented and indent > field_indent + len("100")  # under the field's content
        line = _line(content)
        layout = rows.layout_of(content)
        if line and not (hangs and _is_vague(line)):
            column = indent + len(content) - len(line.content)
            fields.append((line, [ContentLine(column, line.content)]))
            field_indent = indent
        elif layout and fields and _takes_row(fields[-1][0], layout, is_indented):
            fields[-1][1].append(ContentLine(indent, content))
        elif _is_broken(content) and not (is_indented and not re.search(_CODE, content)):
            line = _with_stray_text(content, reading)
            fields.append((line, [ContentLine(indent, line.content)]))
        elif fields and content:
            line, parts = fields[-1]
            if not _is_control(line) and (is_indented or _is_continuation(previous, content)):
                if not is_indented and not leading_style(content):
                    reading.repaired("joined a line without a tag to field {}", line.tag)
                parts.append(ContentLine(indent, content))
            else:
                reading.repaired("left out a line without a tag after field {}", line.tag)
                content = ""
        previous = content
    for line, parts in fields:
        texts = [*(part.text.rstrip() for part in parts[:-1]), parts[-1].text]
        yield line._replace(content=" ".join(texts), rows=tuple(parts))


def _takes_row(line: _Line, layout: rows.Layout, is_indented: bool) -> bool:
    """Tell whether a row in this layout may be the field's next subfield."""
    starts_alike = not _is_control(line) and layout.code.match(line.content) is not None
    return starts_alike and (is_indented or not line.content[0].isdigit())


def _with_stray_text(text: str, reading: Reading) -> _Line:
    """Read a broken line as a local field with stray text, or raise `UnreadableError`."""
    found = re.fullmatch(rf"(\d{{3}})\s++({_MARK}{{2}}(?!\d))?(.+)", text)
    if not found:
        raise UnreadableError("the line {} is not a field", excerpt(text))
    stray = stray_text(found[1], found[3], reading)[1:]
    return _Line(found[1], found[2] or "", stray)


def _is_vague(line: _Line) -> bool:
    """Tell whether a line may be wrapped text that only looks like a field: `200 10 euron`."""
    return not _is_control(line) and not leading_style(line.content)


def _is_continuation(previous: str, text: str) -> bool:
    """Tell whether a line is the rest of a wrapped field, and not a comment under it."""
    if leading_style(text) or re.search(rf"\s{_CODE}\s*$", previous[-20:]):
        return True
    if text.startswith("(") and text.rstrip(". ").endswith(")"):
        return False
    if re.search(_CODE, text):
        return True
    return len(previous) >= _WRAPPED_WIDTH and not _ENDS_IN_CODED_VALUE.search(previous[-200:])


def _delimited_parts(line: _Line, prevailing: Style, reading: Reading) -> list[str]:
    tag, content = line.tag, line.content.rstrip()
    style = leading_style(content) or prevailing
    if style.is_spaced and style.sign[0] not in "$|":
        content, marked = _EMPHASIS.subn(r"\2", content)
        if marked:
            reading.repaired("read the asterisks in field {} as emphasis, and removed them", tag)
    return subfield_parts(tag, _BRACKETED_URI.sub(r"\1", content), style, reading)


def _indicators(tag: str, written: str) -> str:
    marks = "".join(written.split())
    if len(marks) != 1:
        return marks
    columns = re.sub(r"\s", " ", written)
    if columns in (f"  {marks} ", f"  {marks}"):
        return " " + marks
    if columns.startswith((marks, f" {marks}  ")):
        return marks
    return " " + marks if _SECOND_ALONE.fullmatch(tag + marks) else marks


TEXT = Format("text", "line", split, parse, b"\n\n")
