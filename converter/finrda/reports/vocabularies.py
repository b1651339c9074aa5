"""Describe a vocabulary index, for `finrda vocab status` and the HTML report."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from finrda.vocabularies.index import about_index
from finrda.vocabularies.schemes import ALL_TITLES


class IndexSummary(NamedTuple):
    """The vocabularies in an index, and where and when they were taken."""

    schemes: list[str]
    origin: str
    size: int  # in concepts, or for KANTO in agents
    published: str  # the date, where Finto told it
    loaded: str

    @property
    def title(self) -> str:
        """The names of the vocabularies."""
        return ", ".join(ALL_TITLES[scheme] for scheme in self.schemes)


def index_summary(path: Path) -> IndexSummary:
    """Read the summary of an index from its metadata."""
    from email.utils import parsedate_to_datetime  # slow to import

    about, published = about_index(path), ""
    with suppress(KeyError, ValueError):
        published = str(parsedate_to_datetime(about["Last-Modified"]).date())
    schemes = about["whole"].split() or about["schemes"].split()
    return IndexSummary(
        schemes, about["origin"], int(about["concepts"]), published, about["built"][:10]
    )
