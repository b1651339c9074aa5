"""HTTP as an unattended job needs it: timeouts, a few patient retries, and no secrets in errors."""

import re
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import Any, TypeVar

import requests
from requests import exceptions

from finrda.errors import FinrdaError

PASSING_STATUSES = frozenset({429, 500, 502, 503, 504})
_LONGEST_WAIT = 600.0
_BAD_CREDENTIAL = "a credential has characters that HTTP does not allow"
_HOST = re.compile(r"[^:/?]+(?::\d+)?[/?]")

T = TypeVar("T")


class ServiceError(FinrdaError):
    """A service could not be reached, or kept failing."""


class DamagedAnswerError(Exception):
    """Raised by the reader of an answer, to have it asked for again. The message is the cause."""


@dataclass
class Client:
    """Every request through it must be safe to repeat."""

    retries: int = 5
    first_wait: float = 1.0  # seconds; it doubles with each retry
    timeout: float = 300.0  # of silence, not of the whole answer
    retry_on: Collection[int] = PASSING_STATUSES
    on_wait: Callable[[str], None] = lambda message: None
    session: requests.Session = field(default_factory=requests.Session)

    def __post_init__(self) -> None:
        self.session.headers["User-Agent"] = f"finrda/{version('finrda')}"

    def close(self) -> None:
        self.session.close()

    def request(self, method: str, url: str, **options: Any) -> requests.Response:
        """The first answer that is not a passing failure. Its status is the caller's to judge."""
        return self._persist(method, url, lambda response: response, options)

    def get(self, url: str, read: Callable[[requests.Response], T], **options: Any) -> T:
        """What `read` makes of the answer. It starts over when the body proves to be damaged."""

        def read_and_close(response: requests.Response) -> T:
            with response:
                return read(response)

        return self._persist("GET", url, read_and_close, {"stream": True, **options})

    def _persist(
        self, method: str, url: str, read: Callable[[requests.Response], T], options: dict[str, Any]
    ) -> T:
        attempt = 0
        while True:
            wait = self.first_wait * 2**attempt
            try:
                response = self._send(method, url, options)
                if response.status_code not in self.retry_on:
                    return read(response)
                cause = status_of(response)
                wait = max(wait, _asked_wait(response))
                response.close()
            except requests.RequestException as error:
                cause = cause_of(error)
            except DamagedAnswerError as error:
                cause = str(error)
            attempt += 1
            if attempt > self.retries or wait > _LONGEST_WAIT:
                tries = f" (tried {attempt} times)" if attempt > 1 else ""
                raise ServiceError(f"{shown(url)}: {cause}{tries}")
            self.on_wait(f"{shown(url)}: {cause}; trying again in {wait:.0f} s")
            time.sleep(wait)

    def _send(self, method: str, url: str, options: dict[str, Any]) -> requests.Response:
        timeout = min(self.timeout, 30), self.timeout
        try:
            return self.session.request(method, url, timeout=timeout, **options)
        except (ValueError, exceptions.SSLError, exceptions.TooManyRedirects) as error:
            # Waiting mends none of these.
            raise ServiceError(f"{shown(url)}: {cause_of(error)}") from None


def status_of(response: requests.Response) -> str:
    return f"HTTP {response.status_code} {response.reason}".strip()


def shown(url: str) -> str:
    """An address without the parts that can hold a password or a token."""
    # Not parsed as a URL: a password with a bare / or # in it would pass for the host.
    scheme, slashes, rest = url.partition("://") if "://" in url else ("", "", url)
    before_query = rest.partition("?")[0]
    if "@" in rest and "@" not in before_query and not _HOST.match(rest):
        before_query = rest.rpartition("@")[2].partition("?")[0]
    return scheme + slashes + before_query.rpartition("@")[2].partition("#")[0]


def cause_of(error: Exception) -> str:
    """In our own words, since the library's quote the address and the headers."""
    for kind, cause in (
        (exceptions.SSLError, "the TLS connection or its certificate failed"),
        (exceptions.Timeout, "no answer in time"),
        (exceptions.TooManyRedirects, "too many redirects"),
        (exceptions.InvalidHeader, _BAD_CREDENTIAL),
        (UnicodeEncodeError, _BAD_CREDENTIAL),
        (ValueError, "not an http:// or https:// address"),
        (exceptions.ConnectionError, "no connection, or it broke off"),
    ):
        if isinstance(error, kind):
            return cause
    return "the answer was cut off or damaged"


def _asked_wait(response: requests.Response) -> float:
    """Retry-After is either seconds or a date."""
    asked = response.headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    try:
        return parsedate_to_datetime(asked).timestamp() - time.time()
    except (ValueError, OverflowError):
        return 0.0
