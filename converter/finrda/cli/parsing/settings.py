"""Choose the settings of one run: from the environment, the command's table and the top level."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from typer.core import TyperOption

from finrda.cli.parsing.settings_file import Values, read_settings, settable
from finrda.cli.parsing.values import kind_of, value_of
from finrda.errors import FinrdaError

_USUAL_FILE = Path("finrda.toml")
_ENDPOINTS = ("store-type", "query-url", "update-url", "graph-store-url")
_RULE_CHOICE = ("only", "skip", "shapes")
# These decide what data goes out, or where to.
_SENSITIVE = {"keep", "include", "store", "graph", "cluster", "host", "cors", "finto", *_ENDPOINTS}


class Setting(NamedTuple):
    """The value of an option that the command line did not give."""

    key: str
    value: Any
    origin: str  # the file's path, or the variable's name

    @property
    def is_sensitive(self) -> bool:
        """Whether it can let more data out, or send the data elsewhere."""
        return self.key in _SENSITIVE or (self.key == "public" and not self.value)

    @property
    def texts(self) -> list[str]:
        """Its values as they would be typed."""
        values = self.value if isinstance(self.value, list) else [self.value]
        return [str(value).lower() if isinstance(value, bool) else str(value) for value in values]

    def __str__(self) -> str:
        if not self.is_sensitive and self.value is not False:
            return self.key
        # A URL from the environment may have credentials.
        texts = (re.sub(r"(?<=://)[^/]*@|\?.*", "", text) for text in self.texts)
        return f"{self.key}={','.join(texts)}"


def variable_of(key: str) -> str:
    """Return the name of the environment variable that sets an option."""
    return f"FINRDA_{key.upper().replace('-', '_')}"


def file_for(typed: Values) -> Path | None:
    """Return the settings file of a run with these options on its command line."""
    if typed.get("no-config"):
        return None
    if named := typed.get("config") or os.environ.get("FINRDA_CONFIG"):
        return Path(named).absolute()
    return _USUAL_FILE.absolute() if os.path.lexists(_USUAL_FILE) else None


def settings_for(root: Any, command: Any, table: str, typed: Values) -> list[Setting]:
    """Return the settings that apply to a command, besides the options that were typed."""
    options, path = settable(command), file_for(typed)
    tables = read_settings(path, root) if path else {}
    levels = [
        list(_from_environment({key: options[key] for key in options if key not in typed})),
        *(
            [Setting(key, value, str(path)) for key, value in tables.get(name, {}).items()]
            for name in (table, "")
        ),
    ]
    values, chosen = dict(typed), []
    for level in levels:
        overruled = _overruled_by(values)
        for setting in level:
            if setting.key in options and setting.key not in overruled:
                values[setting.key] = setting.value
                chosen.append(setting)
    irrelevant = _irrelevant(values, table, typed.keys() | tables.get(table, {}).keys())
    return [setting for setting in chosen if setting.key not in irrelevant]


def _from_environment(options: Mapping[str, TyperOption]) -> Iterator[Setting]:
    for key, option in options.items():
        if text := os.environ.get(variable := variable_of(key)):
            separator = os.pathsep if kind_of(option) is Path else "\n" if key == "title" else None
            try:
                if option.multiple:
                    value = [value_of(option, part) for part in text.split(separator) if part]
                else:
                    value = value_of(option, text)
            except ValueError as error:
                raise FinrdaError("{}: {}", variable, error) from None
            yield Setting(key, value, variable)


def _overruled_by(values: Values) -> set[str]:
    """Return the keys that a lower level cannot set, once a higher one has given these values."""
    keys = set(values)
    if "store" in values:  # another store's endpoints would take the data there
        keys.update(_ENDPOINTS)
    if values.get("all-data"):
        keys.add("public")
    return keys


def _irrelevant(values: Values, table: str, for_command: set[str]) -> set[str]:
    """Return the keys that only qualify something that this run does not do."""
    irrelevant = {
        key for key, flag in (("keep", "public"), ("title", "describe")) if not values.get(flag)
    }
    is_checked = values.keys() & {"report", "fail-on", "baseline"} or for_command & {*_RULE_CHOICE}
    if table in ("convert", "publish") and not is_checked:
        irrelevant.update(_RULE_CHOICE)
    return irrelevant
