"""Find the YSA and Allärs fields that have no term to look up, such as a chain or a genre."""

from collections.abc import Iterator

from finrda.core.findings import Fault
from finrda.linking.linker import Linker
from finrda.rules.declarations import link_check
from finrda_mappings.model.punctuation import trim_code, trimmed

# The thesauri that YSO replaced, and their languages.
FORERUNNERS = {"ysa": "fi", "allars": "sv", "allärs": "sv"}


@link_check
def _whole_fields(linker: Linker) -> Iterator[Fault]:
    for field in linker.record.fields:
        source = field.first("2")
        if not source or trim_code(source).lower().partition("/")[0] not in FORERUNNERS:
            continue
        if not any(asked is field and term.code for asked, term, _ in linker.asked_terms):
            chain = " -- ".join(trimmed(field.all("abvxyz")))
            yield Fault("L-old-vocabulary", field.tag, chain, field)
