"""MARCMaker's names for characters, such as `{dollar}`, `{aelig}` and `{acute}e`."""

import re
from html.entities import html5

from finrda.marc import marc8
from finrda.marc.chunks import Reading

# The names of MARC-8's characters, in runs from a first code.
_RUNS = {
    0x1B: "esc",
    0x24: "dollar",
    0x5C: "bsol",
    0x7B: "lcub verbar rcub",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn",
    0xAE: "mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl eszett euro",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac",
    0xE8: "diaer",
    0xEF: "candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb",
    0xFA: "ldbltil rdbltil",
    0xFE: "commaa",
}
CODES = {name: code for first, run in _RUNS.items() for code, name in enumerate(run.split(), first)}
_TOKEN = re.compile(r"\{([A-Za-z]{2,10}|[0-9A-F]{2}|U\+[0-9A-Fa-f]{4,5})\}|[^\0-\x7e]")


def decode_mnemonics(text: str, reading: Reading, is_marc8: bool = False) -> str:
    """Replace mnemonics with their characters, by way of the MARC-8 codes that they name."""
    if "{" not in text and not (is_marc8 and "&#x" in text):
        return text
    spelled = _TOKEN.sub(lambda found: _in_marc8(found, reading), text)
    return marc8.decode(spelled.encode("latin-1"), reading.repaired)


def _in_marc8(found: re.Match[str], reading: Reading) -> str:
    name = found[1]
    if name is None:
        return _references(found[0])
    if name in CODES:
        return chr(CODES[name])
    if name.startswith("U+"):
        return f"&#x{name[2:]};"
    if re.fullmatch("[0-9A-F]{2}", name):
        return chr(int(name, 16))
    # Whole letters have their names in HTML. The Cyrillic ones stand for a romanization instead.
    if f"{name};" in html5 and not name.endswith("cy"):
        return _references(html5[f"{name};"])
    reading.repaired("kept a word in braces that names no known character")
    return found[0]


def _references(text: str) -> str:
    return "".join(f"&#x{ord(character):X};" for character in text)
