"""Fill or open the embedded store, for the commands load, query and serve."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from finrda.cli.options import Options
from finrda.cli.output import tell
from finrda.cli.progress import progress_bar
from finrda.core.job import Checks, kept_notes
from finrda.errors import FinrdaError
from finrda.store import folder
from finrda.store.folder import Generation
from finrda.translations.messages import Message
from finrda_mappings.model.identity import DEFAULT_BASE


@dataclass
class StoreInput:
    """The files that a store is made from, or the folder of a filled store.

    Without `checks`, the store gets no findings and no search index, and serves only for queries.
    """

    inputs: Sequence[Path]
    options: Options
    checks: Checks | None = None
    failure: str = ""  # why the command should exit with status 1

    def fill(self, target: Path) -> int:
        """Load the inputs into the store in `target`, and return its number of triples."""
        # Imported late, since a query on a filled store needs none of these.
        from finrda.cli.session import Session
        from finrda.marc.sources import input_files
        from finrda.pipeline.run import workers_for
        from finrda.store.inputs import sorted_inputs
        from finrda.store.loading import loader_for
        from finrda.store.records import converting

        for path in filter(folder.is_store, self.inputs):
            raise FinrdaError("{}: is a store, which can only be queried or served, alone", path)
        options, store = self.options, target.resolve()
        files = input_files(self.inputs, options.from_format, options.encoding)
        # The store may be inside an input folder.
        files = [f for f in files if not f.in_folder or not f.path.resolve().is_relative_to(store)]
        job = options.job("nt", self.checks)
        with (
            sorted_inputs(files) as inputs,
            folder.writing(target, job) as generation,
            loader_for(generation) as loader,
        ):
            for name, quads in inputs.rdf:
                if options.public:
                    raise FinrdaError(
                        "{}: --public cuts MARC records, and this is RDF; give the records, or, "
                        "if the file was converted with it, leave --public out "
                        "(to load a public store, give --all-data)",
                        name,
                    )
                loader.add_quads(quads)
            session = Session(inputs.marc, converting(job), options)
            if inputs.marc:
                with closing(session.batches(with_findings=True)) as batches:
                    for batch in batches:
                        loader.add_batch(batch)
                self.failure = session.failure
                session.print_summary()
            with progress_bar(options.quiet) as progress:
                loader.records.finish(job, workers_for(options.jobs), progress)
                progress(Message("Indexing"), session.summary.converted, None)
                return loader.finish(searchable=bool(self.checks))

    @contextmanager
    def open(self) -> Iterator[Generation]:
        """Open the input if it is a store. Otherwise load it into a temporary store."""
        if len(self.inputs) == 1 and folder.is_store(self.inputs[0]):
            with folder.reading(self.inputs[0], self._tell_of_rebuild) as generation:
                self._check_options(generation)
                yield generation
            return
        with tempfile.TemporaryDirectory(prefix="finrda-", ignore_cleanup_errors=True) as scratch:
            self.fill(Path(scratch))
            with folder.reading(Path(scratch)) as generation:
                yield generation

    def _tell_of_rebuild(self) -> None:
        if not self.options.quiet:
            tell(
                "{} was loaded by an earlier finrda. Its search index is now built again, which"
                " can take minutes.",
                self.inputs[0],
            )

    def _check_options(self, generation: Generation) -> None:
        """Refuse a --public, --keep or --base that the store was not loaded with."""
        path, options, manifest = self.inputs[0], self.options, generation.manifest
        if options.public and not manifest.public:
            raise FinrdaError("{}: was loaded without --public; load it again with --public", path)
        if options.keep and list(kept_notes(options.keep)) != manifest.keep:
            raise FinrdaError("{}: was not loaded with this --keep; load it again", path)
        if manifest.shows_too_much:
            tell(
                "Warning: {} was loaded by an earlier finrda, whose --public withheld less. It may "
                "show identity codes, addresses and other personal data. Load it again.",
                path,
            )
        if options.base not in (DEFAULT_BASE, manifest.base):
            raise FinrdaError("{}: was loaded with --base {}; load it again", path, manifest.base)
