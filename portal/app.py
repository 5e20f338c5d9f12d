"""The application factory."""

from flask import Flask

from portal import errors
from portal.context import Portal
from portal.settings import PortalSettings
from search.catalogue import Catalogue


def create_app(catalogue: Catalogue, settings: PortalSettings | None = None) -> Flask:
    settings = settings or PortalSettings()
    app = Flask("portal")
    app.extensions["jinshi"] = Portal(catalogue, settings)
    errors.install(app)

    return app
