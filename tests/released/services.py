"""The services that the samples were written against."""

from contextlib import ExitStack, contextmanager, suppress

from clusters import wait_for
from stand_ins import Repository

GRAPH = "https://example.org/agents"


@contextmanager
def repository_of(records):
    """A harvest folder accepts only its own URL, so this repository has a fixed port."""
    repository = Repository.of(records, page_size=20)
    repository.port = 28461
    with ExitStack() as stack:

        def starts():
            with suppress(OSError):  # another test has the port
                return stack.enter_context(repository)

        wait_for(starts)
        yield repository
