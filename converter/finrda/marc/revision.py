"""Carry the fixes that were made in a cleaned record over to the record as it came."""

from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple, TypeVar
from unicodedata import is_normalized, normalize

from finrda.errors import MessageError
from finrda.marc.chunks import VERBATIM, Reading
from finrda_mappings.model.record import Field, Record, Subfield

POSITIONAL_TAGS = ("LDR", "006", "007", "008")
_FINNISH_LETTERS = "åäöÅÄÖ"  # Melinda composes these, and decomposes all others

Source = TypeVar("Source")


class DoesNotFitError(MessageError):
    """The output's format cannot hold a record; the message is the cause."""


class Original(NamedTuple):
    """A record as it came: its bytes, and what is needed to read them again."""

    data: bytes
    format: str
    encoding: str
    usual_encoding: str


class RevisedField(NamedTuple):
    """A field to write, and the position of the field that it came from, if there is one."""

    field: Field
    origin: int | None
    is_untouched: bool


def reading_of(original: Original) -> Reading:
    """Return a reading that neither trims nor cleans."""
    return Reading(original.encoding, original.usual_encoding, VERBATIM)


class Revision:
    """A record as it came, with the changes from `before` to `after`, which are both cleaned."""

    def __init__(self, original: Original, came: Record, before: Record, after: Record) -> None:
        self.original, self.before, self.after = original, before, after
        self.came = came if len(came.fields) == len(before.fields) else before
        self.leader = _positions(self.came.leader, before.leader, after.leader)
        self.fields = list(self._revised())

    def patched(
        self,
        sources: list[Source],
        leader_at: int | None,
        written: Callable[[Field, Source | None, bool], Source],
    ) -> list[Source] | None:
        """Revise a list of the leader and the fields in their own format, whatever that is.

        `written` makes a changed field from what it was. Its flag is true for the one field that
        inherits the old one's comments and ids. Return None if the list does not match.
        """
        sources = list(sources)
        leader = None if leader_at is None else sources.pop(leader_at)
        if len(sources) != len(self.came.fields):
            return None
        result = []
        inherited = {origin for _, origin, is_untouched in self.fields if is_untouched} | {None}
        for field, origin, is_untouched in self.fields:
            source = None if origin is None else sources[origin]
            if source is None or not is_untouched:
                source = written(field, source, origin not in inherited)
                inherited.add(origin)
            result.append(source)
        if self.leader != self.came.leader:
            leader = written(Field.control("LDR", self.leader), leader, leader is not None)
        if leader is not None:
            result.insert(leader_at or 0, leader)
        return result

    def _revised(self) -> Iterator[RevisedField]:
        before, after, came = self.before.fields, self.after.fields, self.came.fields
        kept = _kept(before, after)
        gone = sorted(set(range(len(before))).difference(kept.values()))
        used: set[int] = set()
        for n, field in enumerate(after):
            if (at := kept.get(n)) is not None:
                yield RevisedField(came[at], at, True)
            elif (at := _origin(field, before, gone, used)) is None:
                blank = Field(field.tag, "", [])
                yield RevisedField(self._carried(blank, blank, field), None, False)
            else:
                used.add(at)
                revised = self._carried(came[at], before[at], field)
                yield RevisedField(revised, at, revised == came[at])

    def _carried(self, came: Field, old: Field, new: Field) -> Field:
        """Make in `came` the change from `old` to `new`."""
        if new.tag in POSITIONAL_TAGS:
            return Field.control(new.tag, _positions(came.first(""), old.first(""), new.first("")))
        pairs = list(zip(old.subfields, came.subfields, strict=False))
        unused = list(pairs)
        found = [_take(unused, subfield) for subfield in new.subfields]
        subfields = []
        for (code, value), same in zip(new.subfields, found, strict=True):
            if same := same or next((raw for clean, raw in pairs if clean[1] == value), None):
                subfields.append((code, same[1]))
            elif was := next((pair for pair in unused if pair[0][0] == code), None):
                unused.remove(was)
                subfields.append((code, self._edited(was[1][1], was[0][1], value)))
            else:
                subfields.append((code, self._in_form(value)))
        return Field(
            new.tag, _positions(came.indicators, old.indicators, new.indicators), subfields
        )

    def _edited(self, came: str, old: str, new: str) -> str:
        """Change a value, and keep the spaces and marks that cleaning took from its ends."""
        if came == old and not came.isascii() and not is_normalized("NFD", came):
            return new
        old, new = self._in_form(old), self._in_form(new)
        rest = iter(enumerate(came))
        places = [next((n for n, raw in rest if raw == letter), -1) for letter in old]
        if came == old or not places or -1 in places:
            return new
        start = _common_length(old, new)
        end = _common_length(old[start:][::-1], new[start:][::-1])
        cut = places[start] if start < len(old) else places[-1] + 1
        resume = max(cut, places[-end - 1] + 1) if end < len(old) else cut
        return came[:cut] + new[start : len(new) - end] + came[resume:]

    def _in_form(self, text: str) -> str:
        """Give composed text the record's Unicode form."""
        if text.isascii() or (composed := self._composed_letters) is None:
            return text
        return "".join(c if c in composed else normalize("NFD", c) for c in text)

    @cached_property
    def _composed_letters(self) -> set[str] | None:
        """The letters that the record does not decompose, or None if it decomposes none."""
        text = " ".join([value for field in self.came.fields for _, value in field.subfields])
        if is_normalized("NFC", text):
            return None
        letters = set(text)
        return letters if letters.isdisjoint(_FINNISH_LETTERS) else letters.union(_FINNISH_LETTERS)


def _kept(before: list[Field], after: list[Field]) -> dict[int, int]:
    """Map the position of each field that no fix changed to its position before."""
    start = _common_length(before, after)
    end = _common_length(before[start:][::-1], after[start:][::-1])
    kept = {n: n for n in range(start)}
    kept |= {len(after) - n: len(before) - n for n in range(1, end + 1)}
    old, new = before[start : len(before) - end], after[start : len(after) - end]
    keys = [[(f.tag, f.indicators, *f.subfields) for f in fields] for fields in (old, new)]
    for a, b, size in SequenceMatcher(None, keys[0], keys[1], False).get_matching_blocks():
        kept |= {start + b + n: start + a + n for n in range(size)}
    return kept


def _common_length(first: str | list[Field], second: str | list[Field]) -> int:
    for n, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return n
    return min(len(first), len(second))


def _origin(field: Field, before: list[Field], gone: list[int], used: set[int]) -> int | None:
    """Find the changed field that this one is most like. A split field is the origin of several."""
    values, best, best_likeness = {value for _, value in field.subfields}, None, (False, 0, True)
    for at in gone:
        old = before[at]
        shared = sum([len(value) for _, value in old.subfields if value in values])
        likeness = old.tag == field.tag, shared, at not in used
        if likeness > best_likeness and bool(old.indicators) == bool(field.indicators):
            best, best_likeness = at, likeness
    return best


def _take(pairs: list[tuple[Subfield, Subfield]], subfield: Subfield) -> Subfield | None:
    """Remove the first pair whose cleaned subfield is this one, and return it as it came."""
    for n, (clean, _) in enumerate(pairs):
        if clean == subfield:
            return pairs.pop(n)[1]
    return None


def _positions(came: str, old: str, new: str) -> str:
    """Change coded positions. A new blank gets the mark that the others have."""
    if old == new:
        return came
    if len(came) > len(old) or len(new) < len(old):
        return new
    if any(clean not in (raw, " ") for raw, clean in zip(came, old, strict=False)):
        return new  # the reader has moved the codes to their places
    mark = next((raw for raw, clean in zip(came, old, strict=False) if clean == " "), " ")
    marked = new.replace(" ", mark)
    kept = (
        raw if was == now else n for raw, was, now, n in zip(came, old, new, marked, strict=False)
    )
    return "".join(kept) + marked[len(came) :]
