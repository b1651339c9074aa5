"""The HTML report: one self-contained page, for cataloguers."""

import json
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import TextIO

from finrda.core.findings import SEVERITIES, Finding
from finrda.core.results import Summary
from finrda.core.translations import Translator
from finrda.reports.listing import Listing
from finrda.reports.report import Report
from finrda.reports.tally import Tally
from finrda.validation.rule_texts import built_in_rules, explanation_parts

MAX_LISTED = 100_000

_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class HtmlReport(Report):
    """Writes the totals, the charts and a searchable list of at most `MAX_LISTED` findings."""

    def __init__(self, stream: TextIO, language: str) -> None:
        super().__init__(stream, language)
        self._listing = Listing(MAX_LISTED)
        self._translator = Translator("html_report", language)

    def add(self, findings: Sequence[Finding]) -> None:
        """Keep the findings that may be listed."""
        self._listing.add(findings)

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Write the whole page."""
        import jinja2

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
                summary=summary,
                tally=tally,
                listed=len(self._listing),
                data=self._data(tally),
            )
            self.stream.writelines(page)
        self.stream.flush()

    def _data(self, tally: Tally) -> Iterator[str]:
        """Yield the JSON that report.js reads, in pieces. Each message is written once."""
        kinds: dict[tuple[str, str, str], int] = {}
        yield '{"rows":['
        for n, finding in enumerate(self._listing):
            kind = kinds.setdefault((finding.rule, finding.severity, finding.message), len(kinds))
            where = (finding.record, finding.heading, finding.source, finding.field)
            row = (kind, *where, finding.value, finding.suggestion, finding.marc)
            yield (",\n" if n else "\n") + _script_json(row)
        yield f'],\n"kinds":{_script_json(list(kinds))}'
        yield f',\n"totals":{_script_json([(id, tally.by_rule[id]) for id in tally.rules()])}'
        rules = built_in_rules(tally.rules())
        explanations = [(rule.id, explanation_parts(rule, self.language)) for rule in rules]
        yield f',\n"explanations":{_script_json(explanations)}'
        yield f',\n"words":{_script_json(self._translator.texts)}}}'


def _script_json(value: object) -> str:
    """JSON in which no text can end the script element that holds it."""
    return _encode(value).replace("<", "\\u003c")
