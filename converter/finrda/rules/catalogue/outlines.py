"""The few facts about each record that the rules across records compare, as rows of a database."""

import marshal
import pickle
import re
from collections.abc import Collection, Iterable
from zlib import crc32

from msgspec import msgpack

from finrda.core.results import CheckableRecord
from finrda.matching.blocking import dates_in, letters_of, name_key, year_keys
from finrda.matching.facts import FIELDS
from finrda.system.scratch import packed
from finrda_mappings.agents.identifiers import IDENTIFIER
from finrda_mappings.agents.names import ACCESS_POINT
from finrda_mappings.agents.relations import SEE_ALSO_TAGS
from finrda_mappings.codes.relation_domains import ALLOWED, BY_LABEL
from finrda_mappings.model import edtf
from finrda_mappings.model.namespaces import DCT, FINRDA, SKOS
from finrda_mappings.model.rda import RDAA
from finrda_mappings.model.record import Field
from finrda_mappings.model.terms import Term, Triple, value_of

SHARED_ID, LIKELY_DUPLICATE = "C-shared-identifier", "C-likely-duplicate"
BOTH_WAYS = "C-both-ways"
LARGEST_BLOCK = 20  # the agents under one key that are compared with each other

COLUMNS = {
    "agent": "iri, heading, source, element, access_point, facts",
    "link": "s, p, o, from_iri, to_iri, field",
    "ordered": "iri, other, relation, field",
    "identifier": "number, iri",
    "name_key": "key, iri, year, is_heading",
}
INDEXES = f"""
    CREATE INDEX agent_by_iri ON agent (iri);
    CREATE INDEX agent_by_access_point ON agent (access_point);
    CREATE INDEX link_by_subject ON link (from_iri);
    CREATE INDEX link_by_object ON link (to_iri);
    CREATE INDEX ordered_by_pair ON ordered (iri, other);
    CREATE TABLE holder AS SELECT DISTINCT * FROM identifier
        WHERE number IN (SELECT number FROM identifier GROUP BY number HAVING count(*) > 1);
    CREATE INDEX holder_by_number ON holder (number);
    CREATE INDEX holder_by_iri ON holder (iri);
    CREATE TABLE block AS SELECT * FROM name_key WHERE key IN (
        SELECT key FROM name_key GROUP BY key HAVING count(*) BETWEEN 2 AND {LARGEST_BLOCK}
    );
    CREATE INDEX block_by_key ON block (key);
    CREATE INDEX block_by_iri ON block (iri);
"""
# An agent's facts are pairs of a place in this list and a value.
FACTS = [*FIELDS, *sorted({relation for _, relation, _ in ALLOWED})]

_PLACE = {element: place for place, element in enumerate(FACTS)}
_VARIANT, _BIRTH = _PLACE[SKOS.altLabel], _PLACE[RDAA.dateOfBirth]
_IDENTIFIERS = {_PLACE[element] for element in IDENTIFIER}

_LINKS = {FINRDA.seeAlso, DCT.isReplacedBy}
_COMPARED = {*_PLACE, *_LINKS, *ACCESS_POINT}
# The relations that cannot hold in both directions.
_ORDERS = {
    relation
    for label in ("predecessor", "successor", "hierarchical superior", "hierarchical subordinate")
    for relation in BY_LABEL[label]
}
_CANCELLING_TAGS = frozenset(("024", "035"))
# ORCIDs are a range of ISNIs. Check digits are left until two agents have the same number.
_NUMBER = re.compile(
    r"(?:<https?://(?:www\.)?|\"\(?)(?:isni|orcid)\D*((?:\d{4}[ -]?){3}\d{3}[\dx])\W*"
    r"|\"(?:y-?tunnus: (?:FI ?)?|(?=\d{7}-))(\d{7}[ -]?\d)\"",
    re.IGNORECASE | re.ASCII,
)

_Facts = list[tuple[int, Term]]


def entity_iri(node: Term) -> str:
    """Return a node's IRI without its fragment: that of the entity that the node belongs to."""
    return value_of(node).partition("#")[0]


class Outlines:
    """Collects what the rules across records need to know of a batch's records."""

    def __init__(self, rules: Collection[str]) -> None:
        self._rules = rules
        self._rows: dict[str, list[tuple[object, ...]]] = {table: [] for table in COLUMNS}

    def add(self, records: Iterable[CheckableRecord]) -> None:
        """Add the records, if any rule compares them."""
        for record in records if self._rules else ():
            self._add(record)

    def _add(self, record: CheckableRecord) -> None:
        rows, iri, heading = self._rows, record.about.iri, record.about.heading
        facts, access_points = [], []
        fields: dict[Triple, Field] = {}  # of the cancelled ids
        has_order = False
        for s, p, o in record.about.triples:
            if p not in _COMPARED:
                continue
            if p in _PLACE:
                facts.append((_PLACE[p], o))
                has_order = has_order or (p in _ORDERS and o[0] == "<")
            elif p in _LINKS:
                if p == DCT.isReplacedBy and record.tracer and not fields:
                    traced = record.tracer.triples(_CANCELLING_TAGS)
                    fields = {triple: origin.field for triple, origin in traced if origin}
                field = msgpack.encode(fields.get((s, p, o)))
                rows["link"].append((s, p, o, entity_iri(s), entity_iri(o), field))
            else:
                access_points.append((p, o))
        if has_order and record.tracer and BOTH_WAYS in self._rules:
            for (_, p, o), origin in record.tracer.triples(frozenset(SEE_ALSO_TAGS)):
                if origin and p in _ORDERS and o[0] == "<":
                    rows["ordered"].append((iri, value_of(o), p, msgpack.encode(origin.field)))
        for p, o in access_points:
            source = pickle.dumps(record.about.source)
            rows["agent"].append((iri, heading, source, p, o, marshal.dumps(facts)))
            for place, value in facts if record.marc else ():
                if place in _IDENTIFIERS and (found := _NUMBER.fullmatch(value)):
                    number = (found[1] or found[2]).replace("-", "").replace(" ", "")
                    rows["identifier"].append((number.upper(), iri))
            if record.marc and LIKELY_DUPLICATE in self._rules:
                rows["name_key"] += _key_rows(iri, heading, p == ACCESS_POINT[0], facts)

    def packed(self) -> bytes:
        """Return the rows as a small database, or nothing if there are none."""
        return packed(self._rows, COLUMNS) if any(self._rows.values()) else b""


def _key_rows(iri: str, heading: str, is_person: bool, facts: _Facts) -> list[tuple[object, ...]]:
    """Return an agent's blocking keys, as checksums, which are quicker to sort than text."""
    letters = letters_of(heading, is_person)
    keys = {name_key(letters): 1}
    birth = death = None
    for place, value in facts:
        if place == _VARIANT:
            keys.setdefault(name_key(letters_of(value[1 : value.rindex('"')], is_person)), 0)
        elif place == _BIRTH:
            birth = edtf.parse(value_of(value)) or birth
    if is_person and not birth:
        birth, death = dates_in(heading)
    if date := birth or death:
        keys.update(dict.fromkeys(year_keys(letters, date.years[0]), 1))
    # Only a known year of birth rules out a namesake.
    year = birth.years[0] if birth and birth.years[0] == birth.years[1] else None
    return [(crc32(key.encode()), iri, year, is_heading) for key, is_heading in keys.items() if key]
