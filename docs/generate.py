"""`make docs`: generate the reference pages and the shapes' code lists.

A test fails when the files in the repository are out of date.
"""

import inspect
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from generators.coverage_table import coverage_page
from generators.markdown import NOTICE, table
from generators.rule_reference import index_page, section_page

from finrda.validation.rule_book import RULE, SH, built_in
from finrda_mappings.agents.table import AGENTS
from finrda_mappings.codes.countries import country_codes, state_names, subdivision_codes
from finrda_mappings.codes.languages import marc_language_codes
from finrda_mappings.codes.marc_countries import MARC_COUNTRIES
from finrda_mappings.model import rda
from finrda_mappings.model.entities import Elements
from finrda_mappings.model.mapping import MappingTable
from finrda_mappings.model.namespaces import FINRDA, PREFIXES
from finrda_mappings.model.terms import Term, value_of
from finrda_mappings.not_mapped import NOT_MAPPED_IN_AGENTS, NOT_MAPPED_IN_PUBLICATIONS
from finrda_mappings.privacy import allowed, values
from finrda_mappings.privacy.identifiers import REGISTERS
from finrda_mappings.publications.table import PUBLICATIONS
from finrda_shapes import SECTIONS

LABELS = {
    term: re.sub(r"(?<=[a-z])[A-Z]", lambda letter: " " + letter[0].lower(), name)
    for names in vars(rda).values()
    if inspect.isclass(names) and names.__module__ == rda.__name__
    for name, term in vars(names).items()
    if not name.startswith("_")
}


def prefixed(term: Term | None) -> str:
    """Return a term as a prefixed name, with its label if it is an RDA element."""
    if term is None:
        return ""
    iri = value_of(term)
    prefix = max((p for p in PREFIXES if iri.startswith(PREFIXES[p])), key=PREFIXES.__getitem__)
    return f"`{prefix}:{iri.removeprefix(PREFIXES[prefix])}` {LABELS.get(term, '')}".strip()


def mapping_sections(declared: MappingTable[Any], not_mapped: dict[str, str]) -> Iterator[str]:
    """Yield a section for each mapping of a record type, and one for what is not mapped."""
    for entry in declared.mappings:
        title, _, text = (inspect.getdoc(entry.describe) or "").replace("$", "‡").partition("\n\n")
        yield from (f"### {title.removesuffix('.')}", "", *([text, ""] if text else []))
        rows = {re.sub(r"^(\d{3})([a-z])$", r"\1 ‡\2", key): row for key, row in entry.rows.items()}
        by_kind = [[key, *map(prefixed, r)] for key, r in rows.items() if isinstance(r, Elements)]
        if by_kind:
            yield from table(["MARC", "person", "family", "corporate body"], by_kind)
        if for_all := [[key, prefixed(row)] for key, row in rows.items() if isinstance(row, str)]:
            yield from table(["MARC", "element"], for_all)
    yield from ("### Not mapped", "", "The summary of a run counts each of these.", "")
    yield from table(["MARC", "why"], [list(row) for row in not_mapped.items()])


def mappings_page() -> Iterator[str]:
    """Yield the lines of mappings.md."""
    yield from ("# Mapping reference", "", NOTICE, "")
    yield "Elements are from RDA Registry 5.4.13. See also [the data model](data-model.md)."
    yield from ("", "## Agents", "")
    yield from mapping_sections(AGENTS, NOT_MAPPED_IN_AGENTS)
    yield from ("## Bibliographic records", "")
    yield "These cover the guidelines for serials and classification, not all of the format."
    yield ""
    yield from mapping_sections(PUBLICATIONS, NOT_MAPPED_IN_PUBLICATIONS)
    yield from ("## finrda's own terms", "")
    yield "A subfield kept as written is `finrda:marc` with its tag and code: `finrda:marc040a`."
    yield ""
    comments = [
        [prefixed(subject), value_of(value)]
        for subject, predicate, value in built_in().shapes.triples
        if subject.startswith("<" + FINRDA.iri) and predicate.endswith("#comment>")
    ]
    yield from table(["term", "meaning"], comments)


def public_fields_page() -> Iterator[str]:
    """Yield the lines of public-fields.md."""
    yield from ("# What `--public` lets out", "", NOTICE, "")
    yield "[Public data](public-data.md) explains the rules. A subfield goes out only if it is"
    yield from ("listed here.", "", "## Anyone who may be alive, and families", "")
    yield f"The leader and {', '.join(allowed.CONTROL_TAGS)} go out whole. An 880 is treated as the"
    yield from ("field that it links to.", "")
    listed = {**allowed.LIVING, "Their name in another record": allowed.PERSONAL_NAME}
    rows, used = [], {}
    for tags, forms in listed.items():
        codes: dict[str, str] = {}
        for subfields, form in forms.items():
            label = form.__name__.replace("_", " ")
            codes[label] = codes.get(label, "") + subfields
            used[label] = " ".join((inspect.getdoc(form) or "").split())
        rows.append([tags, "; ".join(f"‡{' ‡'.join(c)}: {label}" for label, c in codes.items())])
    yield from table(["fields", "subfields and their forms"], rows)
    yield from table(["form", "goes out"], [list(row) for row in sorted(used.items())])
    yield from ("### Registers", "")
    yield "A code stands in 024 ‡2, or in parentheses before the id. An address may start with"
    yield from ("`http://` or `https://`, and with `www.` or `urn.fi/`.", "")
    registers = [
        [name, ", ".join(each.codes.split()), each.address and f"`{each.address}`"]
        for name, each in REGISTERS.items()
    ]
    yield from table(["register", "codes", "address"], registers)
    yield from ("## The dead and corporate bodies", "")
    yield f"Text goes out {(values.without_emails.__doc__ or '').lower()}"
    yield "Only a body's own contact address in 371 is kept, unless 670 quotes it too."
    yield from ("667 goes out only with `--keep`, and a body's 375 never.", "")
    yield from subfield_table(allowed.OTHER_AGENTS)
    yield from ("## Publications", "")
    yield from subfield_table(allowed.PUBLICATIONS)


def subfield_table(listed: dict[str, str]) -> Iterator[str]:
    """Yield a table of fields and their subfields."""
    rows = [[tags, "‡" + " ‡".join(codes)] for tags, codes in listed.items()]
    yield from table(["fields", "subfields"], rows)


def any_of(codes: Iterable[str]) -> str:
    """Return regular expression alternatives that match each code literally."""
    return "|".join(code.replace(".", "[.]") for code in codes)


def code_lists() -> Iterator[str]:
    """Yield the lines of code-lists.ttl: the patterns that hold a whole code list.

    A pattern goes on the rule's shape itself, so that pyshacl has no nested shape to run.
    """
    countries, languages = any_of(country_codes()), any_of(marc_language_codes())
    marc_countries = any_of(sorted(code.ljust(3) for code in MARC_COUNTRIES))
    states = any_of(sorted({name for _, names in state_names() for name in names}))
    patterns = {
        "rule:A040-isil": f"^({countries}|EUR|GTB|O|OCLC|ZDB)-[A-Za-z0-9/:-]{{1,11}}$",
        "rule:A040-language": f"^({languages})$",
        "finrda:ValidCountryCode": f"^({countries}|{any_of(subdivision_codes())})$",
        "finrda:NamesState": f"(^|, *)({states}),",
        "rule:A377-code": f"^({languages})$",
        "rule:B008-country": f"^.{{15}}({marc_countries}|[|]{{3}})",
        "rule:B008-language": f"^.{{35}}({languages}| {{3}}|[|]{{3}})",
    }
    yield from ("# Code lists", "#", "# Generated by `make docs`. Edit docs/generate.py instead.")
    yield "# ISO 3166 codes are from pycountry, and language codes from iso639-lang."
    yield ""
    for prefix, namespace in (("finrda", FINRDA), ("rule", RULE), ("sh", SH)):
        yield f"@prefix {prefix}: <{namespace.iri}> ."
    yield ""
    for shape, pattern in patterns.items():
        yield from (f'{shape} sh:pattern "{pattern}" .', "")


def pages() -> dict[Path, str]:
    """Return the content of each generated file."""
    folder = Path(__file__).parent
    return {
        folder.parent / "shapes/finrda_shapes/code-lists.ttl": "\n".join(code_lists()),
        folder / "mappings.md": "\n".join(mappings_page()),
        folder / "public-fields.md": "\n".join(public_fields_page()),
        folder / "rules.md": "\n".join(index_page()),
        **{folder / f"rules/{name}.md": "\n".join(section_page(name)) for name in SECTIONS},
        folder / "coverage.md": "\n".join(coverage_page()),
    }


if __name__ == "__main__":
    for path, content in pages().items():
        path.write_text(content, encoding="utf-8")
