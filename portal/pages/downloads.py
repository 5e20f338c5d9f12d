"""Downloads of the current results, of a list, and of a concordance."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from tempfile import TemporaryFile
from threading import BoundedSemaphore

from flask import Response, abort, current_app, stream_with_context
from werkzeug.exceptions import TooManyRequests

from mappings.fields import SORTS
from mappings.record import Record
from mappings.rows import table
from mappings.tabular import TooBigForXlsx, csv_cell, write_xlsx
from portal.context import absolute_url, current_view, object_path
from portal.language import gettext as _
from portal.pages.blueprint import pages
from portal.pages.cards import era_of
from portal.pages.labels import facet_label, path_label, term_label
from portal.pages.links import page_question
from portal.pages.lists import asked_ids, listed
from search.answer import matching
from search.catalogue import View
from search.concordance import Line, all_lines
from search.query import Request
from search.question import DEEPEST_RESULT, Question
from search.reading import read_query

LARGE_AT_ONCE = 2

_BATCH = 1000
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@pages.get("/download.<any(csv, xlsx):kind>")
def download(kind: str) -> Response:
    write = _csv_of if kind == "csv" else _xlsx_of
    if ids := asked_ids():
        return write(listed(ids))
    view, question = current_view(), page_question()
    query = matching(view, question)
    total = view.run(Request(query))[0].total
    if total <= DEEPEST_RESULT:
        return write(_as_shown(view, question, total))
    with _turn():
        return write(view.walk(query))


@pages.get("/concordance.csv")
def download_concordance() -> Response:
    header = [_("Before"), _("Hit"), _("After"), _("Object"), _("Number"), facet_label("era"), facet_label("site")]
    rows = map(_row, all_lines(current_view(), page_question()))
    return _csv(chain([[*header, _("Element"), _("Address")]], rows), "concordance.csv")


def _row(line: Line) -> list[str]:
    record = line.record
    eras, sites = ("; ".join(path_label(f, path) for path in record.facets.get(f, ())) for f in ("era", "site"))
    described = [record.title, record.identifier or "", eras or era_of(record), sites]
    return [line.left, line.hit, line.right, *described, term_label(line.term), absolute_url(object_path(record.id))]


@contextmanager
def _turn() -> Iterator[None]:
    """A large download holds one of the server's threads for many seconds, so only a few are made at once."""
    turns = current_app.extensions.setdefault("jinshi.downloads", BoundedSemaphore(LARGE_AT_ONCE))
    if not turns.acquire(blocking=False):
        raise TooManyRequests("Other large downloads are being made. Try again in a minute.", retry_after=60)
    try:
        yield
    finally:
        turns.release()


def _as_shown(view: View, question: Question, total: int) -> Iterator[Record]:
    query = matching(view, question)
    boosts = read_query(view, question.text).boosts if question.sort == "relevance" else ()
    for offset in range(0, total, _BATCH):
        yield from view.run(Request(query, _BATCH, offset, None if boosts else SORTS[question.sort], boosts))[0].records


def _csv(rows: Iterable[Sequence[str]], name: str) -> Response:
    rest = iter(rows)

    def chunk() -> bytes:
        text = io.StringIO()
        csv.writer(text).writerows(map(csv_cell, row) for row in islice(rest, _BATCH))
        return text.getvalue().encode()

    # The first rows are made before the answer begins, so that a refusal can still be a page.
    body = chain([codecs.BOM_UTF8 + chunk()], iter(chunk, b""))
    return _attachment(Response(stream_with_context(body), mimetype="text/csv"), name)


def _csv_of(records: Iterable[Record]) -> Response:
    return _csv(table(records), "objects.csv")


def _xlsx_of(records: Iterable[Record]) -> Response:
    """A workbook is a zip, which is whole only at its end, so it is written to a file first."""
    with ExitStack() as cleanup:
        file = cleanup.enter_context(TemporaryFile())
        try:
            write_xlsx(records, file)
        except TooBigForXlsx as error:
            abort(422, str(error))
        size = file.tell()
        file.seek(0)
        response = Response(iter(lambda: file.read(1 << 16), b""), mimetype=_XLSX)
        response.content_length = size
        response.call_on_close(cleanup.pop_all().close)
    return _attachment(response, "objects.xlsx")


def _attachment(response: Response, name: str) -> Response:
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response
