"""The folder of a harvest. Readers see one numbered edition in it, which a rename replaces."""

import gzip
import shutil
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from finrda.errors import FinrdaError
from finrda.harvesting.ledger import Ledger
from finrda.system.files import whole_file

_HIDDEN = ".harvest"
_HEAD = b"""<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>"""
_TAIL = b"</ListRecords></OAI-PMH>\n"


@contextmanager
def opened(folder: Path) -> Iterator[Ledger]:
    """The folder's ledger, which no other harvest can have until the block ends."""
    path = folder / _HIDDEN / "state.sqlite"
    if folder.exists() and not folder.is_dir():
        raise FinrdaError(f"{folder}: is a file; name a folder")
    if not path.exists() and any(folder.glob("[!.]*")):
        raise FinrdaError(f"{folder}: has files but no harvest's state; name an empty folder")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(path.with_name("lock"), timeout=0), closing(Ledger(path)) as ledger:
            yield ledger
    except Timeout:
        raise FinrdaError(f"{folder}: another harvest is using this folder") from None
    except sqlite3.OperationalError as error:
        raise FinrdaError(f"{path}: {error}") from None
    except sqlite3.DatabaseError as error:
        raise FinrdaError(f"{path}: is damaged ({error}); harvest into a new folder") from None


def write_edition(folder: Path, ledger: Ledger) -> None:
    """Bring the visible files up to date with the ledger.

    They hold no deletions, which could hit the records of another input that have the same ids.
    """
    staging = folder / _HIDDEN / "staging"
    shutil.rmtree(staging, ignore_errors=True)
    editions = sorted(folder.glob("edition-" + "[0-9]" * 8))
    old = editions[-1] if editions else folder / "edition-00000000"
    names = {number: f"{number:06}.xml.gz" for number in sorted(ledger.files())}
    stale = ledger.changed_files() | {n for n, name in names.items() if not (old / name).is_file()}
    if not stale:
        return
    new = staging / f"edition-{int(old.name[-8:]) + 1:08}"
    new.mkdir(parents=True)
    for number, name in names.items():
        if number in stale or not _linked(old / name, new / name):
            _write(new / name, ledger.records_of(number))
    # For an instant there is no edition, which a reader refuses. Two at once it would mix.
    for edition in editions:
        edition.rename(staging / edition.name)
    new.rename(folder / new.name)
    shutil.rmtree(staging)


def _linked(old: Path, new: Path) -> bool:
    with suppress(OSError):  # not every file system has hard links
        new.hardlink_to(old)
    return new.exists()


def _write(path: Path, records: Iterable[bytes]) -> None:
    with whole_file(path) as stream:
        stream.write(gzip.compress(b"\n".join([_HEAD, *records, _TAIL]), 6, mtime=0))
