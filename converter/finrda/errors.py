"""What can go wrong, in words for the person who runs the job."""

from finrda.translations.messages import Message


class MessageError(Exception):
    """An error that takes a message's key and arguments: `error("{}: is a folder", path)`."""

    def __init__(self, key: str = "", *arguments: object) -> None:
        super().__init__(Message(key, *arguments))


class FinrdaError(MessageError):
    """The job cannot run. The message names the file or option and the cause."""


class UnreadableFileError(FinrdaError):
    """One input file cannot be read. In a folder, the others go on."""

    def __init__(self, name: str, cause: str) -> None:
        self.name, self.cause = name, cause
        super().__init__("{}: {}", name, cause)

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.name, self.cause)


class NotMarcError(UnreadableFileError):
    """A file holds no MARC records."""


class RejectedRecordWarning(UserWarning):
    """A record could not be converted. The message names its file, position and cause."""
