"""Check a YKL number against YKL."""

import re
from collections.abc import Iterator

from finrda.core.edits import ReplaceText, choice
from finrda.core.findings import Fault
from finrda.linking.classes import can_be_in_ykl, class_numbered
from finrda.linking.linker import Linker
from finrda.rules.declarations import fault_in, link_check
from finrda.vocabularies.schemes import YKL_CLASSES
from finrda_mappings.model.identity import is_bibliographic
from finrda_mappings.publications.classification import classes_in

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")  # B084-ykl reports any other form


@link_check
def _ykl_numbers(linker: Linker) -> Iterator[Fault]:
    ykl = linker.terms.vocabularies.classifications.get(YKL_CLASSES)
    if not ykl or not is_bibliographic(linker.record):
        return
    for field in linker.record["084"]:
        for scheme, number in classes_in(field):
            if scheme == "ykl" and _NUMBER.fullmatch(number) and not can_be_in_ykl(ykl, number):
                meant = [other for other in _repointed(number) if class_numbered(ykl, other)]
                fixes = [choice(ReplaceText("a", number, other)) for other in meant]
                yield fault_in("B084-ykl-class", field, number, *fixes)


def _repointed(number: str) -> list[str]:
    """Return the number with its point after two digits, also with a lost first zero put back."""
    digits = number.replace(".", "")
    forms = [digits, "0" + digits] if number[1:2] == "." else [digits]
    return [f"{form[:2]}.{form[2:]}".rstrip(".") for form in forms]
