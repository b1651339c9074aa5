"""Messages that are made in one place and shown in another, such as causes, errors and notes.

A message's key is its English template, with the placeholders of `str.format`. The files in `fi/`
give the Finnish template for each key.
"""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Self

from finrda.translations import grouped


class Message(str):
    """A key and its arguments: `Message("field {} is empty", tag)`.

    As a string it is the English text. Anything that makes a new string of it, such as an
    f-string, loses the Finnish; give it as an argument of another message instead.
    """

    key: str
    arguments: tuple[object, ...]

    def __new__(cls, key: str, *arguments: object) -> Self:
        if isinstance(key, cls):
            return key
        message = super().__new__(cls, key.format(*arguments) if arguments else key)
        message.key, message.arguments = str(key), tuple(map(_picklable, arguments))
        return message

    def __reduce__(self) -> tuple[object, ...]:
        return Message, (self.key, *self.arguments)


def _picklable(argument: object) -> object:
    if isinstance(argument, str | int | float):
        return argument
    return message_of(argument) if isinstance(argument, Exception) else str(argument)


def joined(separator: str, parts: Iterable[str]) -> Message:
    """Join messages with punctuation, as `str.join` does."""
    parts = list(parts)
    return Message(separator.join(["{}"] * len(parts)), *parts)


def message_of(error: Exception) -> str:
    """Return an error's text, as a message if it has one."""
    if error.args and isinstance(error.args[0], Message):
        return error.args[0]
    return from_library(str(error))


def from_library(text: str | None, area: str = "libraries") -> str:
    """Make a message of a library's or the system's English, if `fi/AREA.toml` has it."""
    for key in _finnish(area):
        if found := re.fullmatch(re.escape(key).replace(r"\{\}", "(.*?)"), str(text), re.DOTALL):
            return Message(key, *(from_library(part, area) for part in found.groups()))
    return str(text)


@cache
def _finnish(area: str = "") -> dict[str, str]:
    """Return the Finnish templates by key: those of one file, or all."""
    templates: dict[str, str] = {}
    for file in (files("finrda.translations") / "fi").iterdir():
        if file.name.endswith(f"{area}.toml"):
            templates |= tomllib.loads(file.read_text(encoding="utf-8"))
    return templates


class _FinnishFormatter(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, int) and format_spec == ",":
            return grouped(value, "fi")
        return worded(value, "fi") if isinstance(value, Message) else format(value, format_spec)


def worded(text: str, language: str) -> str:
    """Return a message as plain text in the language. Any other text stays as it is."""
    if language != "fi" or not isinstance(text, Message):
        return str(text)
    template = _finnish().get(text.key, text.key)
    return _FinnishFormatter().format(template, *text.arguments) if text.arguments else template
