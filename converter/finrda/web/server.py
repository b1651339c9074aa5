"""Set up the site, and serve it on a socket."""

import os
import socket
import threading
from collections.abc import Collection, Iterable
from ipaddress import ip_address
from pathlib import Path
from types import FrameType

import uvicorn

from finrda.core.job import Checks, Job
from finrda.errors import FinrdaError
from finrda.store.dataset import Dataset
from finrda.store.folder import Generation
from finrda.translations.messages import Message, from_library
from finrda.vocabularies.cache import indexes_for
from finrda.web import limits
from finrda.web.address import Address
from finrda.web.app import app_for
from finrda.web.loads import Loads
from finrda.web.site import Site
from finrda.web.workers import WorkerPool


def site_for(
    generation: Generation,
    vocab: Iterable[Path],
    checks: Checks,
    language: str | None,
    seconds: float,
) -> Site:
    """Open the stored data, and set up the worker pools and the checker's job.

    The checker links with `vocab`, and with those vocabularies of the load that still exist.
    """
    manifest = generation.manifest
    earlier = [Path(name) for name in manifest.vocabularies if Path(name).exists()]
    indexes = tuple(dict.fromkeys(path.resolve() for path in (*indexes_for(vocab), *earlier)))
    if checks != Checks():
        from finrda.validation.rule_book import RuleBook

        RuleBook(checks)  # a mistake in the options shows now, and not at the first check
    job = Job(
        "ttl",
        manifest.base,
        "full",
        manifest.public,
        indexes,
        checks,
        keep=tuple(manifest.keep),
        store_index=generation.index.resolve(),
    )
    pools = WorkerPool(limits.QUERIES_AT_ONCE, seconds), WorkerPool(1, limits.CHECK_SECONDS)
    return Site(Dataset(generation), job, language, *pools)


def listening(host: str, port: int) -> socket.socket:
    """Open a listening socket, or raise `FinrdaError` with the cause."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = from_library(os.strerror(number)) if number > 0 else Message("no such host")
        raise FinrdaError("{}:{}: {}; choose another --port or --host", host, port, cause) from None
    # Otherwise a response's last packet waits 40 ms for the first to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _host_of(listener: socket.socket) -> str:
    address = listener.getsockname()[0]
    return f"[{address}]" if ":" in address else str(address)


def url_of(listener: socket.socket) -> str:
    """Return the URL of the site's front page."""
    return f"http://{_host_of(listener)}:{listener.getsockname()[1]}/"


def is_local(listener: socket.socket) -> bool:
    """Whether only this machine can connect to the socket."""
    return ip_address(listener.getsockname()[0]).is_loopback


class Server(uvicorn.Server):
    """A uvicorn server that follows the store's loads, and stops their workers when it stops."""

    def __init__(
        self,
        loads: Loads,
        listener: socket.socket,
        origins: Collection[str],
        address: Address | None,
    ) -> None:
        names = {"localhost", "127.0.0.1", "[::1]", _host_of(listener)}
        if address:
            names.add(address.host)
        config = uvicorn.Config(
            app_for(loads, names if is_local(listener) else (), origins, address),
            http="h11",
            ws="none",
            lifespan="off",
            log_level="error",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            h11_max_incomplete_event_size=2 * limits.REQUEST_BYTES,
            timeout_graceful_shutdown=3,
        )
        super().__init__(config)
        self._loads = loads
        self._listener = listener

    def serve_until_stopped(self) -> None:
        """Serve until Ctrl-C or SIGTERM."""
        threading.Thread(target=self._loads.watch, daemon=True).start()
        self.run([self._listener])

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """Stop the workers at once, so that a long query cannot delay the exit."""
        super().handle_exit(sig, frame)
        self._loads.stop()
