"""The code lists of a continuing resource's 008, as concepts with Finnish and English labels.

Where RDA has no term, the concept is the one that the Library of Congress's marc2bibframe2 uses,
and otherwise finrda's own.
"""

from typing import NamedTuple

from finrda_mappings.model.namespaces import FINRDA, LOC
from finrda_mappings.model.terms import Term


class CodeConcept(NamedTuple):
    """The concept that a code stands for, with its labels."""

    term: Term
    finnish: str
    english: str


def _rows(rows: str) -> list[list[str]]:
    return [[cell.strip() for cell in row.split("|")] for row in rows.strip().splitlines()]


def _finrda_concepts(name: str, rows: str) -> dict[str, CodeConcept]:
    return {code: CodeConcept(FINRDA[f"{name}-{code}"], fi, en) for code, fi, en in _rows(rows)}


def _loc_concepts(scheme: str, rows: str) -> dict[str, CodeConcept]:
    return {code: CodeConcept(LOC[f"{scheme}/{id}"], fi, en) for code, id, fi, en in _rows(rows)}


REGULARITY = _finrda_concepts(
    "regularity",
    """
    n | normaalin epäsäännöllinen | normalized irregular
    r | säännöllinen              | regular
    x | täysin epäsäännöllinen    | completely irregular
    """,
)
SERIAL_TYPES = _loc_concepts(
    "mserialpubtype",
    """
    d | database   | päivittyvä tietokanta         | updating database
    g | mag        | yleisaikakauslehti            | magazine
    h | blog       | blogi                         | blog
    j | journal    | tieteellinen aikakauslehti    | journal
    l | looseleaf  | päivittyvä irtolehtijulkaisu  | updating loose-leaf
    m | monoseries | monografiasarja               | monographic series
    n | newspaper  | sanomalehti                   | newspaper
    p | periodical | aikakauslehti                 | periodical
    r | repo       | julkaisuarkisto               | repository
    s | newsletter | uutislehti                    | newsletter
    t | direct     | hakemisto                     | directory
    w | web        | päivittyvä verkkosivusto      | updating website
    """,
)
FORMS = _finrda_concepts(
    "form",
    """
    a | mikrofilmi           | microfilm
    b | mikrokortti          | microfiche
    c | mikroarkki           | microopaque
    d | isotekstinen         | large print
    e | sanomalehtimuoto     | newspaper format
    f | pistekirjoitus       | braille
    o | verkkoaineisto       | online
    q | elektroninen tallenne | direct electronic
    r | painettu jäljenne    | regular print reproduction
    s | elektroninen         | electronic
    """,
)
CONTENTS = _finrda_concepts(
    "contents",
    """
    a | tiivistelmät                       | abstracts
    b | bibliografiat                      | bibliographies
    c | luettelot                          | catalogues
    d | sanakirjat                         | dictionaries
    e | tietosanakirjat                    | encyclopedias
    f | oppaat tai käsikirjat              | handbooks
    g | artiklat, pykälät                  | legal articles
    h | elämäkerrat                        | biographies
    i | hakemistot, indeksit               | indexes
    k | diskografiat                       | discographies
    l | lait, säädökset                    | legislation
    m | väitöskirjat tai muut opinnäytteet | theses
    n | kirjallisuuskatsaukset             | surveys of literature
    o | arvostelut                         | reviews
    p | ohjelmoidut tekstit                | programmed texts
    q | filmografiat                       | filmographies
    r | osoitehakemistot                   | directories
    s | tilastot                           | statistics
    t | tekniset raportit                  | technical reports
    u | standardit                         | standards
    v | oikeustapaukset                    | legal cases and case notes
    w | oikeustapauskokoelmat              | law reports and digests
    y | vuosikirjat                        | yearbooks
    z | valtiosopimukset                   | treaties
    5 | kalenterit                         | calendars
    6 | sarjakuvat                         | comics
    """,
)
GOVERNMENT = _loc_concepts(
    "mgovtpubtype",
    """
    a | a | itsehallintoalueen virallisjulkaisu | autonomous government publication
    c | c | useamman kunnan yhteistyöjulkaisu   | multilocal government publication
    f | f | kansallinen virallisjulkaisu        | national government publication
    i | i | kansainvälinen virallisjulkaisu     | intergovernmental publication
    l | l | paikallinen virallisjulkaisu        | local government publication
    m | m | useamman osavaltion virallisjulkaisu | multistate government publication
    o | o | virallisjulkaisu                    | government publication
    s | s | alueellinen virallisjulkaisu        | regional government publication
    """,
) | _finrda_concepts("government", "z | muu virallisjulkaisu | other government publication")
CONFERENCE = _finrda_concepts("conference", "1 | kokousjulkaisu | conference publication")
SCRIPTS = _finrda_concepts(
    "script",
    """
    a | latinalainen             | basic Roman
    b | laajennettu latinalainen | extended Roman
    c | kyrillinen               | Cyrillic
    d | japanilainen             | Japanese
    e | kiinalainen              | Chinese
    f | arabialainen             | Arabic
    g | kreikkalainen            | Greek
    h | heprealainen             | Hebrew
    i | thai                     | Thai
    j | devanagari               | Devanagari
    k | korealainen              | Korean
    l | tamili                   | Tamil
    z | muu aakkosto             | other script
    """,
)
FINRDA_CONCEPTS = [
    concept
    for concepts in (REGULARITY, FORMS, CONTENTS, GOVERNMENT, CONFERENCE, SCRIPTS)
    for concept in concepts.values()
    if concept.term.startswith(f"<{FINRDA.iri}")
]
