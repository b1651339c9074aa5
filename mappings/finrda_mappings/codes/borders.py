"""Places whose code in 043 is not the code of the country that 370 names.

370 gives a place under its country of the time, and 043 follows today's borders.
"""

# A country; the last year in which it held land elsewhere; the countries that have the land now.
_FORMER_LANDS = """AT 1919 BA CZ HR HU IT ME PL RO RS SI SK UA; CN 1945 MN TW; CZ 1992 SK UA;
DE 1945 AT BE CZ DK FR LT NA PL RU TZ; DK 1944 DE IS NO SE; EE 1945 RU; ES 1898 CU MX PH PR;
ET 1993 ER; FI 1947 RU; FR 1962 DZ MA SN TN VN; GB 1922 IE; HU 1945 AT HR RO RS SI SK UA;
ID 2002 TL; IN 1947 BD MM PK; IT 1947 FR GR HR LY SI; JP 1945 KP KR RU TW; LV 1945 RU;
NL 1975 BE ID SR; PK 1971 BD; PL 1945 BY LT UA; PT 1975 AO BR IN MZ; RO 1944 BG MD UA;
RS 2006 ME; RU 1917 AM AZ BY EE FI GE KG KZ LT LV MD PL TJ TM UA UZ; SD 2011 SS;
SE 1815 DE EE FI LV PL RU; TR 1923 AL BA BG EG GR IL IQ JO LB MK PS SY; ZA 1990 NA"""
_LOST_IN = {
    (country, today): int(year)
    for country, year, *countries in map(str.split, _FORMER_LANDS.split(";"))
    for today in countries
}

# Places that are often written under another country, also without a year.
_PLACES_BY_CODE = {
    "RU": """Antrea Harlu Heinjoki Hiitola Impilahti Jaakkima Johannes Jääski Kanneljärvi Kaukola
        Kexholm Kirvu Kivennapa Koivisto Kuolemajärvi Kurkijoki Käkisalmi Königsberg Lahdenpohja
        Lavansaari Lumivaara Metsäpirtti Muolaa Petsamo Petseri Pitkäranta Raivola Rautu Ruskeala
        Räisälä Sakkola Salmi Seiskari Soanlahti Sordavala Sortavala Suistamo Suojärvi Suursaari
        Säkkijärvi Terijoki Tilsit Tytärsaari Uuras Uusikirkko Vahviala Valamo Valkjärvi Viborg
        Viipuri Vuoksela Vuoksenranta Vyborg Äyräpää""",
    "PL": "Breslau Danzig Gdańsk Poznań Posen Stettin Szczecin Wrocław",
    "LT": "Klaipėda Memel Vilna Vilnius Wilno",
    "UA": "Czernowitz Lemberg Lviv Lwów",
    "FR": "Strasbourg Strassburg Straßburg",
    "GL": "Godthåb Ilulissat Nuuk Sisimiut",
    "FO": "Klaksvík Torshavn Tórshavn",
    "HK": "Hongkong",
}
_CODE_OF_PLACE = {name: code for code, names in _PLACES_BY_CODE.items() for name in names.split()}

_ALAND = frozenset(
    """Ahvenanmaa Eckerö Finström Föglö Godby Hammarland Jomala Kumlinge Kökar Lemland Lumparland
    Maarianhamina Mariehamn Saltvik Sottunga Vårdö Åland""".split()
)
_ALAND_WITH_NAMESAKES = ("Brändö", "Geta", "Sund")


def today_in(place: str) -> str:
    """Return today's code of a place that is often written under another country, if any."""
    return _CODE_OF_PLACE.get(place, "")


def may_be_in(today: str, place: str, country: str, since: int | None) -> bool:
    """Tell whether a place that was in `country` in the year `since` may now be in `today`."""
    if today_in(place) == today:
        return True
    return since is not None and since <= _LOST_IN.get((country, today), since - 1)


def is_on_aland(place: str, country: str) -> bool:
    """Tell whether a place is on Åland. `country` is the code of the country named with it."""
    if place in _ALAND_WITH_NAMESAKES and country == "FI":
        return True
    return country == "AX" or (place in _ALAND and country in ("FI", ""))
