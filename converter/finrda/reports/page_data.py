"""The findings as JSON, which the HTML report's page/data.js reads."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from hashlib import blake2b

from finrda.core.edits import Fix, FixKind
from finrda.core.findings import Finding, quoted
from finrda.fixing.choices import name_of, offer
from finrda.fixing.clashes import OfferedFix, clashes
from finrda.translations import Translator
from finrda_mappings.model.record import Field

_MAX_TEXT_LENGTH = 2000
_NO_FIELD = Field.control("", "")
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def script_json(value: object) -> str:
    """JSON in which no text can end the script element that holds it."""
    return _encode(value).replace("<", "\\u003c")


class PageRows:
    """Writes one row for each finding.

    A row has three lists that findings share: rule, record and fixes. Each is written out the first
    time, and after that by its number.
    """

    def __init__(self, language: str) -> None:
        self._words = Translator("edits", language)
        self._numbers: dict[bytes, int] = {}

    def row(self, finding: Finding) -> str:
        """Return a finding's row."""
        fixes = finding.fixes if finding.fix_kind else ()
        record = finding.record, finding.heading, finding.source, finding.record_id
        how = finding.fix_kind or "manual", finding.takes_concept
        shared = (
            (finding.rule, finding.severity, _cut(finding.message), finding.field, *how),
            tuple(map(_cut, record)),
            tuple(self._fix(fix, finding) for fix in fixes),
        )
        # A decision names the whole value.
        value = finding.value if finding.fix_kind else _cut(finding.value)
        suggestion = "" if fixes else _cut(finding.suggestion)
        own = script_json([value, _cut(finding.marc), suggestion])
        return f"[{','.join(map(self._once, shared))},{own[1:]}"

    def _once(self, value: tuple[object, ...]) -> str:
        text, digest = _json_and_digest(value)
        if digest in self._numbers:
            return str(self._numbers[digest])
        self._numbers[digest] = len(self._numbers)
        return text

    def _fix(self, fix: Fix, finding: Finding) -> tuple[object, ...]:
        """Describe a fix. Its offer and its name are empty where they repeat the text before them.

        `before` is None if the fix changes the finding's own field, and empty if it only adds.
        """
        target = fix.field or finding.marc_field or _NO_FIELD
        fields = fix.apply(target)
        before = "" if target in fields else _cut(quoted(target)) if fix.field else None
        after = tuple(_cut(quoted(field)) for field in fields if field.tag and field != target)
        text = finding.suggestion if len(finding.fixes) == 1 else fix.text(self._words)
        offered, name = offer(fix, self._words.language), name_of(fix, finding.fixes)
        texts = text, "" if offered == text else offered, "" if name == offered else name
        return *texts, before if target.tag else "", after


def clashing(findings: Sequence[Finding], first: int) -> Iterator[tuple[int, ...]]:
    """Yield the fixes of one record that exclude each other, as two rows and a fix in each.

    `first` is the row of the first finding.
    """
    places, offered = [], []
    for row, finding in enumerate(findings, first):
        if finding.fix_kind in (FixKind.UNSAFE, FixKind.CHOICE):
            key = finding.rule, finding.field, finding.value
            places += [(row, n) for n in range(len(finding.fixes))]
            offered += [OfferedFix(key, finding.marc_field, fix) for fix in finding.fixes]
    for one, other in sorted(clashes(offered)):
        yield *places[one], *places[other]


@lru_cache(maxsize=1024)  # most rows repeat a recent rule, record or fix
def _json_and_digest(value: tuple[object, ...]) -> tuple[str, bytes]:
    text = script_json(value)
    return text, blake2b(text.encode(errors="replace"), digest_size=16).digest()


def _cut(text: str) -> str:
    return text if len(text) <= _MAX_TEXT_LENGTH else text[:_MAX_TEXT_LENGTH] + "…"
