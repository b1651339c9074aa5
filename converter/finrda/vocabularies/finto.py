"""Update the loaded vocabularies from Finto's dumps."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from typing import BinaryIO

import requests

from finrda.core.results import Progress
from finrda.errors import FinrdaError
from finrda.system.http import Client, DamagedAnswerError, ServiceError, status_of, without_secrets
from finrda.system.streams import stream_of
from finrda.translations.messages import Message, message_of
from finrda.vocabularies.cache import loaded_path
from finrda.vocabularies.concepts import ParsedVocabulary
from finrda.vocabularies.index import DamagedIndexError, about_index, size_of, write_index
from finrda.vocabularies.kanto import KantoAgents
from finrda.vocabularies.reading import NoVocabularyError, read_stream
from finrda.vocabularies.schemes import ALL_TITLES, KANTO, TITLES, UDC_SUMMARY

_OTHER_NAMES = {"kanto": KANTO, "udc": UDC_SUMMARY, "udk": UDC_SUMMARY}
_BLOCK = 1 << 20
_MIN_SHARE = 0.9  # of the loaded copy's size; concepts are deprecated, hardly ever removed
_LENGTH_HEADERS = ("Content-Length", "Transfer-Encoding")  # without them, a break goes unseen
_CONDITIONS = {"Last-Modified": "If-Modified-Since", "ETag": "If-None-Match"}


def chosen(names: Iterable[str]) -> list[str]:
    """Check the vocabulary names that the user gave. With none, return those to keep up to date."""
    wanted = [_OTHER_NAMES.get(name.lower(), name.lower()) for name in names]
    for name in wanted:
        if name not in ALL_TITLES:
            raise FinrdaError("vocabulary {}: choose among {}", name, ", ".join(ALL_TITLES))
    usual = [name for name in ALL_TITLES if name in TITLES or loaded_path(name).exists()]
    return list(dict.fromkeys(wanted or usual))


@dataclass
class Update:
    """The download and indexing of one vocabulary. If it fails, the loaded copy stays in use."""

    name: str
    finto: str
    client: Client
    force: bool = False
    progress: Progress = lambda stage, done, total: None

    def __post_init__(self) -> None:
        self._url = f"{self.finto.rstrip('/')}/{self.name}/data"
        self._origin = without_secrets(self._url)
        self._path = loaded_path(self.name)
        self._loaded: dict[str, str] = {}

    def run(self) -> bool:
        """Download and index the vocabulary if it has changed, and return whether it had."""
        with suppress(DamagedIndexError):
            loaded = about_index(self._path) if self._path.exists() else {}
            self._loaded = {} if self.force else loaded
        known = self._loaded if self._loaded.get("origin") == self._origin else {}
        headers = {header: known[key] for key, header in _CONDITIONS.items() if key in known}
        return self.client.get(
            self._url, self._index_response, params={"format": "text/turtle"}, headers=headers
        )

    def _index_response(self, response: requests.Response) -> bool:
        if response.status_code == 304 and self._loaded:
            return False
        if response.status_code != 200:
            raise ServiceError("{}: {}", self._origin, status_of(response))
        folder = self._path.parent  # not the system's temporary folder, which may be in memory
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder) as file, closing(KantoAgents()) as agents:
            self._download(response, file)
            try:
                contents = read_stream(stream_of(self._reread(file)), ".ttl", agents)
                self._check(contents, size_of(contents, agents))
            except NoVocabularyError as error:
                if not any(header in response.headers for header in _LENGTH_HEADERS):
                    raise DamagedAnswerError(message_of(error)) from None
                raise ServiceError("{}: {}", self._origin, error) from None
            version = {key: response.headers[key] for key in _CONDITIONS if key in response.headers}
            write_index(self._path, contents, agents, origin=self._origin, **version)
        return True

    def _download(self, response: requests.Response, file: BinaryIO) -> None:
        title, length = ALL_TITLES[self.name], response.headers.get("Content-Length", "")
        total = int(length) if length.isdecimal() else None
        for block in response.iter_content(_BLOCK):
            file.write(block)
            self.progress(
                Message("Downloading {}", title), response.raw.tell() or file.tell(), total
            )

    def _reread(self, file: BinaryIO) -> Iterator[bytes]:
        stage, size = Message("Indexing {}", ALL_TITLES[self.name]), file.tell()
        file.seek(0)
        while block := file.read(_BLOCK):
            self.progress(stage, file.tell(), size)
            yield block

    def _check(self, contents: ParsedVocabulary, size: int) -> None:
        if contents.whole != self.name:
            title, wanted = ALL_TITLES[contents.whole], ALL_TITLES[self.name]
            raise NoVocabularyError("this is {}, not {}", title, wanted)
        if contents.is_truncated and not self.force:
            raise NoVocabularyError("lacks parts that it refers to; --force takes it all the same")
        before = int(self._loaded.get("concepts", 0))
        if size < _MIN_SHARE * before:
            shrunk = Message("has {:,} entries, and the loaded copy {:,}", size, before)
            raise NoVocabularyError("{}; --force takes it all the same", shrunk)
