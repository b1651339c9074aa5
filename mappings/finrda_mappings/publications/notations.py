"""Tell a class's notation from the notes and shelf marks that class fields also hold."""

import re

from finrda_mappings.model.punctuation import trim

_LCC = r"(?:[A-HJ-NP-VZ][A-Z]?|DAW|DJK|K[A-Z]{2})"
_NUMBERED = r"(?: ?\d{1,4}(?!\d).*)"
# The first group is the notation.
_FORMS = {
    "lcc": re.compile(rf"((?i:{_LCC}){_NUMBERED}|{_LCC})"),
    "nlm": re.compile(rf"((?i:W[A-Z]?|{_LCC}){_NUMBERED}|W[A-Z]?|{_LCC})"),
    "nal": re.compile(rf"(a?{_LCC}{_NUMBERED}?|A?\d.*)"),
    # Without the marks for juvenile (j), Canadian (C), a series (s) and a biography (B).
    "ddc": re.compile(r"\[?[jC]? ?(T\d[A-C]?--\d+|\d{3}(?:\.\d+)?(?:-[\d.]+)?)(?![\d,]).*"),
    "udc": re.compile(r"""([-(\["“=*.+:/<']*\d.*|\(.*|".*)"""),
    "ykl": re.compile(r"(?i:ykl:? ?)?(\d\S*).*"),
}
_MARK_FOR_POINT = re.compile(r"(?<=^\d{3})[/'′’](?=\d)")  # `808/0666` is 808.0666
# A stop after a number, at its end or before an auxiliary: `616.`, `94(480).`, `616.(091)`
_UDC_STOP = re.compile(r"""(?<=[\d)\]"”])(?:[ .,;]+$|\.(?=\())""")
_NOTE = re.compile(
    r"\W*(?:$|(?:issn record|in process|on order|not (?:in|yet|classified)|no (?:class|call)\w*"
    r"|unclass\w*|n/a|none|unknown|microf(?:ilm|iche|orm)|online|internet|electronic resource"
    r"|ei luok\w*|luokittelematon|luokittamaton|luokaton|tuntematon|verkkoaineisto"
    r"|oklassificerad)\b)",
    re.IGNORECASE,
)


def notation_in(written: str, scheme: str) -> str:
    """Return the notation in a class field's $a, or "" if it has none."""
    if _NOTE.match(written):
        return ""
    if scheme not in _FORMS:
        return written
    if scheme == "ddc":
        written = re.sub("[/'′’]", "", _MARK_FOR_POINT.sub(".", written))
    if scheme == "udc":
        written = _UDC_STOP.sub("", trim(written) if written[-2:-1].isalpha() else written)
    found = _FORMS[scheme].fullmatch(written if scheme == "udc" else written.rstrip(" .,;/*"))
    return found[1] if found else ""
