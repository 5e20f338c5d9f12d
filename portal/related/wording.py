"""Puts a reason into the visitor's language."""

from search.related import Reason


def reason_text(reason: Reason) -> str:
    return f"{reason.text} {reason.detail}"
