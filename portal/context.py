"""What the request in hand is about: its audience, its view of the index, its question and its addresses."""

from dataclasses import dataclass
from typing import cast
from urllib.parse import quote

from flask import current_app, g, request

from portal.settings import PortalSettings
from search.catalogue import Catalogue, View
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
    if current_staff() is None:
        return public_view()
    if "staff_view" not in g:
        g.staff_view = current_catalogue().view(staff=True)
    return cast(View, g.staff_view)


def public_view() -> View:
    """For what is handed to other systems, which is public whoever asks."""
    if "public_view" not in g:
        g.public_view = current_catalogue().view(staff=False)
    return cast(View, g.public_view)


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
