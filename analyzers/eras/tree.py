"""The era tree: dynasties, their phases, kings, cultures and reign eras."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

from analyzers.nodes import Node, Span
from analyzers.table import read_table

NOW = date.today().year
PHASES = frozenset({"early", "high", "middle", "late"})
_GENERIC = (" dynasty", " period", " culture", " phase")


@dataclass(frozen=True, slots=True)
class Era:
    node: Node
    kind: str
    span: Span
    filed: Span  # the bare years that belong here


def span_of(row: Mapping[str, str]) -> Span:
    return Span(int(row["first"]), NOW if row["last"] == "now" else int(row["last"]))


def parent(path: str) -> str:
    return path.rpartition("/")[0]


def root(path: str) -> str:
    return path.partition("/")[0]


def is_under(path: str, ancestor: str) -> bool:
    """True of the ancestor itself too."""
    return path == ancestor or path.startswith(ancestor + "/")


def _english(cell: str) -> tuple[str, ...]:
    names = [name for name in cell.split(";") if name]
    short = [name.removesuffix(word) for name in names for word in _GENERIC if name.endswith(word)]
    return tuple(dict.fromkeys(names + short))


def _era(path: str, kind: str, row: Mapping[str, str]) -> Era:
    span = span_of(row)
    filed = Span(*map(int, row["filed"].split())) if row.get("filed") else span
    return Era(Node(path, tuple(row["synonyms"].split()), _english(row["english"]), span), kind, span, filed)


@cache
def eras() -> Mapping[str, Era]:
    """Every era by its path."""
    found = {row["path"]: _era(row["path"], row["kind"], row) for row in read_table("eras.tsv")}
    paths = {era.node.name: path for path, era in found.items()}
    # Han eras nest in phases, as the kings before them do. From Tang on, an era hangs from its dynasty.
    phases = [era for era in found.values() if era.kind in PHASES and root(era.node.path) == "汉"]
    for row in read_table("reign_eras.tsv"):
        if row["name"]:
            above = paths[row["dynasty"]]
            for phase in phases:
                if parent(phase.node.path) == above and phase.span.first <= int(row["first"]) <= phase.span.last:
                    above = phase.node.path
            path = f"{above}/{row['name']}"
            found[path] = _era(path, "reign", row)
    return found


@cache
def _families() -> Mapping[str, Sequence[Era]]:
    families = defaultdict(list)
    for path, era in eras().items():
        families[parent(path)].append(era)
    for family in families.values():
        family.sort(key=lambda era: (era.span.first, era.kind not in PHASES))
    return dict(families)


def children(path: str) -> Sequence[Era]:
    """In time order. The children of "" are the top level."""
    return _families().get(path, ())


def _phase_beside(era: Era) -> str:
    """The phase that holds the era's years, where the two are siblings. A reign goes by its first year."""
    last = era.span.first if era.kind == "reign" else era.span.last
    phases = () if era.kind in PHASES else (one for one in children(parent(era.node.path)) if one.kind in PHASES)
    return next((one.node.path for one in phases if one.span.first <= era.span.first and last <= one.span.last), "")


def _walk(path: str) -> list[Node]:
    return [
        node
        for era in children(path)
        for node in (replace(era.node, also_under=_phase_beside(era)), *_walk(era.node.path))
    ]


@cache
def era_nodes() -> Sequence[Node]:
    """Every node of the era facet, parents first, and siblings in time order."""
    return tuple(_walk(""))
