"""Turn the text of an option or a setting into its value.

Typer has pydantic do this, whose import takes longer than converting a small file. So
`avoid_pydantic` hooks `value_of` into Typer, which still words the error for a bad value. The hook,
`get_runtime_param`, is not public: pyproject.toml holds Typer to one minor version, and a test
fails if pydantic is imported again.
"""

import math
import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, get_args

from typer.core import TyperArgument, TyperOption

from finrda.translations.messages import Message

Parameter = TyperArgument | TyperOption

_TRUTH = dict.fromkeys(["1", "true", "yes", "on"], True)
_TRUTH |= dict.fromkeys(["0", "false", "no", "off"], False)


def kind_of(parameter: Parameter) -> Any:
    """Return the type of the parameter's value, or of each of its values."""
    declared = parameter.type_descriptor
    return get_args(declared.annotation)[0] if declared.is_list else declared.annotation


def value_of(parameter: Parameter, given: Any) -> Any:
    """Return one value in the parameter's type, or raise `ValueError` with what is expected."""
    kind, text = kind_of(parameter), str(given)
    if choices := parameter.type_descriptor.choices:
        if given not in choices:
            raise ValueError(Message("choose one of {}", ", ".join(choices)))
        return given
    if kind is bool:
        if text.lower() not in _TRUTH:
            raise ValueError(Message("give true or false"))
        return _TRUTH[text.lower()]
    if kind in (int, float):
        return _number(parameter, text)
    if not isinstance(given, str | int | Path) or isinstance(given, bool) or "\0" in text:
        raise ValueError(Message("give a text in quotes"))
    if kind is Path and os.path.lexists(text) and not os.access(text, os.R_OK):
        raise ValueError(Message("give a file that can be read"))
    return kind(text)


def _number(parameter: Parameter, text: str) -> float:
    kind, low, high = kind_of(parameter), parameter.min or 0, parameter.max or math.inf
    try:
        number: float = kind(text)
    except ValueError:
        number = math.nan
    if low <= number <= high:
        return number
    if high == math.inf:
        raise ValueError(Message("give a whole number of at least {}", low))
    raise ValueError(Message("give a number from {} to {}", low, high))


class _Coercion(NamedTuple):
    """Stands in for Typer's coercion of one parameter, which it builds only for a bad value."""

    build_original: Callable[[], Any]

    def coerce(self, value: Any, param: Parameter, ctx: Any) -> Any:
        is_list = param.type_descriptor.is_list
        if value is None:
            return () if is_list else None
        try:
            return [value_of(param, each) for each in value] if is_list else value_of(param, value)
        except ValueError:
            return self.build_original().coerce(value, param=param, ctx=ctx)


def avoid_pydantic(parameters: Iterable[Any]) -> None:
    """Make the parameters read their good values with `value_of`."""
    for parameter in parameters:
        if not isinstance(parameter.get_runtime_param, partial):  # it is not hooked yet
            parameter.get_runtime_param = partial(_Coercion, parameter.get_runtime_param)
