"""Find the concepts that an unlinked term may have meant. They are suggestions, never links."""

from collections.abc import Iterable, Iterator
from itertools import chain

from msgspec.structs import replace

from finrda.linking.plurals import is_singular_of, singulars
from finrda.linking.terms import TermQuery, in_scope
from finrda.matching.folding import folded
from finrda.vocabularies.concepts import Concept
from finrda.vocabularies.index import Vocabularies
from finrda.vocabularies.spellings import typos_between
from finrda_mappings.model.marks import label_key
from finrda_mappings.model.punctuation import split_qualifier

_ONE_TYPO_FROM, _TWO_TYPOS_FROM = 4, 10  # letters in the term
_FREE_TERM_FROM = 6  # a shorter word is too often one letter away from another word
_ANY_TYPO_FROM = 9


def near_concepts(vocabularies: Vocabularies, query: TermQuery) -> list[Concept]:
    """Return the nearest concepts, the likeliest first.

    A term without $2 need not be in the vocabulary at all, so less is taken for a typo in it.
    """
    for concepts in _searches(vocabularies, query):
        current = (new for old in concepts for new in vocabularies.replacements(old) if new.labels)
        if found := {concept.uri: concept for concept in current}:
            return list(found.values())
    return []


def _searches(vocabularies: Vocabularies, query: TermQuery) -> Iterator[list[Concept]]:
    """Yield the results of ever looser searches."""
    spellings, spelling = vocabularies.spellings(query.scheme), folded(query.text)
    same_word = [spelling, *_other_number(vocabularies, query)]
    yield _spelt(vocabularies, query, same_word, query.language)
    if not query.source:
        if len(spelling) >= _FREE_TERM_FROM and not _is_a_word(vocabularies, query):
            near = [s for s in spellings.near(spelling, 1) if _may_be_a_typo(spelling, s)]
            yield _spelt(vocabularies, query, near, query.language)
        return
    if len(spelling) >= _ONE_TYPO_FROM:
        yield _spelt(vocabularies, query, spellings.near(spelling, 1), query.language)
    yield _spelt(vocabularies, query, [spelling], "")
    yield _spelt(vocabularies, query, [split_qualifier(spelling)[0]], query.language)
    if len(spelling) >= _TWO_TYPOS_FROM:
        yield _spelt(vocabularies, query, spellings.near(spelling, 2), query.language)


def _spelt(
    vocabularies: Vocabularies, query: TermQuery, spellings: Iterable[str], language: str
) -> list[Concept]:
    """Return the concepts that the field allows and that have a label with such a spelling."""
    written, ranked = label_key(query.text), []
    for key in chain.from_iterable(map(vocabularies.spellings(query.scheme).keys, spellings)):
        for concept in vocabularies.labelled(query.scheme, key):
            for rank, tag, label in concept.labels if in_scope(concept, query.scope) else ():
                if (not language or tag in (language, "")) and label_key(label) == key:
                    typos = min(typos_between(written, k) for k in (key, split_qualifier(key)[0]))
                    # A letter is more often left out than added, and seldom is the first wrong.
                    order = typos, rank, "(" in key, key[0] != written[0], -len(key.split(" (")[0])
                    ranked.append(((*order, key), concept))
    return [concept for _, concept in sorted(ranked, key=lambda pair: pair[0])]


def _other_number(vocabularies: Vocabularies, query: TermQuery) -> Iterator[str]:
    """Yield the spellings of the term's singulars, and of the labels that are its plural."""
    term, spellings = label_key(query.text), vocabularies.spellings(query.scheme)
    if query.source:
        yield from map(folded, sorted(singulars(term, query.language)))
    first = folded(term).partition(" ")[0]
    for spelling in spellings.starting(first[: max(2, len(first) - 4)]):
        words = spelling.count(" ") + 1
        is_alike = words == term.count(" ") + 1 and abs(len(spelling) - len(term)) <= 4 * words
        keys = spellings.keys(spelling) if is_alike else ()
        if any(is_singular_of(term, key, query.language) for key in keys):
            yield spelling


def _is_a_word(vocabularies: Vocabularies, query: TermQuery) -> bool:
    """Tell whether any vocabulary has the term or its plural, which shows that it is no typo."""
    others = (replace(query, scheme=scheme) for scheme in sorted(vocabularies.loaded))
    return any(
        vocabularies.labelled(other.scheme, query.text) or any(_other_number(vocabularies, other))
        for other in others
    )


def _may_be_a_typo(written: str, label: str) -> bool:
    """Another number makes another term, and so does another first letter in a short word."""
    same_digits = [c for c in written if c.isdigit()] == [c for c in label if c.isdigit()]
    return same_digits and (written[0] == label[0] or len(written) >= _ANY_TYPO_FROM)
