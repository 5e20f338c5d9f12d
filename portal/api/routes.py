"""The JSON API, version 1."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any
from urllib.parse import quote, urlencode

import msgspec
from flask import Blueprint, Response, abort, request

from mappings.record import Record, as_json
from portal.api.cursor import read_cursor, write_cursor
from portal.api.parameters import RELATED_SIZE, SUGGEST_SIZE, Size
from portal.context import current_question, current_view, object_path
from portal.related.wording import reason_text
from search.answer import answer, answer_json, matching
from search.errors import BadQuestion
from search.question import Question, is_parameter
from search.related import related as related_works
from search.suggestions import suggest as suggestions

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")


@blueprint.get("/search")
def search() -> Response:
    question = current_question()
    if cursor := request.args.get("cursor", "").strip():
        body = _from_cursor(question, read_cursor(cursor))
    else:
        body = answer_json(answer(current_view(), question), _item_maker())
    # A misspelt filter would otherwise widen a search unnoticed.
    if ignored := [name for name in request.args if not is_parameter(name) and name not in ("cursor", "lang")]:
        body["ignored_parameters"] = ignored
    return json_response(body)


@blueprint.get("/objects/<path:id>")
def record(id: str) -> Response:
    return json_response(_item_maker()(_found(id)))


@blueprint.get("/related/<path:id>")
def related(id: str) -> Response:
    size, item = _size(RELATED_SIZE), _item_maker()
    items = [
        item(work.record) | {"reasons": [{"kind": reason.kind, "text": reason_text(reason)} for reason in work.reasons]}
        for work in related_works(current_view(), _found(id), size)
    ]
    return json_response({"items": items})


@blueprint.get("/suggest")
def suggest() -> Response:
    text = Question.from_params([("q", request.args.get("q", ""))]).text
    found = suggestions(current_view(), text, _size(SUGGEST_SIZE))
    return json_response({"items": [{"text": each.text, "kind": each.kind} for each in found]})


def json_response(body: object) -> Response:
    return Response(msgspec.json.encode(body), content_type="application/json")


def _from_cursor(question: Question, cursor: int | None) -> dict[str, Any]:
    if question.page != 1 or question.sort != Question.sort or not question.size:
        raise BadQuestion("bad_cursor", "A cursor has an order of its own: it takes no page, no sort and no size of 0.")
    view = current_view()
    counted = answer(view, question.but(size=0, facets=question.facets or ()))
    records, following = view.after(matching(view, question), cursor, question.size)
    body = answer_json(replace(counted, question=question, records=records), _item_maker())
    del body["page"]
    body["next_cursor"] = body["next"] = None
    if following is not None:
        body["next_cursor"] = token = write_cursor(following)
        body["next"] = f"{request.script_root}{request.path}?{urlencode([*question.to_params(), ('cursor', token)])}"
    return body


def _item_maker() -> Callable[[Record], dict[str, Any]]:
    pages = object_path("")

    def item(record: Record) -> dict[str, Any]:
        shown = as_json(record)
        shown["url"] = pages + quote(record.id)
        return shown

    return item


def _found(id: str) -> Record:
    return current_view().get(id) or abort(404, "There is no object with this id.")


def _size(size: Size) -> int:
    text = request.args.get("size", "").strip()
    if not text:
        return size.default
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= size.most):
        raise BadQuestion("bad_parameter", f"size is {text[:40]!r}; it must be a whole number from 1 to {size.most}.")
    return int(text)
