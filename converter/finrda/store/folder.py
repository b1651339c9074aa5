"""The --db folder: a subfolder for each load (a generation), and a manifest naming the current.

A load fills a new generation and then replaces the manifest, so a reader sees the old data or the
new, and never part of a load.
"""

import json
import re
import secrets
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from finrda.core.job import Job
from finrda.errors import FinrdaError
from finrda.system.files import whole_file
from finrda.translations.messages import Message

FORMAT_VERSION = 3
MANIFEST = "finrda-store.json"

_GENERATION = re.compile(r"data-[0-9a-f]{12}")


@dataclass(frozen=True)
class Manifest:
    """The content of `finrda-store.json`: the current generation, and how it was loaded."""

    generation: str
    public: bool
    base: str
    vocabularies: list[str]  # the indexes that the records were linked against
    keep: list[str] = field(default_factory=list)  # the notes that go out despite `public`
    format: int = FORMAT_VERSION

    @property
    def shows_too_much(self) -> bool:
        """Whether this is a public store of an earlier release, which withheld less."""
        return self.public and self.format < 3


def _do_nothing() -> None:
    pass


@dataclass(frozen=True)
class Generation:
    """The subfolder that holds the data of one load."""

    path: Path
    manifest: Manifest
    cleanup: ExitStack = field(default_factory=ExitStack)  # closed when the reading ends
    on_rebuild: Callable[[], None] = _do_nothing  # called before an outdated index is built again

    @property
    def graph(self) -> Path:
        """The folder of the Oxigraph store."""
        return self.path / "graph"

    @property
    def loaded_index(self) -> Path:
        """The SQLite file that the load writes: the search index, the records and the findings."""
        return self.path / "index.sqlite"

    def loaded_at(self) -> datetime:
        """Return the time when the load ended, which is when it last wrote to the index."""
        return datetime.fromtimestamp(self.loaded_index.stat().st_mtime, UTC)

    @cached_property
    def index(self) -> Path:
        """That file for reading. The first use rebuilds a search index that is outdated."""
        from finrda.store.upgrading import current_index  # a query needs no index

        try:
            return current_index(
                self.loaded_index, self.graph, self.manifest.base, self.cleanup, self.on_rebuild
            )
        except (sqlite3.DatabaseError, TypeError) as error:
            raise damaged(self.path.parent, error) from None

    def for_worker(self) -> "Generation":
        """Return a copy to send to another process, which then need not rebuild the index."""
        copy = Generation(self.path, self.manifest)
        vars(copy)["index"] = self.index
        return copy


def is_store(folder: Path) -> bool:
    """Tell whether the folder has a manifest."""
    return (folder / MANIFEST).is_file()


def damaged(folder: Path, cause: object) -> FinrdaError:
    """Build the error for a store that cannot be opened."""
    return FinrdaError("{}: the store is damaged ({}); delete it and load it again", folder, cause)


def read_manifest(folder: Path) -> Manifest:
    """Read the folder's manifest, and refuse one that is damaged or of a newer format."""
    try:
        content = json.loads((folder / MANIFEST).read_bytes())
        if (version := content["format"]) > FORMAT_VERSION:
            raise FinrdaError("{}: made by a newer finrda (format {}); upgrade", folder, version)
        manifest = Manifest(**content)
        if _GENERATION.fullmatch(manifest.generation):
            return manifest
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise damaged(folder, Message("{} cannot be read", MANIFEST))


@contextmanager
def reading(folder: Path, on_rebuild: Callable[[], None] = _do_nothing) -> Iterator[Generation]:
    """Give the current generation, and keep any load from removing it until the block ends."""
    manifest = read_manifest(folder)
    path = folder / manifest.generation
    if not (path / "lock").is_file():
        raise damaged(folder, Message("{} is missing", path.name))
    with _in_use(path), ExitStack() as cleanup:
        yield Generation(path, manifest, cleanup, on_rebuild)


@contextmanager
def writing(folder: Path, job: Job) -> Iterator[Generation]:
    """Give an empty generation, and make it the current one if the block raises no error."""
    is_new = not folder.exists()
    _check_writable(folder)
    path = folder / f"data-{secrets.token_hex(6)}"
    vocabularies = [str(index.resolve()) for index in job.indexes]
    manifest = Manifest(path.name, job.public, job.base, vocabularies, list(job.keep))
    path.mkdir(parents=True)
    try:
        (path / "lock").touch()
        with _in_use(path):
            yield Generation(path, manifest)
            with whole_file(folder / MANIFEST) as stream:
                stream.write(json.dumps(asdict(manifest), indent=2).encode() + b"\n")
    finally:
        _remove_unused(folder)
        if is_new:
            with suppress(OSError):  # rmdir removes only an empty folder
                folder.rmdir()


def _check_writable(folder: Path) -> None:
    if is_store(folder):
        read_manifest(folder)
    elif folder.is_dir():
        names = (path.name for path in folder.iterdir())
        if not all(_GENERATION.fullmatch(name) or name.startswith(".") for name in names):
            raise FinrdaError("{}: has other files; give --db a new or empty folder", folder)
    elif folder.exists():
        raise FinrdaError("{}: is a file; give --db a new or empty folder", folder)


@contextmanager
def _in_use(generation: Path) -> Iterator[None]:
    """Hold a shared lock. SQLite's locks work on every platform, and end with a killed process."""
    uri = f"{(generation / 'lock').resolve().as_uri()}?mode=ro"
    lock = sqlite3.connect(uri, uri=True, isolation_level=None, check_same_thread=False)
    with closing(lock):
        lock.execute("BEGIN")
        lock.execute("SELECT * FROM sqlite_master").fetchall()
        yield


def _remove_unused(folder: Path) -> None:
    for path in folder.iterdir():
        # Test the lock first: a load releases it only after making its generation current.
        if _GENERATION.fullmatch(path.name) and _is_free(path) and not _is_current(path):
            shutil.rmtree(path, ignore_errors=True)


def _is_free(generation: Path) -> bool:
    try:
        with closing(sqlite3.connect(generation / "lock", timeout=0, isolation_level=None)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError:
        return False
    return True


def _is_current(generation: Path) -> bool:
    folder = generation.parent
    return is_store(folder) and read_manifest(folder).generation == generation.name
