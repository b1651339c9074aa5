"""The site's public address, which a reverse proxy stands at."""

import re
from typing import NamedTuple

from starlette.types import Scope

from finrda.errors import FinrdaError

_URL = re.compile(
    r"(https?)://([a-z0-9_.-]+|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?((?:/[\w~-][\w.~-]*)*)/?",
    re.IGNORECASE | re.ASCII,
)
_USUAL_PORTS = {"http": "80", "https": "443"}


class Address(NamedTuple):
    """The parts of a URL, in the form that a browser gives them."""

    scheme: str
    host: str
    port: str  # with its colon, or empty if it is the scheme's usual one
    path: str  # without a final slash

    @property
    def origin(self) -> str:
        """The URL without its path."""
        return f"{self.scheme}://{self.host}{self.port}"

    def applied_to(self, scope: Scope) -> Scope:
        """Return the request as it came to the proxy, so that every URL made from it is public."""
        headers = [header for header in scope["headers"] if header[0] != b"host"]
        return {
            **scope,
            "scheme": self.scheme,
            "headers": [*headers, (b"host", f"{self.host}{self.port}".encode())],
            "root_path": self.path,
            "path": self.path + scope["path"],
        }


def public_address(url: str) -> Address:
    """Parse the value of `--url`."""
    if address := _parsed(url):
        return address
    raise FinrdaError("--url {}: write an address, such as https://agents.example.org/", url)


def origin_of(text: str) -> str:
    """Return the value of `--cors` as a browser writes it in the Origin header."""
    if text == "*":
        return text
    if (address := _parsed(text)) and not address.path:
        return address.origin
    raise FinrdaError(
        "--cors {}: write an origin, such as https://example.org or http://localhost:3333", text
    )


def _parsed(url: str) -> Address | None:
    if not (found := _URL.fullmatch(url)):
        return None
    scheme, host, port, path = found[1].lower(), found[2].lower(), found[3], found[4]
    return Address(scheme, host, "" if port in (None, _USUAL_PORTS[scheme]) else f":{port}", path)
