"""Where indexes are kept: those loaded for every run, and those built for `--vocab` files."""

import hashlib
import os
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.vocabularies.concepts import Contents, read_vocabulary
from finrda.vocabularies.index import FORMAT_VERSION, write_index
from finrda.vocabularies.kanto import Agents


def home() -> Path:
    if chosen := os.environ.get("FINRDA_HOME"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("finrda")


def loaded_path(name: str) -> Path:
    return home() / "vocabularies" / f"{name}.sqlite"


def loaded_indexes() -> list[Path]:
    """Whole vocabularies come before tables."""
    paths = (home() / "vocabularies").glob("*.sqlite")
    return sorted(paths, key=lambda path: (path.name.startswith("table-"), path.name))


def load(files: Iterable[Path]) -> list[Path]:
    """Keep these for every run. A vocabulary replaces its earlier copy, a table its namesake."""
    merged: dict[str, tuple[Contents, list[str]]] = {}
    with closing(Agents()) as agents:
        for file in files:
            contents = read_vocabulary(file, agents)
            name = contents.whole or f"table-{file.name.partition('.')[0]}"
            known, origins = merged.setdefault(name, (Contents([], contents.whole), []))
            known.concepts += contents.concepts
            origins.append(file.name)
        for name, (contents, origins) in merged.items():
            write_index(loaded_path(name), contents, agents, origin=", ".join(origins))
    return [loaded_path(name) for name in merged]


def indexes_for(files: Iterable[Path]) -> tuple[Path, ...]:
    """The indexes of a run: those of its own files, and then the loaded ones."""
    return (*map(_index_of, files), *loaded_indexes())


def _index_of(file: Path) -> Path:
    try:
        with file.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha1").hexdigest()
    except OSError as error:
        raise FinrdaError(f"{file}: {error.strerror}") from None
    path = home() / "indexes" / f"{digest}-{FORMAT_VERSION}.sqlite"
    if not path.exists():
        with closing(Agents()) as agents:
            write_index(path, read_vocabulary(file, agents), agents, origin=file.name)
    return path
