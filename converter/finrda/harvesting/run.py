"""A harvest: everything the first time, and after that what has changed."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from finrda.errors import FinrdaError
from finrda.harvesting.folder import opened, write_edition
from finrda.harvesting.ledger import Ledger, Outcome, State
from finrda.harvesting.oai import RETRY_ON, ExpiredTokenError, Page, Repository
from finrda.system.http import Client, ServiceError, shown
from finrda_mappings.model.identity import digest

# A repository may stamp its records in local time and call it UTC.
_OVERLAP = timedelta(hours=12)
_MOST_STARTS = 3

Plan = list[dict[str, str]]


def harvest(
    url: str,
    folder: Path,
    *,
    prefix: str | None = None,
    set_spec: str | None = None,
    full: bool = False,
    tell: Callable[[str], None] = lambda message: None,
    progress: Callable[[str, int, int | None], None] = lambda stage, done, total: None,
) -> Outcome:
    with (
        opened(folder) as ledger,
        closing(Client(retry_on=RETRY_ON, on_wait=tell)) as client,
    ):
        repository = Repository(url, client, tell)
        source = {"URL": _identity(url), "prefix": prefix, "set": set_spec}
        if ledger.is_empty():
            source["prefix"] = prefix or repository.marc_prefix()
            ledger.state = State({key: value or "" for key, value in source.items()})
        for key, own in ledger.state.source.items():
            if source[key] not in (None, own):
                held = f"another {key} ({own or 'none'})"
                raise FinrdaError(f"{folder}: holds a harvest of {held}; name another folder")
        _Harvest(repository, ledger, tell, progress).run(full)
        write_edition(folder, ledger)
        return ledger.mark_written()


def _identity(url: str) -> str:
    """The address without secrets. A query may hold a key, but may also choose the catalogue."""
    query = url.partition("?")[2]
    return shown(url).rstrip("/") + (f"?#{digest(query)}" if query else "")


@dataclass
class _Harvest:
    repository: Repository
    ledger: Ledger
    tell: Callable[[str], None]
    progress: Callable[[str, int, int | None], None]
    received: int = 0

    def run(self, full: bool) -> None:
        plan = self._plan(full)
        if self.ledger.state.plan == plan:
            self.tell("Resuming the harvest that did not end.")
            self._complete(plan, resume=True)
            plan = self._plan(full=False)  # what has changed since that one began
        self._complete(plan, resume=False)

    def _plan(self, full: bool) -> Plan:
        state = self.ledger.state
        request = {"verb": "ListRecords", "metadataPrefix": state.source["prefix"]}
        in_set = {"set": state.source["set"]} if state.source["set"] else {}
        if full or not state.complete_as_of:
            return [request | in_set]
        # Every repository takes a day, whereas seconds would need a trustworthy Identify.
        since = datetime.fromisoformat(state.complete_as_of) - _OVERLAP
        request["from"] = since.date().isoformat()
        # A set's list is silent on records that were deleted or have left the set. They are
        # those that have changed according to the whole repository, but not according to the set.
        return [request | {"verb": "ListIdentifiers"}, request | in_set] if in_set else [request]

    def _complete(self, plan: Plan, resume: bool) -> None:
        for start in range(1, _MOST_STARTS + 1):
            if start > 1 or not resume:
                self._begin(plan)
            try:
                self._follow()
                return
            except ExpiredTokenError:
                if start == _MOST_STARTS:
                    raise
                # Lists are not in order of date, so no later start would be sure to miss nothing.
                self.tell("The resumption token has expired; starting the list again.")

    def _begin(self, plan: Plan) -> None:
        state = self.ledger.state
        with self.ledger.transaction():
            state.plan, state.step, state.token, state.began = plan, 0, "", ""
            self.ledger.reset_doubts(doubt_all="from" not in plan[0])

    def _follow(self) -> None:
        state = self.ledger.state
        previous = None
        while state.plan:
            request = state.plan[state.step]
            page = self.repository.page(request, state.token)
            if not (page.items or page.token or state.token or "from" in request):
                raise ServiceError(f"{self.repository.name}: has no records of this prefix and set")
            # A repository may keep one token for a whole list, but then the pages differ.
            if page.token and (page.token, page.items) == previous:
                raise ServiceError(f"{self.repository.name}: keeps sending the same page")
            previous = page.token, page.items
            with self.ledger.transaction():
                self._take(request, page)
            self.received += len(page.items)
            self.progress("Harvesting", self.received, None)

    def _take(self, request: dict[str, str], page: Page) -> None:
        state, ledger = self.ledger.state, self.ledger
        (ledger.keep if request["verb"] == "ListRecords" else ledger.doubt)(page.items)
        state.began = state.began or page.date.isoformat()
        state.token = page.token
        if not page.token:
            state.step += 1
        if state.step == len(state.plan):
            ledger.delete_doubted()
            state.complete_as_of, state.plan = state.began, []
