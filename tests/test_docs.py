import runpy

from support import ROOT


def test_the_reference_pages_are_current():
    for path, content in runpy.run_path(ROOT / "docs" / "generate.py")["pages"]().items():
        assert path.read_text(encoding="utf-8") == content, "run `make docs`"
