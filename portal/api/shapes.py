"""The JSON Schemas of the API's answers."""

from typing import get_args

from mappings.facets import facets_for
from mappings.fields import MEASURES
from portal.api.parameters import Schema
from search.related.model import Kind

_TEXT: Schema = {"type": "string"}
_COUNT: Schema = {"type": "integer", "minimum": 0}
_FLAG: Schema = {"type": "boolean"}


def ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _list(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _map(values: Schema) -> Schema:
    return {"type": "object", "additionalProperties": values}


def _object(required: dict[str, Schema], optional: dict[str, Schema] | None = None) -> Schema:
    return {"type": "object", "properties": required | (optional or {}), "required": list(required)}


def _or_null(schema: Schema) -> Schema:
    return {"anyOf": [schema, {"type": "null"}]}


def _said(schema: Schema, description: str) -> Schema:
    return schema | {"description": description}


def _record(**more: Schema) -> Schema:
    facets = {facet.name: _said(_list(_TEXT), facet.english) for facet in facets_for(staff=False)}
    measures = {name: _said({"type": "number"}, unit or "A count") for name, (unit, _, _) in MEASURES.items()}
    return _object(
        {
            "id": _said(_TEXT, "The collection, a slash and a key. It stays the same from build to build."),
            "url": _said(_TEXT, "The path of the object's page."),
            "collection": _TEXT,
            "identifier": _said(_or_null(_TEXT), "The museum's own number."),
            "title": _TEXT,
            "years": _said(_or_null(ref("Span")), "The outer range of the spans."),
            "spans": _list(ref("Span")),
            "facets": _said(_object(facets), "The deepest paths, in Simplified Chinese, joined by slashes."),
            "inferred": _said(_list(_TEXT), "The facets that were read from a title or a description."),
            "measures": _object({}, measures),
            "context": _said(_or_null(_TEXT), "The tomb, pit or hoard within the site."),
            "elements": ref("Elements"),
            **more,
        },
        {"extra": _said(_map(_list(_TEXT)), "Columns that no term fits, where the museum has released them.")},
    )


def schemas() -> dict[str, Schema]:
    return {
        "Record": _record(),
        "RelatedRecord": _record(reasons=_said(_list(ref("Reason")), "The strongest first.")),
        "Span": _said(_object({"from": {"type": "integer"}, "to": {"type": "integer"}}), "Years. BCE is negative."),
        "Elements": _said(
            _map(_list({"anyOf": [_TEXT, ref("Elements")]})),
            "The record as catalogued, by term. A group holds its element's own text under `value`.",
        ),
        "FacetValue": _object(
            {
                "value": _said(_TEXT, "The path, to give as the facet's parameter."),
                "label": _TEXT,
                "count": _said(_COUNT, "The results that choosing it alone within its facet gives."),
                "selected": _FLAG,
                "excluded": _FLAG,
                "children": _list(ref("FacetValue")),
            }
        ),
        "Results": _object(
            {
                "total": _COUNT,
                "size": _COUNT,
                "items": _list(ref("Record")),
                "facets": _map(_list(ref("FacetValue"))),
                "not_recorded": _said(_map(_COUNT), "For each facet, the results that have no value in it."),
                "cut_facets": _said(_list(_TEXT), "The facets that hold more values than facet_size lets be listed."),
            },
            {
                "page": _said(_COUNT, "Absent with a cursor."),
                "next_cursor": _said(_or_null(_TEXT), "Only with a cursor; null at the end."),
                "next": _said(_or_null(_TEXT), "Only with a cursor: the path and query of the next request."),
                "ignored_parameters": _said(_list(_TEXT), "Parameters that a search does not know, if any came."),
            },
        ),
        "Reason": _object({"kind": _said(_TEXT, f"Today one of: {', '.join(get_args(Kind))}."), "text": _TEXT}),
        "RelatedWorks": _object({"items": _list(ref("RelatedRecord"))}),
        "Suggestions": _object({"items": _list(_object({"text": _TEXT, "kind": _TEXT}))}),
        "Health": _object({"status": {"const": "ok"}}),
        "Error": _object({"error": _object({"code": _TEXT, "message": _TEXT})}),
    }
