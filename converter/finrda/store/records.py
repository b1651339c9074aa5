"""Keep the MARC records and their findings in a store's SQLite file."""

import re
import sqlite3
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from finrda.core.edits import suggestion
from finrda.core.findings import Finding
from finrda.core.job import Checks, Job
from finrda.core.results import Batch, Progress
from finrda.marc.chunks import Chunk, Format, Reading
from finrda.marc.cleaning import cleaned, data_field
from finrda.marc.formats import text_writer
from finrda.marc.sources import Source
from finrda.pipeline.run import Run
from finrda.pipeline.workers import Workers
from finrda.translations import Translator, catalogue
from finrda.translations.messages import from_library, worded
from finrda.validation.rule_book import RuleBook
from finrda_mappings.model.record import Field, Record

SCHEMA = """
    CREATE TABLE record (number INTEGER PRIMARY KEY, iri TEXT, marc TEXT);
    CREATE INDEX record_by_iri ON record (iri);
    CREATE TABLE finding (
        iri TEXT, rule TEXT, field TEXT, value TEXT, suggestion TEXT, marc TEXT,
        value_fi TEXT, suggestion_fi TEXT
    );
    CREATE INDEX finding_by_iri ON finding (iri);
    CREATE TABLE rule (id TEXT PRIMARY KEY, severity TEXT, en TEXT, fi TEXT) WITHOUT ROWID;
"""
_ID_FIELD = re.compile(r"^00[13] .*", re.MULTILINE)
_FIELD_BREAK = re.compile(r"\n(?=(?:00\w|FMT) |\w{3} .. ‡)")


class StoredFinding(NamedTuple):
    """A finding read from the store, with its rule's severity and message in one language."""

    rule: str
    severity: str
    message: str
    field: str
    value: str
    suggestion: str
    marc: str


class CheckedRecord(NamedTuple):
    """A record's fields as lines of text, and its findings."""

    lines: list[str]
    findings: list[StoredFinding]

    def as_text(self) -> str:
        """Write the record so that the reader of pasted text gets the same fields back."""
        return text_writer.written(_fields_in(self.lines)).decode().strip("\n")


def lines_of(marc: str) -> list[str]:
    """Split a record's text into one line for each field. Line breaks in a note become spaces."""
    return [field.replace("\n", " ") for field in _FIELD_BREAK.split(marc)]


def with_spaces(marc: str, iri: str) -> str:
    """Restore the spaces of 001 and 003, which earlier releases stored as `#`: `n##85213027`."""
    if "%23" in iri:  # the id has a real `#`
        return marc
    return _ID_FIELD.sub(lambda field: field[0].replace("#", " "), marc)


def _parse_stored(data: bytes, reading: Reading) -> Record:
    """Parse a stored record exactly. The reader of pasted text would repair it, and hide faults."""
    record = _fields_in(lines_of(data.decode()))
    return cleaned(record.leader, record.fields, reading)


def _fields_in(lines: list[str]) -> Record:
    leader, fields = "", []
    for line in lines:
        tag, content = line[:3], line[4:]
        if tag == "LDR":
            leader = content
        elif content[2:4] == " ‡":
            fields.append(data_field(tag, content[:2], content[2:].split(" ‡")))
        else:
            fields.append(Field.control(tag, content))
    return Record(leader, fields)


_STORED = Format("kept", "number", lambda cursor: iter(()), _parse_stored, b"")


def _in_finnish(finding: StoredFinding) -> StoredFinding:
    """Translate what an earlier release stored in English."""
    text, wordings = finding.suggestion, catalogue("edits")
    for wording in sorted(wordings.values(), key=lambda each: -len(each["en"])):
        english, finnish = (wording[language].removesuffix("{}") for language in ("en", "fi"))
        before = "" if wording is wordings["or"] else r"(?:^|(?<=, )|(?<=; or )|(?<=\w{3}: ))"
        text = re.sub(before + re.escape(english), finnish, text)
    value = from_library(finding.value, "marc") if finding.rule == "R-repaired" else finding.value
    return finding._replace(value=worded(value, "fi"), suggestion=text)


def converting(job: Job) -> Job:
    """Return the job for the first run, whose batches go to `Records.add`.

    A finding on a whole record may quote what is withheld from it, or from another record. So with
    --public the records are checked in a second run, which sees only their public parts.
    """
    return replace(job, keep_records=True, checks=None if job.public else job.checks)


class RecordTables:
    """The tables of records, findings and rules."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def add(self, batch: Batch) -> None:
        """Store a batch's records and findings."""
        rows = ((record.iri, record.marc) for record in batch.records)
        self._database.executemany("INSERT INTO record (iri, marc) VALUES (?, ?)", rows)
        self._add_findings(batch.findings)

    def finish(
        self, job: Job, workers: Workers | None = None, progress: Progress = lambda *_: None
    ) -> None:
        """Store the rules' messages. With --public, also check the stored records now."""
        if job.checks:
            self._add_rules(job.checks)
            if job.public:
                rows = self._database.execute("SELECT marc FROM record ORDER BY number")
                chunks = (Chunk(marc.encode(), number) for number, (marc,) in enumerate(rows, 1))
                source = Source("the public records", _STORED, "", chunks)
                job = replace(job, syntax=None, public=False, keep=(), keep_records=False)
                for batch in Run([source], job, workers, progress):
                    self._add_findings(map(self._with_stored_iri, batch.findings))

    def _with_stored_iri(self, finding: Finding) -> Finding:
        """Give a finding its record's stored IRI, since one made from a cut heading may differ."""
        number = int(finding.source.rpartition(" ")[2])
        query = "SELECT iri FROM record WHERE number = ?"
        return replace(finding, record=self._database.execute(query, (number,)).fetchone()[0])

    def _add_findings(self, findings: Iterable[Finding]) -> None:
        finnish, rows = Translator("edits", "fi"), []
        for f in findings:
            in_finnish = worded(f.value, "fi"), suggestion(f.fixes, finnish) or f.suggestion
            rows.append((f.record, f.rule, f.field, f.value, f.suggestion, f.marc, *in_finnish))
        self._database.executemany("INSERT INTO finding VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def _add_rules(self, checks: Checks) -> None:
        rules = RuleBook(checks).rules.values()
        rows = ((rule.id, rule.severity, rule.message("en"), rule.message("fi")) for rule in rules)
        self._database.executemany("INSERT INTO rule VALUES (?, ?, ?, ?)", rows)

    def iris(self) -> list[str]:
        """Return the records' IRIs, in input order."""
        return [iri for (iri,) in self._database.execute("SELECT iri FROM record ORDER BY number")]

    def marc(self, iri: str) -> str:
        """Return the text of an entity's record. One that was loaded from RDF has none."""
        row = self._database.execute("SELECT marc FROM record WHERE iri = ?", (iri,)).fetchone()
        return row[0] if row else ""

    def lines(self, iri: str) -> list[str]:
        """Return that text, a field on each line."""
        return lines_of(with_spaces(marc, iri)) if (marc := self.marc(iri)) else []

    def checked(self, iri: str, language: str) -> CheckedRecord | None:
        """Return an entity's record and findings, or None if it was loaded from RDF."""
        execute = self._database.execute
        # The stores of earlier releases have values and suggestions in English only.
        has_finnish = ("value_fi",) in execute("SELECT name FROM pragma_table_info('finding')")
        end = "_fi" if language == "fi" and has_finnish else ""
        query = f"""
            SELECT rule, severity, iif(? = 'fi', fi, en), field, value{end}, suggestion{end}, marc
            FROM finding JOIN rule ON id = rule WHERE iri = ? ORDER BY finding.rowid"""
        findings = [StoredFinding(*row) for row in execute(query, (language, iri))]
        if language == "fi" and not has_finnish:
            findings = list(map(_in_finnish, findings))
        return CheckedRecord(lines, findings) if (lines := self.lines(iri)) else None

    def rule(self, id: str, language: str) -> tuple[str, str]:
        """Return a rule's severity and message, or empty strings for an unknown id."""
        query = "SELECT severity, iif(? = 'fi', fi, en) FROM rule WHERE id = ?"
        return self._database.execute(query, (language, id)).fetchone() or ("", "")
