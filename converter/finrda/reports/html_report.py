"""The HTML report: one self-contained page, for cataloguers."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from hashlib import blake2b
from importlib.metadata import version
from typing import TextIO

from finrda.core.findings import COLUMNS, SEVERITIES, Finding
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports import decisions
from finrda.reports.cells import FORMULA_START
from finrda.reports.decisions_writer import NOT_KEPT_AS_TEXT
from finrda.reports.listing import Listing
from finrda.reports.page_data import PageRows, script_json
from finrda.reports.page_decisions import EarlierDecisions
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
        self._translator = Translator("html_report", language)

    def add(self, findings: Sequence[Finding]) -> None:
        """Keep the findings that may be listed."""
        self._listing.add(findings)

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
        with closing(self._listing):
            page = environment.get_template("report.html").generate(
                language=self.language,
                words=self._translator.texts,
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
        rows, earlier = PageRows(self.language), EarlierDecisions(self.settings.decisions)
        # The browser keeps the choices under this id, so no other report can take them for its own.
        id = blake2b(digest_size=16)
        yield '{"rows":['
        for n, (finding, count) in enumerate(self._listing):
            earlier.match(finding)
            row = rows.row(finding, count)
            id.update(row.encode(errors="replace"))
            yield (",\n" if n else "\n") + row
        decided = earlier.for_page()
        id.update(script_json(decided).encode(errors="replace"))
        rules = built_in_rules(tally.rules())
        rest = {
            "id": id.hexdigest(),
            "earlier": decided,
            "decisionsFile": [decisions.COLUMNS, decisions.VERSION, NOT_KEPT_AS_TEXT.pattern],
            "totals": [(rule, tally.by_rule[rule]) for rule in tally.rules()],
            "explanations": [(rule.id, explanation_parts(rule, self.language)) for rule in rules],
            "columns": COLUMNS,
            "formulaStart": FORMULA_START.pattern,
            "or": Translator("edits", self.language)("or"),
            "words": self._translator.texts,
        }
        yield "],\n" + script_json(rest)[1:]
