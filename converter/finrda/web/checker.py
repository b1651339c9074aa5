"""`/check`: a pasted record, its findings and its RDF."""

from starlette.requests import Request
from starlette.responses import Response

from finrda.errors import FinrdaError
from finrda.web import checking, limits
from finrda.web.incoming import RefusalError, parameters_of
from finrda.web.site import site_of
from finrda.web.workers import StoppedError

# It has three faults: in 043, 046 and 377.
EXAMPLE = """\
LDR 00000cz##a2200000ni#4500
001 topelius
008 250115|n|azznnaab|##########||#aaa####|c
040 ## ‡a FI-Esim ‡b fin ‡e rda
043 ## ‡c fi
046 ## ‡f 14.1.1818 ‡g 18980312
100 1# ‡a Topelius, Zacharias, ‡d 1818-1898
370 ## ‡c Suomi
374 ## ‡a kirjailija ‡2 mts/fin ‡0 http://urn.fi/URN:NBN:fi:au:mts:m3004
377 ## ‡a sv
400 1# ‡a Topelius, Sakari, ‡d 1818-1898
"""


async def checker(request: Request) -> Response:
    site = site_of(request)
    words = site.words(request)
    text, outcome, status, problem = "", None, 200, ""
    try:
        given = await parameters_of(request)
        text = EXAMPLE if "example" in given else given.get("record", "")
        if text.strip():
            outcome = await site.checks.call(checking.check, text, site.job, words.language)
    except RefusalError as refusal:
        status, problem = refusal.status, words(refusal.cause, *refusal.details)
    except StoppedError as stop:
        status, problem = 503, words(str(stop), limits.CHECK_SECONDS)
    except checking.UncheckableError as error:
        status, problem = 400, words(str(error), limits.RECORDS_TO_CHECK)
    except FinrdaError as error:
        status, problem = 400, str(error)
    return site.page(request, "checker", status, text=text, outcome=outcome, problem=problem)
