"""Send requests to a store, authenticate, and report failures without showing secrets."""

import html
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from requests import Response
from requests.auth import AuthBase

from finrda.publishing.credentials import AUTH_SETTINGS, Credentials, redacted
from finrda.system.http import TRANSIENT_STATUSES, Client, ServiceError, status_of, without_secrets
from finrda.translations.messages import Message, message_of

_LONGEST_QUOTE = 300


class Connection:
    """An HTTP session with a store. `tell` gets a message before each retry."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        self._client = Client(on_wait=lambda message: tell(redacted(message, self._secrets)))
        # Kept for each host that has asked: it may cut off an upload without asking again.
        self._auth: dict[str, AuthBase] = {}
        self._secrets: set[str] = set()
        self._error_text = ""

    def close(self) -> None:
        """Close the open HTTP connections."""
        self._client.close()

    def send(self, url: str, *, limits: dict[str, Any] | None = None, **options: Any) -> Response:
        """Send a POST that must succeed. `limits` overrides the client's retries or timeout."""
        response = self._request(replace(self._client, **limits or {}), "POST", url, options)
        if not 200 <= response.status_code < 300:
            raise self.error_for(url, response)
        return response

    def probe(self, method: str, url: str, **options: Any) -> Response:
        """Send a request to find out the kind of store. An error status is returned, not raised."""
        client = replace(self._client, retry_on=TRANSIENT_STATUSES - {500})
        return self._request(client, method, url, options)

    def _request(self, client: Client, method: str, url: str, options: dict[str, Any]) -> Response:
        credentials, host = Credentials.of(url), urlsplit(url).netloc
        in_query = [value for _, value in parse_qsl(urlsplit(url).query)]  # may be a token
        self._secrets.update(credentials.secrets(), in_query)
        self._error_text = ""
        # A redirected POST can turn into a GET, which would succeed and change nothing.
        options = {**options, "allow_redirects": False, "hooks": {"response": self._note_failure}}
        try:
            auth = self._auth.get(host) or credentials.initial_auth()
            response = client.request(method, url, auth=auth, **options)
            if response.status_code == 401 and credentials.user:
                challenge = response.headers.get("WWW-Authenticate", "")
                self._auth[host] = credentials.auth_for(challenge)
                response = client.request(method, url, auth=self._auth[host], **options)
        except ServiceError as error:
            raise ServiceError(
                "{}{}", redacted(message_of(error), self._secrets), self._error_text
            ) from None
        return response

    def _note_failure(self, response: Response, **options: Any) -> None:
        """Keep the store's error text, and raise at a failure that no retry can fix."""
        self._error_text = ""
        if response.status_code >= 400:
            text = redacted(response.content.decode(errors="replace"), self._secrets)
            if "html" in response.headers.get("Content-Type", ""):
                text = redacted(html.unescape(re.sub("<[^<>]*>", " ", text)), self._secrets)
            words = "".join(c for c in " ".join(text.split())[:_LONGEST_QUOTE] if c.isprintable())
            self._error_text = f": {words}" if words else ""
            if "Error SR325" in words:
                self._error_text = ""
                raise ServiceError(
                    "the change is too large for one Virtuoso transaction, and was rolled back; "
                    "raise TransactionAfterImageLimit under [Parameters] in virtuoso.ini"
                )

    def error_for(self, url: str, response: Response) -> ServiceError:
        """Return the error for a response that is not a success, with advice if there is any."""
        detail = self._error_text
        if response.status_code in (401, 403):
            given = any(Credentials.of(url).secrets())
            detail = Message(
                "; check the credentials in {}" if given else "; give credentials in {}",
                AUTH_SETTINGS,
            )
        elif response.status_code == 413:
            detail = Message("; raise the limit on a request's size in the store or its proxy")
        elif response.is_redirect:
            location = without_secrets(response.headers["Location"])
            detail = Message("; use the address that it leads to, {}", location)
        status = redacted(Message("{}{}", status_of(response), detail), self._secrets)
        return ServiceError("{}: {}", without_secrets(url), status)
