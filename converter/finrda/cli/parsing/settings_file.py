"""Read `finrda.toml`, and check all of it against the commands' options."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from typer.core import TyperGroup, TyperOption

from finrda.cli.parsing.values import kind_of, value_of
from finrda.errors import FinrdaError
from finrda.system.files import read_text
from finrda.translations.messages import Message

Values = dict[str, Any]  # by key, which is the option's long name without its dashes

# Each of these lifts a guard, or makes the command do something else, so it is typed each time.
_ONE_OFF = {"accept", "all-data", "allow-rejects", "allow-removals", "force", "full", "unsafe"}
_ONE_OFF |= {"diff", "dry-run", "export", "list", "shacl", "config", "no-config"}
_DIFFER_BY_COMMAND = {"decisions", "format", "output", "set"}
_SECRET_KEY = re.compile(r"passw|token|secret|(?:^|[-_])user(?:name)?$", re.IGNORECASE)
_SECRET_IN_URL = re.compile(r"://[^/?#]*@|://.*[?&][\w-]*(?:passw|token|secret|key)", re.IGNORECASE)
_NO_SECRETS = Message(
    "credentials do not go in this file, but in FINRDA_STORE_USER and FINRDA_STORE_PASSWORD, "
    "FINRDA_STORE_TOKEN, or .netrc"
)


def key_of(option: TyperOption) -> str:
    """Return the option's key in the file."""
    return max(option.opts, key=len).removeprefix("--")


def settable(command: Any) -> dict[str, TyperOption]:
    """Return the options of a command that a setting may give, by key."""
    options = (each for each in command.params if isinstance(each, TyperOption))
    return {key_of(option): option for option in options if key_of(option) not in _ONE_OFF}


def read_settings(path: Path, root: Any) -> dict[str, Values]:
    """Return the values of each table, such as `vocab.update`. Those of the top level are at ""."""
    try:
        content = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise FinrdaError("{}: not valid TOML: {}", path, error) from None
    tables = dict(_commands(root))
    shared = {key: option for options in tables.values() for key, option in options.items()}
    tables[""] = shared
    found: dict[str, Values] = {}
    for table, key, given in _entries(content, "", tables):
        try:
            option = _option(table, key, given, tables)
            found.setdefault(table, {})[key] = _checked(option, given, path.parent)
        except ValueError as error:
            raise FinrdaError("{}: {}: {}", path, _dotted(table, key), error) from None
    return found


def _dotted(table: str, key: str) -> str:
    return f"{table}.{key}" if table else key


def _commands(group: TyperGroup, table: str = "") -> Iterator[tuple[str, dict[str, TyperOption]]]:
    for name, command in group.commands.items():
        yield _dotted(table, name), settable(command)
        if isinstance(command, TyperGroup):
            yield from _commands(command, _dotted(table, name))


def _entries(
    content: Values, table: str, tables: Mapping[str, object]
) -> Iterator[tuple[str, str, Any]]:
    for key, value in content.items():
        if isinstance(value, dict) and _dotted(table, key) in tables:
            yield from _entries(value, _dotted(table, key), tables)
        else:
            yield table, key, value


def _option(
    table: str, key: str, given: Any, tables: Mapping[str, dict[str, TyperOption]]
) -> TyperOption:
    """Return the option that a key sets, or raise `ValueError` with what to do instead."""
    from difflib import get_close_matches

    if _SECRET_KEY.search(key):
        raise ValueError(_NO_SECRETS)
    if (usual := key.replace("_", "-")) in _ONE_OFF:
        raise ValueError(Message("cannot be a setting; give --{} on the command line", usual))
    owners = ", ".join(f"[{name}]" for name, options in tables.items() if name and key in options)
    if key in tables[table] and (table or key not in _DIFFER_BY_COMMAND):
        return tables[table][key]
    if owners:
        raise ValueError(Message("does not go here; put it under {}", owners))
    known = [name.split(".")[-1] for name in tables] if isinstance(given, dict) else tables[table]
    if near := get_close_matches(usual, list(known), 1):
        raise ValueError(Message("no such setting; did you mean {}?", near[0]))
    raise ValueError(Message("no such setting; the keys are the options that --help lists"))


def _checked(option: TyperOption, given: Any, folder: Path) -> Any:
    """Return a setting's value. A relative path in it starts from the file's folder."""
    if isinstance(given, list) and not option.multiple:
        raise ValueError(Message("give one value, not a list"))
    values = []
    for each in given if isinstance(given, list) else [given]:
        if isinstance(each, str) and _SECRET_IN_URL.search(each):
            raise ValueError(_NO_SECRETS)
        is_path = kind_of(option) is Path and isinstance(each, str) and each != "-"
        values.append(value_of(option, folder / _expanded(each) if is_path else each))
    return values if option.multiple else values[0]


def _expanded(path: str) -> Path:
    return Path(path).expanduser() if path.startswith("~/") else Path(path)
