"""The facets. One declaration gives the index fields, the URL parameter and the sidebar entry."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, partial

from analyzers import eras, places, vocabulary
from analyzers.nodes import Node, lineage

NOT_RECORDED = "-"
YES, NO = "有", "无"


@dataclass(frozen=True)
class Facet:
    name: str
    label: str
    english: str
    nodes: Callable[[], Sequence[Node]] = tuple  # the known values; a catalogue may bring others
    in_node_order: bool = False  # else by count
    staff: bool = False  # never counted or filtered for the public
    in_record: bool = True  # else it describes the cataloguing, not the object, and only the index holds it

    @property
    def set_field(self) -> str:
        """The index field that holds all of a record's values as one term, which counts ten times faster."""
        return f"{self.name}_set"


def _thesaurus(facet: str) -> Callable[[], Sequence[Node]]:
    return partial(vocabulary.nodes, facet)


def _yes_or_no() -> Sequence[Node]:
    return Node(YES, ("是", "true", "1"), ("Yes",)), Node(NO, ("否", "false", "0"), ("No",))


FACETS = {
    facet.name: facet
    for facet in (
        Facet("category", "类别", "Category", _thesaurus("category")),
        Facet("era", "年代", "Era", eras.era_nodes, in_node_order=True),
        Facet("material", "材质", "Material", _thesaurus("material")),
        Facet("site", "出土地", "Excavation site", places.place_nodes),
        Facet("script", "书体", "Script style", _thesaurus("script")),
        Facet("shape", "器形", "Shape", _thesaurus("shape")),
        Facet("ornament", "纹饰", "Ornament", _thesaurus("ornament")),
        Facet("technique", "工艺", "Technique", _thesaurus("technique")),
        Facet("subject", "主题", "Subject", _thesaurus("subject")),
        Facet("creator", "作者", "Creator"),
        Facet("holder", "收藏单位", "Holder"),
        Facet("level", "级别", "Level", _thesaurus("level")),
        Facet("completeness", "完残程度", "Completeness", _thesaurus("completeness")),
        Facet("has_picture", "图片", "Picture", _yes_or_no),
        Facet("has_inscription", "铭文", "Inscription", _yes_or_no),
        Facet("collection", "藏品目录", "Collection"),
        Facet("priority", "保护优先等级", "Conservation priority", _thesaurus("priority"), staff=True),
        # header/value, for each unknown column that has few distinct values
        Facet("column", "其他栏目", "Other columns", staff=True, in_record=False),
        # the names of the elements and refinements that the record fills
        Facet("filled", "已著录项", "Catalogued elements", staff=True, in_record=False),
        # kind/text, where the kind is date, ambiguous-date, place or picture
        Facet("fault", "著录问题", "Cataloguing faults", staff=True, in_record=False),
    )
}


def facets_for(*, staff: bool) -> list[Facet]:
    return [facet for facet in FACETS.values() if staff or not facet.staff]


@cache
def known_nodes(facet: str) -> dict[str, Node]:
    """The facet's known values by path, in their own order."""
    return {node.path: node for node in FACETS[facet].nodes()}


def filed_under(facet: str, paths: Iterable[str]) -> set[str]:
    """A record's paths, and the nodes off those paths that hold it too: 清中期 for 清/乾隆."""
    known, own = known_nodes(facet), set(paths)
    above = (known[node].also_under for path in own for node in lineage(path) if node in known)
    return own.union(filter(None, above))
