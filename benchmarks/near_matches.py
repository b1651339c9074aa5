"""How often the first near match of a misspelt label is right, and how often a right term gets one.

    FINRDA_HOME=... python benchmarks/near_matches.py

It uses the loaded YSO, YSO places and MTS. The seed is fixed.
"""

import json
import random
import time
from collections import Counter

from finrda.linking.near_matches import near_concepts
from finrda.linking.places import written_place
from finrda.linking.plurals import is_singular_of
from finrda.linking.terms import TermLinker, in_scope, query_for
from finrda.rules.linking.terms import term_faults
from finrda.vocabularies.cache import indexes_for
from finrda.vocabularies.concepts import Concept
from finrda.vocabularies.index import Vocabularies
from finrda_mappings.model.lookups import PLACES, TOPICS, Scope, Value

SEED, LABELS = 1, 500
LETTERS = "abcdefghijklmnopqrstuvwxyzäö"
OCCUPATIONS = Scope("mts", groups=(("m2332",),))
TRIALS = [
    ("372", "yso/fin", "fi", TOPICS),
    ("372", "yso/swe", "sv", TOPICS),
    ("372", "", "fi", TOPICS),
    ("374", "mts/fin", "fi", OCCUPATIONS),
    ("374", "", "fi", OCCUPATIONS),
    ("370", "", "fi", PLACES),
]


def with_typo(label: str, chance: random.Random) -> str:
    """Leave out, add, change or swap one letter, anywhere in the label."""
    while True:
        at = chance.choice([n for n, letter in enumerate(label) if letter.isalpha()])
        start, letter, end, other = label[:at], label[at], label[at + 1 :], chance.choice(LETTERS)
        middles = [end, other + letter + end, other + end, end[:1] + letter + end[1:]]
        if (typo := (start + chance.choice(middles)).strip()).casefold() != label.casefold():
            return typo


def concepts_of(vocabularies: Vocabularies, scope: Scope) -> list[Concept]:
    query = "SELECT facts FROM concept ORDER BY uri"
    rows = (row for index in vocabularies.indexes for row in index.database.execute(query))
    concepts = (Concept(**json.loads(facts)) for (facts,) in rows)
    return [
        concept
        for concept in concepts
        if concept.scheme == scope.vocabulary and in_scope(concept, scope)
        if not concept.deprecated and any(map(str.isalpha, concept.preferred("fi")))
    ]


def typos(
    terms: TermLinker,
    tag: str,
    source: str,
    language: str,
    scope: Scope,
    with_namesakes: bool = False,
) -> None:
    """A typo that gets no suggestion, or that is another concept's label, counts as a miss."""
    chance, values = random.Random(SEED), {}
    concepts = concepts_of(terms.vocabularies, scope)
    if scope is PLACES and not with_namesakes:
        names = Counter(place.preferred(language).partition(" (")[0] for place in concepts)
        concepts = [c for c in concepts if names[c.preferred(language).partition(" (")[0]] == 1]
    for concept in chance.sample(concepts, LABELS):
        label, wider = concept.preferred(language), ""
        if scope is PLACES:
            label, *rest = written_place(terms.vocabularies, concept, language).partition(", ")
            wider = "".join(rest)
        values[concept.uri] = Value(with_typo(label, chance) + wider, (), source, "a")
    terms.vocabularies.spellings(scope.vocabulary)
    first = among = 0
    started = time.process_time()
    for uri, value in values.items():
        faults = term_faults(terms, tag, value, scope, language)
        offered = [fix.candidate for fault in faults for fix in fault.fixes]
        first += offered[:1] == [uri]
        among += uri in offered
    each = (time.process_time() - started) / LABELS * 1000
    print(f"{tag} {source or 'no $2':8} first {first / LABELS:.1%}", end=", ")
    print(f"offered {among / LABELS:.1%}, {each:.2f} ms a term")


def free_terms(vocabularies: Vocabularies) -> None:
    """Put MTS's occupations in 372 and YSO's topics in 374: right words in the wrong vocabulary.

    Only the field's own vocabulary is loaded, so the other cannot show that they are words.
    """
    for words, scope in ((OCCUPATIONS, TOPICS), (TOPICS, OCCUPATIONS)):
        paths = [i.path for i in vocabularies.indexes if i.about["whole"] == scope.vocabulary]
        terms = TermLinker(Vocabularies(paths))
        labels = [concept.preferred("fi") for concept in concepts_of(vocabularies, words)]
        queries = [query_for(Value(label, (), ""), scope, "fi") for label in labels]
        sample = random.Random(SEED).sample([q for q in queries if not terms.concepts(q)], LABELS)
        pairs = [(q.text, near_concepts(terms.vocabularies, q)) for q in sample]
        found = [(text, near[0]) for text, near in pairs if near]
        wrong = [(t, c.preferred("fi")) for t, c in found if not is_same_word(t, c)]
        print(f"free terms in {scope.vocabulary}: {len(found)} of {LABELS} get a suggestion")
        print(f"    {len(wrong)} are not the same word in the plural or with a qualifier: {wrong}")


def is_same_word(term: str, concept: Concept) -> bool:
    names = [label.partition(" (")[0] for _, _, label in concept.labels]
    return any(name == term or is_singular_of(term, name, "fi") for name in names)


if __name__ == "__main__":
    linker = TermLinker(Vocabularies(indexes_for([])))
    for trial in TRIALS:
        typos(linker, *trial)
    print("Also places that share their name:")
    typos(linker, *TRIALS[-1], with_namesakes=True)
    free_terms(linker.vocabularies)
