"""The Python API.

The command line imports this module too. To keep its start quick, rdflib and the pipeline are
imported inside the functions.
"""

import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from finrda.core.findings import Finding
from finrda.core.fixing import OBJECTS, Fixing
from finrda.core.job import Job, checks_of, kept_notes
from finrda.errors import FinrdaError, RejectedRecordWarning
from finrda.translations.messages import Message, message_of, worded
from finrda_mappings.model.identity import DEFAULT_BASE
from finrda_mappings.model.namespaces import PREFIXES
from finrda_mappings.model.terms import triples_in

if TYPE_CHECKING:
    import pymarc
    import rdflib

    from finrda.fixing.objects import EditedRecord
    from finrda.pipeline.run import Run

PathLike: TypeAlias = str | os.PathLike[str]
Paths: TypeAlias = PathLike | Iterable[PathLike]
Source: TypeAlias = "Paths | pymarc.Record | Iterable[pymarc.Record | None]"


@dataclass(frozen=True)
class ValidationReport:
    """The result of `validate`: the findings of all the records."""

    findings: list[Finding]

    @property
    def conforms(self) -> bool:
        """True without violations. Warnings and hints do not count, as in `finrda validate`."""
        return all(finding.severity != "violation" for finding in self.findings)


def convert(
    source: Source,
    *,
    vocab: Paths = (),
    base: str = DEFAULT_BASE,
    profile: str = "full",
    public: bool = False,
    keep: str | Iterable[str] = (),
    encoding: str = "",
    jobs: int = 1,
) -> "rdflib.Graph":
    """Convert the records of a path, several paths or `pymarc.Record`s into one graph.

    A record that cannot be read gives a `RejectedRecordWarning`; a job that cannot run raises
    `FinrdaError`.
    """
    from rdflib import Graph

    graph = Graph(bind_namespaces="core")
    for prefix, iri in PREFIXES.items():
        graph.bind(prefix, iri)
    for triple in stream(
        source,
        vocab=vocab,
        base=base,
        profile=profile,
        public=public,
        keep=keep,
        encoding=encoding,
        jobs=jobs,
    ):
        graph.add(triple)
    return graph


def stream(
    source: Source,
    *,
    vocab: Paths = (),
    base: str = DEFAULT_BASE,
    profile: str = "full",
    public: bool = False,
    keep: str | Iterable[str] = (),
    encoding: str = "",
    jobs: int = 1,
) -> Iterator[tuple["rdflib.term.Node", "rdflib.term.Node", "rdflib.term.Node"]]:
    """Yield the triples of `convert` one by one. Memory use does not grow with the input."""
    from finrda.rdf.rdflib_terms import to_node
    from finrda.vocabularies.cache import indexes_for

    job = Job("nt", base, profile, public, indexes_for(_paths(vocab)), keep=kept_notes(keep))
    for batch in _run(source, job, encoding, jobs):
        for rejection in batch.rejections:
            warnings.warn(str(rejection), RejectedRecordWarning, stacklevel=2)
        for subject, predicate, value in triples_in(batch.rdf.decode()):
            yield to_node(subject), to_node(predicate), to_node(value)


def validate(
    source: Source,
    *,
    vocab: Paths = (),
    base: str = DEFAULT_BASE,
    only: Iterable[str] = (),
    skip: Iterable[str] = (),
    shapes: Paths = (),
    lang: str = "en",
    engine: str = "pyshacl",
    encoding: str = "",
    jobs: int = 1,
) -> ValidationReport:
    """Check records, or an RDF file that finrda wrote. `only` and `skip` take globs of rule ids."""
    from finrda.vocabularies.cache import indexes_for

    try:
        checks = checks_of(_strings(only), _strings(skip), _paths(shapes), lang, engine)
        job = Job(None, base, indexes=indexes_for(_paths(vocab)), checks=checks)
        batches = _run(source, job, encoding, jobs)
        return ValidationReport([f.as_plain_text(lang) for b in batches for f in b.findings])
    except FinrdaError as error:
        error.args = (worded(message_of(error), lang),)
        raise


def fix(
    source: Source,
    *,
    unsafe: bool = False,
    accept: Iterable[str] = (),
    modified_by: str = "",
    decisions: PathLike | None = None,
    changed_only: bool = False,
    only: Iterable[str] = (),
    skip: Iterable[str] = (),
    vocab: Paths = (),
    base: str = DEFAULT_BASE,
    encoding: str = "",
    jobs: int = 1,
) -> Iterator["EditedRecord"]:
    """Yield the corrected records as new `pymarc.Record`s, each with its `edits`.

    A record that cannot be read gives a `RejectedRecordWarning`, and a decision that matches no
    finding a `UserWarning`.
    """
    from finrda.fixing.choices import accepted_rules
    from finrda.fixing.modifying_agency import checked_isil
    from finrda.fixing.objects import EditedRecord
    from finrda.reports.decisions import read_decisions
    from finrda.vocabularies.cache import indexes_for

    job = Job(None, base, indexes=indexes_for(_paths(vocab)))
    fixing = Fixing(
        OBJECTS,
        unsafe,
        changed_only,
        tuple(_strings(only)),
        tuple(_strings(skip)),
        accepted=accepted_rules(_strings(accept)),
        modified_by=checked_isil(modified_by),
    )
    decided = read_decisions(Path(decisions), fixing, job) if decisions else None
    run = _run(source, replace(job, fixing=decided.fixing if decided else fixing), encoding, jobs)
    for batch in run:
        for rejection in batch.rejections:
            warnings.warn(str(rejection), RejectedRecordWarning, stacklevel=2)
        yield from map(EditedRecord, batch.fixed)
    for note in decided.unused(run.summary.fixes.decided) if decided else ():
        warnings.warn(str(note), stacklevel=2)


def _strings(given: Iterable[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def _paths(given: Paths) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else list(map(Path, given))


def _run(source: Any, job: Job, encoding: str, jobs: int) -> "Run":
    from finrda.marc import sources
    from finrda.marc.formats import pymarc_records
    from finrda.pipeline.run import Run
    from finrda.pipeline.workers import Processes

    is_single = isinstance(source, str | os.PathLike) or hasattr(source, "leader")
    items = iter([source] if is_single else source)
    first = list(islice(items, 1))
    if first and isinstance(first[0], str | os.PathLike):
        files = sources.input_files(_paths([*first, *items]), encoding=encoding)
        return Run(files, job, Processes(jobs))
    chunks = pymarc_records.chunks_of(chain(first, items), source, sources.codec(encoding))
    records = sources.Source(Message("the given records"), pymarc_records.OBJECTS, "", chunks)
    return Run([records], job, Processes(jobs))
