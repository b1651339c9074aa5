"""Titles of royalty, nobility, religious rank, honour and office, as 100 $c gives them."""

import re

_WORDS = frozenset(
    """paavi vastapaavi tsaari tsaaritar sulttaani šaahi shaahi kaani kalifi emiiri šeikki faarao
    jaarli lordi markiisi markiisitar ritari kardinaali patriarkka metropoliitta apotti abbedissa
    arkkimandriitta igumeni igumenia isä äiti sisar veli rabbi imaami pastori tohtori akateemikko
    påve kejsare kejsarinna kung konung drottning friherre friherrinna kardinal abbot
    pope antipope emperor empress king queen prince princess duke duchess archduke archduchess
    marquess marquis marchioness earl count countess viscount viscountess baron baroness baronet
    bart lord lady sir dame elector electress margrave landgrave tsar czar tsarina sultan sultana
    shah khan caliph emir sheikh pharaoh raja rajah maharaja maharani rani begum begam nawab ras
    bahadur datuk cardinal archbishop bishop patriarch metropolitan abbess archimandrite father
    mother brother sister rev reverend imam swami lama rinpoche president dr doctor prof professor
    hon captain capt colonel col general admiral
    papst kaiser kaiserin könig königin prinz prinzessin freiherr freifrau freiin ritter graf graaf
    pape empereur impératrice roi reine princesse duc duchesse marquise comte comtesse vicomte
    vicomtesse baronne chevalier sieur seigneur abbé évêque
    papa re rey reina regina rex principe príncipe principessa duca duque duquesa duchessa
    marchese marchesa marqués conte contessa conde condesa barone barón""".split()
)
# These end compounds too: `suuriruhtinas`, `ärkebiskop`, `Kurfürst`.
_ENDINGS = tuple(
    """kuningas kuningatar keisari keisarinna prinssi prinsessa ruhtinas ruhtinatar herttua
    herttuatar kreivi kreivitär paroni paronitar vapaaherra vapaaherratar piispa rovasti neuvos
    presidentti professori marsalkka kenraali amiraali eversti
    prins furste furstinna hertig hertiginna greve grevinna biskop
    fürst fürstin herzog herzogin gräfin markgraf landgraf pfalzgraf reichsgraf bischof""".split()
)
# What follows these names a place or another person: `of Bishop Auckland`, `wife of King Edward`.
_OF = re.compile(r"\b(?:of|av|af|von|van|zu|de|des|du|di|da)\b")
_RELATIVE = re.compile(r"\b(?:puoliso|vaimo|leski|poika|tytär|hahmo|character)\b")
_LAST_PARTICLE = re.compile(r" (?:von|van|zu|af|de|di)$")
_RANK = re.compile(
    r"(?:[A-ZÅÄÖ][\w-]+n (?:ja )?)*(?:[Pp]yhä|autuas|sisar|veli|isä|äiti|nunna|munkki|pappi|apotti"
    r"|abbedissa|kardinaali|patriarkka|metropoliitta|arkkimandriitta|igumeni|rabbi|imaami|tsaari"
    r"|sulttaani|(?:vasta)?paavi|(?:arkki)?piispa|kuningas|kuningatar|keisari(?:nna)?"
    r"|(?:kruunun)?prins(?:si|essa)|(?:suuri)?ruhtina(?:s|tar)|(?:suur|arkki)?herttua(?:tar)?"
    r"|kreivi(?:tär)?|paroni(?:tar)?|vapaaherra(?:tar)?)"
)
_HONORARY = re.compile(
    r"(?i:[\w-]+neuvos|(?:\w+n )?(?:\w*tohtori|maisteri|lisensiaatti|kandidaatti)|akateemikko"
    r"|(?:\w+\. ?){0,2}(?:kand|maist|mag|lis|lic|tri|toht|ins|dr|prof|dos)\.?|ph\. ?d\.?)"
    r"|FT|FM|FL|DI|TkT|KTM|KTT|VTM|VTT|OTK|OTT|LKT|TT|PhD|M\. ?[AD]\."
)
_OFFICE = re.compile(r"(?i)professori?|dosentti|docent|diplomi-insinööri|varatuomari|ekonomi")


def title_in(addition: str) -> str:
    """Return an addition to a name if it is a title, or "". One in parentheses is a qualifier."""
    own = _OF.split(addition.lower(), maxsplit=1)[0]
    if addition[:1] == "(" or _RELATIVE.search(own.partition(",")[0]):
        return ""
    words = re.findall(r"\w+", own)
    is_title = any(word in _WORDS or word.endswith(_ENDINGS) for word in words)
    return _LAST_PARTICLE.sub("", addition) if is_title else ""


def is_rank(term: str) -> bool:
    """Tell whether a Finnish term is a royal, noble or religious title: `Ruotsin kuningas`."""
    return bool(_RANK.fullmatch(term))


def is_honorary(term: str, is_qualifier: bool) -> bool:
    """Tell whether a term is a degree or an honorary title. A qualifier may name an office."""
    return bool(_HONORARY.fullmatch(term) or (not is_qualifier and _OFFICE.fullmatch(term)))
