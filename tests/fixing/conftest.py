import gc

import pytest


@pytest.fixture(autouse=True)
def _seldom_collected():
    """Collect garbage as seldom as the command does. On real files it takes much of the time."""
    usual = gc.get_threshold()
    gc.set_threshold(100_000)
    yield
    gc.set_threshold(*usual)
