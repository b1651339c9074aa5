"""What can go wrong, in words for the person who runs the job."""


class FinrdaError(Exception):
    """The job cannot run. The message names the file or option and the cause."""


class RejectedRecordWarning(UserWarning):
    """A record could not be converted. The message names its file, position and cause."""
