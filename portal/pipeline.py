"""What happens to every request before and after its route, in order."""

from flask import Flask, Response

from portal import caching, errors, limits, staff
from portal.compression import compress
from portal.headers import add_headers
from portal.proxy import behind_proxy
from portal.settings import PortalSettings

LARGEST_BODY = 64 * 1024  # the portal takes small forms, and no uploads


def install(app: Flask, settings: PortalSettings) -> None:
    """Call it before adding any other hook: Flask runs the first `after_request` last."""
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_BODY
    app.wsgi_app = behind_proxy(app.wsgi_app, settings)  # type: ignore[assignment]
    errors.install(app)
    staff.install(app, settings)
    limits.install(app, settings)
    app.before_request(caching.recall)
    app.after_request(_finish)


def _finish(response: Response) -> Response:
    add_headers(response)
    compress(response)
    caching.keep(response)
    return response
