"""What no mapping reads, and why. The manual lists these, and a run's summary counts them."""

NOT_MAPPED_IN_AGENTS = {
    "010, 016, 05X-09X": "Other libraries' numbers and classes; the guidelines do not use them.",
    "043 $a": "The guideline has ISO codes in $c, not MARC's area codes.",
    "046 $k $l $o $p": "Dates of a work, not of an agent.",
    "3XX $u $v": "The source of one statement. 670 has the sources of the record.",
    "370 $g": "The place of origin of a work.",
    "380-388, 64X, 672, 673": "They describe works and series.",
    "4XX $w $i $4": "RDA has one element for all kinds of variant name.",
    "4XX, 5XX, 7XX with $t or a subject subdivision": "They name a work or a subject.",
    "530-585": "Related works, subjects and places are not agents.",
    "663-666, 675, 681, 682, 688": "Notes on references and searching, for cataloguers.",
    "7XX $0 $2": "That another catalogue has a like heading does not prove the agent the same.",
    "9XX, CAT, FMT, LOW, SID, UPD": "Local to a library system.",
}
