"""Read a saved query's parameters as the data spells them, and say what the data does not have."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, QuerySolutions, Store

from finrda.matching.folding import words_of
from finrda.store.graph import COUNTRY, PLACES, WITHIN, is_used, node, reached, values
from finrda.store.saved import is_saved, parameters_of, with_parameters
from finrda.translations.messages import Message
from finrda_mappings.model.namespaces import PREFIXES, SKOS
from finrda_mappings.model.rda import RDAA

_SUGGESTED = 5
_LONGEST = 300  # characters that are compared, or quoted
_OWN_NAME = re.compile(r"[^,(]*")
# By parameter, a pattern for the values that it may have. `_place_names` has the regions.
_VALUES = {
    "heading": "[] a rdac:C10005 ; skos:prefLabel ?text",
    "name": "?body rdaa:P50237 ?type FILTER(?type IN (mts:m1100, 'yhtye'))"
    " ?body skos:prefLabel ?text",
    "post": """?period rdf:predicate ?element FILTER(?element IN (rdaa:P50104, rdaa:P50110))
        ?period rdf:object ?post .
        { ?period finrda:written ?text } UNION { ?post skos:prefLabel ?text }""",
    "number": "[] skos:notation ?text",
    "scheme": """{ SELECT DISTINCT ?scheme { [] skos:inScheme ?scheme } }
        BIND(REPLACE(STR(?scheme), ".*/", "") AS ?text)""",
}
_SYNONYMS = {("scheme", "udk"): "udc", ("scheme", "ddk"): "ddc"}


class Notice(NamedTuple):
    """Why an answer may be empty or short, and the values of a parameter to try instead."""

    message: Message
    parameter: str = ""
    suggestions: tuple[str, ...] = ()


def understood(graph: Store, query: str) -> tuple[str, list[Notice]]:
    """Return a saved query with its parameters as the data spells them, and what to tell the user.

    Case, accents, spaces and a missing qualifier do not matter. A part of a name, or a name that
    fits several values, only gets suggestions: the data may lack the one that was meant.
    Any other query stays as it is, since its variables may mean something else.
    """
    if not is_saved(query):
        return query, []
    read, notices = {}, list(_lacks_areas(graph, query))
    for name, given in parameters_of(query).items():
        read[name] = value = " ".join(given.split())
        value = _SYNONYMS.get((name, value.lower()), value)[:_LONGEST]
        if name == "year" and value and not re.fullmatch("-?[0-9]{1,4}", value):
            notices.append(Notice(Message("“{}” is not a year.", value)))
        elif name in (*_VALUES, "region") and (value or name != "name"):
            known = _known(graph, name)
            fitting = _containing(value, known) if name == "name" else _fitting(value, known)
            if len(fitting) == 1:
                read[name] = fitting[0]
            else:
                suggested = tuple((fitting or _near(value, known))[:_SUGGESTED])
                notices.append(Notice(_unknown(name, value, bool(fitting)), name, suggested))
    return with_parameters(query, read), notices


def _lacks_areas(graph: Store, query: str) -> Iterator[Notice]:
    is_asked = "schema:containedInPlace" in query and is_used(graph, RDAA.placeOfBirth)
    if is_asked and not is_used(graph, COUNTRY) and not is_used(graph, WITHIN):
        yield Notice(
            Message(
                "The store knows no place's country, so rows may be missing. "
                "If an earlier finrda loaded it, load it again."
            )
        )


def _known(graph: Store, name: str) -> Mapping[str, list[str]]:
    """Return the values that a parameter may have, each with its folded words."""
    if name == "region":
        return {value: words_of(value) for value in sorted(set(_place_names(graph)))}
    rows = graph.query(f"SELECT DISTINCT ?text {{ {_VALUES[name]} }}", prefixes=PREFIXES)
    assert isinstance(rows, QuerySolutions)
    return {value: words_of(value) for value in sorted(row[0].value for row in rows)}


def _place_names(graph: Store) -> Iterator[str]:
    quads = (
        q for each in (*PLACES, WITHIN) for q in graph.quads_for_pattern(None, node(each), None)
    )
    places = {quad.object for quad in quads if isinstance(quad.object, NamedNode | Literal)}
    for area in {area for place in places for area in reached(graph, place, SKOS.broader)}:
        labels = [area] if isinstance(area, Literal) else values(graph, area, SKOS.prefLabel)
        yield from (label.value for label in labels)


def _fitting(value: str, known: Mapping[str, list[str]]) -> list[str]:
    """Return the values that the text is, by the strictest reading that finds any."""
    words = words_of(value)
    name, _, wider = value.partition(",")
    readings = (
        (each for each in known if each == value),
        (each for each in known if each.casefold() == value.casefold()),
        (each for each in known if words and known[each] == words and not value[0].isdigit()),
        (each for each in known if words and words_of(_own_name(each)) == words),
        # `Tampere, Suomi`, as a record writes it
        (each for each in known if wider and known[each] == words_of(name)),
    )
    return next(filter(None, map(list, readings)), [])


def _own_name(value: str) -> str:
    """Return a name without its qualifier or country. A class number has neither."""
    return "" if value[:1].isdigit() else _OWN_NAME.findall(value)[0]


def _containing(value: str, known: Mapping[str, list[str]]) -> list[str]:
    """Return the text if it is part of some name, and otherwise the names that it is folded in."""
    if any(value.lower() in each.lower() for each in known):
        return [value]
    folded = " ".join(words_of(value))
    return [each for each, words in known.items() if folded and folded in " ".join(words)]


def _near(value: str, known: Mapping[str, list[str]]) -> list[str]:
    """Return the values that have all the text's words, or else those that are spelt alike."""
    words, keys = words_of(value), {" ".join(words): each for each, words in known.items()}
    having = sorted((key for key in keys if words and all(w in key for w in words)), key=len)
    return [keys[key] for key in having or get_close_matches(" ".join(words), keys, cutoff=0.8)]


def _unknown(name: str, value: str, fits_several: bool) -> Message:
    if fits_several:
        return Message("“{}” fits several names.", value)
    return {
        "region": Message("The data has no place “{}”.", value),
        "heading": Message("The data has no body “{}”.", value),
        "name": Message("No band's name has “{}”.", value),
        "post": Message("The data has no dated post “{}”.", value),
        "number": Message("The data has no class “{}”.", value),
        "scheme": Message("The data has no classification “{}”.", value),
    }[name]
