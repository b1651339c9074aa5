"""Make the table of roles, `mappings/finrda_mappings/codes/roles.tsv`.

    python scripts/make_roles.py elements.tsv mts.ttl > mappings/finrda_mappings/codes/roles.tsv

`elements.tsv` has the RDA Registry's elements, in the columns `curie`, `label_en`, `label_fi`,
`range`, `status` and `inverse`. MTS adds Finnish and Swedish terms and their abbreviations, and
`relators.tsv` the codes. The three are joined by their labels and by MTS's links to the Registry.
"""

import csv
import re
import sys
from collections import defaultdict
from pathlib import Path

from rdflib import RDFS, SKOS, Graph, Literal, Namespace
from rdflib.term import Node

HEAD = """\
# Made by scripts/make_roles.py from the RDA Registry (RDA Steering Committee; © ALA, CFLA and
# CILIP; CC BY 4.0), MTS (National Library of Finland; CC0) and the MARC Code List for Relators
# (Library of Congress). A narrower term says more than the element does.
person\tfamily\tbody\tagent\tcollective\tterms\tnarrower terms
"""
MTS = Namespace("http://urn.fi/URN:NBN:fi:au:mts:")
WORK_ROLES, EXPRESSION_ROLES, MANIFESTATION_ROLES = MTS.m34, MTS.m153, MTS.m491
RANGES = ("rdac:C10004", "rdac:C10008", "rdac:C10005", "rdac:C10002", "rdac:C10011")

# Labels that the sources word differently, and older wordings. The key is the Registry's.
SAME = {
    "addressee": "recipient",
    "arranger of music": "arranger",
    "author": "kirj | verfasser",
    "colourist": "colorist",
    "compiler": "editor of compilation",
    "contributor of still image": "illustrator | illus",
    "creator of work": "tekijä",
    "degree supervisor": "thesis advisor",
    "editor": "ed | red",
    "editor of moving image work": "film editor",
    "enacting government": "enacting jurisdiction",
    "honouree of work": "honoree",
    "hosting institution": "host institution",
    "instructor": "teacher",
    "issuing": "utgivare",
    "narrator": "lukija",
    "participant in treaty": "participant in a treaty",
    "printer": "kirjap | kirjapaino",
    "publisher": "pub | publ",
    "screenwriter": "scenarist",
    "singer": "vocalist",
    "sponsoring of work": "sponsor",
    "translator": "suom | suomentaja | ruots | ruotsintaja | tr | trans | övers",
}
# Roles for which RDA has only a wider element, mostly as in the Registry's alignment with MARC.
NARROWER = {
    "author": "dissertant | reporter | reviewer",
    "book designer": "binding designer | bookjacket designer | cover designer | typographer",
    "consultant": "consultant to a project",
    "contributor of cartography": "cartographer (expression)",
    "contributor of choreography": "choreographer (expression)",
    "contributor of music": "composer (expression)",
    "contributor of still image": "valokuvaaja (ekspressio) | photographer (expression)",
    "contributor of text": "writer of supplementary textual content | writer of afterword"
    " | writer of accompanying material | author of afterword, colophon, etc | blurb writer"
    " | author of introduction, etc | commentator for written text | writer of added commentary"
    " | writer of preface | sanoittaja (ekspressio)",
    "creator of work": "adapter | art copyist | artistic director",
    "director of photography": "cinematographer | videographer",
    "distributor": "bookseller",
    "draftsman": "delineator",
    "engraver": "metal-engraver | wood engraver | woodcutter",
    "manufacturer": "compositor",
    "performer": "musician",
    "production designer": "set designer",
    "publisher": "book producer",
    "researcher": "research team head | research team member",
    "screenwriter": "author of dialog",
}
AMBIGUOUS = {"dir", "text"}  # a conductor and a lyricist in Swedish, but not in English

_KIND = re.compile(r" (?:person|family|corporate body|(?:collective )?agent)\b")
_NOT_A_ROLE = re.compile(r"subject|description")
# MTS tells namesakes apart: `sanoittaja (suhde)`, `san. (sanoittaja)`.
_ASIDE = re.compile(r"(?<=\.) \(.*\)$| \((?:suhde|relation|toimija)\)$")

Meaning = tuple[frozenset[str], bool]  # the roles of a term, and whether they say all that it does


def term_of(label: str) -> str:
    """Return a label as a record has it, in lower case and without a final stop."""
    return _ASIDE.sub("", label.lower()).rstrip(".")


class Roles:
    """The roles, each named by its English label without the kind of agent, and their terms."""

    def __init__(self, elements: list[dict[str, str]]) -> None:
        self.ids: dict[str, list[str]] = defaultdict(lambda: [""] * len(RANGES))
        self.terms: dict[str, Meaning] = {}
        self.by_id: dict[str, str] = {}
        # A work's elements come first, so that `interviewer` alone is the work's.
        for row in sorted(elements, key=lambda row: row["curie"][5:]):
            is_role = re.match("rda[wem]:", row["curie"]) and row["range"] in RANGES
            if is_role and row["status"] == "Published" and not _NOT_A_ROLE.search(row["label_en"]):
                self._add_element(row)
        for table, is_exact in (SAME, True), (NARROWER, False):
            for role, terms in table.items():
                for term in terms.split(" | "):
                    self.terms[term] = frozenset([role]), is_exact

    def _add_element(self, row: dict[str, str]) -> None:
        role = _KIND.sub("", row["label_en"].lower()).removeprefix("has ")
        self.ids[role][RANGES.index(row["range"])] = row["curie"][5:]
        for name in row["curie"], row["inverse"]:
            self.by_id[name.partition(":")[2]] = role
        terms = [role, re.sub(" of (work|expression)$", "", role)]
        if row["range"] == "rdac:C10002" or not _KIND.search(row["label_en"]):
            terms.append(term_of(row["label_fi"]))
        for term in filter(None, terms):
            self.terms.setdefault(term, (frozenset([role]), True))

    def add_mts(self, mts: Graph) -> None:
        """Add the labels of MTS's roles. A label with two meanings is left out."""
        concepts = {}
        for group in WORK_ROLES, EXPRESSION_ROLES, MANIFESTATION_ROLES:
            for concept in mts.objects(group, SKOS.member):
                concepts[concept] = self._meaning(mts, concept) or _widest(mts, concept, group)
        for kind in SKOS.prefLabel, SKOS.altLabel:
            meanings = defaultdict(set)
            for concept, meaning in concepts.items():
                for label in mts.objects(concept, kind):
                    meanings[term_of(str(label))].add(meaning)
            for term, found in meanings.items():
                if len(found) == 1 and term not in AMBIGUOUS and (meaning := found.pop()):
                    self.terms.setdefault(term, meaning)

    def _meaning(self, mts: Graph, concept: Node) -> Meaning | None:
        """Find a concept by its Finnish label, its link, its English label or its broader ones."""
        labels = mts.objects(concept, SKOS.prefLabel)
        terms = {each.language: term_of(each) for each in labels if isinstance(each, Literal)}
        if terms.get("fi") in self.terms:
            return self.terms[terms["fi"]]
        for link in mts.objects(concept, RDFS.seeAlso):
            if role := self.by_id.get(str(link).rpartition("/")[2]):
                return frozenset([role]), True
        if terms.get("en") in self.terms:
            return self.terms[terms["en"]]
        roles: set[str] = set()
        for broader in mts.objects(concept, SKOS.broader):
            if meaning := self._meaning(mts, broader):
                roles |= meaning[0]
        return (frozenset(roles), False) if roles else None

    def add_relators(self, relators: str) -> None:
        """Give each relator code the meaning of its term."""
        for line in relators.splitlines()[1:]:
            code, label = line.split("\t")
            self.terms[code] = self.terms[term_of(label)]

    def table(self) -> str:
        """Return the text of `roles.tsv`."""
        terms: dict[tuple[str, bool], list[str]] = defaultdict(list)
        for term, (roles, is_exact) in sorted(self.terms.items()):
            for role in roles:
                terms[role, is_exact].append(term)
        if unknown := {role for role, _ in terms} - self.ids.keys():
            raise ValueError(f"not in the Registry: {unknown}")
        rows = [
            [*ids, "|".join(terms[role, True]), "|".join(terms[role, False])]
            for role, ids in sorted(self.ids.items())
        ]
        return HEAD + "".join("\t".join(row) + "\n" for row in rows)


def _widest(mts: Graph, concept: Node, group: Node) -> Meaning | None:
    """Make a role that only MTS has a creator, if MTS counts it as one."""
    if group == EXPRESSION_ROLES:
        return frozenset(["creator of expression"]), False
    if (concept, SKOS.scopeNote, Literal("Teoksen tekijä.", "fi")) in mts:
        return frozenset(["creator of work"]), False
    return None


def make(elements: Path, mts: Path) -> str:
    """Return the table that these files give."""
    with elements.open(encoding="utf-8") as file:
        roles = Roles(list(csv.DictReader(file, delimiter="\t")))
    roles.add_mts(Graph().parse(mts))
    roles.add_relators(Path(__file__).with_name("relators.tsv").read_text(encoding="utf-8"))
    return roles.table()


if __name__ == "__main__":
    sys.stdout.buffer.write(make(*map(Path, sys.argv[1:])).encode())
