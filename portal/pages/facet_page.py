"""A facet's own page: every value that the results have, to browse or to search in either script."""

from collections.abc import Iterator
from functools import lru_cache

from flask import abort, render_template, request

from analyzers.fold import fold
from analyzers.nodes import lineage
from analyzers.pinyin import syllables
from mappings.facets import FACETS, known_nodes
from portal.context import current_view
from portal.language import current_language
from portal.pages.blueprint import pages
from portal.pages.chips import chips_of
from portal.pages.labels import facet_label, path_label, value_label
from portal.pages.links import Links, address, page_question
from portal.pages.paging import paging
from portal.pages.sidebar import row_of, values_with_not_recorded
from search.answer import answer
from search.concordance import lined_up
from search.facets import FacetValue
from search.query import EVERYTHING

VALUES_ON_A_PAGE = 150


@pages.get("/facets/<name>")
def facet(name: str) -> str:
    view = current_view()
    if not view.may_use(name):
        abort(404)
    asked = page_question()
    of_lines = request.args.get("view") == "concordance"
    within = lined_up(view, asked) if of_lines else EVERYTHING
    found = answer(view, asked.but(size=0, facets=(name,)), whole_facets=True, within=within)
    question = found.question.but(size=asked.size, facets=None)
    links = Links(question, "pages.concordance", []) if of_lines else Links(question)

    find, under = request.args.get("find", "").strip()[:100], request.args.get("under", "")
    values = values_with_not_recorded(found.facets[name])
    if under:
        values = next((value.children for value in _all(values) if value.value == under), [])
    if key := _key(find):
        values = [value for value in _all(values) if key in _names(name, value.value)]
        values.sort(key=lambda value: (_key(value.label) != key, -value.count))
    by_name = request.args.get("order") == "name"
    if by_name:
        values = sorted(values, key=lambda value: syllables(value_label(name, value.value)))

    stem = links.facet_page(name, under)

    def here(**state: object) -> str:
        state = {"find": find, "order": "name" if by_name else "", **state}
        more = address("", [(param, str(value)) for param, value in state.items() if value])[1:]
        return f"{stem}{'&' if '?' in stem else '?'}{more}" if more else stem

    last = -(-len(values) // VALUES_ON_A_PAGE)
    page = min(max(request.args.get("part", 1, type=int), 1), max(last, 1))
    rows = []
    for value in values[(page - 1) * VALUES_ON_A_PAGE : page * VALUES_ON_A_PAGE]:
        row = row_of(name, value, links, current_language())
        row.more_url = links.facet_page(name, value.value) if value.children else ""
        parent = value.value.rpartition("/")[0]
        rows.append((row, path_label(name, parent) if key and parent else ""))
    return render_template(
        "facet.html",
        label=facet_label(name),
        staff=FACETS[name].staff,
        rows=rows,
        total=len(values),
        find=find,
        question=question,
        chips=chips_of(links),
        kept=[(param, value) for param, value in request.args.items(multi=True) if param not in ("find", "part")],
        crumbs=[(value_label(name, path), links.facet_page(name, path)) for path in lineage(under)[:12] if under],
        top_url=links.facet_page(name),
        results_url=links.to(question),
        in_own_order=FACETS[name].in_node_order,
        by_name=by_name,
        order_urls=(here(order=""), here(order="name")),
        paging=paging(page, last, lambda number: here(part=number)),
    )


def _all(values: list[FacetValue]) -> Iterator[FacetValue]:
    for value in values:
        yield value
        yield from _all(value.children)


def _key(text: str) -> str:
    return "".join(fold(text).split())


@lru_cache(maxsize=1 << 15)
def _names(facet: str, path: str) -> str:
    """All that a value may be found by: its name, synonyms, English and pinyin."""
    name = path.rpartition("/")[2]
    node = known_nodes(facet).get(path)
    others = (*node.synonyms, *node.english) if node else ()
    return "\n".join(map(_key, (name, *others, "".join(syllables(name)))))
