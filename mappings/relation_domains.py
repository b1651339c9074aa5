"""Which kinds of agent each of RDA's agent-to-agent elements may join (RDA Registry 5.4.13)."""

from finrda.mappings.headings import Kind
from finrda.mappings.rda import element
from finrda.mappings.rdf import Term

PERSON = (Kind.PERSON,)
FAMILY = (Kind.FAMILY,)
BODY = (Kind.BODY,)
COLLECTIVE = FAMILY + BODY
ANY = PERSON + COLLECTIVE

# (domain, range): the ids after P50. 428 and 429 range over nomens in the Registry; KANTO points
# them at the other identity, and so does finrda.
_IDS = {
    (ANY, ANY): "309",
    (ANY, BODY): "098 104 218",
    (ANY, COLLECTIVE): "337",
    (ANY, FAMILY): "219",
    (ANY, PERSON): "220",
    (BODY, ANY): "096 106 333",
    (BODY, BODY): "007 008 009 010 011 012 013 014 015 016 017 229 230 231 232 240 241 "
    "301 302 303 336",
    (BODY, COLLECTIVE): "097 107 349 439",
    (BODY, FAMILY): "020 021 335 437 440",
    (BODY, PERSON): "026 027 028 029 030 252 283 284 285 334",
    (COLLECTIVE, ANY): "358",
    (COLLECTIVE, BODY): "099 105 359 433",
    (COLLECTIVE, COLLECTIVE): "341 421 423",
    (COLLECTIVE, FAMILY): "362 436",
    (COLLECTIVE, PERSON): "365 445",
    (FAMILY, ANY): "324",
    (FAMILY, BODY): "062 063 327 435 442",
    (FAMILY, COLLECTIVE): "353 441",
    (FAMILY, FAMILY): "053 326 372 422 424 438 443",
    (FAMILY, PERSON): "055 056 060 325",
    (PERSON, ANY): "315",
    (PERSON, BODY): "095 096 112 234 253 286 287 288 318 371",
    (PERSON, COLLECTIVE): "345 444",
    (PERSON, FAMILY): "099 233 317 417",
    (PERSON, PERSON): "274 275 276 277 278 279 280 281 282 316 428 429",
}

FITTING: frozenset[tuple[Kind, Term, Kind]] = frozenset(
    (source, element(f"P50{number}"), target)
    for (sources, targets), numbers in _IDS.items()
    for number in numbers.split()
    for source in sources
    for target in targets
)
