"""Signing in and out, and the guard of the staff's own pages."""

import math
import re
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec
from urllib.parse import quote, unquote

from flask import Blueprint, Response, abort, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from portal.context import current_staff
from portal.errors import refusal
from portal.proxy import client_address
from portal.staff import sessions
from portal.staff.accounts import name_key

P = ParamSpec("P")

blueprint = Blueprint("staff", __name__, url_prefix="/staff")

_LOCAL_PATH = re.compile(r"/(?!/)[^\\\x00-\x1f\x7f]*")


def staff_only(view: Callable[P, ResponseReturnValue]) -> Callable[P, ResponseReturnValue]:
    """Sends the public to sign in. Where there are no accounts, there is no such page."""

    @wraps(view)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> ResponseReturnValue:
        if current_staff():
            return view(*args, **kwargs)
        if not sessions.can_sign_in():
            abort(404)
        return redirect(url_for("staff.sign_in", next=return_path()))

    return guarded


def return_path() -> str:
    """Where to come back to after signing in: this page."""
    query = quote(request.query_string, safe="%&=+")
    return quote(request.script_root + request.path) + (query and f"?{query}")


@blueprint.get("/", strict_slashes=False)
def entrance() -> ResponseReturnValue:
    if not sessions.can_sign_in():
        abort(404)
    return redirect(url_for("staff.sign_in"))


@blueprint.route("/sign-in", methods=["GET", "POST"])
def sign_in() -> ResponseReturnValue:
    roll = sessions.current_sessions().roll()
    if roll is None:
        abort(404)
    if request.method != "POST":
        return redirect(_next()) if current_staff() else _form(200)
    if not sessions.form_is_ours():
        return _form(400, "expired")

    name, ledger = request.form.get("name", ""), sessions.current_sessions().ledger
    who = roll.digest(f"name {name_key(name)}"), roll.digest(f"address {client_address()}")
    if wait := ledger.attempt(*who):
        response = _form(429, "throttled", minutes=math.ceil(wait / 60))
        response.headers["Retry-After"] = str(wait)
        return response
    account = roll.verify(name, request.form.get("password", ""))
    if account is None:
        current_app.logger.warning("Failed sign-in from %s", client_address())
        return _form(403, "wrong")
    ledger.forgive(*who)
    sessions.begin(roll, account)
    return redirect(_next(), 303)


@blueprint.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    if current_staff():
        if not sessions.form_is_ours():
            return refusal(403, "forbidden", "The form has expired. Load the page again, then sign out.")
        sessions.end()
    return redirect(f"{request.script_root}/", 303)


def _form(status: int, fault: str = "", minutes: int = 0) -> Response:
    name = request.form.get("name", "")[:64]
    return Response(
        render_template("staff/sign_in.html", fault=fault, minutes=minutes, name=name, next=_next()), status
    )


def _next() -> str:
    """Only a path inside this portal."""
    home, wanted = f"{request.script_root}/", request.values.get("next", "")
    path = unquote(re.split("[?#]", wanted)[0])
    inside = _LOCAL_PATH.fullmatch(wanted) and wanted.startswith(home) and {".", ".."}.isdisjoint(path.split("/"))
    return wanted if inside and not path.startswith(url_for("staff.sign_in")) else home
