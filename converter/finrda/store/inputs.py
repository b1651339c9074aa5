"""Sort the inputs of a load into MARC and RDF."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace

from pyoxigraph import Quad, RdfFormat

from finrda.marc.sources import STDIN, InputFile, Source, beginning
from finrda.rdf.reading import quads_in, rdf_format_of


@dataclass
class Inputs:
    """The MARC inputs and the RDF inputs of one load."""

    marc: list[InputFile | Source] = field(default_factory=list)
    rdf: list[tuple[str, Iterator[Quad]]] = field(default_factory=list)  # by file name


@contextmanager
def sorted_inputs(files: Iterable[InputFile]) -> Iterator[Inputs]:
    """Tell MARC files from RDF files by their content. Pipes stay open until the block ends."""
    inputs = Inputs()
    with ExitStack() as pipes:
        for file in files:
            # A pipe can be read only once, so it stays open. Files are closed and opened again.
            is_pipe = file.path == STDIN or not file.path.is_file()
            with ExitStack() as opened:
                blocks = (pipes if is_pipe else opened).enter_context(file.blocks())
                start, blocks = beginning(file, blocks)
            format = None if file.format_name else rdf_format_of(start)
            if format:
                quads = quads_in(file.name, blocks, format) if is_pipe else _quads(file, format)
                inputs.rdf.append((file.name, quads))
            else:
                inputs.marc.append(replace(file, content=blocks) if is_pipe else file)
        yield inputs


def _quads(file: InputFile, format: RdfFormat) -> Iterator[Quad]:
    with file.blocks() as blocks:
        yield from quads_in(file.name, beginning(file, blocks)[1], format)
