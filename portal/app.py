"""The application factory."""

from flask import Flask

from portal import exchange, health, operations, pages, pictures, pipeline, related
from portal.api import description, routes
from portal.context import Portal
from portal.settings import PortalSettings
from search.catalogue import Catalogue


def create_app(catalogue: Catalogue, settings: PortalSettings | None = None) -> Flask:
    settings = settings or PortalSettings()
    app = Flask("portal")
    app.extensions["jinshi"] = Portal(catalogue, settings)
    pipeline.install(app, settings)
    pages.install(app)
    exchange.install(app)
    app.register_blueprint(pictures.blueprint)
    app.register_blueprint(operations.blueprint)
    app.register_blueprint(routes.blueprint)
    app.register_blueprint(description.blueprint)
    app.register_blueprint(related.blueprint)
    app.register_blueprint(health.blueprint)

    return app
