"""What stands around every page: the museum's name, the notices and the choice of language."""

import json
from dataclasses import dataclass
from urllib.parse import quote, urlencode

from flask import request, url_for

from mappings.facets import facets_for
from portal.context import current_settings, current_staff, current_view
from portal.language import LANGUAGES, current_language, own_words
from portal.language import gettext as _
from portal.pages.assets import asset_url
from portal.pages.labels import facet_label
from search.errors import IndexUnavailable


@dataclass(frozen=True)
class Frame:
    name: str
    logo: str
    sample: bool
    staff: bool
    language_name: str
    languages: list[tuple[str, str, str]]  # tag, name, this page in it


def site_name() -> str:
    settings = current_settings()
    return own_words(settings.name, settings.english_name) or _("Jinshi")


def page_frame(*, index_down: bool = False) -> Frame:
    """A page that reports the index as down does not wait for it a second time."""
    try:
        sample = not index_down and any(collection.sample for collection in current_view().collections.values())
    except IndexUnavailable:
        sample = False
    params = [(name, value) for name, value in request.args.items(multi=True) if name != "lang"]
    here = quote(request.script_root + "/" + request.path.lstrip("/\\"))
    return Frame(
        name=site_name(),
        logo=url_for("assets.logo") if current_settings().logo else asset_url("icon.svg"),
        sample=sample,
        staff=current_staff() is not None,
        language_name=LANGUAGES[current_language()],
        languages=[(tag, name, f"{here}?{urlencode([*params, ('lang', tag)])}") for tag, name in LANGUAGES.items()],
    )


def suggest_url() -> str:
    return f"{request.script_root}/api/v1/suggest"


def suggestion_kinds() -> str:
    """For the script: what to call each kind of suggestion, as JSON."""
    kinds = {facet.name: facet_label(facet.name) for facet in facets_for(staff=False)}
    return json.dumps(kinds | {"number": _("Number")}, ensure_ascii=False)
