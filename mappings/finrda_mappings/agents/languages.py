"""377: the languages that an agent uses."""

from collections.abc import Iterator

from finrda_mappings.codes.language_groups import has_member
from finrda_mappings.codes.languages import iso_language, marc_language
from finrda_mappings.model.entities import Agent, Elements
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import FINRDA
from finrda_mappings.model.punctuation import trim, trim_code
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.terms import Triple, text

LANGUAGE = (RDAA.languageOfPerson, RDAA.languageOfFamily, RDAA.languageOfCorporateBody)


@mapping(reads={"377": "al2"}, rows={"377": Elements(*LANGUAGE)})
def languages(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """377: languages, as Lexvo's ISO 639-3 IRIs (MARC's `fre` is `fra`).

    A group code is the Library of Congress's IRI, with its $l as text. An unknown code stays as
    text.
    """
    element = LANGUAGE[agent.kind]
    groups: dict[str, bool] = {}  # whether each group code has a $l in its field
    single: set[str] = set()
    has_lone_name = False
    for field in agent.record["377"]:
        source = trim_code(field.first("2"))
        is_marc = source in ("", "iso639-2b", "marclang")
        codes = field.all("a")
        names = field.all("l")
        needs_name = not codes
        has_lone_name = has_lone_name or bool(names and not codes)
        for code in map(trim_code, codes):
            if is_marc:
                yield agent.keep("377a", code)
                language = marc_language(code)
            else:
                language = iso_language(code) if source.startswith("iso639") else None
            yield agent.node, element, language.node if language else text(code)
            if language and language.is_group:
                yield agent.record_node, FINRDA.languageGroup, text(code)
                groups[code] = groups.get(code) or bool(names)
            elif language:
                single.add(code)
            needs_name = needs_name or not language or language.is_group
        for name in map(trim, names):
            yield agent.keep("377l", name)
            if needs_name:
                yield agent.node, element, text(name)
    for code, is_named in groups.items():
        if is_named or has_lone_name or has_member(code, single):
            yield agent.record_node, FINRDA.specifiedGroup, text(code)
