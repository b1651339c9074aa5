"""What load, query and serve share: filling a store, and opening one."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from finrda.cli.options import DEFAULT_BASE
from finrda.cli.progress import progress_bar
from finrda.core.job import Checks, Job
from finrda.errors import FinrdaError
from finrda.store import folder
from finrda.store.folder import Generation


@dataclass
class Loading:
    """The options of a load. Without checks, the store is for queries alone."""

    inputs: Sequence[Path]
    public: bool
    base: str
    vocab: Sequence[Path]
    from_format: str
    encoding: str
    jobs: int | None
    quiet: bool
    checks: Checks | None = None
    has_rejections: bool = False

    def fill(self, target: Path) -> int:
        """Returns the number of triples."""
        from finrda.cli.session import Session
        from finrda.pipeline.run import workers_for
        from finrda.readers.sources import input_files
        from finrda.store.inputs import sorted_inputs
        from finrda.store.loading import loader_for
        from finrda.store.records import converting
        from finrda.vocabularies.cache import indexes_for

        for path in filter(folder.is_store, self.inputs):
            raise FinrdaError(f"{path}: is a store, which can only be queried or served, alone")
        files, own = input_files(self.inputs, self.from_format, self.encoding), target.resolve()
        # The store may be inside an input folder.
        files = [f for f in files if not f.in_folder or not f.path.resolve().is_relative_to(own)]
        job = Job("nt", self.base, "full", self.public, indexes_for(self.vocab), self.checks)
        vocabularies = [str(path.resolve()) for path in job.indexes]
        with (
            sorted_inputs(files) as inputs,
            folder.writing(target, self.public, self.base, vocabularies) as generation,
            loader_for(generation) as loader,
        ):
            for name, quads in inputs.rdf:
                if self.public:
                    raise FinrdaError(
                        f"{name}: --public cuts MARC records, and this is RDF; give the records, "
                        "or leave --public out if the file was converted with it"
                    )
                loader.add_quads(quads)
            session = Session(inputs.marc, converting(job), self.jobs, quiet=self.quiet)
            if inputs.marc:
                with closing(session.batches()) as batches:
                    for batch in batches:
                        loader.add_batch(batch)
                self.has_rejections = bool(session.summary.rejected)
                session.tell_summary()
            with progress_bar(self.quiet) as progress:
                loader.records.finish(job, workers_for(self.jobs), progress)
                progress("Indexing", session.summary.converted, None)
                return loader.finish(searchable=bool(self.checks))

    @contextmanager
    def opened(self) -> Iterator[Generation]:
        """The store that the input is, or else a temporary one of the input."""
        if len(self.inputs) == 1 and folder.is_store(self.inputs[0]):
            with folder.reading(self.inputs[0]) as generation:
                self._check_fits(generation)
                yield generation
            return
        with tempfile.TemporaryDirectory(prefix="finrda-", ignore_cleanup_errors=True) as scratch:
            self.fill(Path(scratch))
            with folder.reading(Path(scratch)) as generation:
                yield generation

    def _check_fits(self, generation: Generation) -> None:
        path, manifest = self.inputs[0], generation.manifest
        if self.public and not manifest.public:
            raise FinrdaError(f"{path}: was loaded without --public; load it again with --public")
        if self.base not in (DEFAULT_BASE, manifest.base):
            raise FinrdaError(f"{path}: was loaded with --base {manifest.base}; load it again")
