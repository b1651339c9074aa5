"""The options that publish and rollback share."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

_STORE, _FEED = "The store", "The change feed"  # groups in the help

Graph = Annotated[
    str, Option(metavar="IRI", help="The named graph to replace.", rich_help_panel=_STORE)
]
Store = Annotated[str, Option(metavar="URL", help="The store's base URL.", rich_help_panel=_STORE)]
StoreType = Annotated[
    Literal["oxigraph", "virtuoso", "fuseki", "graphdb", "qlever"] | None,
    Option(help="By default, the store's answers decide.", rich_help_panel=_STORE),
]
QueryUrl = Annotated[
    str, Option(metavar="URL", help="The SPARQL query endpoint.", rich_help_panel=_STORE)
]
UpdateUrl = Annotated[
    str, Option(metavar="URL", help="The SPARQL update endpoint.", rich_help_panel=_STORE)
]
GraphStoreUrl = Annotated[
    str, Option(metavar="URL", help="The Graph Store endpoint.", rich_help_panel=_STORE)
]
DryRun = Annotated[bool, Option("--dry-run", help="Say what would change, and change nothing.")]
InPlace = Annotated[
    bool, Option("--in-place", help="Fill the live graph directly. A reader may see a part of it.")
]
FeedFolder = Annotated[
    Path | None,
    Option(metavar="FOLDER", help="Write the changes as static pages.", rich_help_panel=_FEED),
]
FeedUrl = Annotated[
    str, Option(metavar="URL", help="Where that folder is on the web.", rich_help_panel=_FEED)
]
StateFile = Annotated[Path, Option(metavar="FILE", help="The --state that publish was given.")]
