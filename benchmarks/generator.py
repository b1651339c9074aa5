"""Made-up authority records in Asteri's manner, with terms from the real vocabularies.

    python benchmarks/generator.py COUNT FILE.xml

The same count always gives the same file. About two records in a hundred have a violation.
"""

import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import TypeVar
from xml.sax.saxutils import escape

from stdnum.iso7064 import mod_11_2

from finrda.vocabularies.concepts import Concept
from finrda.vocabularies.reading import read_vocabulary

DATA = Path(os.environ.get("FINRDA_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"))
VOCABULARIES = [DATA / "vocab" / f"{name}.ttl" for name in ("yso", "yso-paikat", "mts")]

T = TypeVar("T")
Line = tuple[str, str, list[tuple[str, str]]]  # tag, indicators, subfields

_FINLAND = "http://www.yso.fi/onto/yso/p94426"
_FIRST_ID = 900_000_000  # far above the ids of real agents
_STEMS = """Aal Aho Elo Haapa Halla Heikki Heinä Honka Hämä Jalo Joki Järvi Kallio Kangas Karhu
    Kataja Kivi Koivu Korpi Koski Kuusi Laakso Lahti Lampi Lehti Lind Lumi Metsä Mäki Niemi Nord
    Nurmi Oja Paju Pelto Pihlaja Raja Ranta Rauta Saari Salmi Salo Sjö Söder Suo Tammi Tuomi Tähti
    Vaara Vehmas Virta Vuori Åker Öster""".split()
_MIDDLES = ["", *"la ma ra ka lo mi sa va no ri".split()]
_ENDINGS = "nen la lä o kari maa vaara koski harju salo ström berg holm qvist lund mäki".split()
_FORENAMES = """Aarne Aino Aleksi Anna Antero Birgitta Eero Eeva Elina Emil Erkki Hannele Heikki
    Helmi Ilmari Inkeri Jaakko Johanna Juhani Jyrki Kaarina Kalevi Katri Lauri Leena Liisa Marjatta
    Matti Mikael Olavi Orvokki Pekka Päivi Riitta Sakari Sofia Tapani Tuulikki Väinö Åke""".split()
_SOURCES = "Kansallisbiografia;Kuka kukin on;Yhteisön verkkosivut;Julkaisun nimiö".split(";")
_LANGUAGES = ["fin"] * 12 + ["swe"] * 3 + "eng eng ger fre rus est sme".split()


def _name(number: int, salt: str = "") -> tuple[str, str]:
    """A function of the record's number, so that any record can refer to any other."""
    choice = Random(f"{number}{salt}").choice
    forenames = " ".join(dict.fromkeys((choice(_FORENAMES), choice(_FORENAMES))))
    return choice(_STEMS) + choice(_MIDDLES) + choice(_ENDINGS), forenames


def _body_name(number: int) -> str:
    surname, forenames = _name(number)
    return f"{forenames} {surname} -{('seura', 'kuoro', 'säätiö', 'kerho')[number // 5 % 4]}"


class _Generator:
    def __init__(self, count: int) -> None:
        self.count = count
        self.random = Random(21)
        topics, places, terms = (read_vocabulary(path).concepts for path in VOCABULARIES)
        finnish = {_FINLAND}
        for _ in range(3):  # regions, municipalities, villages
            finnish |= {place.uri for place in places if finnish.intersection(place.broader)}
        self.topics = self._shuffled(topics)
        self.places = self._shuffled([p for p in places if p.uri in finnish - {_FINLAND}])
        self.occupations = self._shuffled([t for t in terms if "m2332" in (t.groups or ())])
        self.body_types = self._shuffled([t for t in terms if "m196" in (t.groups or ())])

    def _shuffled(self, concepts: list[Concept]) -> list[Concept]:
        current = sorted((c for c in concepts if not c.deprecated), key=lambda c: c.uri)
        return self.random.sample(current, len(current))

    def sometimes(self, share: float) -> bool:
        return self.random.random() < share

    def skewed(self, items: Sequence[T]) -> T:
        """A few terms are common and most are rare, as in any catalogue."""
        return items[int(len(items) * self.random.random() ** 4)]

    def term(self, tag: str, concepts: list[Concept], source: str) -> Line:
        concept = self.skewed(concepts)
        subfields = [("a", concept.preferred("fi")), ("2", source), ("0", concept.uri)]
        return tag, "  ", subfields[: self.random.choice((1, 2, 3, 3))]

    def place(self) -> str:
        return self.skewed(self.places).preferred("fi").partition(" (")[0] + ", Suomi"

    def day(self, year: int) -> str:
        month, day = self.random.randint(1, 12), self.random.randint(1, 28)
        return f"{year}{month:02}{day:02}" if self.sometimes(0.5) else str(year)

    def person(self, number: int) -> Iterator[Line]:
        randint = self.random.randint
        born = randint(1780, 2000)
        died = born + randint(25, 90) if born < 1935 else 0
        dates = [("d", f"{born}-{died or ''}")] if self.sometimes(0.7) else []

        def named(tag: str, surname: str, forenames: str) -> Line:
            return tag, "1 ", [("a", f"{surname}, {forenames}{',' * bool(dates)}"), *dates]

        surname, forenames = _name(number)
        yield named("100", surname, forenames)
        if self.sometimes(0.8):
            birth = f"{born}1340" if self.sometimes(0.01) else self.day(born)
            yield "046", "  ", [("f", birth), *[("g", self.day(died))] * bool(died)]
        if self.sometimes(0.5):
            death = [("b", self.place())] if died else []
            yield "370", "  ", [("a", self.place()), *death, ("c", "Suomi")]
        if self.sometimes(0.4):
            group = _body_name(randint(0, (self.count - 1) // 5) * 5)
            period = [("s", str(born + 22)), ("t", str(born + 25))] * self.sometimes(0.3)
            yield "373", "  ", [("a", group), *period]
        for _ in range(randint(0, 2)):
            yield self.term("374", self.occupations, "mts/fin")
        for n in range(randint(0, 2)):
            yield named("400", _name(number, str(n))[0], forenames)
        if self.sometimes(0.15):
            yield "678", "  ", [("a", f"Asuinpaikka vuodesta {born + 20}: {self.place()}.")]

    def body(self, number: int) -> Iterator[Line]:
        yield "110", "2 ", [("a", _body_name(number))]
        yield self.term("368", self.body_types, "mts/fin")
        if self.sometimes(0.6):
            yield "046", "  ", [("q", self.day(self.random.randint(1850, 2020)))]
        if self.sometimes(0.6):
            yield "370", "  ", [("e", self.place())]
        for n in range(self.random.randint(0, 2)):
            yield "410", "2 ", [("a", f"{_name(number, str(n))[0]}-yhdistys")]
        if number and self.sometimes(0.2):
            yield "510", "2 ", [("w", "a"), ("a", _body_name(number - 5))]

    def family(self, number: int) -> Iterator[Line]:
        yield "100", "3 ", [("a", f"{_name(number)[0]} (suku)")]
        yield "376", "  ", [("a", "suku")]

    def meeting(self, number: int) -> Iterator[Line]:
        year, place = self.random.randint(1950, 2025), self.place()
        name = f"{_name(number)[0]}-päivät"
        yield "111", "2 ", [("a", name), ("d", f"({year} :"), ("c", f"{place})")]
        yield "368", "  ", [("a", "konferenssi")]

    def common(self, id: str) -> Iterator[Line]:
        randint, choice = self.random.randint, self.random.choice
        if self.sometimes(0.4):
            digits = f"{randint(1, 10**9):015}"
            yield "024", "7 ", [("a", digits + mod_11_2.calc_check_digit(digits)), ("2", "isni")]
        yield "035", "  ", [("a", f"(FI-ASTERI-N){id}")]
        yield "040", "  ", [("a", "FI-NL"), ("b", "fin"), ("e", "rda")]
        yield "043", "  ", [("c", "FIN" if self.sometimes(0.01) else "FI")]
        for _ in range(randint(0, 2)):
            yield self.term("372", self.topics, "yso/fin")
        if self.sometimes(0.6):
            yield "377", "  ", [("a", "fra" if self.sometimes(0.01) else choice(_LANGUAGES))]
        for _ in range(randint(1, 2)):
            yield "670", "  ", [("a", f"{choice(_SOURCES)}, {self.skewed(self.topics).uri[-5:]}")]
        yield "SID", "  ", [("c", str(randint(1, 10**6))), ("b", "fenau")]
        yield "CAT", "  ", [("a", "LOAD-FENAU"), ("c", "20131015"), ("l", "FIN11"), ("h", "2021")]

    def record(self, number: int) -> str:
        id = str(_FIRST_ID + number)
        rare = {1: self.family, 2: self.meeting}
        kind = self.body if number % 5 == 0 else rare.get(number % 50, self.person)
        lines = sorted([*kind(number), *self.common(id)], key=lambda line: line[0])
        entered, changed = (self.day(self.random.randint(2000, 2025)) + "0101" for _ in "ab")
        differentiated = "a" if kind == self.person else "n"
        control = {
            "001": id,
            "003": "FI-ASTERI-N",
            "005": f"{changed[:8]}120000.0",
            "008": f"{entered[2:8]}|n|azznnaab|          || a{differentiated}a    | ",
        }
        status = "d" if self.sometimes(0.01) else "c"
        return "\n".join(
            [
                f"<record>\n  <leader>00000{status}z  a2200000ni 4500</leader>",
                *(f'  <controlfield tag="{t}">{v}</controlfield>' for t, v in control.items()),
                *map(_data_field, lines),
                "</record>\n",
            ]
        )


def _data_field(line: Line) -> str:
    tag, indicators, subfields = line
    first, second = indicators[0], indicators[1]
    inner = "".join(f'\n    <subfield code="{c}">{escape(v)}</subfield>' for c, v in subfields)
    return f'  <datafield tag="{tag}" ind1="{first}" ind2="{second}">{inner}\n  </datafield>'


def write_records(path: Path, count: int) -> None:
    generator = _Generator(count)
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.write('<collection xmlns="http://www.loc.gov/MARC21/slim">\n')
        file.writelines(map(generator.record, range(count)))
        file.write("</collection>\n")


if __name__ == "__main__":
    write_records(Path(sys.argv[2]), int(sys.argv[1]))
