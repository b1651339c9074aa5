"""What --include and --describe add to the records' triples."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from finrda.core.job import Job
from finrda.core.labels import LANGUAGES, definition_triples, label_triples, terms_in
from finrda.core.results import Batch
from finrda.errors import FinrdaError
from finrda.rdf.writing import piece
from finrda_mappings.model.namespaces import DCT, FINAF, RDF, RDFS, SKOS
from finrda_mappings.model.terms import Term, Triple, named_node, text

_KANTO = named_node(FINAF.iri)
_KANTO_TITLES = {"en": "KANTO - National Agent Data", "fi": "KANTO - Kansalliset toimijatiedot"}
_OWN_TITLES = {"en": "Agents", "fi": "Toimijat"}
_NAMING = {RDFS.label, SKOS.prefLabel, DCT.title, "<http://purl.org/dc/elements/1.1/title>"}
_TITLE = re.compile(r"(.*?)(?:@([a-z]{2,3}(?:-[A-Za-z0-9]{2,8})*))?", re.DOTALL)


class Additions:
    """The triples that follow those of the records. The files are read and checked at once."""

    def __init__(self, job: Job, files: Sequence[Path], titles: Sequence[str]) -> None:
        if titles and not job.describe:
            raise FinrdaError("--title names the concept scheme of --describe; give --describe too")
        self._job = job
        self._syntax = job.syntax or "nt"
        self._titles = _by_language(titles)
        self.included: dict[Path, list[Triple]] = {}
        for path in files:
            from finrda.publishing.includes import included_triples  # slow to import

            self.included[path] = included_triples(path, job.base, self._syntax)
        self.count = 0

    def after(self, batches: Iterable[Batch], other_terms: Iterable[Term] = ()) -> Iterator[bytes]:
        """Yield the batches' RDF, and then the additions. `other_terms` get labels too."""
        used = set(other_terms)
        for batch in batches:
            used |= batch.terms
            yield batch.rdf
        triples = [triple for triples in self.included.values() for triple in triples]
        if self._job.describe:
            triples += self._description(used, triples)
        triples = list(dict.fromkeys(triples))
        self.count = len(triples)
        yield piece(triples, self._syntax, self._job.base)

    def _description(self, used: set[Term], included: list[Triple]) -> list[Triple]:
        """Describe the schemes and the terms. A name in the included triples wins."""
        named = {(s, _language_of(o)) for s, p, o in included if p in _NAMING}
        own = named_node(self._job.base)
        triples: list[Triple] = []
        for scheme in sorted(used & {own, _KANTO}) or [own]:
            triples.append((scheme, RDF.type, SKOS.ConceptScheme))
            default = _KANTO_TITLES if scheme == _KANTO else _OWN_TITLES
            is_named = any(subject == scheme for subject, _ in named)
            titles = self._titles or ({} if is_named else default)
            for element in (DCT.title, RDFS.label):
                triples += [(scheme, element, text(title, tag)) for tag, title in titles.items()]
        triples += definition_triples(sorted(used | terms_in(included)))
        labels = label_triples(sorted(used | terms_in(included + triples) | {RDFS.label}))
        return triples + [t for t in labels if (t[0], _language_of(t[2])) not in named]


def _by_language(titles: Sequence[str]) -> dict[str, str]:
    """Read the values of --title. One without `@LANGUAGE` is for English and Finnish."""
    given: dict[str, str] = {}
    for title in titles:
        found = _TITLE.fullmatch(title)
        words, language = (found[1].strip(), (found[2] or "").lower()) if found else ("", "")
        if not words or not words.isprintable() or language in given:
            raise FinrdaError(
                "--title {}: give one title for each language, such as Toimijat@fi", title
            )
        given[language] = words
    common = given.pop("", "")
    return {**dict.fromkeys(LANGUAGES if common else (), common), **given}


def _language_of(literal: Term) -> str:
    return literal.rpartition('"')[2].removeprefix("@")
