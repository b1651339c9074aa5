import pytest
from store.helpers import CATALOGUE, loaded


@pytest.fixture(scope="session")
def catalogue(tmp_path_factory):
    """The folder of a store of the examples."""
    return loaded(tmp_path_factory.mktemp("catalogue"), *CATALOGUE)
