"""Open a run's inputs one after another, and pass over a folder's other files."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import closing

from finrda.errors import FinrdaError
from finrda.marc.archives import is_zip
from finrda.marc.sources import InputFile, NotMarcError, Source, as_source, beginning
from finrda.rdf.reading import RdfInput, rdf_format_of
from finrda.translations.messages import Message, message_of

# In a folder, a file with such a name is meant to be records, and may not be passed over.
_RECORD_SUFFIXES = {".mrc", ".marc", ".iso", ".xml", ".seq", ".alephseq", ".mrk", ".gz"}


def sources_of(
    inputs: Iterable[InputFile | Source], rdf: RdfInput | None, notes: list[str]
) -> Iterator[Source]:
    """Yield the sources of MARC records. An RDF file goes to `rdf`, if the job can use one."""
    passed_over: list[str] = []
    any_read = False
    for file in inputs:
        if isinstance(file, Source):
            any_read = True
            yield file
            continue
        try:
            yield from _opened(file, rdf, notes)
            any_read = True
        except NotMarcError as error:
            if not file.in_folder:
                raise
            if file.path.suffix.lower() in _RECORD_SUFFIXES:
                raise FinrdaError(*error.args) from None  # its archive is not passed over either
            passed_over.append(message_of(error))
    if not any_read:
        raise NotMarcError(passed_over[0] if passed_over else Message("there is no input"))
    notes += [Message("Passed over {}", cause) for cause in passed_over]


def size_of(inputs: Iterable[InputFile | Source]) -> int:
    """Return the bytes in the inputs, or 0 unless all of them are files on disk."""
    if not isinstance(inputs, Collection):
        return 0
    paths = [file.path for file in inputs if isinstance(file, InputFile) and file.path.is_file()]
    return sum(path.stat().st_size for path in paths) if len(paths) == len(inputs) else 0


def _opened(file: InputFile, rdf: RdfInput | None, notes: list[str]) -> Iterator[Source]:
    with file.blocks() as blocks:
        start, blocks = beginning(file, blocks)
        rdf_format = None if file.format_name else rdf_format_of(start)
        if is_zip(start):
            with closing(file.members(blocks)) as members:
                yield from sources_of(members, rdf, notes)
        elif rdf_format is None:
            yield as_source(file, start, blocks)
        elif rdf and not file.in_folder:
            rdf.add(file.name, blocks, rdf_format)
            notes.append(Message("{} is RDF, so only the shapes apply to it.", file.name))
        else:
            raise NotMarcError("{}: this is RDF, not MARC", file.name)
