"""Write a change feed as static pages, by the Entity Metadata Management API 1.0.

The pages themselves say what consumers have been told. A run compares that with the published
graph, so the feed catches up after a kill, a run without --feed, or the loss of the state.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from finrda.errors import FinrdaError
from finrda.publishing.descriptions import REPLACED
from finrda.publishing.runs import now
from finrda.publishing.state import State
from finrda.system.files import read_text, whole_file
from finrda_mappings.model.terms import Term, is_well_formed, value_of

PAGE_SIZE = 1000
_CONTEXT = ["https://www.w3.org/ns/activitystreams", "https://emm-spec.org/1.0/context.json"]
_ENTRY_POINT = "index.json"
_OWN_NAME = re.compile(r"index\.json|page-\d+\.json")
_PAGE = "OrderedCollectionPage"


class Activity(NamedTuple):
    """A change to one entity."""

    type: str
    iri: str
    entity_class: str  # empty for an id that never was an entity's


class Feed:
    """A folder of pages, which a web server offers at `url`."""

    def __init__(self, folder: Path, url: str) -> None:
        if not (re.fullmatch(r"https?://[^/?#@]+(?:/[^?#]*)?", url) and is_well_formed(url)):
            raise FinrdaError(
                "--feed-url: give the folder's address, such as https://example.org/changes/"
            )
        if not folder.is_dir() and (folder.exists() or not folder.resolve().parent.is_dir()):
            raise FinrdaError("{}: name a folder, in a folder that exists, for the feed", folder)
        self._folder = folder
        self._url = url.removesuffix(f"/{_ENTRY_POINT}").rstrip("/") + "/"
        self.entry_point = self._url + _ENTRY_POINT
        for path in self.files([]):  # what is not the feed's own must not be written over
            self._read(path.name)

    def files(self, others: list[Path]) -> list[Path]:
        """List the feed's files, and those among the run's other outputs that it would replace."""
        names = {path.name for path in self._folder.glob("*.json")}
        names |= {p.name for p in map(Path.resolve, others) if p.parent == self._folder.resolve()}
        return [self._folder / name for name in sorted(names) if _OWN_NAME.fullmatch(name)]

    def update(self, state: State) -> int:
        """Tell of what has changed in the published graph, and count the new activities."""
        self._folder.mkdir(exist_ok=True)
        told: dict[str, Activity] = {}
        last, total, items = 0, 0, []
        for last, page in enumerate(self._pages(), 1):
            items = page["orderedItems"]
            total += len(items)
            for item in items:
                about = item["object"]
                told[about["id"]] = Activity(item["type"], about["id"], about.get("type", ""))
            if page["id"] != self._url + _name(last):  # the feed has moved
                self._write_page(last, items, "next" in page)
        # A replacement comes before the Deprecate that leads to it.
        new = sorted(_activities(state, told), key=lambda a: a.type in ("Deprecate", "Delete"))
        time, starts = now(), range(0, len(new), PAGE_SIZE)
        # The last page goes first, so that no link leads to a page before all are there.
        for number, start in reversed(list(enumerate(starts, last + 1))):
            listed = [_item(activity, time) for activity in new[start : start + PAGE_SIZE]]
            self._write_page(number, listed, has_next=start != starts[-1])
        if new and last:
            self._write_page(last, items, has_next=True)
        self._write_entry_point(last + len(starts), total + len(new), state.graph)
        with state.database:
            state.database.execute("DELETE FROM untold")
            state.set_facts(has_feed=True)
        return len(new)

    def _pages(self) -> Iterator[dict[str, Any]]:
        """Yield the pages that a consumer can reach."""
        number, has_next = 1, (self._folder / _name(1)).exists()
        while has_next:
            yield (page := self._read(_name(number)))
            number, has_next = number + 1, "next" in page

    def _read(self, name: str) -> dict[str, Any]:
        try:
            document: dict[str, Any] = json.loads(read_text(self._folder / name))
            if document["@context"] == _CONTEXT:
                return document
        except (ValueError, LookupError, TypeError):
            pass
        raise FinrdaError(
            "{}: is not a page of this feed; restore it, or name another folder",
            self._folder / name,
        )

    def _write_page(self, number: int, items: list[Any], has_next: bool) -> None:
        page: dict[str, Any] = {"partOf": {"type": "OrderedCollection", "id": self.entry_point}}
        if number > 1:
            page["prev"] = self._link(number - 1)
        if has_next:
            page["next"] = self._link(number + 1)
        self._write(_name(number), _PAGE, page | {"totalItems": len(items), "orderedItems": items})

    def _write_entry_point(self, pages: int, total: int, graph: str) -> None:
        ends = {"first": self._link(1), "last": self._link(pages)} if pages else {}
        content = {"summary": f"Changes to {graph}", **ends, "totalItems": total}
        self._write(_ENTRY_POINT, "OrderedCollection", content)

    def _link(self, number: int) -> dict[str, str]:
        return {"type": _PAGE, "id": self._url + _name(number)}

    def _write(self, name: str, kind: str, content: dict[str, Any]) -> None:
        document = {"@context": _CONTEXT, "type": kind, "id": self._url + name, **content}
        with whole_file(self._folder / name) as stream:
            stream.write(json.dumps(document).encode() + b"\n")


def _name(number: int) -> str:
    return f"page-{number}.json"


def _activities(state: State, told: dict[str, Activity]) -> Iterator[Activity]:
    """Yield what consumers must hear, given the last activity of each entity."""
    is_first = not told
    # A state that has not followed this feed cannot say which of its entities have changed.
    is_followed = state.fact("has_feed")
    query = "SELECT subject, kind, subject IN untold FROM published WHERE kind != '' ORDER BY 1"
    for subject, kind, has_changed in state.database.execute(query):
        iri = value_of(subject)
        last = told.pop(iri, Activity("", iri, ""))
        is_news = has_changed or bool(last.type and not is_followed)
        entity_class = last.entity_class if kind == REPLACED else value_of(kind)
        for activity in _types(kind, last.type, is_news, is_first):
            yield Activity(activity, iri, entity_class)
    yield from (gone._replace(type="Delete") for gone in told.values() if gone.type != "Delete")


def _types(kind: Term, last: str, is_news: bool, is_first: bool) -> list[str]:
    """Choose the activities of a published subject. Its first must be a Create or an Add."""
    if kind == REPLACED and not last:
        return ["Add", "Deprecate"] if is_news else []
    if kind == REPLACED:
        return ["Deprecate"] if is_news or last != "Deprecate" else []
    if not last:
        return ["Add" if is_first else "Create"]
    if last in ("Delete", "Deprecate"):
        return ["Add"]
    return ["Update"] if is_news else []


def _item(activity: Activity, time: str) -> dict[str, Any]:
    entity_class = {"type": activity.entity_class} if activity.entity_class else {}
    about = {"id": activity.iri, **entity_class, "updated": time}
    return {"type": activity.type, "published": time, "object": about}
