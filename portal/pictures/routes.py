"""Serves local pictures, by record and number, and the line drawings."""

import hashlib
from pathlib import Path
from threading import BoundedSemaphore

from flask import Blueprint, Response, abort, current_app, request
from flask.blueprints import BlueprintSetupState
from platformdirs import user_cache_path

from portal.context import current_view
from portal.pictures.addresses import file_of
from portal.pictures.rendering import BrokenPicture, rendition
from portal.pictures.stand_ins import drawing, drawing_names
from portal.pictures.store import VERSION, Store

blueprint = Blueprint("pictures", __name__, url_prefix="/pictures")

_YEAR = 365 * 24 * 3600
_A_WHILE = 300  # how long a browser may go on showing a picture that has been withdrawn
_BROKEN = b""
_DECODING = BoundedSemaphore(2)  # one scan may take a gigabyte


@blueprint.record_once
def _open_store(state: BlueprintSetupState) -> None:
    settings = state.app.extensions["jinshi"].settings
    parent = settings.picture_cache or user_cache_path()
    state.app.extensions["picture_store"] = Store(parent, settings.picture_cache_mb * 1_000_000)


@blueprint.get("/drawings/<name>.svg")
def line_drawing(name: str) -> Response:
    if name not in drawing_names():
        abort(404)
    svg, version = drawing(name)
    return _answer(svg, "image/svg+xml", version, _YEAR if request.args.get("v") == version else 0)


@blueprint.get("/<path:id>/<int(max=99999):number>/<any(small, medium, large):size>.jpg")
def picture(id: str, number: int, size: str) -> Response:
    view = current_view()
    file = file_of(view, view.get(id) or abort(404), number) or abort(404)
    try:
        found = file.stat()
        about = (VERSION, str(file), found.st_mtime_ns, found.st_ctime_ns, found.st_size, size)
        key = hashlib.blake2s(ascii(about).encode(), digest_size=16).hexdigest()
        body = b"" if request.if_none_match.contains_weak(key) else _kept_or_made(key, file, size) or abort(404)
    except OSError as error:
        current_app.logger.warning("The picture %s cannot be read: %s", file, error)
        abort(404)
    return _answer(body, "image/jpeg", key, _A_WHILE)


def _kept_or_made(key: str, file: Path, size: str) -> bytes:
    store: Store = current_app.extensions["picture_store"]
    if (body := store.get(key)) is None:
        with _DECODING:
            if (body := store.get(key)) is None:
                try:
                    body = rendition(file, size)
                except BrokenPicture as error:
                    current_app.logger.warning("The picture %s cannot be shown: %s", file, error)
                    body = _BROKEN
                store.put(key, body)
    return body


def _answer(body: bytes, kind: str, tag: str, seconds: int) -> Response:
    response = Response(body, mimetype=kind, headers={"Cache-Control": f"public, max-age={seconds}"})
    response.set_etag(tag)
    response.make_conditional(request)
    return response
