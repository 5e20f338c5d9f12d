"""Puts a reason into the visitor's language. What a catalogue wrote stays as it was written."""

from typing import NamedTuple

from analyzers.fold import fold
from portal.language import gettext as _
from portal.language import local
from portal.pages.labels import value_label
from search.related import Reason
from search.related.affiliations import DIVINER
from search.related.model import Kind

_MOST_FEATURES = 5
_LONGEST_PASSAGE = 120


class Worded(NamedTuple):
    kind: Kind
    label: str
    text: str


def kind_label(kind: Kind) -> str:
    return {
        "join": _("Joining fragments"),
        "set": _("Same set"),
        "declared": _("Catalogued as related"),
        "context": _("Found together"),
        "inscription": _("Same inscription"),
        "maker": _("Same maker or diviner"),
        "owner": _("Same former owner"),
        "exhibition": _("Same exhibition"),
        "site": _("Same site"),
        "alike": _("Alike"),
    }[kind]


def reason_text(reason: Reason) -> str:
    """The whole reason as one line."""
    _kind, label, text = worded(reason)
    return _("%(label)s: %(text)s", label=label, text=text) if text else label


def worded(reason: Reason, longest: int = _LONGEST_PASSAGE) -> Worded:
    label, text = kind_label(reason.kind), reason.text
    match reason.kind:
        case "join" | "set":
            text = local("，", ", ").join(_group(reason))
        case "declared" if reason.stated_there and text:
            text = _("its record names this work as “%(relationship)s”", relationship=text)
        case "declared" if reason.stated_there:
            text = _("its record names this work")
        case "context" | "site":
            text = f"{_place(reason.text)} {reason.detail}".strip()
        case "inscription":
            text = text if len(text) <= longest else text[:longest] + "…"
        case "maker" if reason.detail in (DIVINER, "貞人"):
            label = _("Same diviner")
        case "maker":
            label = _("Same maker")
            text = _("%(name)s (%(role)s)", name=text, role=reason.detail) if reason.detail else text
        case "alike":
            named = [_("“%(name)s” in the title", name=text)] if text else []
            features = dict.fromkeys(value_label(facet, path) for facet, path in reason.features)
            text = local("、", ", ").join([*named, *features][:_MOST_FEATURES])
    return Worded(reason.kind, label, text)


def _group(reason: Reason) -> list[str]:
    parts = [reason.text] if fold(reason.text) not in fold(kind_label(reason.kind)) else []
    if reason.detail:
        parts.append(_("both belong to %(name)s", name=reason.detail))
    if reason.strength < 1:
        parts.append(_("through another piece"))
    if reason.count > 2:
        parts.append(_("%(count)s records in all", count=reason.count))
    return parts


def _place(path: str) -> str:
    """The place within the one above it: 殷墟 › 小屯."""
    above = path.rpartition("/")[0]
    return " › ".join(value_label("site", node) for node in (above, path) if node)
