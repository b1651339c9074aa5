"""Divide an agent's heading, which is known only as text, into the subfields of a name field."""

import re
from collections.abc import Iterator

from finrda.linking.names import Candidate
from finrda.rules.common.heading_edits import UNIT_CODES, in_parentheses, with_heading
from finrda_mappings.agents.heading_dates import has_dates
from finrda_mappings.model.headings import ACCESS_POINT_CODES, BODY, PERSON, access_point, kind_of
from finrda_mappings.model.punctuation import ends_in_full_stop, trim
from finrda_mappings.model.record import Field, Subfield

_NAME = {"0": r"[^,(]+", "1": r"[^,(]+, [^,(\d]+", "3": r"[^,(]+"}  # by the first indicator
_ADDITIONS = (
    r"(?: (?P<q>\([^()]+\)))?(?:, (?P<title>[^(\d]+))?(?:, (?P<d>[^,(]+))?(?: (?P<c>\([^()]+\)))?"
)
_MEETING = re.compile(r"(.+) \((?:(\d+(?:\.|st|nd|rd|th)) : )?(\d{4}(?:-\d{4})?)(?: : ([^()]+))?\)")


def with_agents_heading(field: Field, agent: Candidate) -> Field:
    """Put the agent's heading in a field. If it is unclear how it divides, change nothing."""
    tag, indicator = "1" + field.tag[1:], field.indicators[0]
    old = [part for part in field.subfields if part[0] in ACCESS_POINT_CODES[tag[1:]]]
    if {kind_of(field), agent.kind} == {PERSON, BODY}:
        inverted = "1" if "," in agent.heading else "0"
        tag, indicator = ("110", "2") if agent.kind == BODY else ("100", inverted)
        old = []
    divide = _personal_name if tag == "100" else _body_name
    for parts in divide(agent.heading, Field(tag, indicator + " ", old)):
        heading = Field(tag, indicator + " ", parts)
        if access_point(heading) == agent.heading:
            return with_heading(field, heading, len(field.subfields))
    return field


def _personal_name(heading: str, old: Field) -> Iterator[list[Subfield]]:
    """Only the old name can show that a word is a number in ‡b, or a title and no forename."""
    years = heading.rpartition(", ")[2]
    kept = [part for part in old.subfields if part[0] != "d"]
    if kept and has_dates(years) and "(" not in years:
        yield [*kept[:-1], (kept[-1][0], kept[-1][1].rstrip(",") + ","), ("d", years)]
    found = re.fullmatch(f"(?P<a>{_NAME.get(old.indicators[0], '(?!)')}){_ADDITIONS}", heading)
    if not found or old.first("b") or (found["d"] and not has_dates(found["d"])):
        return
    if found["title"] and old.indicators[0] != "1" and trim(old.first("a")) != found["a"]:
        return
    parts: list[Subfield] = []
    for group, value in found.groupdict().items():
        if value and group in ("title", "d"):
            parts[-1] = parts[-1][0], parts[-1][1] + ","
        if value:
            is_title = group == "title" or (group == "q" and value[1].islower())
            parts.append(("c" if is_title else group, value))
    yield parts


def _body_name(heading: str, old: Field) -> Iterator[list[Subfield]]:
    """A full stop ends a superior's name, if the old name has as many parts or that superior."""
    additions: list[Subfield] = []
    if old.tag == "111" and (found := _MEETING.fullmatch(heading)):
        heading, *values = found.groups()
        additions = in_parentheses([part for part in zip("ndc", values, strict=True) if part[1]])
    names = [""]
    for word in heading.split(" "):
        names[-1] = f"{names[-1]} {word}".lstrip()
        if ends_in_full_stop(names[-1]) and names[-1].count("(") == names[-1].count(")"):
            names.append("")
    unit = UNIT_CODES[old.tag[1:]]
    is_alike = len(names) == max(len(old.all("a" + unit)), 1)
    if is_alike or trim(names[0]) == trim(old.first("a")):
        yield [("a", names[0]), *((unit, name) for name in names[1:]), *additions]
