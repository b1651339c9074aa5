"""The saved queries. A file begins with its question, in English and then in Finnish."""

import json
import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple
from unicodedata import normalize

from finrda.errors import FinrdaError
from finrda.translations.messages import Message
from finrda_mappings.model.terms import text

_ANY_LANGUAGE = 'VALUES ?lang { "" }'
_PARAMETER = re.compile(r'VALUES \?(\w+) \{ "((?:[^"\\]|\\["\\nrt])*)" \}')


class SavedQuery(NamedTuple):
    """A query from the `queries` folder, with the question that it answers."""

    name: str
    questions: dict[str, str]  # by language
    text: str

    @property
    def parameters(self) -> dict[str, str]:
        """The parameters that a user is asked for, and their defaults."""
        return parameters_of(self.text.replace(_ANY_LANGUAGE, ""))

    def is_text_of(self, query: str) -> bool:
        """Tell whether a query is this one, with any parameters and in any language."""
        ours, theirs = (_PARAMETER.sub(r"\1", each).split() for each in (self.text, query))
        return ours == theirs


@cache
def saved_queries() -> dict[str, SavedQuery]:
    """Return the saved queries, by name."""
    queries = {}
    for file in sorted((files("finrda.store") / "queries").iterdir(), key=lambda file: file.name):
        english, finnish, body = file.read_text(encoding="utf-8").split("\n", 2)
        name = file.name.removesuffix(".rq")
        queries[name] = SavedQuery(name, {"en": english[2:], "fi": finnish[2:]}, body)
    return queries


def is_saved(query: str) -> bool:
    """Tell whether a query is a saved one that has not been edited, except for its parameters."""
    return any(saved.is_text_of(query) for saved in saved_queries().values())


def parameters_of(query: str) -> dict[str, str]:
    """Return the parameters and their defaults, from lines like `VALUES ?region { "Uusimaa" }`."""
    return {name: json.loads(f'"{v}"', strict=False) for name, v in _PARAMETER.findall(query)}


def with_parameters(query: str, values: Mapping[str, str]) -> str:
    """Return the query with these values for its parameters. An unknown name is an error."""
    known = parameters_of(query)
    for name in values.keys() - known.keys():
        names = ", ".join(parameters_of(query.replace(_ANY_LANGUAGE, "")))
        has = Message("it has {}", names) if names else Message("it has none")
        raise FinrdaError("--set {}: the query has no such parameter; {}", name, has)

    def replaced(found: re.Match[str]) -> str:
        value = normalize("NFC", values.get(found[1], known[found[1]]))
        return f"VALUES ?{found[1]} {{ {text(value)} }}"

    return _PARAMETER.sub(replaced, query)


def in_language(query: str, language: str | None) -> str:
    """Return the query with the language of its answers in the line `VALUES ?lang { "" }`."""
    return query.replace(_ANY_LANGUAGE, f'VALUES ?lang {{ "{language or ""}" }}')
