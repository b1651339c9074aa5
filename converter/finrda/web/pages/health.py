"""`/health`: whether the store is open, and when it was loaded."""

import sqlite3

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from finrda.web.site import site_of


def health(request: Request) -> Response:
    """Read from the store's files, and answer 503 if that fails."""
    dataset = site_of(request).dataset
    try:
        next(iter(dataset.graph))
        answer = {
            "status": "behind" if request.app.state.loads.is_behind else "ok",
            "loaded": f"{dataset.generation.loaded_at():%Y-%m-%dT%H:%M:%SZ}",
            "triples": dataset.index.triples(),
            "public": dataset.generation.manifest.public,
        }
    except (OSError, RuntimeError, sqlite3.Error):
        return JSONResponse({"status": "unavailable"}, 503)
    return JSONResponse(answer)
