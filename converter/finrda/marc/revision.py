"""Carry the fixes that were made in a cleaned record over to the record as it came."""

from bisect import bisect
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar
from unicodedata import is_normalized, normalize

from finrda.errors import MessageError
from finrda.marc.chunks import VERBATIM, Reading
from finrda_mappings.model.record import POSITIONAL_TAGS, Field, Record, Subfield

_FINNISH_LETTERS = "åäöÅÄÖ"  # Melinda composes these, and decomposes all others
_NEAR = 20  # how many changed fields, each way, may be the origin of a field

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


class _ChangedField:
    """A field that a fix changed, cleaned (`old`) and as it came, with its subfields indexed."""

    def __init__(self, at: int, old: Field, came: Field) -> None:
        self.at, self.old, self.came, self.is_used = at, old, came, False
        self.places: dict[Subfield | str, list[int]] = defaultdict(list)  # by subfield, and by code
        self.place_of_value: dict[str, int] = {}
        self.lengths: Counter[str] = Counter()  # of each value, with its repeats
        for place, (code, value) in enumerate(old.subfields):
            self.lengths[value] += len(value)
            if place < len(came.subfields):
                self.places[code, value].append(place)
                self.places[code].append(place)
                self.place_of_value.setdefault(value, place)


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
        changed = [_ChangedField(at, before[at], came[at]) for at in gone]
        latest = 0  # fixes keep the fields' order, so the next origin is near the latest
        for n, field in enumerate(after):
            if n in kept:
                latest = kept[n]
                yield RevisedField(came[latest], latest, True)
                continue
            middle = bisect(gone, latest)
            if origin := _origin(field, changed[max(0, middle - _NEAR) : middle + _NEAR]):
                latest, origin.is_used = origin.at, True
                revised = self._carried(origin, field)
                yield RevisedField(revised, latest, revised == origin.came)
            else:
                blank = Field(field.tag, "", [])
                revised = self._carried(_ChangedField(n, blank, blank), field)
                yield RevisedField(revised, None, False)

    def _carried(self, origin: _ChangedField, new: Field) -> Field:
        """Change the field as it came, as the fixes changed its cleaned form into `new`."""
        came, old = origin.came, origin.old
        if new.tag in POSITIONAL_TAGS:
            return Field.control(new.tag, _positions(came.first(""), old.first(""), new.first("")))
        equal = {subfield: iter(origin.places.get(subfield, ())) for subfield in new.subfields}
        found = [next(equal[subfield], None) for subfield in new.subfields]
        taken = set(found)
        unused = {
            code: (at for at in origin.places.get(code, ()) if at not in taken) for code, _ in equal
        }
        subfields = []
        for (code, value), at in zip(new.subfields, found, strict=True):
            if at is not None or (at := origin.place_of_value.get(value)) is not None:
                subfields.append((code, came.subfields[at][1]))
            elif (at := next(unused[code], None)) is not None:
                edited = self._edited(came.subfields[at][1], old.subfields[at][1], value)
                subfields.append((code, edited))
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
    old, new = ([(f.tag, f.indicators, *f.subfields) for f in fields] for fields in (before, after))
    places: dict[object, deque[int]] = defaultdict(deque)
    for at, key in enumerate(old):
        places[key].append(at)
    kept, to_come, expected = {}, Counter(new), 0
    for n, key in enumerate(new):
        # A fix may have changed one of two equal fields, or made two equal. The place tells which.
        equal = places[key]
        while len(equal) > to_come[key] and equal[0] < expected:
            equal.popleft()
        if equal and (len(equal) >= to_come[key] or equal[0] <= expected):
            expected = kept[n] = equal.popleft()
        to_come[key] -= 1
        expected += 1
    return kept


def _common_length(first: str, second: str) -> int:
    for n, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return n
    return min(len(first), len(second))


def _origin(field: Field, changed: list[_ChangedField]) -> _ChangedField | None:
    """Find the changed field that this one is most like. A split field is the origin of several."""
    values, best, best_likeness = {value for _, value in field.subfields}, None, (False, 0, True)
    for origin in changed:
        shared = sum([origin.lengths.get(value, 0) for value in values])
        likeness = origin.old.tag == field.tag, shared, not origin.is_used
        if likeness > best_likeness and bool(origin.old.indicators) == bool(field.indicators):
            best, best_likeness = origin, likeness
    return best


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
