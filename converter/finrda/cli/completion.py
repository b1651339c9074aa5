"""The values that a shell offers for options and arguments. Typer keeps those that fit."""

import typer


def rule_ids(incomplete: str) -> list[str]:
    """Return the ids of the rules, after any that a comma has ended."""
    from finrda.validation.rule_book import built_in

    before = incomplete[: incomplete.rfind(",") + 1]
    return [before + id for id in built_in().rules]


def saved_query_names(context: typer.Context) -> list[str]:
    """Return the saved queries' names, once the data has been named."""
    from finrda.store.saved import saved_queries

    # The last word so far is taken for the query, though it is the data.
    return list(saved_queries()) if context.params.get("query") else []


def input_formats() -> list[str]:
    """Return the values of --from."""
    from finrda.marc.detection import FORMATS

    return list(FORMATS)


def vocabulary_names() -> list[str]:
    """Return the vocabularies that Finto has for finrda."""
    from finrda.vocabularies.schemes import ALL_TITLES

    return list(ALL_TITLES)
