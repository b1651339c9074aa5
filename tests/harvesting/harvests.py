"""What the tests of harvesting share."""

from dataclasses import replace

from stand_ins import Answer

from support import triples_of

FIVE = {"A1", "A2", "A3", "A4", "A5"}
FORBIDDEN = Answer(status=403)
EXPIRED = Answer(b'<OAI-PMH><error code="badResumptionToken"/></OAI-PMH>')
ENDLESS = Answer(b"<a><ListRecords><resumptionToken>a+/=0</resumptionToken></ListRecords></a>")


def put(repository, number, name, **options):
    repository.put(number, f"001 {number:09}\n100 0# ‡a {name}", **options)


def names(folder):
    return {
        value.strip('"') for _, element, value in triples_of(folder) if element == "rdaa:P50411"
    }


def visible(folder):
    return {path: path.read_bytes() for path in sorted(folder.glob("[!.]*/*"))}


def edited(old, new):
    return lambda answer: replace(answer, body=answer.body.replace(old, new))
