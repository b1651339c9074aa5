"""What no mapping reads, and why. The manual lists these, and a run's summary counts them."""

NOT_MAPPED_IN_AGENTS = {
    "010, 016, 05X-09X": "Other libraries' numbers and classes; the guidelines do not use them.",
    "043 $a": "The guideline has ISO codes in $c, not MARC's area codes.",
    "046 $k $l $o $p": "Dates of a work, not of an agent.",
    "3XX $u $v": "The source of one statement. 670 has the sources of the record.",
    "370 $g": "The place of origin of a work.",
    "380-388, 64X, 672, 673": "They describe works and series.",
    "4XX, 5XX, 7XX with $t or a subject subdivision": "They name a work or a subject.",
    "530-585": "Related works, subjects and places are not agents.",
    "663-666, 675, 681, 682, 688": "Notes on references and searching, for cataloguers.",
    "7XX $0 $2": "A similar heading in another catalogue may be another agent's.",
    "9XX, CAT, FMT, LOW, SID, UPD": "Local to a library system.",
}

NOT_MAPPED_IN_PUBLICATIONS = {
    "006, 007, and 008/18-34 of other materials": "Only continuing resources' codes are in scope.",
    "010, 015, 016, 024, 028, 035": "Control numbers of other systems, and numbers of other media.",
    "022 $y $z $m": "A wrong or cancelled ISSN must not identify the work.",
    "041 but $a": "The languages of the original and of parts are not this expression's.",
    "130, 240, 246, 730, 740, 76X-78X, 8XX": "Works are not merged or related across records.",
    "250, 300, 33X, 34X, 490, 5XX": "General description, which a full converter should do.",
    "264 but #1": "Production, distribution, manufacture and copyright are not publication.",
    "6XX, 7XX with $t": "They name a work, not an agent.",
    "600-611 $v $x $y $z": "The subject is linked to the agent, without its subdivisions.",
    "600-651 $0 after a subdivision": "It may name the subdivision alone.",
    "630, 648, 653, 655": "Subjects and genres from vocabularies that finrda does not link to.",
    "880": "Other scripts are mapped for agents' names alone.",
    "9XX, $9, CAT, FMT, LOW, SID": "Local to a library system.",
}
