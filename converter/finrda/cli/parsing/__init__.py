"""What the commands add to Typer: settings, plain values and the layout of the help."""
