"""Find out which files keep the Asteri id in their headings' ‡0, and which have it stripped."""

from finrda.translations.messages import Message


class HeadingIds:
    """The prefixes of the ids in each file's headings. "" stands for a heading without its id."""

    def __init__(self) -> None:
        self._sources: dict[int, set[str]] = {}
        self._names: dict[int, str] = {}

    def add(self, file_number: int, file_name: str, sources: set[str]) -> None:
        """Note what one batch has."""
        if sources:
            self._sources.setdefault(file_number, set()).update(sources)
            self._names[file_number] = file_name

    def source(self, file_number: int) -> str:
        """Return the prefix to restore, if some of the file's headings have an id and some not."""
        sources = self._sources.get(file_number, ())
        return max(sources) if "" in sources else ""

    def notes(self) -> list[str]:
        """Return one note on all the files in which no heading has its id."""
        names = [self._names[n] for n, sources in self._sources.items() if sources == {""}]
        if len(names) > 1:
            return [
                Message(
                    "No Asteri heading has its ‡0 in {} files, such as {}, so A1XX-no-id did not "
                    "run there.",
                    len(names),
                    names[0],
                )
            ]
        return [
            Message("No Asteri heading has its ‡0 in {}, so A1XX-no-id did not run there.", name)
            for name in names
        ]
