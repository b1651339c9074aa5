"""A standard sh:ValidationReport in Turtle, for RDF tools."""

from collections.abc import Iterator, Sequence
from typing import TextIO
from urllib.parse import quote

from finrda.core.findings import Finding
from finrda.core.results import Summary
from finrda.core.tally import Tally
from finrda.reports.report import Report
from finrda.reports.settings import RunSettings
from finrda_mappings.model.terms import Term, is_iri, named_node, text

_RULE = "urn:finrda:rule:"
_START = """\
@prefix dct: <http://purl.org/dc/terms/> .
@prefix finrda: <urn:finrda:terms:> .
@prefix sh: <http://www.w3.org/ns/shacl#> .

# Stands for the checks that are made on the MARC record or in linking, and not by a shape.
finrda:RecordConstraintComponent a sh:ConstraintComponent .

_:report a sh:ValidationReport"""


class ShaclReport(Report):
    """Writes each finding as a sh:ValidationResult."""

    def __init__(self, stream: TextIO, language: str, settings: RunSettings) -> None:
        super().__init__(stream, language, settings)
        stream.write(_START)

    def add(self, findings: Sequence[Finding]) -> None:
        """Write a result for each finding."""
        for finding in findings:
            properties = "".join(f" ;\n        {p} {o}" for p, o in self._result(finding))
            self.stream.write(
                f" ;\n    sh:result [\n        a sh:ValidationResult{properties}\n    ]"
            )

    def finish(self, summary: Summary, tally: Tally) -> None:
        """Write sh:conforms, which ends the report."""
        # In SHACL, a result of any severity means that the data does not conform.
        self.stream.write(f" ;\n    sh:conforms {'false' if tally.by_rule else 'true'} .\n")
        self.stream.flush()

    def _result(self, finding: Finding) -> Iterator[tuple[str, Term]]:
        result, rule = finding.result, named_node(_RULE + quote(finding.rule))
        # A blank shape's label means nothing outside its own file, and changes from run to run.
        shape = result.shape if result and is_iri(result.shape) else rule
        yield "sh:focusNode", result.focus if result else _focus(finding)
        yield "sh:sourceShape", shape
        component = result.component if result else "finrda:RecordConstraintComponent"
        yield "sh:sourceConstraintComponent", component
        yield "sh:resultSeverity", f"sh:{finding.severity.capitalize()}"
        # A library's own shape may have no message in the report's language.
        is_built_in = not result or result.shape == rule
        yield "sh:resultMessage", text(finding.message, self.language if is_built_in else "")
        if value := result.value if result else finding.value and text(finding.value):
            yield "sh:value", value
        for predicate, content in (
            ("finrda:field", finding.field),
            ("finrda:suggestion", finding.suggestion),
            ("dct:source", finding.source),
        ):
            if content:
                yield predicate, text(content)


def _focus(finding: Finding) -> Term:
    """Return the record's node, or its place in the input if it was rejected and has no IRI."""
    return named_node(finding.record) if finding.record else text(finding.source)
