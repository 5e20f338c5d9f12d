"""What the portal hands to other systems: harvesters, viewers, search engines and browsers. All of it is public."""

from flask import Flask

from portal.exchange import iiif, lido, metadata, oai, opensearch, sitemap


def install(app: Flask) -> None:
    for area in (iiif, lido, metadata, oai, opensearch, sitemap):
        app.register_blueprint(area.blueprint)
