"""The HTML report: one self-contained page, for cataloguers."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from hashlib import blake2b
from importlib.metadata import version
from itertools import groupby
from typing import TextIO

from finrda.core.findings import COLUMNS, SEVERITIES, Finding
from finrda.core.fixing import DecisionKey
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports import decisions
from finrda.reports.cells import FORMULA_START, NOT_KEPT_AS_TEXT
from finrda.reports.decisions_writer import DecisionsWriter
from finrda.reports.listing import Listing
from finrda.reports.page_data import PageRows, clashing, script_json
from finrda.reports.report import Report
from finrda.reports.settings import RunSettings, report_time
from finrda.translations import Translator
from finrda.validation.rule_texts import built_in_rules, explanation_parts

MAX_LISTED = 100_000


class HtmlReport(Report):
    """Writes the totals, the charts and a work list of at most `MAX_LISTED` findings."""

    def __init__(self, stream: TextIO, language: str, settings: RunSettings) -> None:
        super().__init__(stream, language, settings)
        self._time = report_time()
        self._listing = Listing(MAX_LISTED)
        self._decisions = DecisionsWriter(language)
        self._translator = Translator("html_report", language)

    def add(self, findings: Sequence[Finding]) -> None:
        """Keep the findings that may be listed, and count the choices."""
        self._listing.add(findings)
        self._decisions.add(findings)

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Write the whole page."""
        import jinja2  # late, since the other reports need none

        environment = jinja2.Environment(
            loader=jinja2.PackageLoader("finrda.reports", "page"),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        environment.filters["number"] = self._translator.number
        with closing(self._listing), closing(self._decisions):
            page = environment.get_template("report.html").generate(
                language=self.language,
                words=self._translator.texts,
                phrase=self._translator,
                severities=SEVERITIES,
                settings=self.settings,
                time=self._time,
                version=version("finrda"),
                summary=summary,
                tally=tally,
                listed=len(self._listing),
                data=self._data(tally),
            )
            self.stream.writelines(page)
        self.stream.flush()

    def _data(self, tally: Tally) -> Iterator[str]:
        """Yield the JSON that page/data.js reads, in pieces."""
        rows, done = PageRows(self.language), 0
        keys: dict[DecisionKey, None] = {}
        clashes: list[tuple[int, ...]] = []
        # The page can tell by this id that the browser's choices are from an earlier report.
        id = blake2b(digest_size=16)
        yield '{"rows":['
        for _, group in groupby(self._listing, lambda finding: finding.source):
            findings = list(group)
            text = ",\n".join(map(rows.row, findings))
            id.update(text.encode(errors="replace"))
            yield (",\n" if done else "\n") + text
            keys |= {(f.rule, f.field, f.value): None for f in findings if f.fix_kind}
            clashes += clashing(findings, done)
            done += len(findings)
        rules = built_in_rules(tally.rules())
        rest = {
            "id": id.hexdigest(),
            "file": self._decisions_file(keys),
            "clashes": clashes,
            "totals": [(rule, tally.by_rule[rule]) for rule in tally.rules()],
            "explanations": [(rule.id, explanation_parts(rule, self.language)) for rule in rules],
            "columns": COLUMNS,
            "formulaStart": FORMULA_START.pattern,
            "or": Translator("edits", self.language)("or"),
            "words": self._translator.texts,
        }
        yield "],\n" + script_json(rest)[1:]

    def _decisions_file(self, listed: dict[DecisionKey, None]) -> dict[str, object]:
        """Describe the file that `validate --decisions` writes, for the page to fill in and save.

        The untouched rows of the values that the page does not list are only counted.
        """
        writer, values, unlisted = self._decisions, [], 0
        writer.read_old(self.settings.decisions)
        places = decisions.positions(writer.header)
        notes = [n for n in range(len(writer.header)) if n not in places.values()]
        for value in writer.values():
            has_notes = any(row[n] for row in value.rows for n in notes)
            if value.key in listed or value.decision or has_notes or not value.is_choice:
                values.append(value)
            else:
                unlisted += 1
        return {
            "header": writer.header,
            "places": places,
            "delimiter": writer.table.delimiter,
            "version": decisions.VERSION,
            "notKeptAsText": NOT_KEPT_AS_TEXT.pattern,
            "values": values,
            "unlisted": unlisted,
            "counts": [writer.counts(key) for key in listed],  # in the order of the rows
        }
