"""Garbage is collected rarely, so a cycle in a batch's objects would make the memory grow."""

import gc

import pytest
from typer.testing import CliRunner

from finrda.cli import app
from finrda.linking.linker import Linker
from finrda.pipeline.mapper import Mapper
from support import EXAMPLES, STARTER


@pytest.mark.parametrize(
    "command", ["convert -o out.ttl", "convert --public -o out.ttl", "validate", "fix -o out.txt"]
)
def test_a_batch_is_freed_without_a_search_for_cycles(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = [*command.split(), str(EXAMPLES / "faults.txt"), "--vocab", str(STARTER), "--jobs=1"]
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        done = CliRunner().invoke(app, words, catch_exceptions=False)
        gc.collect()
        in_cycles = {type(each) for each in gc.garbage}
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
    assert "17 records read" in done.stderr
    assert in_cycles.isdisjoint({Mapper, Linker})
