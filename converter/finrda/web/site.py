"""What the routes share: the data, the workers and the templates."""

import re
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.requests import Request
from starlette.responses import HTMLResponse

from finrda.core.job import LANGUAGES, Job
from finrda.store.dataset import Dataset
from finrda.store.graph import kept_fields
from finrda.store.reconciling import Reconciler
from finrda.validation.rule_texts import built_in_rules, explanation_parts
from finrda.web.display import links
from finrda.web.display.marc_view import annotated_lines
from finrda.web.display.translator import SiteTranslator
from finrda.web.request_parsing import LANGUAGE_COOKIE, language_of
from finrda.web.workers import WorkerPool
from finrda_mappings.model.terms import Term

VARY = {"Vary": "Accept, Accept-Language, Cookie"}

# The templates write the site's links from `/`. In data, a quotation mark is always escaped.
_OWN_LINK = re.compile(r'((?:href|src|action)=")(?=/)')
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
    "annotated_lines": annotated_lines,
    "built_in_rules": built_in_rules,
    "entity_url": links.entity_url,
    "explanation_parts": explanation_parts,
    "search_url": links.search_url,
}


@dataclass(frozen=True)
class Site:
    """The data, settings and worker pools of one load."""

    dataset: Dataset
    job: Job  # the checker's
    language: str | None
    queries: WorkerPool
    checks: WorkerPool

    @cached_property
    def reconciler(self) -> Reconciler:
        """The matcher, which keeps the labels that it has read."""
        return Reconciler(self.dataset)

    @cached_property
    def kept_fields(self) -> list[Term]:
        """The store's properties that are named after a MARC field."""
        return kept_fields(self.dataset.graph)

    def translator(self, request: Request) -> SiteTranslator:
        """Return a translator for the request's language."""
        return SiteTranslator(language_of(request, self.language))

    def page(
        self, request: Request, name: str, status: int = 200, **variables: object
    ) -> HTMLResponse:
        """Render the template `name`. A language chosen with `?lang=` is kept in a cookie."""
        translator = self.translator(request)
        other = "en" if translator.language == "fi" else "fi"
        kept = [pair for pair in request.query_params.multi_items() if pair[0] != "lang"]
        html = _TEMPLATES.get_template(f"{name}.html").render(
            t=translator,
            page=name,
            other_language=other,
            translation="?" + urlencode([*kept, ("lang", other)], safe=":/"),
            is_public=self.job.public,
            kept_notes=", ".join(self.job.keep),
            shows_too_much=self.dataset.generation.manifest.shows_too_much,
            **variables,
        )
        if path := request.scope["root_path"]:
            html = _OWN_LINK.sub(rf"\g<1>{path}", html)
        # Only the browser's history keeps the answer to a POST. If that varied by the language's
        # cookie, Back after a change of language would find nothing to show.
        response = HTMLResponse(html, status, None if request.method == "POST" else VARY)
        if request.query_params.get("lang") in LANGUAGES:
            response.set_cookie(LANGUAGE_COOKIE, translator.language, _YEAR_SECONDS, httponly=True)
        return response

    def close(self) -> None:
        """Kill the workers."""
        self.queries.close()
        self.checks.close()


def site_of(request: Request) -> Site:
    """Return the site that is serving the request."""
    site: Site = request.scope["site"]
    return site
