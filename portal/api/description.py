"""The API's operations, as an OpenAPI document and as a page to read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from flask import Blueprint, Response, render_template

from portal.api import parameters
from portal.api.parameters import Parameter
from portal.api.routes import json_response
from portal.api.shapes import ref, schemas
from portal.context import current_settings, site_url

blueprint = Blueprint("api_description", __name__)

# By status: what it means, in Chinese and in English.
ERRORS = {
    400: ("参数有误，message 说明原因。", "A parameter is wrong; the message says how."),
    404: ("没有这件文物。", "There is no such object."),
    429: ("请求过于频繁，请按 Retry-After 的秒数等待。", "Too many requests: wait for Retry-After seconds."),
    503: ("索引暂不可用，请稍后再试。", "The index is not available: try again later."),
}


@dataclass(frozen=True)
class Operation:
    name: str
    path: str
    chinese: str
    english: str
    shape: str
    parameters: Sequence[Parameter]
    errors: tuple[int, ...]
    example: str = ""


@cache
def operations() -> tuple[Operation, ...]:
    return (
        Operation(
            "search",
            "/api/v1/search",
            "检索文物，并统计各分面。",
            "Searches the objects, and counts each facet.",
            "Results",
            parameters.search_parameters(),
            (400, 429, 503),
            "?q=鼎&era=西周&size=5",
        ),
        Operation(
            "getObject",
            "/api/v1/objects/{collection}/{key}",
            "一件文物的完整记录。",
            "The whole record of one object.",
            "Record",
            parameters.ID,
            (404, 429, 503),
        ),
        Operation(
            "getRelated",
            "/api/v1/related/{collection}/{key}",
            "相关文物及其理由，关系最强的在前。",
            "Related works with their reasons, the strongest first.",
            "RelatedWorks",
            (*parameters.ID, parameters.size_parameter(parameters.RELATED_SIZE), parameters.LANGUAGE),
            (400, 404, 429, 503),
        ),
        Operation(
            "suggest",
            "/api/v1/suggest",
            "补全正在输入的检索词。",
            "Completes a query as it is typed.",
            "Suggestions",
            (parameters.TYPED, parameters.size_parameter(parameters.SUGGEST_SIZE)),
            (400, 429, 503),
            "?q=青",
        ),
        Operation("health", "/healthz", "索引是否能够应答。", "Whether the index answers.", "Health", (), (503,)),
    )


@blueprint.get("/api/v1/openapi.json")
def openapi() -> Response:
    settings = current_settings()
    return json_response(
        {
            "openapi": "3.1.0",
            "info": {
                "title": f"{settings.english_name or settings.name or 'jinshi'} API",
                "version": "1",
                "description": "Reads the public catalogue, from any origin and with no key. Answers may gain fields.",
            },
            "servers": [{"url": site_url()}],
            "paths": {operation.path: {"get": _described(operation)} for operation in operations()},
            "components": {"schemas": schemas()},
        }
    )


@blueprint.get("/api/", strict_slashes=False)
def page() -> str:
    return render_template("api.html", operations=operations(), errors=ERRORS, schemas=schemas(), site=site_url())


def _described(operation: Operation) -> dict[str, Any]:
    answers = {200: ("The answer.", operation.shape)} | {
        status: (ERRORS[status][1], "Error") for status in operation.errors
    }
    return {
        "operationId": operation.name,
        "summary": operation.english,
        "parameters": [
            {
                "name": each.name,
                "in": each.place,
                "required": each.place == "path",
                "description": each.english,
                "schema": each.schema,
            }
            for each in operation.parameters
        ],
        "responses": {
            str(status): {"description": meaning, "content": {"application/json": {"schema": ref(shape)}}}
            for status, (meaning, shape) in answers.items()
        },
    }
