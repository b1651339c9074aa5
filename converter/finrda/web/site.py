"""What the routes share: the data, the workers and the templates."""

from dataclasses import dataclass
from urllib.parse import urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.requests import Request
from starlette.responses import HTMLResponse

from finrda.core.job import LANGUAGES, Job
from finrda.store.dataset import Dataset
from finrda.web import links
from finrda.web.incoming import LANGUAGE_COOKIE, language_of
from finrda.web.marc_view import annotated
from finrda.web.words import Words
from finrda.web.workers import Pool

VARY = {"Vary": "Accept, Accept-Language, Cookie"}

_YEAR_SECONDS = 365 * 24 * 3600
_TEMPLATES = Environment(
    loader=PackageLoader("finrda.web"),
    autoescape=True,
    auto_reload=False,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.globals |= {
    "annotated": annotated,
    "entity_url": links.entity_url,
    "search_url": links.search_url,
}


@dataclass(frozen=True)
class Site:
    dataset: Dataset
    job: Job  # the checker's
    language: str | None
    queries: Pool
    checks: Pool

    def words(self, request: Request) -> Words:
        return Words(language_of(request, self.language))

    def page(self, request: Request, name: str, status: int = 200, **facts: object) -> HTMLResponse:
        words = self.words(request)
        other = "en" if words.language == "fi" else "fi"
        html = _TEMPLATES.get_template(f"{name}.html").render(
            t=words,
            page=name,
            other_language=other,
            translation="?" + urlencode({**request.query_params, "lang": other}, safe=":/"),
            is_public=self.job.public,
            **facts,
        )
        response = HTMLResponse(html, status, VARY)
        if request.query_params.get("lang") in LANGUAGES:
            response.set_cookie(LANGUAGE_COOKIE, words.language, _YEAR_SECONDS, httponly=True)
        return response


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site
