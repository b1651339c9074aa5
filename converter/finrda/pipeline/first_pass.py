"""Give the input to the workers in batches, and work out where in its file each batch starts."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import count, groupby
from typing import NamedTuple

from finrda.core.job import Job
from finrda.marc.chunks import Chunk, Format
from finrda.marc.cursor import MAX_RECORD_BYTES
from finrda.marc.sources import Source
from finrda.marc.stretches import CutRecords, PlainFile, Stretch
from finrda.pipeline.scanning import RawBatch, Scan, scan
from finrda.pipeline.spool import Place
from finrda.pipeline.workers import Workers


class _Input(NamedTuple):
    number: int
    source: Source
    plain: PlainFile | None  # if it is worth reading in stretches


class FirstPass:
    """Scans all the sources. Workers read a large plain file themselves, where they can."""

    def __init__(self, job: Job, workers: Workers) -> None:
        self.first_format = ""
        self.bytes_read = 0  # roughly; it stays 0 for packed files and pipes
        self._job = job
        self._workers = workers
        self._batch_numbers = count()
        self._places: dict[int, Place] = {}  # of each file's next batch

    def scans(self, sources: Iterable[Source]) -> Iterator[tuple[Place, Scan]]:
        """Yield the scan of each batch, in input order."""
        inputs = (self._input(number, source) for number, source in enumerate(sources))
        for plain, group in groupby(inputs, lambda each: each.plain):
            if plain is None:  # many small files keep the workers busy together
                yield from self._scanned(
                    raw for each in group for raw in self._streamed(each, each.source.chunks)
                )
            else:
                for each in group:
                    yield from self._in_stretches(each, plain)

    def _input(self, number: int, source: Source) -> _Input:
        self.first_format = self.first_format or source.format.name
        self._places[number] = Place(source.name, source.format.unit)
        plain = source.plain
        is_large = plain and plain.size > 2 * self._job.batch_size * plain.record_size
        self.bytes_read += plain.size if plain and not is_large else 0
        return _Input(number, source, plain if is_large else None)

    def _in_stretches(self, each: _Input, plain: PlainFile) -> Iterator[tuple[Place, Scan]]:
        stretches: Iterable[Stretch | CutRecords] = plain.stretches(self._job.batch_size)
        if not self._workers.can_read(plain.path):
            stretches = (stretch.read() for stretch in stretches)
        batches = (
            self._batch(each, plain.format, plain.encoding, stretch) for stretch in stretches
        )
        with closing(self._workers.map(scan, self._job, batches)) as scans:
            for scanned, cut in zip(scans, plain.stretches(self._job.batch_size), strict=True):
                if scanned.stopped_at is not None:
                    self.bytes_read = 0
                    break
                self.bytes_read += min(cut.end, plain.size) - cut.start
                yield self._placed(scanned)
            else:
                return
        assert each.source.splitter
        rest = each.source.splitter.chunks(plain.cursor_at(scanned.stopped_at))
        self._places[each.number] = self._places[each.number]._replace(offset=0)
        yield from self._scanned(self._streamed(each, rest))

    def _scanned(self, batches: Iterable[RawBatch]) -> Iterator[tuple[Place, Scan]]:
        for scanned in self._workers.map(scan, self._job, batches):
            yield self._placed(scanned)

    def _streamed(self, each: _Input, chunks: Iterable[Chunk]) -> Iterator[RawBatch]:
        for (format, encoding), alike in groupby(chunks, each.source.form_of):
            group, weight = [], 0
            for chunk in alike:
                group.append(chunk)
                weight += len(chunk.data)
                if len(group) == self._job.batch_size or weight > MAX_RECORD_BYTES:
                    yield self._batch(each, format, encoding, CutRecords(group))
                    group, weight = [], 0
            if group:
                yield self._batch(each, format, encoding, CutRecords(group))

    def _batch(
        self, each: _Input, format: Format, encoding: str, records: Stretch | CutRecords
    ) -> RawBatch:
        return RawBatch(next(self._batch_numbers), each.number, format, encoding, records)

    def _placed(self, scanned: Scan) -> tuple[Place, Scan]:
        place = self._places[scanned.file_number]
        self._places[scanned.file_number] = place._replace(
            records=place.records + scanned.read, offset=place.offset + scanned.extent
        )
        return place._replace(unit=place.unit and scanned.unit), scanned
