"""The one stylesheet and the one script, each joined from its folder in `static/`, and the museum's logo and font."""

import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

from flask import Blueprint, Response, abort, request, send_file, url_for

from portal.context import current_settings
from portal.pages.colour import legible

assets = Blueprint("assets", __name__, url_prefix="/assets")

_TYPES = {"site.css": "text/css", "site.js": "text/javascript", "icon.svg": "image/svg+xml"}
_CINNABAR = "#96301f"
_YEAR = 365 * 24 * 3600
# Extensions A to J and the private-use areas. A browser fetches the font only for a page with such a character.
_FONT = (
    '@font-face { font-family: "Museum Rare"; src: url("font"); font-display: swap;'
    " unicode-range: U+3400-4DBF, U+E000-F8FF, U+20000-3FFFF, U+F0000-10FFFF; }"
)
# A tripod ding.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="3" fill="{}"/>'
    '<path d="M9 11V6h3v5m8 0V6h3v5M6 11h20M7.5 11c0 7 3 9 8.5 9s8.5-2 8.5-9M10.5 18.5 9 26m12.5-7.5L23 26'
    'm-7-6v6M8 14.5h16" fill="none" stroke="#fff" stroke-width="1.6" stroke-linecap="round" '
    'stroke-linejoin="round"/></svg>'
)


@assets.get("/<any('site.css', 'site.js', 'icon.svg'):name>")
def asset(name: str) -> Response:
    body, version = _current(name)
    response = Response(body, mimetype=_TYPES[name])
    response.set_etag(version)
    response.cache_control.public = True
    response.cache_control.max_age = _YEAR if request.args.get("v") == version else 0
    response.make_conditional(request)
    return response


@assets.get("/logo")
def logo() -> Response:
    return _own_file(current_settings().logo)


@assets.get("/font")
def font() -> Response:
    return _own_file(current_settings().font)


def _own_file(path: Path | None) -> Response:
    if path is None or not path.is_file():
        abort(404)
    return send_file(path.resolve(), max_age=3600)


@assets.app_template_global()
def asset_url(name: str) -> str:
    """An address that changes with the content, so that browsers may keep it."""
    return url_for("assets.asset", name=name, v=_current(name)[1])


def _current(name: str) -> tuple[bytes, str]:
    settings = current_settings()
    return _asset(name, settings.colour or _CINNABAR, settings.font is not None)


@cache
def _asset(name: str, colour: str, has_font: bool) -> tuple[bytes, str]:
    if name == "icon.svg":
        text = _ICON.format(legible(colour))
    elif name == "site.css":
        text = "\n".join([*_sources("styles"), f":root {{ --accent: {legible(colour)}; }}\n", _FONT * has_font])
    else:
        text = "".join(f"{{\n{source}}}\n" for source in _sources("scripts"))  # a block each, so that names stay apart
    return text.encode(), hashlib.blake2s(text.encode(), digest_size=6).hexdigest()


def _sources(folder: str) -> list[str]:
    found = files("portal").joinpath("static", folder).iterdir()
    wanted = sorted((source for source in found if source.name.endswith((".css", ".js"))), key=lambda s: s.name)
    return [source.read_text(encoding="utf-8") for source in wanted]
