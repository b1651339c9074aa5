"""Open a run's inputs one after another, and pass over a folder's other files."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import closing
from pathlib import Path

from finrda.errors import FinrdaError, NotMarcError, UnreadableFileError
from finrda.marc.archives import is_zip
from finrda.marc.chunks import Chunk
from finrda.marc.formats.text import TEXT
from finrda.marc.sources import InputFile, Source, as_source, beginning
from finrda.rdf.reading import RdfInput, rdf_format_of
from finrda.translations.messages import Message, message_of

# In a folder, a file with such a name is meant to be records, and may not be passed over.
_RECORD_SUFFIXES = {".mrc", ".marc", ".iso", ".xml", ".seq", ".alephseq", ".mrk", ".gz"}
_WHOLE_FILE = TEXT._replace(unit="file")


def sources_of(
    inputs: Iterable[InputFile | Source], rdf: RdfInput | None, notes: list[str]
) -> Iterator[Source]:
    """Yield the sources of MARC records. An RDF file goes to `rdf`, if the job can use one.

    A folder's file that cannot be read comes last, as a source of one rejection.
    """
    rejected: list[UnreadableFileError] = []
    passed_over: list[UnreadableFileError] = []
    any_read = False
    for file in inputs:
        try:
            yield from [file] if isinstance(file, Source) else _opened(file, rdf, notes)
            any_read = True
        except UnreadableFileError as error:
            if isinstance(file, Source) or not file.in_folder:
                raise
            # The error may be that of a ZIP file's member.
            suffixes = {Path(name).suffix.lower() for name in (file.name, error.name)}
            is_other = isinstance(error, NotMarcError) and not suffixes & _RECORD_SUFFIXES
            (passed_over if is_other else rejected).append(error)
    if not any_read:
        raise next(iter(rejected + passed_over), FinrdaError("there is no input"))
    for each in rejected:
        yield Source(each.name, _WHOLE_FILE, "", iter([Chunk(b"", 0, each.cause)]))
    notes += [Message("Passed over {}", message_of(each)) for each in passed_over]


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
            yield as_source(file, start, blocks, notes)
        elif rdf and not file.in_folder:
            rdf.add(file.name, blocks, rdf_format)
            notes.append(Message("{} is RDF, so only the shapes apply to it.", file.name))
        else:
            raise NotMarcError(file.name, Message("this is RDF, not MARC"))
