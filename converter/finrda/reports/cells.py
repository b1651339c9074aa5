"""What a spreadsheet does to the text of a cell: formulas, numbers, dates and lost letters."""

import re
import unicodedata

# Where the list separator is a semicolon, as in Finland, Excel also starts a cell after one, and
# after a line break. An apostrophe is escaped too, so that a baseline can undo this exactly.
FORMULA_START = re.compile(r"""^(?=[=+\-@\t\r\n'])|(?<=[;\r\n])(?="*[=+\-@\t'])""")
_MONTH = (
    "(?:jan|feb|mar|apr|ma[yj]|jun|jul|aug|sep|o[ck]t|nov|dec"
    "|tammi|helmi|maalis|huhti|touko|kesä|heinä|elo|syys|loka|marras|joulu)[a-z]*"
)
# What a spreadsheet may take for a number, a date or a truth value, and save in another form.
# A plain number and a span of years come back as they were, but LibreOffice reads 1936- as -1936.
NOT_KEPT_AS_TEXT = re.compile(
    r"(?![1-9][0-9]{0,10}$|[0-9]{4}-[0-9]{4}$)[ (.,$€£]*[0-9][-+0-9 .,/:%()e$€£]*(?:[ap]m)?"
    rf"|(?=.*[0-9])[-0-9 .]*{_MONTH}[-0-9 .,]*|true|false|tosi|epätosi",
    re.IGNORECASE,
)
_SIGN_LAST = re.compile(r"([0-9]{1,11}) ?-|\(([0-9]{1,11})\)")
_ESCAPE = re.compile(r"(?:^|(?<=[;\r\n]))'")
_NUMBER = re.compile(r"([0-9]{1,99})(?:([.,])([0-9]*))?")
_ISO_DATE = re.compile(r"(?P<y>[0-9]{4})[-/](?P<m>[0-9]{1,2})[-/](?P<d>[0-9]{1,2})")
_FINNISH_DATE = re.compile(r"(?P<d>[0-9]{1,2})\.(?P<m>[0-9]{1,2})\.(?P<y>[0-9]{4})")
# The short dates of Finland, the United States, Britain, Germany and Sweden.
_SHORT_DATES = (
    "{d}.{m}.{y}",
    "{m}/{d}/{y}",
    "{d:02}/{m:02}/{y}",
    "{d:02}.{m:02}.{y}",
    "{y}-{m:02}-{d:02}",
)
_MAX_PLAIN_DIGITS = 11
# Windows writes these letters of Latin Extended-A without their marks.
_BEST_FIT = {
    letter: unicodedata.normalize("NFD", letter)[0] for letter in map(chr, range(0x100, 0x180))
} | dict(zip("ĐđĦħıŁłŦŧ", "ÐdHhiLlTt", strict=True))


def as_text_cell(value: str) -> str:
    """Add an apostrophe wherever a spreadsheet would start to read a formula."""
    return value and FORMULA_START.sub("'", value)


def as_value_cell(value: str) -> str:
    """Guard a value that must come back from a spreadsheet as it is."""
    return f"'{value}" if NOT_KEPT_AS_TEXT.fullmatch(value) else as_text_cell(value)


def from_text_cell(cell: str) -> str:
    """Undo `as_text_cell`."""
    return _ESCAPE.sub("", cell) if "'" in cell else cell


def saved_forms(value: str, encoding: str) -> list[str]:
    """List the value, and what `from_text_cell` may give for it after a spreadsheet saved it."""
    forms = [value, *_as_number_or_date(value.strip())]
    if value.startswith("'"):  # editing the cell drops the apostrophe that guards it
        forms.append(value[1:])
    if "\r" in value or "\n" in value:
        forms += [re.sub(r"\r\n?|\n", line_break, value) for line_break in ("\n", "\r\n")]
    if encoding == "cp1252" and not value.isascii():
        forms += [lossy for form in forms for lossy in _in_windows_1252(form)]
    return list(dict.fromkeys(forms))


def _as_number_or_date(value: str) -> list[str]:
    if number := _NUMBER.fullmatch(value):
        whole, mark, fraction = str(int(number[1])), number[2], (number[3] or "").rstrip("0")
        if len(whole) <= _MAX_PLAIN_DIGITS:
            return [whole + mark + fraction if fraction else whole]
        rounded = re.sub(r"\.?0*E", "E", f"{int(whole):.5E}")
        return [whole, rounded, rounded.replace(".", ",")]
    if negative := _SIGN_LAST.fullmatch(value):
        return [f"-{int(negative[1] or negative[2])}"]
    if date := _ISO_DATE.fullmatch(value) or _FINNISH_DATE.fullmatch(value):
        parts = {name: int(digits) for name, digits in date.groupdict().items()}
        return [form.format_map(parts) for form in _SHORT_DATES]
    return [value.upper()] if value.lower() in ("true", "false") else []


def _in_windows_1252(value: str) -> list[str]:
    """Return the text with ? for each letter that the code page lacks, and as Windows fits it."""
    marked = value.encode("cp1252", "replace").decode("cp1252")
    fitted = "".join(
        old if old == new else _BEST_FIT.get(old, "??" if old > "\uffff" else "?")
        for old, new in zip(value, marked, strict=True)
    )
    return [marked, fitted.encode("cp1252", "replace").decode("cp1252")]
