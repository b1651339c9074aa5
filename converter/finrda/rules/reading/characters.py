"""Characters that only look right: look-alike letters, misread UTF-8 and no-break spaces."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from unicodedata import normalize

from finrda.core.edits import Fix, ReplaceText, safe, unsafe
from finrda.core.findings import Fault
from finrda.marc.cleaning import is_local
from finrda.rules.declarations import fault_in, record_check
from finrda_mappings.model.identity import AGENT, PUBLICATION
from finrda_mappings.model.marks import NO_BREAK_SPACES
from finrda_mappings.model.record import Field, Record

_INVISIBLE = "\u00ad\u200b\u2060"  # the soft hyphen, the zero-width space and the word joiner
_ODD_SPACE = re.compile(f"[{NO_BREAK_SPACES}{_INVISIBLE}]")
# In transcribed text one may rightly keep a number or a mark on the line of its word.
_BETWEEN_WORDS = re.compile(rf"[^\W\d][{NO_BREAK_SPACES}{_INVISIBLE}]+[^\W\d]")

# The bytes of UTF-8, as Latin-1 and Windows-1252 show them.
_BYTES = {ord(c): n for n in range(0x80, 0xA0) for c in bytes([n]).decode("cp1252", "ignore")}
_LATER_BYTE = f"[\x80-\xbf{''.join(map(chr, _BYTES))}]"
_MISREAD = re.compile(f"[Â-ß]{_LATER_BYTE}|[à-ï]{_LATER_BYTE}{{2}}|[ð-ô]{_LATER_BYTE}{{3}}")
# Right text has such pairs too, in `”HYVÄ”`, `«IRMÃ»` and `Úštěk`. It has none of these.
_MARK = "[«»‘’“”‹›…–—®™²³\xa0]"
_SURELY_MISREAD = re.compile(
    rf"(?:{_MISREAD.pattern}){{2}}|â€{_LATER_BYTE}|(?<![A-ZÀ-Þ«‘’“”])[ÂÃ]{_LATER_BYTE}"
    r"|Ã[…–][^\W\d]"
    f"|[ÂÃÄÅÌ](?!{_MARK}|[šžŠŽ]){_LATER_BYTE}|(?<=[a-z])[ÄÅ]{_LATER_BYTE}"
)

_NOT_LATIN = re.compile("[\u0370-\u03ff\u0400-\u052f]")
_WORD = re.compile(r"[^\W\d_]+")
_LATIN = re.compile("[A-Za-zÀ-ɏḀ-ỿ]")
# Each script's letters, and the Latin ones that they cannot be told from.
_CYRILLIC = (
    "\u0430\u0435\u043e\u0440\u0441\u0443\u0445\u0456\u0458\u0455\u04d3\u04e7\u0451\u0457"
    "\u0410\u0412\u0415\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0425\u0406\u0408\u0405"
    "\u04d2\u04e6\u0401",
    "aeopcyxijsäöëïABEKMHOPCTXIJSÄÖË",
)
_GREEK = (
    "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a5\u03a7"
    "\u03bf\u03cc",
    "ABEZHIKMNOPTYXoó",
)
_TO_LATIN = str.maketrans(_CYRILLIC[0] + _GREEK[0], _CYRILLIC[1] + _GREEK[1])
_FROM_LATIN = [
    (re.compile("[\u0400-\u052f]+"), str.maketrans(*reversed(_CYRILLIC))),
    (re.compile("[\u0370-\u03ff]{3,}"), str.maketrans(*reversed(_GREEK))),  # not the symbol `ΔT`
]
# A Cyrillic surname, and initials of which some may be Latin. I, C and X may be numerals.
_CYRILLIC_NAME = re.compile(r"[\u0400-\u052f-]{2,},(?: ?[\u0400-\u052fABEKMHOPT]\.)+,?")
# A Roman numeral before a Cyrillic ending, and the I that languages of the Caucasus use.
_RIGHTLY_MIXED = re.compile("[IVXLC]{2,}[\u0430-\u044f]+|[\u0400-\u052f]+I[\u0400-\u052fI]*")

# Every fault has one of these, and most records have none.
_SUSPECT = re.compile(f"{_LATER_BYTE[:-1]}\u0370-\u052f{NO_BREAK_SPACES}{_INVISIBLE}]")


def _character_faults(note_tags: str, text_tags: str, record: Record) -> Iterator[Fault]:
    """Check a record. The first digits of its tags tell the notes and the transcribed fields."""
    text = " ".join([value for field in record.fields for _, value in field.subfields])
    if text.isascii() or not _SUSPECT.search(text):
        return
    for field in record.fields:
        group = field.tag[0]
        for at, (_, value) in enumerate(field.subfields):
            if value.isascii() or is_local(field.tag) or not field.indicators:
                continue
            if (right := _decoded(value)) != value:
                yield _fault("F-encoding", field, at, right, unsafe)
                continue
            if (right := _in_one_script(value)) != value:
                yield _fault("F-look-alike", field, at, right, unsafe)
            odd_space = _BETWEEN_WORDS if group in text_tags else _ODD_SPACE
            if group not in note_tags and odd_space.search(value):
                yield _space_fault(field, at)


_in_agent = record_check(AGENT)(partial(_character_faults, "68", ""))
_in_publication = record_check(PUBLICATION)(partial(_character_faults, "5", "023478"))


def _fault(rule: str, field: Field, at: int, right: str, kind: Callable[..., Fix]) -> Fault:
    code, value = field.subfields[at]
    return fault_in(rule, field, value, kind(ReplaceText(code, value, right, at)))


def _space_fault(field: Field, at: int) -> Fault:
    value = field.subfields[at][1]
    visible = re.sub(f"[{_INVISIBLE}]", "", value)
    right = re.sub(f" *[{NO_BREAK_SPACES}][ {NO_BREAK_SPACES}]*", " ", visible).strip()
    # An invisible character may stand for a hyphen or a space that was meant to show.
    return _fault("F-no-break-space", field, at, right, safe if visible == value else unsafe)


def _decoded(value: str) -> str:
    """Undo the reading of UTF-8 as Latin-1, also if that was done twice."""
    while _SURELY_MISREAD.search(value) and (right := _MISREAD.sub(_character, value)) != value:
        value = normalize("NFC", right)
    return value


def _character(misread: re.Match[str]) -> str:
    try:
        return misread[0].translate(_BYTES).encode("latin-1").decode()
    except UnicodeDecodeError:
        return misread[0]


def _in_one_script(value: str) -> str:
    """Give each word that mixes scripts the one that all its letters can be read in."""
    if not _NOT_LATIN.search(value) or not _LATIN.search(value):
        return value
    is_latin = not _NOT_LATIN.search(value.translate(_TO_LATIN))

    def mended(found: re.Match[str]) -> str:
        word, latin = found[0], found[0].translate(_TO_LATIN)
        is_initial = len(word) == 1 and word.isupper() and value.startswith(".", found.end())
        if not _LATIN.search(word):
            return latin if is_initial and is_latin else word
        if is_initial and not is_latin and _CYRILLIC_NAME.fullmatch(value):
            return word.translate(_FROM_LATIN[0][1])
        if not _NOT_LATIN.search(word) or _RIGHTLY_MIXED.fullmatch(word):
            return word
        readings = [] if _NOT_LATIN.search(latin) else [latin]
        for script, table in _FROM_LATIN:
            if script.fullmatch(other := word.translate(table)):
                readings.append(other)
        return (readings[0] if is_latin else readings[-1]) if readings else word

    return _WORD.sub(mended, value)
