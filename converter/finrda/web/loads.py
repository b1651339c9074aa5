"""Serve the newest load of a --db folder, and let each request finish on the load it began with."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass

from finrda.errors import FinrdaError
from finrda.store.folder import read_manifest
from finrda.translations.messages import message_of
from finrda.web.site import Site

_SECONDS_BETWEEN_LOOKS = 1


@dataclass(eq=False)
class _OpenLoad:
    """The site of one load, what closes it, and how many requests are using it."""

    site: Site
    cleanup: ExitStack
    requests: int = 0


class Loads:
    """The open loads: the current one, and earlier ones that still have requests."""

    def __init__(
        self, open_site: Callable[[], AbstractContextManager[Site]], tell_when: Callable[..., None]
    ) -> None:
        self.is_behind = False  # the folder has a newer load, which could not be taken
        self._open_site = open_site
        self._tell_when = tell_when
        self._lock = threading.Lock()
        self._stopped = threading.Event()
        self._open = [self._opened()]
        self._seen = self.current.dataset.generation.manifest

    @property
    def current(self) -> Site:
        """The site of the newest load that could be opened."""
        return self._open[-1].site

    @contextmanager
    def for_request(self) -> Iterator[Site]:
        """Give the current site, and keep it open until the block ends."""
        with self._lock:
            load = self._open[-1]
            load.requests += 1
        try:
            yield load.site
        finally:
            load.requests -= 1

    def watch(self) -> None:
        """Look for new loads until `stop` is called."""
        while not self._stopped.wait(_SECONDS_BETWEEN_LOOKS):
            self.refresh()

    def refresh(self) -> None:
        """Switch to a new load if there is one, and close the earlier ones that are not in use."""
        with suppress(OSError, FinrdaError):  # the folder is being replaced
            manifest = read_manifest(self.current.dataset.generation.path.parent)
            if manifest != self._seen:
                self._seen = manifest
                self._switch()
        with self._lock:
            unused = [load for load in self._open[:-1] if not load.requests]
            self._open = [load for load in self._open if load not in unused]
        for load in unused:
            load.cleanup.close()

    def _switch(self) -> None:
        tell_when, folder = self._tell_when, self.current.dataset.generation.path.parent
        try:
            load = self._opened()
            if self.current.job.public and not load.site.job.public:
                load.cleanup.close()
                raise FinrdaError("{}: is no longer public; restart to serve all the data", folder)
        except (OSError, FinrdaError) as error:
            self.is_behind = True
            tell_when("Still serving the earlier load. {}", message_of(error))
            return
        with self._lock:
            self._open.append(load)
        self.is_behind, self._seen = False, load.site.dataset.generation.manifest
        tell_when("Now serving the new load of {}.", folder)

    def _opened(self) -> _OpenLoad:
        cleanup = ExitStack()
        return _OpenLoad(cleanup.enter_context(self._open_site()), cleanup)

    def stop(self) -> None:
        """Stop watching, and kill the workers."""
        self._stopped.set()
        for load in self._open:
            load.site.close()

    def close(self) -> None:
        """Stop, and close all the loads."""
        self.stop()
        for load in self._open:
            load.cleanup.close()
