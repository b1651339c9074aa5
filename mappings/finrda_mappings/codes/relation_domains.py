"""RDA's agent-to-agent elements: the kinds of agent that each may join, and their labels."""

import re

from finrda_mappings.model.headings import AgentKind
from finrda_mappings.model.rda import element
from finrda_mappings.model.terms import Term

# From RDA Registry 5.4.13 (CC BY 4.0), by domain and range, the narrowest first. The English labels
# lack their `has` or `is`. P50428 and P50429 range over nomens in the Registry; KANTO points them
# at the other identity, and so does finrda.
_ELEMENTS = """
body to body
P50007 founding corporate body of corporate body = yhteisön perustanut yhteisö
P50008 hierarchical superior = kattoyhteisö
P50009 sponsored corporate body of corporate body = yhteisön sponsoroima yhteisö
P50010 hierarchical subordinate = alayhteisö
P50011 mergee = kanssayhdistyjä
P50012 predecessor of corporate body = yhteisön edeltäjä
P50013 product of merger = yhdistymisestä muodostunut yhteisö
P50014 product of split = jakautumisesta muodostunut yhteisö
P50015 sponsoring corporate body of corporate body = yhteisöä sponsoroiva yhteisö
P50016 successor of corporate body = yhteisön seuraaja
P50017 founded corporate body of corporate body = yhteisön perustama yhteisö
P50229 predecessor of split = jakautunut yhteisö
P50230 corporate body member of corporate body of = yhteisön laajempi jäsenyhteisö
P50231 corporate body member of corporate body = yhteisön yhteisöjäsen
P50232 component of merger = yhdistynyt yhteisö
P50240 broader affiliated body = laajempi emoyhtiö
P50241 local affiliate = paikallinen tytäryhtiö
P50301 absorbed corporate body = sulautunut yhteisö
P50302 absorbing corporate body = sulautunut yhteisöön
P50303 jointly held conference = yhteiskonferenssi
P50336 related corporate body of corporate body = yhteisöön liittyvä yhteisö

body to family
P50020 founding family of corporate body = yhteisön perustanut suku
P50021 sponsoring family of corporate body = yhteisöä sponsoroiva suku
P50335 related family of corporate body = yhteisöön liittyvä suku
P50437 family member of corporate body = yhteisön sukujäsen
P50440 corporate body member of family of = suvun yhteisöjäsen suvussa

body to person
P50026 employee = työntekijä
P50027 officer = toimihenkilö
P50028 sponsoring person of corporate body = yhteisöä sponsoroiva henkilö
P50029 founding person of corporate body = yhteisön perustanut henkilö
P50030 person member of corporate body = yhteisön henkilöjäsen
P50252 graduate = loppututkinnon suorittanut
P50283 enrolled student = opiskelija
P50284 chief executive = pääjohtaja
P50285 trustee = edunvalvoja
P50334 related person of corporate body = yhteisöön liittyvä henkilö

family to body
P50062 founded corporate body of family = suvun perustama yhteisö
P50063 sponsored corporate body of family = suvun sponsoroima yhteisö
P50327 related corporate body of family = sukuun liittyvä yhteisö
P50435 corporate body member of family = suvun yhteisöjäsen
P50442 family member of corporate body of = yhteisön sukujäsen yhteisössä

family to family
P50053 descendant family of family = suvusta polveutuva suku
P50326 related family of family = sukuun liittyvä suku
P50372 descendant family of family of = suvun kantasuku
P50422 predecessor of family = suvun edeltäjä
P50424 successor of family = suvun seuraaja
P50438 family member of family = suvun sukuhaara
P50443 family member of family of = suvun sukuhaara suvussa

family to person
P50055 descendant family of person of = suvun kantahenkilö
P50056 person member of family = suvun henkilöjäsen
P50060 prominent member of family = suvun tunnettu jäsen
P50325 related person of family = sukuun liittyvä henkilö

person to body
P50095 person member of corporate body of = yhteisön henkilöjäsen yhteisössä
P50096 employer = työnantaja
P50112 founded corporate body of person = henkilön perustama yhteisö
P50234 officer of = toimihenkilönä yhteisössä
P50253 graduate of = tutkinnon myöntänyt oppilaitos
P50286 chief executive of = pääjohtajana yhteisössä
P50287 trustee of = edunvalvojana yhteisössä
P50288 student at = oppilaitos
P50318 related corporate body of person = henkilöön liittyvä yhteisö
P50371 sponsored corporate body of person = henkilön sponsoroima yhteisö

person to family
P50099 descendant family of person = henkilöstä polveutuva suku
P50233 person member of family of = suvun henkilöjäsen suvussa
P50317 related family of person = henkilöön liittyvä suku
P50417 prominent member of family of = tunnettu jäsen suvussa

person to person
P50274 colleague = kollega
P50275 assistant = assistentti
P50276 assistant to = avustettu
P50277 coworker = työtoveri
P50278 partner = kumppani
P50279 fellow student = opiskelutoveri
P50280 friend = ystävä
P50281 student = oppilas
P50282 teacher = opettaja
P50316 related person of person = henkilöön liittyvä henkilö
P50428 alternate identity of person = henkilön toinen identiteetti
P50429 real identity of person = henkilön todellinen identiteetti

body to collective
P50349 related collective agent of corporate body = yhteisöön liittyvä yhteistoimija
P50439 corporate body member of collective agent of = yhteistoimijan yhteisöjäsen yhteistoimijassa
P51097 sponsoring collective agent of corporate body = yhteisöä sponsoroiva yhteistoimija
P51107 founding collective agent of corporate body = yhteisön perustanut yhteistoimija

collective to body
P50359 related corporate body of collective agent = yhteistoimijaan liittyvä yhteisö
P50433 corporate body member of collective agent = yhteistoimijan yhteisöjäsen
P51099 sponsored corporate body of collective agent = yhteistoimijan sponsoroima yhteisö
P51105 founded corporate body of collective agent = yhteistoimijan perustama yhteisö

collective to family
P50362 related family of collective agent = yhteistoimijaan liittyvä suku
P50436 family member of collective agent = yhteistoimijan sukujäsen

collective to person
P50365 related person of collective agent = yhteistoimijaan liittyvä henkilö
P50445 person member of collective agent = yhteistoimijan henkilöjäsen

family to collective
P50353 related collective agent of family = sukuun liittyvä yhteisötoimija
P50441 family member of collective agent of = yhteistoimijan sukujäsen yhteistoimijassa

person to collective
P50345 related collective agent of person = henkilöön liittyvä yhteistoimija
P50444 person member of collective agent of = yhteistoimijan henkilöjäsen yhteistoimijassa

agent to body
P50218 related corporate body of agent = toimijaan liittyvä yhteisö
P51098 sponsored corporate body of agent = toimijan sponsoroima yhteisö
P51104 founded corporate body of agent = toimijan perustama yhteisö

agent to family
P50219 related family of agent = toimijaan liittyvä suku

agent to person
P50220 related person of agent = toimijaan liittyvä henkilö

body to agent
P50333 related agent of corporate body = yhteisöön liittyvä toimija
P51096 sponsoring agent of corporate body = yhteisöä sponsoroiva toimija
P51106 founding agent of corporate body = yhteisön perustanut toimija

family to agent
P50324 related agent of family = sukuun liittyvä toimija

person to agent
P50315 related agent of person = henkilöön liittyvä toimija

collective to collective
P50341 related collective agent of collective agent = yhteistoimijaan liittyvä yhteistoimija
P50421 predecessor of collective agent = yhteistoimijan edeltäjä
P50423 successor of collective agent = yhteistoimijan seuraaja

agent to collective
P50337 related collective agent of agent = toimijaan liittyvä yhteistoimija

collective to agent
P50358 related agent of collective agent = yhteistoimijaan liittyvä toimija

agent to agent
P50309 related agent of agent = toimijaan liittyvä toimija
"""
_KINDS = {
    "person": [AgentKind.PERSON],
    "family": [AgentKind.FAMILY],
    "body": [AgentKind.BODY],
    "collective": [AgentKind.FAMILY, AgentKind.BODY],
    "agent": list(AgentKind),
}
_VERB_OR_DOMAIN = re.compile(
    r"^(?:has|is) | of (?:person|family|corporate body|(?:collective )?agent)$"
)


def wording_key(label: str) -> str:
    """Reduce a label to what $i needs: `Has successor of family` becomes `successor`."""
    return _VERB_OR_DOMAIN.sub("", " ".join(label.lower().split()))


def _read_table() -> tuple[frozenset[tuple[AgentKind, Term, AgentKind]], dict[str, list[Term]]]:
    allowed: set[tuple[AgentKind, Term, AgentKind]] = set()
    by_label: dict[str, list[Term]] = {}
    for heading, *rows in map(str.splitlines, _ELEMENTS.strip().split("\n\n")):
        sources, targets = (_KINDS[name] for name in heading.split(" to "))
        for number, labels in (row.split(" ", 1) for row in rows):
            relation = element(number)
            allowed.update((source, relation, target) for source in sources for target in targets)
            for label in labels.split(" = "):
                by_label.setdefault(wording_key(label), []).append(relation)
    return frozenset(allowed), by_label


# Where elements share a `wording_key`, the one for the fewest kinds of agent comes first.
ALLOWED, BY_LABEL = _read_table()
