import re

import pytest

from finrda.core.tally import Tally
from finrda.reports import terminal


def lines(findings, language="en", width=80, in_baseline=0):
    tally = Tally()
    tally.add(findings)
    tally.in_baseline = in_baseline
    return [re.sub(r"\x1b\[\d+m", "", line) for line in terminal.lines(tally, language, width)]


def test_a_rule_that_fails_on_every_record_leaves_room_for_a_rare_one(finding):
    shown = lines([finding()] * 5000 + [finding(rule="A370-form", severity="info")])
    assert len(shown) == 10
    assert shown[0].split() == ["5,000", "violation", "A043-code"]
    assert shown[2].strip() == "Kärki, Toivo, 1915-1992: 043 ## ‡c fi  → FI"
    assert shown[5].split() == ["1", "info", "A370-form"]
    assert shown[-2].startswith("`finrda rules ID` explains")
    assert shown[-1] == "5,000 violations, 1 hint"


@pytest.mark.parametrize("rules", [1, 15, 200])
def test_long_text_and_many_rules_fit_a_screen(finding, rules):
    long = dict.fromkeys(("heading", "value", "message", "suggestion"), "long words " * 20)
    shown = lines([finding(rule=f"R{n}", **long) for n in range(rules)] * 3)
    assert len(shown) <= 42
    assert max(map(len, shown)) <= 80


def test_record_text_cannot_steer_the_terminal(finding):
    text = "a\x1b[2Jb\nc"
    assert all(map(str.isprintable, lines([finding(heading=text, value=text, suggestion=text)])))


def test_finnish_and_the_baseline():
    assert lines([], "fi", in_baseline=2) == ["Ei havaintoja. (vertailuraportissa lisäksi 2)"]


@pytest.mark.parametrize("rules", [1, 12, 200])
def test_messages_are_wrapped_and_never_cut(finding, rules):
    message = "Give the code of the country in capital letters, as the standard ISO 3166 has it."
    shown = lines([finding(rule=f"R{n}", message=message) for n in range(rules)])
    text = " ".join(" ".join(shown).split())
    more = re.search(r"and (\d+) more rules", text)
    assert text.count(message) + int(more[1] if more else 0) == rules


def test_a_long_suggestion_gets_a_line_of_its_own(finding):
    suggestion = "a suggestion that is much too long to stand beside the value"
    assert lines([finding(suggestion=suggestion)])[3].strip() == f"→ {suggestion}"
