"""Decode MARC-8, and tell it from Latin-1.

The character tables are pymarc's. Its decoder is not used, since it drops unknown bytes.
"""

import re
from collections.abc import Callable
from functools import cache
from unicodedata import normalize

from finrda.translations.messages import Message

NAME = "marc-8"
ESCAPE = re.compile(rb"\x1b(?:([bgps])|(\$?[(,]|\$?[)-]|\$)!?([1-4BENQS]))")

_ASCII, _ANSEL, _EAST_ASIAN = b"BE1"
_REFERENCE = re.compile(rb"&#x(10[0-9A-F]{4}|0?[0-9A-F]{1,5});", re.IGNORECASE)
_UNKNOWN = "\ufffd", False
_NO = 0, False
_HORNED = re.compile("[OoUu]\u031b")  # MARC-8 has these as whole letters

_NON_ASCII = re.compile(rb"[\xe0-\xfe]+[^\x1e\x1f\xe0-\xfe]?|[\x80-\xdf\xff]")
# Frequent in MARC-8, and as Latin-1 rare: ¡, ±, âe, ëiì, 12À, or a small letter before a capital.
_LIKELY = re.compile(
    rb"[\xa1-\xa8\xb1\xb2\xb5\xb6\xb8\xb9]|(?<=\d)\xc0|\xe2[aeiou]|[\xf0\xf2\xf7][a-z]"
    rb"|\xeb.\xec|\xf6.\xf6h|[\xe0-\xfe][A-Z]|\xb0[A-Za-z]{2}|\xae[a-z]|(?<=[A-G])\xa9"
)
# Valid as MARC-8, but far likelier to be Päivi, Jäntti, Äänekoski, Åbo, François, São or ©2001.
_UNLIKELY = re.compile(
    rb"\xe4[eiu]|(?<![aeiouAEIOU])\xe4n|[\xc4\xc5\xc7][a-z]|\xe7[aou]|\xe3o\b"
    rb"|\xe9[aiou]|(?<![a-g])\xa9"
)
# In Latin-1 these would be èa, âe, êa or ëiì, which no language writes.
_CERTAIN = re.compile(rb"\xe8[aouAOU]|\xe2[aeiouAEIOU]|\xea[aA]|\xeb.\xec|\x1b")
# Pérez or Přez, école or čole: no evidence either way.
_EITHER = re.compile(rb"(?<![aeiou])[\xe2\xe9][b-df-hj-np-tv-z]|\xe9e|\xf1[ao]", re.IGNORECASE)
# The letters of Europe's alphabets, of pinyin and of Vietnamese.
_LETTER = re.compile("[\xc0-\u017f\u01cd-\u01dc\u0218-\u021b\u1ea0-\u1ef9]")


@cache
def _characters(charset: int) -> dict[int, tuple[str, bool]]:
    """Map each 7-bit code of a character set to its character, and whether that combines."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP  # slow to import, and seldom needed

    table = {code & 0x7F7F7F: (chr(c), bool(mark)) for code, (c, mark) in CODESETS[charset].items()}
    if charset == _EAST_ASIAN:
        table |= {code: (chr(c), False) for code, c in ODD_MAP.items()}
    return table


def decode(data: bytes, repaired: Callable[[str], None]) -> str:
    """Decode MARC-8, and pass each fault to `repaired`.

    Each subfield starts in the default character sets.
    """
    parts = re.split(rb"([\x1e\x1f\n])", data)
    return "".join(
        part.decode() if is_plain(part) else _decoded_part(part, repaired) for part in parts
    )


def encode(text: str) -> bytes:
    """Encode text in MARC-8's default character sets, or raise `UnicodeEncodeError`."""
    if text.isascii():
        return text.encode()
    letters = _HORNED.sub(lambda found: normalize("NFC", found[0]), normalize("NFD", text))
    codes, data, letter_at = _ansel_codes(), bytearray(), 0
    for n, character in enumerate(letters):
        code, is_mark = (ord(character), False) if character < "\x80" else codes.get(character, _NO)
        if not code or (is_mark and not data):
            raise UnicodeEncodeError(NAME, letters, n, n + 1, "unmapped")
        letter_at = letter_at + 1 if is_mark else len(data)
        data.insert(letter_at - is_mark, code)
    return bytes(data)


@cache
def _ansel_codes() -> dict[str, tuple[int, bool]]:
    return {text: (code | 0x80, is_mark) for code, (text, is_mark) in _characters(_ANSEL).items()}


def is_plain(data: bytes) -> bool:
    """Tell whether the data is ASCII with no escape sequence or character reference."""
    return data.isascii() and b"\x1b" not in data and b"&#x" not in data


def _decoded_part(data: bytes, repaired: Callable[[str], None]) -> str:
    sets = [_ASCII, _ANSEL]  # for the lower and the upper half
    text, marks, position = [], [], 0
    while position < len(data):
        if found := ESCAPE.match(data, position):
            is_upper = (found[2] or b"").endswith((b")", b"-"))
            sets[is_upper] = _ASCII if found[1] == b"s" else ord(found[1] or found[3])
            position = found.end()
            continue
        (character, is_mark), end = _character(data, position, sets)
        if (character, is_mark) == _UNKNOWN:
            repaired(Message("byte 0x{:02X} is not MARC-8: written as U+FFFD", data[position]))
        # A diacritic comes before its letter, where Unicode has it after.
        if is_mark:
            marks.append(character)
        else:
            text += [character, *marks]
            marks = []
        position = end
    if marks:
        repaired(Message("a MARC-8 diacritic has no letter after it"))
    return "".join(text + marks)


def _character(data: bytes, position: int, sets: list[int]) -> tuple[tuple[str, bool], int]:
    byte = data[position]
    if byte <= 0x20:
        return (chr(byte), False), position + 1
    charset = _ANSEL if 0x80 <= byte < 0xA0 else sets[byte >> 7]
    if charset != _EAST_ASIAN and (found := _REFERENCE.match(data, position)):
        return (chr(int(found[1], 16)), False), found.end()
    end = position + (3 if charset == _EAST_ASIAN else 1)
    return _characters(charset).get(int.from_bytes(data[position:end]) & 0x7F7F7F, _UNKNOWN), end


def likelihood(data: bytes) -> int:
    """Score the data: above zero if it is more likely MARC-8, below zero if Latin-1."""
    if ESCAPE.search(data) or (data.isascii() and _REFERENCE.search(data)):
        return 1
    return sum(_evidence(data, found) for found in _NON_ASCII.finditer(data))


def is_certain(data: bytes) -> bool:
    """Tell whether data that is likely MARC-8 would be so even in a file of Latin-1."""
    return data.isascii() or _CERTAIN.search(data) is not None


def is_ruled_out(data: bytes) -> bool:
    """Tell whether data that is likely Latin-1 would be so even in a file of MARC-8."""
    faults: list[str] = []
    text = decode(data, faults.append)
    has_stray_mark = re.search(r"[\W\d][\u0300-\u036f]", text)
    return bool(faults or has_stray_mark or _UNLIKELY.search(data))


def _evidence(data: bytes, found: re.Match[bytes]) -> int:
    if _LIKELY.match(data, found.start()):
        return 1
    if _UNLIKELY.match(data, found.start()):
        return -1
    faults: list[str] = []
    text = _decoded_part(found[0][-4:], faults.append)
    if faults:
        return -1
    if len(found[0]) == 1 or found[0][0] == 0xEC:
        return 0
    if not _LETTER.fullmatch(normalize("NFC", text)):
        return -1
    return 0 if _EITHER.match(data, found.start()) else 1
