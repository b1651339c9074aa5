"""The edits that give one term or name of a field its text, $2 and $0."""

from itertools import dropwhile

from msgspec import Struct

from finrda.core.edits import ReplaceField
from finrda.translations import Translator
from finrda_mappings.model.lookups import Value
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Subfield

NAME_CODES = {"373": "a", "376": "b"}  # of the fields that have a whole name in one subfield
_TERM_CODES = {"368": "abcd", "370": "abcefg", "376": "abc"}
_AFTER_URI = "1456789"


def term_codes(tag: str) -> str:
    """Return the codes of the subfields that each hold a term or a name of their own."""
    return _TERM_CODES.get(tag, "a")


class SetLink(Struct, frozen=True):
    """Rewrite one term of a field. What is empty here stays as it is.

    The $0 follows its own term. A $2 covers the whole field, so one of several terms that needs
    another $2 moves to a field of its own.
    """

    old: Value
    term: str = ""
    source: str = ""
    uri: str = ""
    dropped: tuple[str, ...] = ()  # the $0 values to remove
    note: str = ""  # the label or the IRI, where the subfields do not show it

    def apply(self, field: Field) -> list[Field]:
        parts = _by_term(field)
        at = next((n for n, part in enumerate(parts) if self._is_in(part)), None)
        if at is None:
            return [field]
        if len(parts) > 1 and self.source:
            return self._moved(field, parts, at)
        parts[at] = self._rewritten(parts[at])
        return [self._field(field, [subfield for part in parts for subfield in part])]

    def _field(self, field: Field, subfields: list[Subfield]) -> Field:
        if self.source and field.tag in ("650", "651"):
            return Field(field.tag, field.indicators[0] + "7", subfields)  # "source in $2"
        return field.with_subfields(subfields)

    def _is_in(self, part: list[Subfield]) -> bool:
        """Tell whether this is the term. A $0 before the first of several terms is nobody's."""
        uris = [value for code, value in part if code == "0"]
        own = [value for code, value in dropwhile(lambda s: s[0] == "0", part) if code == "0"]
        return list(self.old.uris) in (uris, own) and any(map(self._is_term, part))

    def _is_term(self, subfield: Subfield) -> bool:
        return subfield[0] == self.old.code and trim(subfield[1]) == self.old.text

    def _rewritten(self, part: list[Subfield]) -> list[Subfield]:
        subfields = []
        for code, value in part:
            if self.term and self._is_term((code, value)):
                has_text = self.old.text in value
                value = value.replace(self.old.text, self.term, 1) if has_text else self.term
            is_dropped = code == "0" and value in ("", *self.dropped)
            if not is_dropped and not (code == "2" and self.source):
                subfields.append((code, value))
        for code, value, later in (("2", self.source, "0"), ("0", self.uri, "")):
            if value and (code, value) not in subfields:
                end = len(subfields)
                while subfields[end - 1][0] in later + _AFTER_URI:
                    end -= 1
                subfields.insert(end, (code, value))
        return subfields

    def _moved(self, field: Field, parts: list[list[Subfield]], at: int) -> list[Field]:
        own = term_codes(field.tag) + "0"
        shared = [subfield for subfield in field.subfields if subfield[0] not in own + "6"]
        term = [subfield for subfield in parts[at] if subfield[0] == self.old.code]
        uris = [subfield for subfield in parts[at] if subfield[0] == "0"]
        parts[at] = [subfield for subfield in parts[at] if subfield[0] not in own]
        rest = [subfield for part in parts for subfield in part]
        moved = self._rewritten(term + shared + uris)
        return [field.with_subfields(rest), self._field(field, moved)]

    def text(self, words: Translator) -> str:
        new = (self.old.code, self.term), ("2", self.source), ("0", self.uri)
        subfields = " ".join(f"‡{code} {value}" for code, value in new if value)
        if not subfields:
            return words("remove", " ".join(f"‡0 {uri}" for uri in self.dropped))
        replaces = self.term or self.dropped or (self.source and self.old.source)
        note = f" [{self.note}]" if self.note else ""
        return words("replace" if replaces else "add", subfields) + note


class ReplaceName(ReplaceField, frozen=True):
    """Replace a field that holds one name, and show the heading of the agent that it links to."""

    heading: str

    def text(self, words: Translator) -> str:
        return ReplaceField.text(self, words) + (f" [{self.heading}]" if self.heading else "")


def _by_term(field: Field) -> list[list[Subfield]]:
    """Cut a field before each term but the first."""
    codes, has_term = term_codes(field.tag), False
    parts: list[list[Subfield]] = [[]]
    for code, value in field.subfields:
        if code in codes:
            if has_term:
                parts.append([])
            has_term = True
        parts[-1].append((code, value))
    return parts
