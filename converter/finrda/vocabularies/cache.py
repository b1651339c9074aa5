"""Keep vocabulary indexes on disk: those loaded for every run, and those of `--vocab` files."""

import hashlib
import os
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.vocabularies.concepts import ParsedVocabulary, read_vocabulary
from finrda.vocabularies.index import FORMAT_VERSION, write_index
from finrda.vocabularies.kanto import KantoAgents


def home() -> Path:
    """Return the folder for indexes: `FINRDA_HOME`, or the user's cache folder."""
    if chosen := os.environ.get("FINRDA_HOME"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("finrda")


def loaded_path(name: str) -> Path:
    """Return the path of a loaded vocabulary's index, whether or not it exists."""
    return home() / "vocabularies" / f"{name}.sqlite"


def loaded_indexes() -> list[Path]:
    """List the loaded indexes, whole vocabularies before TSV tables."""
    paths = (home() / "vocabularies").glob("*.sqlite")
    return sorted(paths, key=lambda path: (path.name.startswith("table-"), path.name))


def load(files: Iterable[Path]) -> list[Path]:
    """Index the files for all later runs, and return the paths of the indexes.

    A vocabulary replaces its earlier copy. A TSV table replaces the table with the same file name.
    """
    merged: dict[str, tuple[ParsedVocabulary, list[str]]] = {}
    with closing(KantoAgents()) as agents:
        for file in files:
            contents = read_vocabulary(file, agents)
            name = contents.whole or f"table-{file.name.partition('.')[0]}"
            known, origins = merged.setdefault(name, (ParsedVocabulary([], contents.whole), []))
            known.concepts += contents.concepts
            origins.append(file.name)
        for name, (contents, origins) in merged.items():
            write_index(loaded_path(name), contents, agents, origin=", ".join(origins))
    return [loaded_path(name) for name in merged]


def indexes_for(files: Iterable[Path]) -> tuple[Path, ...]:
    """Return the indexes for a run: first those of its `--vocab` files, then the loaded ones."""
    return (*map(_index_of, files), *loaded_indexes())


def _index_of(file: Path) -> Path:
    """Return the index of a file, and build it if this content has not been indexed before."""
    try:
        with file.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha1").hexdigest()
    except OSError as error:
        raise FinrdaError(f"{file}: {error.strerror}") from None
    path = home() / "indexes" / f"{digest}-{FORMAT_VERSION}.sqlite"
    if not path.exists():
        with closing(KantoAgents()) as agents:
            write_index(path, read_vocabulary(file, agents), agents, origin=file.name)
    return path
