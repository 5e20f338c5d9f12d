"""`jinshi search`."""

from collections.abc import Sequence
from contextlib import closing
from urllib.parse import quote

import click
import msgspec

from jinshi.commands.options import index_options
from jinshi.settings import Settings
from mappings.fields import SORTS
from mappings.record import Record, as_json
from search.answer import answer, answer_json
from search.question import Question

_SHOWN_FACETS = ("era", "material", "site")


def _pairs(ctx: click.Context, param: click.Parameter, filters: Sequence[str]) -> list[tuple[str, str]]:
    if loose := [text for text in filters if "=" not in text]:
        raise click.BadParameter(f"{loose[0]!r} is not NAME=VALUE, such as era=西周.")
    return [(name.strip(), value) for name, _, value in (text.partition("=") for text in filters)]


@click.command()
@click.argument("query", nargs=-1)
@click.option("--filter", "filters", metavar="NAME=VALUE", multiple=True, callback=_pairs, help="Such as era=西周.")
@click.option("--size", type=int, default=20, show_default=True, metavar="N", help="Results to list, at most 100.")
@click.option("--page", type=int, default=1, metavar="N", help="Which page of them.")
@click.option("--sort", type=click.Choice(list(SORTS)), default="relevance", help="Their order.")
@click.option("--staff", is_flag=True, help="Search private data too.")
@click.option("--json", "as_api", is_flag=True, help="Print what /api/v1/search returns.")
@index_options
def search(
    query: Sequence[str],
    filters: list[tuple[str, str]],
    size: int,
    page: int,
    sort: str,
    staff: bool,
    as_api: bool,
    location: str | None,
    settings: Settings,
) -> None:
    """Search the index. With no QUERY, list everything."""
    params = [("q", " ".join(query)), ("size", str(size)), ("page", str(page)), ("sort", sort), *filters]
    question = Question.from_params(params, strict=True)
    with closing(settings.catalogue(settings.engine(location))) as catalogue:
        found = answer(catalogue.view(staff=staff), question)
    if as_api:
        click.echo(msgspec.json.encode(answer_json(found, lambda r: as_json(r) | {"url": f"/objects/{quote(r.id)}"})))
        return
    click.echo(f"{found.total:,} result{'s' * (found.total != 1)}")
    for record in found.records:
        click.echo(_line(record))


def _line(record: Record) -> str:
    facts = [path.rpartition("/")[2] for facet in _SHOWN_FACETS for path in record.facets.get(facet, ())[:1]]
    title = "".join(char if char.isprintable() or char > "\xa0" else " " for char in record.title)
    return "\t".join([record.id, title, " · ".join(facts)])
