import pytest
from rule_cases.linking import DEPRECATIONS, needs_vocabularies

from support import vocabularies


@pytest.fixture(scope="session")
def vocab(tmp_path_factory):
    path = tmp_path_factory.mktemp("vocab") / "deprecations.ttl"
    path.write_text(DEPRECATIONS)
    return [*vocabularies(), path]


@pytest.fixture
def options_for(vocab):
    """The options that a rule's cases need. Only the linking rules load vocabularies."""
    return lambda rule_id: {"vocab": vocab} if needs_vocabularies(rule_id) else {}
