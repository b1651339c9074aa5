"""The MARC country code of a place of publication, as 260 and 264 ‡a name it."""

import re
from functools import lru_cache

from finrda_mappings.codes.countries import regions_named

MARC_CODE_OF = dict(
    pair.split(">")
    for pair in """AR>ag AT>au AU>at AX>fi BE>be BG>bu BR>bl BY>bw CA>xxc CH>sz CL>cl CN>cc CO>ck
    CY>cy CZ>xr DE>gw DK>dk EE>er EG>ua ES>sp FI>fi FO>fa FR>fr GB>xxk GE>gs GL>gl GR>gr HR>ci
    HU>hu ID>io IE>ie IL>is IN>ii IR>ir IS>ic IT>it JP>ja KE>ke KR>ko LT>li LU>lu LV>lv MT>mm MX>mx
    NG>nr NL>ne NO>no NZ>nz PL>pl PT>po RO>rm RS>rb RU>ru SE>sw SG>si SI>xv SK>xo TH>th TR>tu TW>ch
    UA>un US>xxu ZA>sa""".split()
)
# The code of a state or a province ends in its country's letter.
_COUNTRY_BY_LETTER = {"u": "xxu", "c": "xxc", "k": "xxk", "a": "at"}

# Towns by their own, Finnish, Swedish and English names. An underscore is a space.
_TOWNS = {
    "FI": """Helsinki Helsingfors Helsingissä Hki Espoo Esbo Vantaa Vanda Kauniainen Grankulla
        Tampere Tammerfors Turku Åbo Oulu Uleåborg Jyväskylä Kuopio Lahti Lahtis Pori Björneborg
        Kouvola Joensuu Lappeenranta Villmanstrand Hämeenlinna Tavastehus Vaasa Vasa Seinäjoki
        Rovaniemi Mikkeli Kotka Salo Porvoo Borgå Kokkola Karleby Hyvinkää Hyvinge Lohja Lojo
        Järvenpää Rauma Raumo Kajaani Kerava Savonlinna Nyslott Nokia Ylöjärvi Kaarina Kangasala
        Riihimäki Imatra Raasepori Raseborg Tammisaari Ekenäs Raisio Raahe Sastamala Vammala Tornio
        Iisalmi Valkeakoski Kemi Varkaus Hamina Jämsä Naantali Pietarsaari Jakobstad Heinola
        Äänekoski Pieksämäki Forssa Uusikaupunki Kuusamo Loviisa Lovisa Parainen Pargas Ylivieska
        Lapua Kauhava Kauhajoki Kurikka Hanko Hangö Lieksa Nurmes Kuhmo Kemijärvi Keuruu Orimattila
        Kankaanpää Loimaa Kirkkonummi Kyrkslätt Nurmijärvi Tuusula Vihti Sipoo Sibbo Inari
        Sodankylä Jokioinen Saarijärvi Närpiö Närpes Uusikaarlepyy Nykarleby Kristiinankaupunki
        Kristinestad Maarianhamina Mariehamn""",
    "SE": """Stockholm Tukholma Göteborg Gothenburg Malmö Uppsala Upsala Lund Umeå Uumaja Luleå
        Luulaja Linköping Norrköping Örebro Västerås Växjö Karlstad Jönköping Helsingborg Solna
        Eskilstuna Borås Sundsvall Gävle Södertälje Haparanda Haaparanta Kiruna Kiiruna Visby""",
    "NO": "Oslo Bergen Trondheim Tromsø Tromssa Stavanger Kristiansand Kautokeino Karasjok",
    "DK": "København Kööpenhamina Köpenhamn Copenhagen Aarhus Århus Odense Aalborg Roskilde",
    "IS": "Reykjavík Reykjavik",
    "EE": "Tallinn Tallinna Tartu Tartto Pärnu Narva",
    "LV": "Rīga Riga Riika",
    "LT": "Vilnius Vilna Kaunas",
    "RU": """Moskva Moskova Moscow Москва Pietari Sankt-Peterburg Санкт-Петербург Sankt_Petersburg
        Leningrad Petroskoi Petrozavodsk Петрозаводск Murmansk Novosibirsk Syktyvkar""",
    "DE": """Berlin Berliini München Munich Hamburg Hampuri Köln Cologne Frankfurt Stuttgart Bonn
        Frankfurt_am_Main Leipzig Dresden Heidelberg Göttingen Tübingen Wiesbaden Düsseldorf Mainz
        Münster Hannover Bremen Kiel Lübeck Lyypekki Jena Weinheim Baden-Baden Darmstadt Nürnberg
        Würzburg Aachen Greifswald Rostock""",
    "AT": "Wien Vienna Graz Innsbruck Salzburg",
    "CH": "Zürich Zurich Genève Geneve Geneva Bern Basel Lausanne Cham",
    "FR": "Paris Pariisi Lyon Marseille Strasbourg Toulouse Bordeaux",
    "BE": "Bruxelles Brussel Brussels Bryssel Antwerpen Leuven Gent Turnhout",
    "NL": "Amsterdam Haag Den_Haag The_Hague Leiden Dordrecht Rotterdam Utrecht Groningen",
    "LU": "Luxembourg Luxemburg",
    "GB": """London Lontoo Oxford Cambridge Edinburgh Glasgow Manchester Birmingham Bristol Cardiff
        Belfast Abingdon Chichester Basingstoke Leeds""",
    "IE": "Dublin",
    "IT": "Roma Rooma Rom Rome Milano Milan Firenze Torino Bologna Napoli Venezia Venetsia",
    "ES": "Madrid Barcelona Sevilla Fuengirola",
    "PT": "Lisboa Lissabon Lisbon",
    "GR": "Ateena Aten Athens Athēna Thessaloniki",
    "PL": "Warszawa Varsova Warsaw Kraków Krakova Poznań Wrocław Gdańsk",
    "CZ": "Praha Prag Prague Brno",
    "SK": "Bratislava",
    "HU": "Budapest Debrecen Szeged",
    "RO": "București Bukarest Bucharest",
    "BG": "Sofia Sofiia",
    "HR": "Zagreb",
    "SI": "Ljubljana",
    "RS": "Beograd Belgrad Belgrade",
    "UA": "Kyiv Kiova Kiev Lviv",
    "TR": "Ankara Istanbul",
    "US": """New_York Washington Chicago Boston Philadelphia Los_Angeles San_Francisco Baltimore
        Seattle Minneapolis Hoboken Princeton""",
    "CA": "Toronto Ottawa Montréal Montreal Vancouver Thunder_Bay",
    "AU": "Sydney Melbourne Canberra",
    "JP": "Tokyo Tōkyō Tokio Kyoto Osaka",
    "CN": "Beijing Peking Shanghai",
    "KR": "Seoul Soul",
    "IN": "New_Delhi Delhi Mumbai",
}
# Smaller towns that have one of those names.
_NAMESAKES = {
    "US": """Cambridge Oxford Birmingham Manchester Bristol Abingdon Belfast Dublin Paris Berlin
        Hamburg Athens Rome Milan Moscow Vienna Geneva Lisbon Warsaw Amsterdam Vancouver Ottawa
        Melbourne Delhi""",
    "CA": "London Cambridge Sydney",
    "DE": "Bergen Cham",
    "NL": "Bergen",
    "GB": "Boston Washington",
    "IT": "Salo",
}
_COUNTRIES_OF_TOWN: dict[str, list[str]] = {}
for _country, _names in (*_TOWNS.items(), *_NAMESAKES.items()):
    for _name in _names.lower().split():
        _COUNTRIES_OF_TOWN.setdefault(_name.replace("_", " "), []).append(_country)
_SEPARATOR = re.compile(r"[,\[\]()]")


def whole_country(marc_code: str) -> str:
    """Return the MARC code of the country that a code lies in: `nyu` gives `xxu`."""
    return _COUNTRY_BY_LETTER.get(marc_code[2:], marc_code)


@lru_cache(maxsize=1024)
def countries_of_place(place: str) -> tuple[str, ...]:
    """Return the MARC codes of the countries that a place may be in, the likeliest first.

    A state or country after the name decides: `London, Ont.` is in Canada. A place that is
    unknown, doubted or qualified in another way gives none.
    """
    parts = [name for part in _SEPARATOR.split(place) if (name := part.strip(" :;=/"))]
    parts = [part for part in parts if part != "."]
    if not parts or "?" in place:
        return ()
    name, is_qualified = parts[-1].rstrip("."), len(parts) > 1
    countries = [] if is_qualified else _COUNTRIES_OF_TOWN.get(name.lower(), [])
    if not countries:
        regions = [region for region in regions_named(name) if is_qualified or not region.state]
        countries = [country for region in regions for country in region.countries]
        if is_qualified and name in MARC_CODE_OF:  # `Berlin, DE` need not be in Delaware
            countries.append(name)
    if not all(country in MARC_CODE_OF for country in countries):
        return ()
    return tuple(dict.fromkeys(MARC_CODE_OF[country] for country in countries))
