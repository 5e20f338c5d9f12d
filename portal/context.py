"""What the request in hand is about: its audience, its view of the index, its question and its addresses."""

from dataclasses import dataclass
from typing import cast
from urllib.parse import quote

from flask import current_app, g, request

from portal.settings import PortalSettings
from search.catalogue import Catalogue, View
from search.errors import IndexUnavailable
from search.question import Question


@dataclass(frozen=True)
class Portal:
    catalogue: Catalogue
    settings: PortalSettings


def _portal() -> Portal:
    return cast(Portal, current_app.extensions["jinshi"])


def current_settings() -> PortalSettings:
    return _portal().settings


def current_catalogue() -> Catalogue:
    return _portal().catalogue


def current_staff() -> str | None:
    """The name of the member of staff who is signed in."""
    return cast(str | None, g.get("staff"))


def current_view() -> View:
    """One build for the whole request, as this visitor may see it."""
    return _view(staff=current_staff() is not None)


def public_view() -> View:
    """For what is handed to other systems, which is public whoever asks."""
    return _view(staff=False)


def _view(*, staff: bool) -> View:
    views: dict[bool, View] = g.setdefault("views", {})
    if staff not in views:
        if "index_fault" in g:  # so that a request waits for a dead engine only once
            raise g.index_fault
        try:
            views[staff] = current_catalogue().view(staff=staff)
        except IndexUnavailable as fault:
            g.index_fault = fault
            raise
    return views[staff]


def is_asset() -> bool:
    """A style, script or picture, of which one page asks for many."""
    return request.endpoint == "static" or request.blueprint in ("assets", "pictures")


def current_question() -> Question:
    return Question.from_params(request.args.items(multi=True))


def site_url() -> str:
    """The portal's public address, prefix included, with no slash at its end."""
    return current_settings().base_url.rstrip("/") or request.root_url.rstrip("/")


def absolute_url(path: str) -> str:
    """The public address of a path that `url_for` gave."""
    return site_url() + path.removeprefix(request.script_root)


def object_path(id: str) -> str:
    """The path of an object's page, at a fraction of the cost of `url_for`."""
    return f"{request.script_root}/objects/{quote(id)}"
