"""The share of a file's findings that safe fixes remove, and that all fixes with --unsafe do.

    FINRDA_HOME=... python benchmarks/fixed_share.py FILE_OR_FOLDER...

It uses the loaded vocabularies, and validates the records before and after fixing.
"""

import sys
from pathlib import Path

import finrda

# These are about the input's files, which fixing replaces with one.
SKIPPED = ("R-*", "C-duplicate-id")


def findings_in(source: "finrda.api.Source") -> int:
    return len(finrda.validate(source, skip=SKIPPED).findings)


if __name__ == "__main__":
    print("| input | findings | removed by safe fixes | with `--unsafe` |")
    print("| --- | ---: | ---: | ---: |")
    for path in map(Path, sys.argv[1:]):
        before = findings_in(path)
        left = [findings_in(finrda.fix(path, unsafe=unsafe)) for unsafe in (False, True)]
        shares = [f"{before - n:,} ({(before - n) / (before or 1):.1%})" for n in left]
        print(f"| {path.name} | {before:,} | {' | '.join(shares)} |")
