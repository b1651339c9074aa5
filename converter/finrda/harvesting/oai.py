"""An OAI-PMH client, which fetches lists a page at a time."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple, cast

import requests
from lxml import etree

from finrda.marc.chunks import Reading
from finrda.marc.formats.marcxml import FORBIDDEN_IN_XML
from finrda.system.http import (
    TRANSIENT_STATUSES,
    Client,
    DamagedAnswerError,
    ServiceError,
    status_of,
    without_secrets,
)
from finrda.translations.messages import Message

# The National Library's stored harvester also retries a 404 from Melinda.
RETRY_ON = TRANSIENT_STATUSES | {404}

# Best first: Melinda's marc21 leaves out STA, $9 and the headings' $0.
_MARC_PREFIXES = ("melinda_marc", "marc21", "marcxml", "marc21-xml", "marc", "oai_marc")
_MARC_PARTS = [f"{{*}}{name}" for name in ("controlfield", "datafield", "fixfield", "varfield")]
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True)


class ExpiredTokenError(ServiceError):
    """The repository refused a resumption token, so the list must start again."""


class Item(NamedTuple):
    """One entry of a list: a record, or the notice of its deletion."""

    identifier: str
    deleted: bool
    xml: bytes  # the record with its header; ListIdentifiers gives no metadata


class Page(NamedTuple):
    """One response to a list request, with the resumption token for the next."""

    items: list[Item]
    token: str  # empty on the last page
    date: datetime


class Repository:
    """An OAI-PMH repository. `tell` gets a message for each page that had to be repaired."""

    def __init__(self, url: str, client: Client, tell: Callable[[str], None]) -> None:
        self._url = url
        self._client = client
        self._tell = tell
        self.name = without_secrets(url)

    def marc_prefix(self) -> str:
        """Return the metadata prefix of the best MARC format that the repository offers."""
        root = self._request({"verb": "ListMetadataFormats"})
        offered = [(prefix.text or "").strip() for prefix in root.iter("{*}metadataPrefix")]
        by_name = {prefix.lower(): prefix for prefix in offered}
        for prefix in _MARC_PREFIXES:
            if prefix in by_name:
                return by_name[prefix]
        choice = ", ".join(offered) or Message("no formats")
        raise ServiceError("{}: offers {}; name one that is MARC with --prefix", self.name, choice)

    def page(self, request: Mapping[str, str], token: str) -> Page:
        """Fetch the page that the token leads to, or without a token the first page."""
        verb = request["verb"]
        root = self._request({"verb": verb, "resumptionToken": token} if token else request)
        # ListIdentifiers has bare headers in the standard, but Melinda wraps each in a record.
        entries = root.xpath("*/*[local-name() = 'record' or local-name() = 'header']")
        items = [self._item(entry) for entry in cast(list[etree._Element], entries)]
        if root.find(".//{*}metadata") is not None and next(root.iter(*_MARC_PARTS), None) is None:
            prefix = request["metadataPrefix"]
            raise ServiceError("{}: {} is not MARC; choose another --prefix", self.name, prefix)
        return Page(items, root.findtext("{*}*/{*}resumptionToken", "").strip(), _date_of(root))

    def _item(self, entry: etree._Element) -> Item:
        header = next(entry.iter("{*}header"), entry)
        identifier = header.findtext("{*}identifier", "").strip()
        if not identifier:
            raise ServiceError("{}: sent a record without an identifier", self.name)
        xml = etree.tostring(entry, encoding="utf-8", with_tail=False)
        return Item(identifier, header.get("status") == "deleted", xml)

    def _request(self, query: Mapping[str, str]) -> etree._Element:
        root = self._client.get(self._url, lambda answer: self._read(answer, query), params=query)
        for error in root.iterfind("{*}error"):
            code = error.get("code")
            said = f"{code} {(error.text or '').strip()}".strip()
            cause = Message("{}: the repository says {}", self.name, said)
            if "resumptionToken" in query and code in ("badResumptionToken", "badArgument"):
                raise ExpiredTokenError(cause)
            if code != "noRecordsMatch":
                raise ServiceError(cause)
        return root

    def _read(self, response: requests.Response, query: Mapping[str, str]) -> etree._Element:
        if response.status_code == 403:
            raise ServiceError(
                "{}: {}; it may not know your address", self.name, status_of(response)
            )
        # Some repositories send their OAI-PMH errors with a status of failure.
        if response.status_code != 200 and b"OAI-PMH" not in response.content:
            raise ServiceError("{}: {}", self.name, status_of(response))
        try:
            root = self._parsed(response.content)
        except etree.XMLSyntaxError:
            raise DamagedAnswerError("the answer is cut off, or is not OAI-PMH") from None
        if next(root.iterchildren("{*}error", f"{{*}}{query['verb']}"), None) is None:
            raise DamagedAnswerError("the answer is not OAI-PMH")
        return root

    def _parsed(self, content: bytes) -> etree._Element:
        """Parse a page, and repair bad bytes: one of them must not stop every later harvest."""
        with suppress(etree.XMLSyntaxError):
            return etree.fromstring(content, _PARSER)
        reading = Reading()
        text, removed = FORBIDDEN_IN_XML.subn("", reading.decode(content))
        root = etree.fromstring(text.encode(), _PARSER)
        if removed:
            self._tell(Message("{}: a page had control characters, which were removed", self.name))
        if reading.repairs:
            self._tell(
                Message("{}: a page had bytes that are not UTF-8, read as Windows-1252", self.name)
            )
        return root


def _date_of(root: etree._Element) -> datetime:
    """Return the earlier of the repository's time and ours, since either clock may be wrong."""
    now = datetime.now(UTC)
    with suppress(ValueError):
        stated = datetime.fromisoformat(root.findtext("{*}responseDate", "").strip())
        return min(now, stated.replace(tzinfo=stated.tzinfo or UTC))
    return now
