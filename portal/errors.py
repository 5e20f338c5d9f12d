"""Turns what went wrong into an answer: JSON for programs, a page for people."""

import msgspec
from flask import Flask, Response, current_app, render_template, request
from werkzeug.exceptions import HTTPException

from portal.context import current_staff
from search.errors import BadQuestion, IndexUnavailable

_CODES = {400: "bad_request", 403: "forbidden", 404: "not_found", 405: "method_not_allowed", 413: "request_too_large"}
_UNAVAILABLE = "The index is not available just now. Try again in a moment."


def install(app: Flask) -> None:
    app.register_error_handler(BadQuestion, _bad_question)
    app.register_error_handler(IndexUnavailable, _unavailable)
    app.register_error_handler(HTTPException, _http_error)


def is_for_programs(path: str) -> bool:
    return path.startswith("/api/v") or path == "/healthz"


def error_json(code: str, message: str) -> bytes:
    return msgspec.json.encode({"error": {"code": code, "message": message}})


def refusal(status: int, code: str, message: str) -> Response:
    if is_for_programs(request.path):
        return Response(error_json(code, message), status, mimetype="application/json")
    try:
        return Response(render_template("error.html", status=status, code=code, message=message), status)
    except Exception:
        current_app.logger.exception("The error page could not be made")
        return Response(message, status, mimetype="text/plain")


def _bad_question(error: BadQuestion) -> Response:
    return refusal(400, error.code, str(error))


def _unavailable(error: IndexUnavailable) -> Response:
    # The cause names the index's address, which is for the log and for staff.
    current_app.logger.error("%s", error)
    response = refusal(503, "index_unavailable", str(error) if current_staff() else _UNAVAILABLE)
    response.headers["Retry-After"] = "5"
    return response


def _http_error(error: HTTPException) -> Response:
    status = error.code or 500
    code = _CODES.get(status) or error.name.lower().replace(" ", "_")
    response = refusal(status, code, error.description or error.name)
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response
