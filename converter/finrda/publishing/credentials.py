"""Find the credentials for a store, and keep them out of every message."""

import html
import json
import os
import re
from base64 import b64encode
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from urllib.parse import quote, quote_plus

from requests import PreparedRequest
from requests.auth import AuthBase, HTTPDigestAuth
from requests.utils import get_netrc_auth

from finrda.errors import FinrdaError
from finrda.system.http import BAD_CREDENTIAL
from finrda.translations.messages import Message

AUTH_SETTINGS = Message(
    "FINRDA_STORE_USER and FINRDA_STORE_PASSWORD, FINRDA_STORE_TOKEN, or .netrc"
)

_ECHOED_HEADER = re.compile(r"(?:Basic|Bearer) [\w.~+/=-]{8,}|Digest \w+=.*")


class _Header(AuthBase):
    """A fixed Authorization header. An empty one stops requests from adding that of .netrc."""

    def __init__(self, value: str = "") -> None:
        self._value = value

    def __call__(self, request: PreparedRequest) -> PreparedRequest:
        if self._value:
            request.headers["Authorization"] = self._value
        return request


@dataclass(frozen=True)
class Credentials:
    """A user name and password, or a Bearer token. All are empty if none were given."""

    user: str = field(default="", repr=False)
    password: str = field(default="", repr=False)
    token: str = field(default="", repr=False)

    def __post_init__(self) -> None:
        if not (self.user + self.password + self.token).isprintable() or not self.token.isascii():
            raise FinrdaError("{}; see {}", BAD_CREDENTIAL, AUTH_SETTINGS)

    @classmethod
    def of(cls, url: str) -> "Credentials":
        """Read the credentials from the environment, or else from the host's line in .netrc."""
        if token := os.environ.get("FINRDA_STORE_TOKEN", "").strip():
            return cls(token=token)
        if user := os.environ.get("FINRDA_STORE_USER"):
            return cls(user, os.environ.get("FINRDA_STORE_PASSWORD", ""))
        user, password = get_netrc_auth(url) or ("", "")
        return cls(token=password) if user.lower() == "bearer" else cls(user, password)

    def initial_auth(self) -> AuthBase:
        """Return the authentication for the first request: the token, or none.

        A password waits for a challenge, so that a Digest store never gets it as clear text.
        """
        return _Header(f"Bearer {self.token}" if self.token else "")

    def auth_for(self, challenge: str) -> AuthBase:
        """Return the Digest or Basic authentication that a WWW-Authenticate header asks for."""
        if re.search(r"(?:^|,)\s*Digest\s", challenge, re.IGNORECASE):
            return HTTPDigestAuth(self.user, self.password)
        return _Header(f"Basic {self._basic()}")

    def secrets(self) -> list[str]:
        """Return the strings that no message may show."""
        return [self.token, self.password, self._basic() if self.user else ""]

    def _basic(self) -> str:
        return b64encode(f"{self.user}:{self.password}".encode()).decode()


def redacted(text: str, secrets: Collection[str]) -> str:
    """Replace the secrets with ***, also where a server has quoted them in escaped form."""
    if isinstance(text, Message) and text.arguments:
        parts = [redacted(a, secrets) if isinstance(a, str) else a for a in text.arguments]
        text = Message(text.key, *parts)
    plain = text
    forms = {form for secret in secrets if secret for form in _spellings(secret)}
    for form in sorted(forms, key=len, reverse=True):
        plain = plain.replace(form, "***")
    plain = _ECHOED_HEADER.sub("***", plain)
    return text if plain == text else plain


def _spellings(secret: str) -> Iterator[str]:
    yield from (secret, quote(secret), quote(secret, safe=""), quote_plus(secret))
    yield from (html.escape(secret), secret.encode().decode("latin-1"))
    for ensure_ascii in (True, False):
        in_json = json.dumps(secret, ensure_ascii=ensure_ascii)[1:-1]
        yield from (in_json, in_json.replace("/", "\\/"))
