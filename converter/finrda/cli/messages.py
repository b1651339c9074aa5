"""Lines for the person who runs a command."""

import typer


def tell(message: str) -> None:
    """To standard error. The line may quote a record or a service, so it is made printable."""
    from finrda.reports.terminal import printable

    typer.echo(printable(message), err=True)
