from collections.abc import Callable

import pytest

from support import said, triples

Said = dict[str, set[str]]


@pytest.fixture
def added() -> Callable[..., Said]:
    """What some fields say of an agent, beyond what its heading alone says."""

    def added(heading: str, fields: str, subject: str = "id:x", **options: object) -> Said:
        before = said(heading, subject, **options)
        after = said(f"{heading}\n{fields}", subject, **options)
        return {p: new for p, values in after.items() if (new := values - before.get(p, set()))}

    return added


@pytest.fixture
def statements() -> Callable[[str], list[dict[str, str]]]:
    """The statement nodes of a record, without their hashed names."""

    def statements(marc: str) -> list[dict[str, str]]:
        graph = triples(f"001 x\n{marc}")
        nodes = {s for s, p, o in graph if (p, o) == ("rdf:type", "rdf:Statement")}
        found = [{p: o for s, p, o in graph if s == node and p != "rdf:type"} for node in nodes]
        return sorted(found, key=lambda node: sorted(node.items()))

    return statements
