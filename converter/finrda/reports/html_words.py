"""The words of the HTML report, in each language."""

_PAIRS = {
    "title": ("Validation report", "Tarkistusraportti"),
    "skip": ("Skip to the findings", "Siirry havaintoihin"),
    "read": ("Records read", "Luettuja tietueita"),
    "converted": ("converted", "muunnettu"),
    "deleted": ("deleted", "poistettu"),
    "skipped": ("skipped", "ohitettu"),
    "rejected": ("rejected", "hylätty"),
    "violation": ("Violation", "Virhe"),
    "warning": ("Warning", "Varoitus"),
    "info": ("Hint", "Vihje"),
    "all_violation": ("Violations", "Virheitä"),
    "all_warning": ("Warnings", "Varoituksia"),
    "all_info": ("Hints", "Vihjeitä"),
    "baseline": ("In the baseline, left out", "Vertailuraportissa, jätetty pois"),
    "by_rule": ("Findings by rule", "Havainnot säännöittäin"),
    "pick": ("Pick a rule to list its findings.", "Valitse sääntö, niin näet sen havainnot."),
    "linking": ("How much is linked", "Linkitettyjen osuus"),
    "linked": (
        "{} of {} values are links; the rest stay as text.",
        "{} / {} arvoa on linkkejä; muut jäävät tekstiksi.",
    ),
    "notes": ("Notes on the run", "Huomautukset ajosta"),
    "findings": ("Findings", "Havainnot"),
    "none": ("No findings.", "Ei havaintoja."),
    "none_new": ("No new findings.", "Ei uusia havaintoja."),
    "partial": (
        "This page lists {} of the {} findings: the most frequent rules show only their first "
        "ones. The totals and charts count all, and a CSV or JSON report lists all.",
        "Tällä sivulla on {} havaintoa, kun niitä on kaikkiaan {}: yleisimmistä säännöistä "
        "näytetään vain ensimmäiset. Summat ja kaaviot kattavat kaikki, ja CSV- tai JSON-raportti "
        "luettelee kaikki.",
    ),
    "search": ("Search", "Haku"),
    "search_hint": ("Heading, value, id…", "Otsikkomuoto, arvo, tunnus…"),
    "severity": ("Severity", "Vakavuus"),
    "rule": ("Rule", "Sääntö"),
    "field": ("Field", "Kenttä"),
    "all": ("All", "Kaikki"),
    "clear": ("Clear", "Tyhjennä"),
    "range": ("{}–{} of {}", "{}–{} / {}"),
    "of_rule": ("(this rule has {} in all)", "(säännöllä on kaikkiaan {})"),
    "no_match": ("No finding matches.", "Yksikään havainto ei vastaa hakua."),
    "previous": ("Previous", "Edellinen"),
    "next": ("Next", "Seuraava"),
    "value": ("Value", "Arvo"),
    "suggestion": ("Suggestion", "Ehdotus"),
    "no_script": (
        "The list of findings needs JavaScript.",
        "Havaintojen luettelo tarvitsee JavaScriptin.",
    ),
}
WORDS = {
    language: {key: pair[n] for key, pair in _PAIRS.items()}
    for n, language in enumerate(("en", "fi"))
}
