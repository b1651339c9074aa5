"""Map the data about the record itself: leader, 005, 008 and 040."""

from collections.abc import Iterator
from functools import lru_cache

from finrda_mappings.model import edtf
from finrda_mappings.model.entities import Agent, Entity
from finrda_mappings.model.lookups import Lookups
from finrda_mappings.model.mapping import mapping
from finrda_mappings.model.namespaces import DCT, FINRDA, RDF
from finrda_mappings.model.punctuation import trim_code
from finrda_mappings.model.terms import Term, Triple, text

RECORD_CLASSES = (FINRDA.PersonRecord, FINRDA.FamilyRecord, FINRDA.BodyRecord)
LEADER = {5: FINRDA.recordStatus, 17: FINRDA.encodingLevel, 18: FINRDA.punctuationPolicy}
FIRST_MARC_YEAR = "67"


@mapping(
    reads={"LDR": "", "001": "", "003": "", "005": "", "008": "", "040": "abcde"},
    rows={
        **{f"LDR/{position:02}": term for position, term in LEADER.items()},
        "005": DCT.modified,
        "008/00-05": DCT.created,
        "008": FINRDA.agent008,
    },
)
def authority_record(agent: Agent, lookups: Lookups) -> Iterator[Triple]:
    """Leader, 005, 008 and 040: the record's own data.

    The two dates are on the agent, as in KANTO, and the rest on the record node; 040 as
    `finrda:marc040a` and so on. An 008 that is not 40 characters long is `finrda:marc008`.
    """
    node, record = agent.record_node, agent.record
    yield node, RDF.type, RECORD_CLASSES[agent.kind]
    if agent.heading.tag == "111":
        yield node, RDF.type, FINRDA.MeetingRecord
    yield from record_data(agent, agent.node, LEADER)
    fixed = record.first("008")
    yield node, FINRDA.agent008 if len(fixed) == 40 else FINRDA.marc008, text(fixed)
    for field in record["040"]:
        for code, value in field.subfields:
            if code in "abcde":
                yield agent.keep("040" + code, trim_code(value))


def record_data(entity: Entity, subject: Term, leader: dict[int, Term]) -> Iterator[Triple]:
    """Map the record node's links and leader codes, and put the record's dates on `subject`."""
    yield entity.node, FINRDA.record, entity.record_node
    yield entity.record_node, FINRDA.describes, entity.node
    entered = entity.record.first("008")[:6]
    century = "19" if entered >= FIRST_MARC_YEAR else "20"
    if created := _day(century + entered):
        yield subject, DCT.created, created
    latest = entity.record.first("005")
    if modified := _day(latest[:8]):
        yield subject, DCT.modified, modified
    else:
        yield entity.keep("005", latest)
    if entity.record.leader:
        for position, term in leader.items():
            yield entity.record_node, term, text(entity.record.leader[position])


@lru_cache(maxsize=16384)
def _day(digits: str) -> Term | None:
    date = edtf.parse(digits) if len(digits) == 8 and digits.isdigit() else None
    return date.term if date else None
