"""Run a harvest: fetch every record the first time, and after that only the changes."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from finrda.core.results import Progress
from finrda.errors import FinrdaError
from finrda.harvesting.database import HarvestCounts, HarvestDatabase, HarvestState
from finrda.harvesting.folder import open_folder, write_edition
from finrda.harvesting.oai import RETRY_ON, ExpiredTokenError, Page, Repository
from finrda.system.http import Client, ServiceError, without_secrets
from finrda.translations.messages import Message
from finrda_mappings.model.identity import digest

# A repository may stamp its records in local time and call it UTC.
_OVERLAP = timedelta(hours=12)
_MAX_STARTS = 3

Requests = list[dict[str, str]]


def harvest(
    url: str,
    folder: Path,
    *,
    prefix: str | None = None,
    set_spec: str | None = None,
    full: bool = False,
    tell: Callable[[str], None] = lambda message: None,
    progress: Progress = lambda stage, done, total: None,
) -> HarvestCounts:
    """Bring the folder up to date with the repository at `url`, and count the changes."""
    client = Client(retry_on=RETRY_ON, on_wait=tell)
    with closing(client), open_folder(folder) as database:
        repository = Repository(url, client, tell)
        source = {"URL": _identity(url), "prefix": prefix, "set": set_spec}
        if database.is_empty():
            source["prefix"] = prefix or repository.marc_prefix()
            database.state = HarvestState({key: value or "" for key, value in source.items()})
        for key, stored in database.state.source.items():
            if source[key] not in (None, stored):
                held = stored or Message("none")
                raise FinrdaError(
                    "{}: holds a harvest of another {} ({}); name another folder", folder, key, held
                )
        _Harvest(repository, database, tell, progress).run(full)
        write_edition(folder, database)
        return database.mark_written()


def _identity(url: str) -> str:
    """Return the URL to store. Its query is hashed: it may hold a key, or choose the catalogue."""
    query = url.partition("?")[2]
    return without_secrets(url).rstrip("/") + (f"?#{digest(query)}" if query else "")


@dataclass
class _Harvest:
    """One run, which fetches the planned lists into the database."""

    repository: Repository
    database: HarvestDatabase
    tell: Callable[[str], None]
    progress: Progress
    received: int = 0

    def run(self, full: bool) -> None:
        """Finish an interrupted harvest of the same lists, if there is one, and then harvest."""
        plan = self._plan(full)
        if self.database.state.plan == plan:
            self.tell(Message("Resuming the harvest that did not end."))
            self._complete(plan, resume=True)
            plan = self._plan(full=False)  # what has changed since that one began
        self._complete(plan, resume=False)

    def _plan(self, full: bool) -> Requests:
        """Return the first request of each list to fetch."""
        state = self.database.state
        request = {"verb": "ListRecords", "metadataPrefix": state.source["prefix"]}
        in_set = {"set": state.source["set"]} if state.source["set"] else {}
        if full or not state.complete_as_of:
            return [request | in_set]
        # Every repository accepts a date. For a time of day, we would have to trust its Identify.
        since = datetime.fromisoformat(state.complete_as_of) - _OVERLAP
        request["from"] = since.date().isoformat()
        # A set's list omits the records that were deleted or have left the set. Those are the
        # records that the whole repository lists as changed, and the set does not.
        return [request | {"verb": "ListIdentifiers"}, request | in_set] if in_set else [request]

    def _complete(self, plan: Requests, resume: bool) -> None:
        state = self.database.state
        for start in range(1, _MAX_STARTS + 1):
            if start > 1 or not resume:
                with self.database.transaction():
                    state.plan, state.step, state.token, state.began = plan, 0, "", ""
                    self.database.reset_doubted(doubt_all="from" not in plan[0])
            try:
                self._fetch_pages()
                return
            except ExpiredTokenError:
                if start == _MAX_STARTS:
                    raise
                # Lists are not in order of date, so starting at a later date could miss records.
                self.tell(Message("The resumption token has expired; starting the list again."))

    def _fetch_pages(self) -> None:
        state = self.database.state
        previous = None
        while state.plan:
            request = state.plan[state.step]
            page = self.repository.page(request, state.token)
            if not (page.items or page.token or state.token or "from" in request):
                raise ServiceError(
                    "{}: has no records of this prefix and set", self.repository.name
                )
            # A repository may keep one token for a whole list, but then the pages differ.
            if page.token and (page.token, page.items) == previous:
                raise ServiceError("{}: keeps sending the same page", self.repository.name)
            previous = page.token, page.items
            with self.database.transaction():
                self._save_page(request, page)
            self.received += len(page.items)
            self.progress("Harvesting", self.received, None)

    def _save_page(self, request: dict[str, str], page: Page) -> None:
        state, database = self.database.state, self.database
        (database.keep if request["verb"] == "ListRecords" else database.mark_doubted)(page.items)
        state.began = state.began or page.date.isoformat()
        state.token = page.token
        if not page.token:
            state.step += 1
        if state.step == len(state.plan):
            database.delete_doubted()
            state.complete_as_of, state.plan = state.began, []
