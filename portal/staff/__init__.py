"""Staff sign-in."""

from datetime import timedelta

from flask import Flask

from portal.context import current_staff
from portal.settings import PortalSettings
from portal.staff import sessions
from portal.staff.routes import blueprint, return_path, staff_only

__all__ = ["install", "staff_only"]


def install(app: Flask, settings: PortalSettings) -> None:
    app.session_interface = interface = sessions.Sessions(settings)
    interface.accounts.read()  # a damaged file stops the start, where someone is watching
    app.config.update(
        SESSION_COOKIE_NAME=sessions.COOKIE,
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=timedelta(hours=settings.session_hours),
    )
    app.before_request(sessions.identify)
    app.register_blueprint(blueprint)
    for function in (current_staff, return_path, sessions.can_sign_in, sessions.csrf_token):
        app.add_template_global(function)
