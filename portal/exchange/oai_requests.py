"""Reads an OAI-PMH request: its arguments, identifiers, sets and resumption tokens."""

import base64
import re
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Annotated, Literal
from urllib.parse import quote, unquote, urlsplit

import msgspec

from portal.context import current_settings

Arguments = dict[str, str]

_LISTING = ({"metadataPrefix"}, {"from", "until", "set", "resumptionToken"})
# Required, and optional. A resumption token stands alone.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
# An answer repeats the arguments, so each must be what the protocol's schema allows.
_WORD = r"[A-Za-z0-9_.!~*'()-]+"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_SYNTAX = {
    "metadataPrefix": _WORD,
    "set": f"{_WORD}(?::{_WORD})*",
    "from": _DATE,
    "until": _DATE,
    "identifier": r"[A-Za-z][A-Za-z0-9+.-]*:(?!//)(?:[\w.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+",
    "resumptionToken": r"(?s).+",
}
_DAY = 24 * 3600

Count = Annotated[int, msgspec.Meta(ge=0, le=2**63 - 1)]
Seconds = Annotated[int, msgspec.Meta(ge=-(2**40), le=2**40)]


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Harvest(msgspec.Struct, frozen=True, array_like=True):
    """What is being listed, and how far it has got. A token is all of it, so tokens outlast restarts and builds."""

    version: Literal[1]
    prefix: str
    set: str | None
    since: Seconds | None
    until: Seconds | None
    cursor: Count | None = None
    done: Count = 0

    @property
    def token(self) -> str:
        return base64.urlsafe_b64encode(msgspec.json.encode(self)).decode().rstrip("=")


def read_arguments(pairs: Iterable[tuple[str, str]]) -> Arguments:
    given = list(pairs)
    arguments = dict(given)
    if [name for name, _ in given].count("verb") != 1 or arguments["verb"] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(_VERBS)}.")
    if len(given) > len(arguments):
        raise OaiError("badArgument", "An argument is repeated.")
    required, optional = _VERBS[arguments["verb"]]
    names = arguments.keys() - {"verb"}
    if unknown := names - required - optional:
        raise OaiError("badArgument", f"{arguments['verb']} does not take {min(unknown)[:40]!r}.")
    if "resumptionToken" in names and len(names) > 1:
        raise OaiError("badArgument", "A resumptionToken goes with the verb alone.")
    if "resumptionToken" not in names and (lacking := required - names):
        raise OaiError("badArgument", f"{arguments['verb']} needs {' and '.join(sorted(lacking))}.")
    for name in sorted(names):
        if not re.fullmatch(_SYNTAX[name], arguments[name]):
            raise OaiError("badArgument", f"The value of {name} is not well formed.")
    return arguments


def read_harvest(arguments: Arguments) -> Harvest:
    if token := arguments.get("resumptionToken"):
        try:
            return msgspec.json.decode(base64.urlsafe_b64decode(token + "=="), type=Harvest)
        except (ValueError, msgspec.DecodeError) as error:
            raise OaiError("badResumptionToken", "This repository did not give that token.") from error
    since, until = arguments.get("from"), arguments.get("until")
    if since and until and len(since) != len(until):
        raise OaiError("badArgument", "Give both from and until as days, or both to the second.")
    if since and until and since > until:
        raise OaiError("badArgument", "from is later than until.")
    first = _seconds(since) if since else None
    last = _seconds(until) + (0 if "T" in until else _DAY - 1) if until else None
    return Harvest(1, arguments["metadataPrefix"], arguments.get("set"), first, last)


def _seconds(date: str) -> int:
    try:
        return int(datetime.fromisoformat(date).replace(tzinfo=UTC).timestamp())
    except ValueError as error:
        raise OaiError("badArgument", f"{date} is not a date.") from error


def namespace() -> str:
    """Never the request's host: an object has one identifier, however the portal is reached."""
    settings = current_settings()
    host = urlsplit(settings.base_url).hostname or ""
    return settings.oai_namespace or (host if host and ":" not in host else "jinshi.invalid")


def oai_identifier(id: str) -> str:
    return f"oai:{namespace()}:{quote(id)}"


def record_id(identifier: str) -> str | None:
    prefix = oai_identifier("")
    return unquote(identifier.removeprefix(prefix)) if identifier.startswith(prefix) else None


def set_spec(collection: str) -> str:
    """A set's name is ASCII without `%`, so other bytes are written as `~E9`."""
    return quote(collection, safe="").replace("~", "%7E").replace("%", "~")
