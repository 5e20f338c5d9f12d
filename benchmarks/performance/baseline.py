"""Datasette on the same rows: FTS5 over single characters, facet columns indexed, time limits lifted."""

import sqlite3
import sys
from contextlib import AbstractContextManager, closing
from pathlib import Path
from urllib.parse import urlencode

from analyzers.tokens import words
from benchmarks.performance.mix import FACETS, Ask
from benchmarks.performance.timing import Client, server
from mappings.elements import by_term
from search.catalogue import View


def build(view: View, path: Path) -> None:
    """It is given jinshi's folded tokens and facets ready-made, one value to a facet."""
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(f"CREATE TABLE relics (number, title, year_first, year_last, {', '.join(FACETS)}, catalogued)")
        db.execute("CREATE VIRTUAL TABLE relics_fts USING fts5 (tokens, content='', tokenize='ascii')")
        for rowid, record in enumerate(view.walk(), 1):
            texts = [text for texts in by_term(record.elements).values() for text in texts]
            facets = [record.facets.get(facet, [None])[0] for facet in FACETS]
            row = [record.identifier, record.title, *(record.years or (None, None)), *facets, "\n".join(texts)]
            db.execute(f"INSERT INTO relics VALUES ({', '.join('?' * len(row))})", row)
            tokens = " 0gap ".join(" ".join(words(text)) for text in texts)
            db.execute("INSERT INTO relics_fts (rowid, tokens) VALUES (?, ?)", (rowid, tokens))
        for column in (*FACETS, "year_first", "year_last"):
            db.execute(f"CREATE INDEX by_{column} ON relics ({column})")
        db.execute("INSERT INTO relics_fts (relics_fts) VALUES ('optimize')")
        db.execute("ANALYZE")


def serve(path: Path) -> AbstractContextManager[Client]:
    settings = {"sql_time_limit_ms": "600000", "facet_time_limit_ms": "600000", "suggest_facets": "off"}
    options = [word for name, value in settings.items() for word in ("--setting", name, value)]
    quiet = "import uvicorn.config as c; c.LOGGING_CONFIG['loggers'].clear(); from datasette.cli import cli; cli()"
    return server([sys.executable, "-c", quiet, "serve", "--immutable", str(path), *options], "/-/versions.json")


def path_of(ask: Ask) -> str:
    """A deep page starts from a row number, since Datasette pages by key and has no offset to pay for."""
    params: list[tuple[str, object]] = [("_size", 20), *(("_facet", facet) for facet in FACETS)]
    if ask.q:
        phrases = " ".join(f'"{" ".join(words(part))}"' for part in (ask.parts or ask.q).split())
        params += [("_fts_table", "relics_fts"), ("_fts_pk", "rowid"), ("_searchmode", "raw"), ("_search", phrases)]
    for facet, path in ask.filters:
        params += [(f"{facet}__gte", path), (f"{facet}__lt", path + "0")]  # 0 follows /
    if ask.years:
        params.append(("_where", f"year_last >= {ask.years[0]} and year_first <= {ask.years[1]}"))
    if ask.page > 1:
        params.append(("_next", 20 * (ask.page - 1)))
    return "/baseline/relics.json?" + urlencode(params)
