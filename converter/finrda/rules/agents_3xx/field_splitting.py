"""Split a field that has several terms, so that each keeps its own $0, $2, $s and $t."""

from collections.abc import Callable, Iterator

from finrda.core.edits import Fix, FixKind, ReplaceField
from finrda.vocabularies.schemes import scheme_of
from finrda_mappings.model.punctuation import trim
from finrda_mappings.model.record import Field, Subfield

_URI_CODES = "01"
_ORDER = "st201"  # as in the guideline's examples; other subfields follow these
_MOST_SHARED = 20  # copying more than this to every term would be no fix

_Shares = list[list[Subfield]]  # for each term, the subfields that go with it
Names = Callable[[str, Subfield], bool | None]  # whether a URI is a term's; None if it is unknown


def split_fixes(field: Field, term_codes: str, names: Names = lambda *_: None) -> Iterator[Fix]:
    """Yield the ways to give each term a field. There is none if the owner of a $0 is unclear."""
    terms: list[Subfield] = []
    after: _Shares = [[]]  # what stands before the first term, and after each
    for code, value in field.subfields:
        if code not in term_codes:
            after[-1].append((code, value))
        elif value:
            terms.append((code, trim(value)))
            after.append([])
    shared = [s for subfields in after for s in subfields if s[0] not in _ORDER]
    uris, kind = _uris_by_name(terms, after, names) or _uris(after)
    if uris is None or field.first("6") or len(shared) > _MOST_SHARED:  # $6 pairs it with an 880
        return
    sources, readings = _sources(after, uris), _periods(after)
    if kind is FixKind.SAFE and sum(map(bool, _only("st", after))) > 1:
        kind = FixKind.UNSAFE  # until now the first period has held for all the terms
    for periods in readings:
        rows = zip(terms, periods, sources, uris, strict=True)
        unique = dict.fromkeys(
            (term, *st, *source, *ids, *shared) for term, st, source, ids in rows
        )
        fields = tuple(field.with_subfields(list(subfields)) for subfields in unique)
        yield Fix(kind if len(readings) == 1 else FixKind.CHOICE, (ReplaceField(field, fields),))


def _only(codes: str, after: _Shares) -> _Shares:
    return [[s for s in subfields if s[0] in codes] for subfields in after]


def _uris_by_name(
    terms: list[Subfield], after: _Shares, names: Names
) -> tuple[_Shares, FixKind] | None:
    """Give each $0 to the nearest term that its concept names, if all the concepts are known."""
    shares: _Shares = [[] for _ in terms]
    for place, uris in enumerate(_only(_URI_CODES, after)):
        for code, uri in uris:
            near = range(max(0, place - _MOST_SHARED), min(len(terms), place + _MOST_SHARED))
            nearest = sorted(near, key=lambda n: (n >= place, abs(n - place)))
            owner = next((n for n in nearest if code == "0" and names(uri, terms[n])), None)
            if owner is None:
                return None
            shares[owner].append((code, uri))
    return shares, FixKind.SAFE


def _uris(after: _Shares) -> tuple[_Shares | None, FixKind]:
    """A $0 belongs to the term before it. Pairing them in any other way is not safe."""
    leading, *following = _only(_URI_CODES, after)
    if leading:
        is_before_each = not following[-1] and all(following[:-1])
        return ([leading, *following[:-1]] if is_before_each else None), FixKind.UNSAFE
    if len(following[-1]) > 1 and not any(following[:-1]):
        is_one_each = [code for code, _ in following[-1]] == ["0"] * len(following)
        return ([[uri] for uri in following[-1]] if is_one_each else None), FixKind.UNSAFE
    is_unclear = following[-1] and not any(following[:-1])  # one at the end may be any term's
    return following, FixKind.CHOICE if is_unclear else FixKind.SAFE


def _sources(after: _Shares, uris: _Shares) -> _Shares:
    """One $2 holds for all the terms, but for those whose $0 is from another vocabulary."""
    given = _only("2", after)
    distinct = list(dict.fromkeys(source for sources in given for source in sources))
    if len(distinct) > 1 and not given[0] and all(len(sources) < 2 for sources in given):
        return _backwards(given[1:])
    if len(distinct) > 1 and len(distinct) == len(uris):
        return [[source] for source in distinct]
    if len({_scheme(ids) for ids in uris} - {""}) < 2:
        return [distinct for _ in uris]
    named = [(source, source[1].lower().partition("/")[0]) for source in distinct]
    kept = [[source for source, name in named if _scheme(ids) in ("", name)] for ids in uris]
    return kept if any(kept) else [distinct for _ in uris]


def _scheme(uris: list[Subfield]) -> str:
    return next(filter(None, (scheme_of(uri) for _, uri in uris)), "")


def _periods(after: _Shares) -> list[_Shares]:
    """Return the readings of $s and $t. One period between two terms may be for both."""
    leading, *following = given = _only("st", after)
    periods = [period for period in given if period]
    if any(len(period) > len(dict(period)) for period in periods):
        return []
    if len(periods) > 1:
        if leading:
            return []
        return [following] if all(following) else _distinct(following, _backwards(following))
    for_all = [periods[0] if periods else [] for _ in following]
    return [for_all] if leading else _distinct(_backwards(following), for_all)


def _distinct(first: _Shares, second: _Shares) -> list[_Shares]:
    return [first] if first == second else [first, second]


def _backwards(following: _Shares) -> _Shares:
    """Give a term that has nothing after it what the next term has."""
    shares: _Shares = [[]]
    for subfields in reversed(following):
        shares.append(subfields or shares[-1])
    return shares[:0:-1]
