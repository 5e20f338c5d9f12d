"""The nodes of the site facet."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

from analyzers.nodes import Node
from analyzers.places.short_names import short_name
from analyzers.table import read_table


@cache
def place_nodes() -> Sequence[Node]:
    """Every division and site, parents first. A synonym is left out where it would mostly mean something else."""
    aliases = defaultdict(list)
    for row in read_table("place_aliases.tsv"):
        aliases[row["path"]].append(row)
    taken = {name for rows in aliases.values() for alias in rows for name in alias["names"].split()}
    words = {row["name"] for row in read_table("place_words.tsv")}
    divisions = read_table("divisions.tsv")
    # 安阳 is the city, not the county of that name; 海南 is the province.
    highest = Counter[str]()
    for row in divisions:
        highest[short_name(_name(row))] = max(highest[short_name(_name(row))], 3 - row["path"].count("/"))

    nodes = []
    for row in divisions:
        path, short = row["path"], short_name(_name(row))
        usable = short and short not in words and row["needs"] != "city" and highest[short] == 3 - path.count("/")
        other = [name for alias in aliases[path] for name in alias["names"].split()]
        synonyms = [*([short] if usable else []), *other]
        synonyms += [name for name in row["former"].split() if name not in taken]
        english = [name for alias in aliases[path] for name in alias["english"].split(";") if name]
        nodes.append(Node(path, tuple(synonyms), tuple(english or [row["english"]])))
    for row in read_table("sites.tsv"):
        nodes.append(
            Node(row["path"], tuple(name for name in row["anywhere"].split() if name != _name(row)), (row["english"],))
        )
    return tuple(nodes)


def _name(row: dict[str, str]) -> str:
    return row["path"].rpartition("/")[2]
