"""The cases of the rules for an agent's heading."""

from rule_cases.notation import Case, edited, field
from rule_cases.records import BODY, LIVED, MEETING, PERSON

WITH_ID = edited(PERSON, "001 y // 100 0# ‡a Saukki ‡0 (FIN11)000000009")
NAME = "replace with ‡a "
DATES = "replace with ‡d "

# fmt: off
CASES = [
    field("A1XX-one", PERSON, "100 0# ‡a Maarit // {}00 1# ‡a Hurmerinta, Maarit", "1", "4", "replace with 400 1# ‡a Hurmerinta, Maarit"),
    Case("A1XX-one", PERSON, "100", ""),
    field("A1XX-id", PERSON, "035 ## ‡a (FI-ASTERI-N)000075152 // 100 0# ‡a Koe ‡0 (FIN11)00007515{}", "3", "2", "replace with ‡0 (FIN11)000075152"),
    field("A1XX-no-id", PERSON, "035 ## ‡a ({})000075152", "FI-ASTERI-N", "DLC", "add ‡0 (FIN11)000075152", WITH_ID),
    field("A4XX-same", PERSON, "400 1# ‡a Kuula, {}", "Toivo", "T.", "remove the field"),

    field("A100-order", PERSON, "100 0# ‡a {}", "Koo, Kaija", "Hei, me lennetään", "replace the indicators with 1#"),
    field("A100-inverted", PERSON, "100 1# ‡a {}", "J. Vatanen", "De Geer", f"replace the indicators with 0#; or {NAME}Vatanen, J."),
    field("A100-address", PERSON, "100 1# ‡a Ylppö, {}", "Herra Mikko", "Herra", NAME + "Ylppö, Mikko"),
    field("A100-initials", PERSON, "100 1# ‡a Aho, {}", "Å.P.J.", "J.-P.", NAME + "Aho, Å. P. J."),
    field("A100-initials", PERSON, "100 0# ‡a {}", "E.M.", "Notorious B.I.G.", NAME + "E. M."),
    field("A100-dj", PERSON, "100 0# ‡a {}", "Dj Orkidea", "Django", NAME + "DJ Orkidea"),
    field("A100-numeration", PERSON, "100 0# ‡a Kaarle ‡b {} Kustaa", "10.", "X", "replace with ‡b X Kustaa"),
    field("A100-numeration", PERSON, "100 {}# ‡a Kustaa ‡b III", "1", "0", "replace with 100 0# ‡a Kustaa ‡b III"),
    field("A100-comma", PERSON, "100 0# ‡a Anastasia{} ‡c sisar", "", ",", NAME + "Anastasia,"),
    field("A100-comma", PERSON, "100 1# ‡a Parker, Theodore{} ‡c (henki)", ",", "", NAME + "Parker, Theodore"),
    field("A100-comma", PERSON, "100 1# ‡a Rao, Pi. Ke.{} ‡c (henki)", ",", "", NAME + "Rao, Pi. Ke."),
    field("A100-occupation", PERSON, "100 0# ‡a Muhammad, ‡c {0} // 374 ## ‡a {0}", "runoilija", "profeetta", "replace with 100 0# ‡a Muhammad ‡c (runoilija)"),
    field("A100-occupation", PERSON, "100 1# ‡a Aho, Anna, ‡c {0} // 374 ## ‡a {0}", "tuottaja", "piispa", "replace with 100 1# ‡a Aho, Anna ‡c (tuottaja)"),
    field("A100-occupation", PERSON, "100 0# ‡a Johannes, ‡c {}", "muusikko", "kastaja", "replace with 100 0# ‡a Johannes ‡c (muusikko), add 374 ## ‡a muusikko"),
    field("A100-title", PERSON, "100 0# ‡a Kustaa ‡b III ‡c ({}) // 374 ## ‡a pappi", "Ruotsin kuningas", "pappi", "replace with 100 0# ‡a Kustaa ‡b III, ‡c Ruotsin kuningas"),
    field("A100-honorary", PERSON, "100 1# ‡a Aho, Eero, ‡c {}", "fil. kand.", "kreivi", "replace with 100 1# ‡a Aho, Eero"),
    field("A100-honorary", PERSON, "100 1# ‡a {} ‡c Dr.", "Seuss, Ted,", "Seuss,", "replace with 100 1# ‡a Seuss, Ted, add 368 ## ‡d Dr."),
    field("A100-374", PERSON, "100 0# ‡a Mitro ‡c (tuottaja) // 374 ## ‡a {}", "muusikko", "tuottaja", "add 374 ## ‡a tuottaja; or add 368 ## ‡c tuottaja"),
    field("A100-374", PERSON, "100 1# ‡a Parker, Theodore ‡c ({})", "koira", "henki", "add 374 ## ‡a koira; or add 368 ## ‡c koira"),
    Case("A100-dates", PERSON, "046 ## ‡f 1883 ‡g 1918", "046 ## ‡f 188u ‡2 edtf", "replace with 100 1# ‡a Kuula, Toivo, ‡d 1883-1918"),
    field("A100-dates", PERSON, "046 ## ‡f 1837? ‡g 1896~ ‡2 edtf // " + LIVED, "1837?-", "1837?-noin 1896", DATES + "1837?-noin 1896"),
    field("A100-dates", PERSON, "046 ## ‡f 1883 // " + LIVED, "toiminta-aika 1905-1918", "1883-", DATES + "1883-, add 046 ## ‡s 1905 ‡t 1918 ‡2 edtf"),
    field("A100-dates-form", PERSON, "046 ## ‡g 1859 // " + LIVED, "-1859", "kuollut 1859", DATES + "kuollut 1859"),
    field("A100-dates-form", PERSON, "046 ## ‡f 1883 ‡g 1918 // " + LIVED, "1883 July 7-1918 May 18", "1883-1918", DATES + "1883-1918"),
    field("A100-dates-form", PERSON, LIVED, "active 17th century", "1600-luku", DATES + "toiminta-aika 1600-luku"),
    field("A100-dates-form", PERSON, "046 ## ‡f 1865 ‡g 1957 // " + LIVED, "1865-57", "1865-1957"),
    field("A100-activity", PERSON, "046 ## ‡s 1917 ‡t 1928 // " + LIVED, "toiminta-aika 1917-1918", "1900-luku", DATES + "toiminta-aika 1917-1928; or 046: replace with ‡t 1918"),
    field("A100-fuller-form", PERSON, "100 1# ‡a Mäki, J. ‡q {} // 378 ## ‡q Jukka", "Jukka", "(Jukka)", "replace with ‡q (Jukka)"),
    field("A100-fuller-order", PERSON, "046 ## ‡f 1964 // 100 1# ‡a Mäki, J.{} // 378 ## ‡q Jukka", ", ‡d 1964- ‡q (Jukka)", " ‡q (Jukka), ‡d 1964-", "replace with 100 1# ‡a Mäki, J. ‡q (Jukka), ‡d 1964-"),
    field("A100-378", PERSON, "100 1# ‡a Mäki, J. ‡q (Jukka) // 378 ## ‡q {}", "Juha", "Jukka Markus", "add 378 ## ‡q Jukka; or 378: replace with ‡q Jukka; or replace with ‡q (Juha)"),

    field("A110-jurisdiction", BODY, "110 2# ‡a {}. ‡b Tiedotus", "Ruotsi", "Kansas (yhtye)", "replace the indicators with 1#"),
    field("A110-jurisdiction", BODY, "110 2# ‡a {}", "Oulun kaupunki", "Kadonnut kaupunki", "replace the indicators with 1#"),
    field("A110-jurisdiction", BODY, "110 1# ‡a {}", "Turun yliopisto", "Neuvostoliitto", "replace the indicators with 2#"),
    field("A110-article", BODY, "110 2# ‡a {} 69 Eyes", "The", "Then", NAME + "69 Eyes"),
    field("A110-other-article", BODY, "110 2# ‡a {}", "Los Lobos", "Los Angelesin suomalainen seura", NAME + "Lobos"),
    field("A110-company-form", BODY, "110 2# ‡a {}", "Oy Lahden Levy Ab", "Lahden Boy", NAME + "Lahden Levy"),
    field("A110-company-form", BODY, "110 2# ‡a Mass Marketing{} ‡b Maps", " Inc.", ".", NAME + "Mass Marketing."),
    field("A110-initials", BODY, "110 2# ‡a {}", "U. S. A. Club", "U.S. A.I.D. Club", NAME + "U.S.A. Club"),
    field("A110-company-first", BODY, "110 2# ‡a {}", "Kustannusosakeyhtiö Pohjoinen", "Ab Ovo", "replace with 110 0# ‡a Pohjoinen, kustannusosakeyhtiö"),
    field("A110-initials", BODY, "110 2# ‡a R.{}E. Westerlund", " ", "", NAME + "R.E. Westerlund"),
    field("A110-letters", BODY, "110 2# ‡a {}", "K O M -teatteri", "Honey B & T-Bones", NAME + "KOM -teatteri"),
    field("A110-368", BODY, "110 2# ‡a Adastra (kuoro) // 368{}", "", " ## ‡a sekakuoro", "add 368 ## ‡a kuoro"),
    field("A110-qualifier", BODY, "110 2# ‡a Lama (yhtye) // 368 ## ‡a {}", "museo", "jousikvartetti", "add 368 ## ‡a yhtye"),
    field("A110-stop", BODY, "110 2# ‡a Hei{} ‡b Hallitus", ",", "!", NAME + "Hei."),
    field("A110-subordinate", BODY, "110 2# ‡a Helsingin {}", "kaupunginhallitus", "yliopiston kirjasto"),
    field("A110-under-state", BODY, "110 2# ‡a {}", "Eduskunta", "Eduskunnan kirjasto", "replace with 110 1# ‡a Suomi. ‡b Eduskunta"),
    field("A110-under-state", BODY, "110 2# ‡a {}", "Kouvolan hovioikeus", "Ministry of Sound"),
    field("A110-unit-number", BODY, "110 1# ‡a Suomi. ‡b {}", "II armeijakunta", "4H-toimikunta", "replace with ‡b Armeijakunta, II"),

    field("A111-general", MEETING, "111 2# ‡a {}", "Keskustan puoluekokous", "Annual Meeting on Hearing"),
    field("A111-name", MEETING, "111 2# ‡a {} konferenssi", "XIX", "21st Century", NAME + "Konferenssi; or replace with 111 2# ‡a Konferenssi ‡n (19.)"),
    field("A111-name", MEETING, "111 2# ‡a {} Dance Festival ‡d (2001)", "3rd", "XL", "replace with 111 2# ‡a Dance Festival ‡n (3. : ‡d 2001)"),
    field("A111-name-year", MEETING, "111 2# ‡a Studio {}", "1996", "54", NAME + "Studio; or replace with 111 2# ‡a Studio ‡d (1996)"),
    field("A111-additions", MEETING, "111 2# ‡a Kisat{}", ", ‡n 28., ‡d 2001, ‡c Turku", " ‡n (28. : ‡d 2001 : ‡c Turku; ‡c Oulu)", "replace with 111 2# ‡a Kisat ‡n (28. : ‡d 2001 : ‡c Turku)"),
    field("A111-year", MEETING, "111 2# ‡a Kisat ‡d ({})", "1.9.1996", "1996-1997", DATES + "1996"),
    field("A111-number", MEETING, "111 2# ‡a Kisat ‡n ({} : ‡d 2001)", "XXVIII", "28.", "replace with ‡n 28."),
]
# fmt: on
