"""An HTTP client for unattended jobs, with timeouts, retries, and no secrets in its errors."""

import re
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import Any, TypeVar

import requests
from requests import exceptions

from finrda.errors import FinrdaError, MessageError
from finrda.translations.messages import Message, message_of

TRANSIENT_STATUSES = frozenset({429, 500, 502, 503, 504})
_LONGEST_WAIT = 600.0
BAD_CREDENTIAL = Message("a credential has characters that HTTP does not allow")
_HOST = re.compile(r"[^:/?]+(?::\d+)?[/?]")

T = TypeVar("T")


class ServiceError(FinrdaError):
    """A service could not be reached, or kept failing."""


class DamagedAnswerError(MessageError):
    """Raised while reading a response, to have the request retried. The message is the cause."""


@dataclass
class Client:
    """Sends requests, and retries transient failures. Every request must be safe to repeat."""

    retries: int = 5
    first_wait: float = 1.0  # seconds; it doubles with each retry
    timeout: float = 300.0  # of silence, not of the whole answer
    retry_on: Collection[int] = TRANSIENT_STATUSES
    on_wait: Callable[[str], None] = lambda message: None
    session: requests.Session = field(default_factory=requests.Session)

    def __post_init__(self) -> None:
        self.session.headers["User-Agent"] = f"finrda/{version('finrda')}"

    def close(self) -> None:
        """Close the open connections."""
        self.session.close()

    def request(self, method: str, url: str, **options: Any) -> requests.Response:
        """Return the first response that is not a transient failure, whatever its status."""
        return self._with_retries(method, url, lambda response: response, options)

    def get(self, url: str, read: Callable[[requests.Response], T], **options: Any) -> T:
        """Stream a response to `read`, and return its result. Retry if the body is damaged."""

        def read_and_close(response: requests.Response) -> T:
            with response:
                return read(response)

        return self._with_retries("GET", url, read_and_close, {"stream": True, **options})

    def _with_retries(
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
                wait = max(wait, _retry_after(response))
                response.close()
            except requests.RequestException as error:
                cause = cause_of(error)
            except DamagedAnswerError as error:
                cause = message_of(error)
            attempt += 1
            if attempt > self.retries or wait > _LONGEST_WAIT:
                tries = Message(" (tried {} times)", attempt) if attempt > 1 else ""
                raise ServiceError("{}: {}{}", without_secrets(url), cause, tries)
            self.on_wait(
                Message("{}: {}; trying again in {:.0f} s", without_secrets(url), cause, wait)
            )
            time.sleep(wait)

    def _send(self, method: str, url: str, options: dict[str, Any]) -> requests.Response:
        timeout = min(self.timeout, 30), self.timeout
        try:
            return self.session.request(method, url, timeout=timeout, **options)
        except (ValueError, exceptions.SSLError, exceptions.TooManyRedirects) as error:
            # A retry fixes none of these.
            raise ServiceError("{}: {}", without_secrets(url), cause_of(error)) from None


def status_of(response: requests.Response) -> str:
    """Return the status for a message, such as `HTTP 404 Not Found`."""
    return f"HTTP {response.status_code} {response.reason}".strip()


def without_secrets(url: str) -> str:
    """Return the URL without the parts that can hold a password or a token."""
    # Not parsed as a URL: a password with a bare / or # in it would pass for the host.
    scheme, slashes, rest = url.partition("://") if "://" in url else ("", "", url)
    before_query = rest.partition("?")[0]
    if "@" in rest and "@" not in before_query and not _HOST.match(rest):
        before_query = rest.rpartition("@")[2].partition("?")[0]
    return scheme + slashes + before_query.rpartition("@")[2].partition("#")[0]


def cause_of(error: Exception) -> str:
    """Describe a failed request. The messages of requests would quote the URL and the headers."""
    for kind, cause in (
        (exceptions.SSLError, Message("the TLS connection or its certificate failed")),
        (exceptions.Timeout, Message("no answer in time")),
        (exceptions.TooManyRedirects, Message("too many redirects")),
        (exceptions.InvalidHeader, BAD_CREDENTIAL),
        (UnicodeEncodeError, BAD_CREDENTIAL),
        (ValueError, Message("not an http:// or https:// address")),
        (exceptions.ConnectionError, Message("no connection, or it broke off")),
    ):
        if isinstance(error, kind):
            return cause
    return Message("the answer was cut off or damaged")


def _retry_after(response: requests.Response) -> float:
    """Return the seconds to wait. The Retry-After header gives either seconds or a date."""
    asked = response.headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    try:
        return parsedate_to_datetime(asked).timestamp() - time.time()
    except (ValueError, OverflowError):
        return 0.0
