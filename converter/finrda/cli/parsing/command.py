"""What every command has besides its own options: settings, a log's first line, and the help."""

import os
import re
from itertools import groupby
from pathlib import Path
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from finrda.cli import log
from finrda.cli.output import set_language, tell_when
from finrda.cli.parsing import help_pages
from finrda.cli.parsing.settings import Setting, file_for, settings_for, variable_of
from finrda.cli.parsing.settings_file import Values, key_of, settable
from finrda.cli.parsing.values import avoid_pydantic
from finrda.errors import FinrdaError
from finrda.system.files import settings_in_use


class Group(TyperGroup):
    """A command that has commands."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        avoid_pydantic(self.get_params(ctx))
        return super().parse_args(ctx, args)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """List the commands, each with its whole first line."""
        rows = [(name, (each.help or "").split("\n")[0]) for name, each in self.commands.items()]
        with formatter.section("Commands"):
            formatter.write_dl(rows)

    def format_help_text(self, ctx: Any, formatter: Any) -> None:
        super().format_help_text(ctx, formatter)
        help_pages.write_examples(_name_of(ctx), formatter)


class Command(TyperCommand):
    """A command whose options can also come from `finrda.toml` and the environment."""

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        for key, option in settable(self).items():
            if option.is_flag:
                option.secondary_opts = [f"--no-{key}"]

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Make the settings the options' defaults, and then read the command line."""
        avoid_pydantic(self.get_params(ctx))
        typed, options = self._typed(ctx, args), settable(self)
        # A fault in the settings must not stand in the way of the help or of completion.
        if options and "help" not in typed and not ctx.resilient_parsing:
            language = typed.get("lang") or os.environ.get(variable_of("lang"))
            set_language("fi" if language == "fi" else None)  # for a fault in the settings
            root, table = ctx.find_root().command, _name_of(ctx).replace(" ", ".")
            settings = settings_for(root, self, table, typed)
            ctx.default_map = {options[each.key].name: each.value for each in settings}
            ctx.meta["settings"] = settings
            token = settings_in_use.set(file_for(typed))
            ctx.call_on_close(lambda: settings_in_use.reset(token))
        return super().parse_args(ctx, args)

    def _typed(self, ctx: Any, args: list[str]) -> Values:
        """Return the options that are on the command line itself."""
        given = self.make_parser(ctx).parse_args(list(args))[0]
        options = (each for each in self.get_params(ctx) if isinstance(each, TyperOption))
        return {key_of(option): given[option.name] for option in options if option.name in given}

    def invoke(self, ctx: Any) -> Any:
        """Say where the settings came from, and run the command."""
        settings: list[Setting] = ctx.meta.get("settings", [])
        named, quiet = ctx.params.get("config"), ctx.params.get("quiet", False)
        log.begin(ctx.params.get("timestamps", False), quiet)
        if log.is_kept() and not quiet:
            tell_when("Started finrda {}", _name_of(ctx))
        _tell_settings(settings, quiet, str(Path(named).absolute()) if named else "")
        try:
            return super().invoke(ctx)
        except FinrdaError as error:
            for setting in settings:
                if _quotes(str(error), setting):
                    origin, key = setting.origin, setting.key
                    raise FinrdaError("{} ({} sets {})", error, origin, key) from error
            raise

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = (each for each in self.params if isinstance(each, TyperArgument))
        return ["[OPTIONS]", *(argument.display_name_raw for argument in arguments)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        help_pages.write_examples(_name_of(ctx), formatter)
        help_pages.write_options(self, ctx, formatter)


def _name_of(ctx: Any) -> str:
    """Return a command's name without the program's, such as `vocab update`."""
    return f"{_name_of(ctx.parent)} {ctx.info_name}".strip() if ctx.parent else ""


def _tell_settings(settings: list[Setting], quiet: bool, named_file: str) -> None:
    """Name the settings in use. A quiet run names only sensitive ones from outside --config."""
    for origin, group in groupby(settings, lambda setting: setting.origin):
        found = list(group)
        is_surprising = origin != named_file and any(each.is_sensitive for each in found)
        # Scripts had FINRDA_FINTO before there were settings, and expect no word of it.
        if origin != "FINRDA_FINTO" and (is_surprising or not quiet):
            tell_when("Settings from {}: {}", origin, ", ".join(map(str, found)))


def _quotes(message: str, setting: Setting) -> bool:
    """Tell whether an error is about a setting's value, which it then starts with."""
    start = rf"(?:--)?{setting.key} |"
    parts = [part for text in setting.texts for part in (text, *text.split(",")) if part]
    is_named = message.startswith(f"--{setting.key}:")
    return is_named or any(re.match(rf"(?:{start}){re.escape(p)}[:,]", message) for p in parts)
