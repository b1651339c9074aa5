"""Who we are to a store, and keeping that out of every message."""

import html
import json
import os
import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, quote, quote_plus, urlsplit

from requests import PreparedRequest
from requests.auth import AuthBase, HTTPDigestAuth
from requests.utils import get_netrc_auth

from finrda.errors import FinrdaError

WHERE = "FINRDA_STORE_USER and FINRDA_STORE_PASSWORD, FINRDA_STORE_TOKEN, or .netrc"

_ECHOED_HEADER = re.compile(r"(?:Basic|Bearer) [\w.~+/=-]{8,}|Digest \w+=.*")


class _Header(AuthBase):
    """Without a value it sends nothing, and so keeps requests from sending .netrc's unasked."""

    def __init__(self, value: str = "") -> None:
        self._value = value

    def __call__(self, request: PreparedRequest) -> PreparedRequest:
        if self._value:
            request.headers["Authorization"] = self._value
        return request


@dataclass(frozen=True)
class Credentials:
    user: str = field(default="", repr=False)
    password: str = field(default="", repr=False)
    token: str = field(default="", repr=False)

    def __post_init__(self) -> None:
        if not (self.user + self.password + self.token).isprintable() or not self.token.isascii():
            raise FinrdaError(f"a credential has characters that HTTP does not allow; see {WHERE}")

    @classmethod
    def of(cls, url: str) -> "Credentials":
        if token := os.environ.get("FINRDA_STORE_TOKEN", "").strip():
            return cls(token=token)
        if user := os.environ.get("FINRDA_STORE_USER"):
            return cls(user, os.environ.get("FINRDA_STORE_PASSWORD", ""))
        user, password = get_netrc_auth(url) or ("", "")
        return cls(token=password) if user.lower() == "bearer" else cls(user, password)

    def unasked(self) -> AuthBase:
        """A password waits for a challenge, so that a Digest store never gets it in the clear."""
        return _Header(f"Bearer {self.token}" if self.token else "")

    def answering(self, challenge: str) -> AuthBase:
        if re.search(r"(?:^|,)\s*Digest\s", challenge, re.IGNORECASE):
            return HTTPDigestAuth(self.user, self.password)
        return _Header(f"Basic {self._basic()}")

    def secrets(self) -> list[str]:
        return [self.token, self.password, self._basic() if self.user else ""]

    def _basic(self) -> str:
        return b64encode(f"{self.user}:{self.password}".encode()).decode()


def secrets_in(url: str) -> list[str]:
    """Some stores take a token as a parameter."""
    return [value for _, value in parse_qsl(urlsplit(url).query)]


def redacted(text: str, secrets: Iterable[str]) -> str:
    """A server may quote the request back, escaped in one way or another."""
    forms = {form for secret in secrets if secret for form in _spellings(secret)}
    for form in sorted(forms, key=len, reverse=True):
        text = text.replace(form, "***")
    return _ECHOED_HEADER.sub("***", text)


def _spellings(secret: str) -> Iterator[str]:
    yield from (secret, quote(secret), quote(secret, safe=""), quote_plus(secret))
    yield from (html.escape(secret), secret.encode().decode("latin-1"))
    for ensure_ascii in (True, False):
        in_json = json.dumps(secret, ensure_ascii=ensure_ascii)[1:-1]
        yield from (in_json, in_json.replace("/", "\\/"))
