"""The portal's HTML pages. Each module presents one page, or one part of a page, for a template to lay out."""

from importlib import import_module

from flask import Flask

from portal.language import speak_languages

_PAGES = ("home", "results", "facet_page", "advanced", "object_page", "lists", "downloads", "problems")


def install(app: Flask) -> None:
    # Imported here, so that other packages can use a presenter without loading every page.
    for name in _PAGES:
        import_module(f"{__name__}.{name}")
    from portal.pages.assets import assets
    from portal.pages.blueprint import pages
    from portal.pages.template_names import TEMPLATE_GLOBALS

    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(TEMPLATE_GLOBALS)
    app.jinja_env.filters["number"] = "{:,}".format
    speak_languages(app)
    app.register_blueprint(assets)
    app.register_blueprint(pages)
