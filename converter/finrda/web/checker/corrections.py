"""Fix pasted records as `finrda fix` does, and mark what changed."""

import re
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import Indel

from finrda.core.edits import FixKind
from finrda.core.fixing import OBJECTS, AppliedFix, Fixing
from finrda.core.job import Checks, Job
from finrda.fixing.output import document
from finrda.marc.sources import Source
from finrda.pipeline.run import Run
from finrda.web.display.marc_view import Piece

# MARCXML and JSON may have a whole record on one line, so a field's start cuts the text too.
_CUT = re.compile(r'(\n\s*)|(?=</?(?:\w+:)?(?:record|leader|\w+field tag)\b|\{\s*"\w{3}"\s*:)')
_NO_FIELD = re.compile(r"[\s\[\]{},]*|\s*(?:<\?|</?(?:\w+:)?(?:collection|record)\b).*", re.DOTALL)


class Correction(NamedTuple):
    """The corrected records, the fixes that were made, and the counts of those that were not."""

    pieces: list[Piece]  # of the text to copy; there are none if nothing was fixed
    fixes: list[AppliedFix]
    unsafe_left: int
    choices_left: int
    left_out: int  # records that the text could not hold


def corrected(source: Source, text: str, lines: str, job: Job, unsafe: bool) -> Correction:
    """Fix the records of `source`, which was read from `text`, and write them in its format.

    ISO 2709 would not survive a clipboard. It is written as text, and compared with `lines`.
    """
    chunks, checks = list(source.chunks), job.checks or Checks()

    def run(to: str) -> Run:
        fixing = Fixing(to, unsafe, only=checks.only, skip=checks.skip)
        settings = replace(job, syntax=None, checks=None, public=False, keep=(), fixing=fixing)
        return Run([source._replace(chunks=iter(chunks))], settings)

    first = run(OBJECTS)
    fixes = [fix for batch in first for record in batch.fixed for fix in record.applied]
    left = first.summary.fixes.left
    to, before = ("text", lines) if source.format.name == "iso2709" else (source.format.name, text)
    batches = list(run(to)) if fixes else []
    written = b"".join(document((batch.marc for batch in batches), to)).decode(errors="replace")
    return Correction(
        _marked(before, written.strip("\n")) if fixes else [],
        fixes,
        left[FixKind.UNSAFE],
        left[FixKind.CHOICE],
        sum(len(batch.set_aside) for batch in batches),
    )


def _marked(before: str, after: str) -> list[Piece]:
    """Cut the new text into pieces, and mark the fields that the old text does not have."""
    old, new = (list(filter(None, _CUT.split(text))) for text in (before, after))
    return [
        Piece(part, "mark" if change.tag == "insert" and not _NO_FIELD.fullmatch(part) else "")
        for change in Indel.opcodes(*([part.strip() for part in parts] for parts in (old, new)))
        for part in new[change.dest_start : change.dest_end]
    ]
