"""Convert MARC records to Turtle from Python, and list what validation finds.

Usage: python examples/to_turtle.py [RECORDS] > agents.ttl
"""

import sys
from pathlib import Path

import finrda

EXAMPLES = Path(__file__).parent


def main(records: Path) -> int:
    vocab = [EXAMPLES / "starter.tsv"]

    graph = finrda.convert(records, vocab=vocab)
    print(graph.serialize(format="turtle"))

    report = finrda.validate(records, vocab=vocab)
    for finding in report.findings:
        print(f"{finding.heading}: {finding.rule}: {finding.message}", file=sys.stderr)
    return 0 if report.conforms else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else EXAMPLES / "agents.txt"))
