"""Who is signed in: a signed cookie, checked against the accounts file on every request."""

import hmac
import secrets
import time
from hashlib import sha256
from typing import cast
from urllib.parse import urlsplit

from flask import Flask, Request, current_app, g, request, session
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from itsdangerous import URLSafeTimedSerializer

from portal.context import current_settings
from portal.settings import PortalSettings
from portal.staff.accounts import Account, Accounts, AccountsError, Roll
from portal.staff.ledger import Ledger

COOKIE = "jinshi_session"


class Sessions(SecureCookieSessionInterface):
    """Flask's cookie sessions, signed by the secret that is in the accounts file now."""

    def __init__(self, settings: PortalSettings) -> None:
        self.accounts = Accounts(settings.accounts)
        self.ledger = Ledger(self.accounts.path)
        self._fault = ""

    def roll(self) -> Roll | None:
        """None when nobody can sign in. A file that has gone bad signs everyone out, and the public is still served."""
        try:
            roll = self.accounts.read()
        except AccountsError as error:
            if str(error) != self._fault:
                current_app.logger.error("%s", error)
            self._fault = str(error)
            return None
        self._fault = ""
        return roll if roll and roll.accounts else None

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        return super().open_session(app, request) if COOKIE in request.cookies else self.session_class()

    def get_signing_serializer(self, app: Flask) -> URLSafeTimedSerializer | None:
        roll = self.roll()
        secret = roll.secret if roll else secrets.token_hex()
        return URLSafeTimedSerializer(secret, salt="jinshi session 1", signer_kwargs={"digest_method": sha256})

    def get_cookie_path(self, app: Flask) -> str:
        return request.script_root or "/"

    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure


def current_sessions() -> Sessions:
    return cast(Sessions, current_app.session_interface)


def can_sign_in() -> bool:
    return current_sessions().roll() is not None


def identify() -> None:
    if COOKIE not in request.cookies or "name" not in session or _from_another_origin():
        return
    sessions = current_sessions()
    roll = sessions.roll()
    account = roll.find(session["name"]) if roll else None
    if (
        roll
        and account
        and hmac.compare_digest(session["stamp"], roll.digest(account.password_hash))
        and time.time() < session["expires"]
        and not sessions.ledger.has_ended(session["id"])
    ):
        g.staff = account.name
    else:
        session.clear()


def begin(roll: Roll, account: Account) -> None:
    end()
    session.update(
        name=account.name,
        stamp=roll.digest(account.password_hash),  # so that a new password, or a new account of this name, ends it
        id=secrets.token_urlsafe(16),
        expires=int(time.time()) + current_settings().session_hours * 3600,
    )
    csrf_token()


def end() -> None:
    """Ends the session for any copy of its cookie too."""
    if "id" in session:
        current_sessions().ledger.end(session["id"], session["expires"])
    session.clear()


def csrf_token() -> str:
    if "csrf" not in session:
        session["csrf"] = secrets.token_urlsafe(24)
    return cast(str, session["csrf"])


def form_is_ours() -> bool:
    sent = request.form.get("csrf_token", "").encode(errors="replace")
    return "csrf" in session and hmac.compare_digest(sent, session["csrf"].encode())


def _from_another_origin() -> bool:
    """A script of another site reads as the public, whatever cookies its browser sends."""
    if request.method == "POST" or request.origin is None:
        return False
    try:
        return urlsplit(request.origin)[:2] != (request.scheme, request.host)
    except ValueError:
        return True
