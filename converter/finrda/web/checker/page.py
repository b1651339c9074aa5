"""`/check`: the page that shows the findings, the corrections and the RDF of pasted records."""

from starlette.requests import Request
from starlette.responses import Response

from finrda.errors import FinrdaError
from finrda.translations.messages import message_of, worded
from finrda.web import limits
from finrda.web.checker import worker
from finrda.web.request_parsing import RefusedRequestError, parameters_of
from finrda.web.site import site_of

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
    """Show the form, and the result of checking the text that was sent with it."""
    site = site_of(request)
    translator = site.translator(request)
    text, outcome, status, error_message = "", None, 200, ""
    unsafe, is_checked = "unsafe" in request.query_params, False
    try:
        parameters = await parameters_of(request, limits.PASTE_FORM_BYTES)
        text = EXAMPLE if "example" in parameters else parameters.get("record", "")
        text = text.replace("\r\n", "\n")  # a browser sends every line break so
        # A change of language sends the text too, whether or not it had been checked.
        if is_checked := bool(text.strip()) and "unchecked" not in parameters:
            if len(text.encode()) > limits.PASTE_BYTES:
                raise RefusedRequestError(413, "paste_too_large", limits.PASTE_BYTES)
            settings = site.job, translator.language, unsafe
            outcome = await site.checks.call(worker.check, text, *settings)
    except RefusedRequestError as refusal:
        status, error_message = refusal.status, refusal.message(translator)
    except FinrdaError as error:
        status, error_message = 400, worded(message_of(error), translator.language)
    return site.page(
        request,
        "checker",
        status,
        text=text,
        paste_bytes=limits.PASTE_BYTES,
        outcome=outcome,
        error_message=error_message,
        unsafe=unsafe,
        is_checked=is_checked,
    )
