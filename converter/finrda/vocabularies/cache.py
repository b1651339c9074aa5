"""Keep vocabulary indexes on disk: those loaded for every run, and those of `--vocab` files."""

import hashlib
import os
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.translations.messages import Message, from_library
from finrda.vocabularies.concepts import ParsedVocabulary, merged
from finrda.vocabularies.groups import terms_with_groups
from finrda.vocabularies.index import FORMAT_VERSION, about_index, write_index
from finrda.vocabularies.kanto import KantoAgents
from finrda.vocabularies.reading import read_vocabulary
from finrda.vocabularies.schemes import MTS_TERMS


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


def load(files: Iterable[Path], tell: Callable[[str], None] = lambda message: None) -> list[Path]:
    """Index the files for all later runs, and return the paths of the indexes.

    A vocabulary replaces its earlier copy, and a table the one with the same file name. `tell`
    gets a message for each.
    """
    parts: dict[Path, list[tuple[str, ParsedVocabulary]]] = defaultdict(list)
    with closing(KantoAgents()) as agents:
        for file in files:
            contents = read_vocabulary(file, agents)
            name = contents.whole or "table-" + Path(file.name.removesuffix(".gz")).stem
            parts[loaded_path(name)].append((file.name, contents))
        earlier = _origins()
        for path, read in parts.items():
            concepts = merged(concept for _, contents in read for concept in contents.concepts)
            if read[0][1].whole == MTS_TERMS:  # a term's broader term may be in another file
                concepts = terms_with_groups(concepts)
            origin = ", ".join(name for name, _ in read)
            write_index(path, ParsedVocabulary(concepts, read[0][1].whole), agents, origin=origin)
    names = {name for read in parts.values() for name, part in read if not part.whole}
    for path, origin in earlier.items():
        # Release 0.1.0 kept yso.fi.tsv as table-yso, so the earlier copy may have another name.
        if path not in parts and path.name.startswith("table-") and names >= {*origin.split(", ")}:
            path.unlink()
        elif path not in parts:
            continue
        tell(Message("{}: the earlier copy, from {}, is replaced", path.stem, origin))
    return list(parts)


def _origins() -> dict[Path, str]:
    """Return where each loaded index came from. A damaged one has nothing to lose."""
    origins = {}
    for path in loaded_indexes():
        with suppress(FinrdaError):
            origins[path] = about_index(path)["origin"]
    return origins


def indexes_for(files: Iterable[Path]) -> tuple[Path, ...]:
    """Return the indexes for a run: first those of its `--vocab` files, then the loaded ones."""
    return (*map(_index_of, files), *loaded_indexes())


def _index_of(file: Path) -> Path:
    """Return the index of a file, and build it if this content has not been indexed before."""
    try:
        with file.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha1").hexdigest()
    except OSError as error:
        raise FinrdaError("{}: {}", file, from_library(error.strerror)) from None
    # Release 0.1.0 took a spreadsheet's quotes for text, so its indexes of tables are not reused.
    kind = "-table" if ".tsv" in file.name.lower() else ""
    path = home() / "indexes" / f"{digest}{kind}-{FORMAT_VERSION}.sqlite"
    if not path.exists():
        with closing(KantoAgents()) as agents:
            write_index(path, read_vocabulary(file, agents), agents, origin=file.name)
    return path
