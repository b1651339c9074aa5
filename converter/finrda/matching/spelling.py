"""Reduce the spellings of a name to one: `Alexis` and `Aleksis`, `Tšehov` and `Chekhov`."""

import re
from collections.abc import Iterable, Iterator

from finrda.matching.facts import AgentFacts
from finrda_mappings.model.headings import PERSON

# Old and new spellings, and the romanizations of Russian. The text is folded, so `š` is `s`.
_SOUNDS = {
    "s": "t?sch|tch|t?[sz]h|^ch|t[sz]|z|c(?=[eiy])",
    "ks": "x",
    "kv": "qu|q[vw]",
    "k": "ck|c(?!h)|q",
    "h": "[ck]h",
    "t": "th|dt",
    "v": "[fh]?[vw]|ph|f+",
    "i": "(?:ij|iy|yi|yj|ii|y|j)$|j|^y(?=[aeou])|(?<=[aeou])y",
    "a": "ae",
    "o": "oe",
    "": "(?<=[dgr])h",
}
_WRITTEN = re.compile("|".join(f"({pattern})" for pattern in _SOUNDS.values()))
_SPOKEN = ["", *_SOUNDS]
# Finnish tells names apart by these: `Kari` and `Karri`, `Kyllönen` and `Killonen`.
_DOUBLED = re.compile(r"(\D)\1+")
_GLIDE = re.compile("i(?=[aeou])")


def respelled(words: Iterable[str]) -> str:
    """Join a name's folded words, with one spelling for each sound."""
    return "".join(_WRITTEN.sub(lambda found: _SPOKEN[found.lastindex or 0], w) for w in words)


def roughly_spelled(words: Iterable[str]) -> str:
    """Respell the words so that a sound's length, and `Fjodor` or `Fedor`, do not count either."""
    text = respelled(words).replace("y", "i").replace("io", "e")
    return _DOUBLED.sub(r"\1", _GLIDE.sub("", text))


def spelling_keys(agent: AgentFacts) -> Iterator[str]:
    """Yield keys that an agent shares with itself under another spelling.

    There is one for each name, and one for each surname with the year of birth.
    """
    if agent.kind is None:
        return
    for name in agent.names(agent.kind is PERSON):
        yield roughly_spelled(name.words)
        if name.surname and agent.life.born:
            yield f"{min(agent.life.born)}{roughly_spelled(name.surname)}"
