"""Restore a leader or an 008 of the wrong length, where its codes show what their places are."""

import re

from finrda.marc.chunks import Reading, UnreadableError, excerpt
from finrda.translations.messages import Message

LEADER_LENGTH = 24
FIXED_LENGTH = 40  # of 008

# The codes of 05-09 stand between the digits of the record length and the "22" of 10-11.
_SHIFTED = re.compile(r"(?=.{20}(?!45))[\d ]*+[a-z][a-z ]*+(?<!^.{10})22")
_PARTS = re.compile(r"([^a-z]*+)([a-z][a-z ]*+)(.*)")
_CODES = re.compile(r"([acdnopsx](?:[acdefgijkmoprt][abcdims]|[quvwxyz])) *(a(?=.))? *(a?)")
_ENTRY_MAP = re.compile(r"(?<=\D)(?:45.*|40*|500)$")
_LEVELS = re.compile(r"[\d ]{7}(..\D)|\d{5,9}([ no]\D\D)")
# The codes of 17 and of 18 differ, so each has its place even if the blanks are lost.
_AUTHORITY_LEVELS = re.compile("([no]?)([ciu]?)")
_OTHER_LEVELS = re.compile("([1-8zIJKLM]?)([acin]?)")

# An 008 that lost a character in the middle matches neither, since its last codes have moved.
_AUTHORITY_008 = re.compile(r".{9}[a-z|].{8}[ |]{10}..[ |]..\S[ |]{4}..")
_BIBLIOGRAPHIC_008 = re.compile(
    r".{6}[a-z|][\du |]{8}(?:.{20}(?:[a-z]{3}|\|{3})..|.{3}(?!.*[a-z]{3}[ |a-z]{0,2} *$).{17} {5})"
)


def whole_leader(leader: str, reading: Reading) -> str:
    """Return the leader with each code in its place, or raise `UnreadableError`."""
    if len(leader) != LEADER_LENGTH:
        if "\n" in leader or len(leader.strip()) == LEADER_LENGTH:  # indented by an XML editor
            leader = leader.strip()
        if leader[:1].isalpha() and len(leader) == LEADER_LENGTH - 5:  # a blank length, trimmed
            leader = "00000" + leader
    if len(leader) != LEADER_LENGTH or _SHIFTED.match(leader):
        length = len(leader if len(leader) != LEADER_LENGTH else leader.strip())
        fault = Message("has {} characters instead of 24", length)
        if length == LEADER_LENGTH:
            fault = Message("has its codes in the wrong places")
        if not (realigned := _realigned(leader.rstrip())):
            raise UnreadableError(
                "the leader {} {}, and its positions cannot be told", excerpt(leader), fault
            )
        reading.repaired("the leader {}: read as {}", fault, realigned.replace(" ", "#"))
        leader = realigned
    if not leader[6].isalpha() and leader[5:8] != "d  ":  # a deletion may not know the type
        raise UnreadableError("the leader {} has no type of record at 06", excerpt(leader))
    return leader


def _realigned(leader: str) -> str:
    parts = _PARTS.fullmatch(leader) if len(leader) <= 2 * LEADER_LENGTH else None
    if not parts or not (codes := _CODES.fullmatch(parts[2])):
        return ""
    levels = _levels(_ENTRY_MAP.sub("", parts[3]), is_authority=codes[1][1] == "z")
    return levels and f"00000{codes[1]:3}{codes[2] or ' '}{codes[3]:1}2200000{levels}4500"


def _levels(text: str, is_authority: bool) -> str:
    """Return leader/17-19 from what is left of 10-19, or "" if they cannot be told."""
    if found := _LEVELS.fullmatch(text):
        return found[1] or found[2]
    base, marks = text[2:7].strip(), text[7:].replace(" ", "")
    # The base address follows a directory of 12-byte entries. Any other has taken in 17.
    if base and not (base.isdecimal() and (int(base) == 0 or int(base) % 12 == 1)):
        return ""
    found = (_AUTHORITY_LEVELS if is_authority else _OTHER_LEVELS).fullmatch(marks)
    return f"{found[1]:1}{found[2]:1} " if found else ""


def whole_008(data: str, reading: Reading) -> str:
    """Put back the blanks that were trimmed from the end. Any other short 008 stays short."""
    if not len("yymmddsyyyy") < len(data) < FIXED_LENGTH:
        return data
    padded = data.ljust(FIXED_LENGTH)
    if not _AUTHORITY_008.fullmatch(padded) and not _BIBLIOGRAPHIC_008.fullmatch(padded):
        return data
    reading.repaired("008 has {} characters instead of 40: added blanks to its end", len(data))
    return padded
