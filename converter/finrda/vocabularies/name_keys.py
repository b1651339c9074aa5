"""The keys under which an agent's names are indexed."""

from collections.abc import Iterator, Sequence

from finrda_mappings.model.headings import Kind, loose_key, match_key

# An earlier tier of match beats a later one.
BY_ID, BY_HEADING, BY_VARIANT, BY_LOOSE_HEADING, BY_LOOSE_VARIANT = range(5)
LOOSELY = BY_LOOSE_HEADING - BY_HEADING

NameRow = tuple[str, int, str]  # key, tier, qualifier


def name_rows(kind: Kind, heading: str, variants: Sequence[str]) -> Iterator[NameRow]:
    """Yield the key, tier and qualifier of each form by which an agent can be found."""
    for tier, name in [(BY_HEADING, heading), *((BY_VARIANT, variant) for variant in variants)]:
        key = match_key(name)
        loose, qualifier = loose_key(name) if kind is Kind.BODY else (key, "")
        yield key, tier, qualifier
        if loose != key:
            yield loose, tier + LOOSELY, qualifier
