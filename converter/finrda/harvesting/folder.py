"""Write a harvest's folder. The records are in one subfolder, `edition-N`, replaced by rename."""

import gzip
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from finrda.errors import FinrdaError
from finrda.harvesting.database import HarvestDatabase
from finrda.system.files import whole_file

_HIDDEN = ".harvest"
_HEAD = b"""<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>"""
_TAIL = b"</ListRecords></OAI-PMH>\n"


@contextmanager
def open_folder(folder: Path) -> Iterator[HarvestDatabase]:
    """Lock the folder against other harvests, and open its database."""
    path, lock = folder / _HIDDEN / "state.sqlite", folder / _HIDDEN / "lock"
    if folder.exists() and not folder.is_dir():
        raise FinrdaError("{}: is a file; name a folder", folder)
    if not path.exists() and any(folder.glob("[!.]*")):
        raise FinrdaError("{}: has files but no harvest's state; name an empty folder", folder)
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(lock, timeout=0), closing(HarvestDatabase(path)) as database:
            yield database
    except Timeout:
        raise FinrdaError("{}: another harvest is using this folder", folder) from None
    except sqlite3.OperationalError as error:
        raise FinrdaError("{}: {}", path, error) from None
    except sqlite3.DatabaseError as error:
        raise FinrdaError("{}: is damaged ({}); harvest into a new folder", path, error) from None


def write_edition(folder: Path, database: HarvestDatabase) -> None:
    """Write the database's records as a new edition, if any have changed.

    The files list no deletions, which could delete records with the same ids in another input.
    """
    staging = folder / _HIDDEN / "staging"
    shutil.rmtree(staging, ignore_errors=True)
    editions = sorted(folder.glob("edition-" + "[0-9]" * 8))
    old = editions[-1] if editions else folder / "edition-00000000"
    names = {number: f"{number:06}.xml.gz" for number in sorted(database.files())}
    missing = {number for number, name in names.items() if not (old / name).is_file()}
    stale = database.changed_files() | missing
    if not stale:
        return
    new = staging / f"edition-{int(old.name[-8:]) + 1:08}"
    new.mkdir(parents=True)
    for number, name in names.items():
        if number not in stale:
            with suppress(OSError):  # not every file system has hard links
                (new / name).hardlink_to(old / name)
        if not (new / name).exists():
            xml = b"\n".join([_HEAD, *database.records_of(number), _TAIL])
            with whole_file(new / name) as stream:
                stream.write(gzip.compress(xml, 6, mtime=0))
    # The old edition goes first: a reader refuses a folder with none, but would mix two.
    for edition in editions:
        edition.rename(staging / edition.name)
    new.rename(folder / new.name)
    shutil.rmtree(staging)
