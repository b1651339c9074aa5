"""Which kinds of agent each of RDA's agent-to-agent elements may join (RDA Registry 5.4.13)."""

from finrda_mappings.model.headings import Kind
from finrda_mappings.model.rda import element
from finrda_mappings.model.terms import Term

PERSON = (Kind.PERSON,)
FAMILY = (Kind.FAMILY,)
BODY = (Kind.BODY,)
COLLECTIVE = FAMILY + BODY
ANY = PERSON + COLLECTIVE

# (domain, range): the ids after P5. 0428 and 0429 range over nomens in the Registry; KANTO
# points them at the other identity, and so does finrda.
_IDS = {
    (ANY, ANY): "0309",
    (ANY, BODY): "0218 1098 1104",
    (ANY, COLLECTIVE): "0337",
    (ANY, FAMILY): "0219",
    (ANY, PERSON): "0220",
    (BODY, ANY): "0333 1096 1106",
    (BODY, BODY): "0007 0008 0009 0010 0011 0012 0013 0014 0015 0016 0017 0229 0230 0231 0232 "
    "0240 0241 0301 0302 0303 0336",
    (BODY, COLLECTIVE): "0349 0439 1097 1107",
    (BODY, FAMILY): "0020 0021 0335 0437 0440",
    (BODY, PERSON): "0026 0027 0028 0029 0030 0252 0283 0284 0285 0334",
    (COLLECTIVE, ANY): "0358",
    (COLLECTIVE, BODY): "0359 0433 1099 1105",
    (COLLECTIVE, COLLECTIVE): "0341 0421 0423",
    (COLLECTIVE, FAMILY): "0362 0436",
    (COLLECTIVE, PERSON): "0365 0445",
    (FAMILY, ANY): "0324",
    (FAMILY, BODY): "0062 0063 0327 0435 0442",
    (FAMILY, COLLECTIVE): "0353 0441",
    (FAMILY, FAMILY): "0053 0326 0372 0422 0424 0438 0443",
    (FAMILY, PERSON): "0055 0056 0060 0325",
    (PERSON, ANY): "0315",
    (PERSON, BODY): "0095 0096 0112 0234 0253 0286 0287 0288 0318 0371",
    (PERSON, COLLECTIVE): "0345 0444",
    (PERSON, FAMILY): "0099 0233 0317 0417",
    (PERSON, PERSON): "0274 0275 0276 0277 0278 0279 0280 0281 0282 0316 0428 0429",
}

ALLOWED: frozenset[tuple[Kind, Term, Kind]] = frozenset(
    (source, element(f"P5{number}"), target)
    for (sources, targets), numbers in _IDS.items()
    for number in numbers.split()
    for source in sources
    for target in targets
)
