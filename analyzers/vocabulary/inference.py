"""Weighs a title against what is catalogued, to fill the facets that a record leaves empty."""

from collections.abc import Mapping
from functools import lru_cache

from analyzers.vocabulary.english import (
    materials_in_english_title,
    ornaments_in_english_title,
    shape_in_english,
    terms_in_english,
)
from analyzers.vocabulary.lexicon import has_han
from analyzers.vocabulary.modifiers import Body, is_glaze
from analyzers.vocabulary.thesaurus import Term, deepest, nearest, terms, under
from analyzers.vocabulary.titles import Reading, read_title
from analyzers.vocabulary.values import known_terms

_STONE = "石器、石刻、砖瓦"
_METALS = ("铜", "铁", "银", "其他金属")


@lru_cache(maxsize=30_000)
def infer_terms(title: str, category: str = "", material: str = "", shape: str = "") -> Mapping[str, tuple[str, ...]]:
    """Paths by facet, from a title and the record's catalogued paths. A facet with none is left out."""
    listed = nearest("category", category)
    reading = _read(title, listed, material)
    listed_shape = nearest("shape", shape)
    shapes = (listed_shape,) if listed_shape else reading.shapes
    made_of = _materials(reading, shapes, listed) if not material else (_narrowed(material, reading.body),)
    found = {
        "category": tuple(filter(None, [_category(reading, shapes, made_of)])),
        "material": made_of,
        "shape": deepest(term.path for term in reading.shapes),
        "ornament": deepest(reading.ornaments),
        "technique": deepest(term.path for term in reading.techniques),
        "script": deepest(reading.scripts),
    }
    return {facet: paths for facet, paths in found.items() if paths}


def _read(title: str, category: Term | None, material: str) -> Reading:
    """A title may be given in two languages, as 漢 銅鏡|Mirror. The Chinese is the more exact."""
    names = title.split("|")
    chinese = next(filter(has_han, names), "")
    reading = read_title(chinese, category, material) if chinese else Reading()
    english = next((name for name in names if not has_han(name)), "")
    if reading.shapes or reading.category or not english:
        return reading
    return _read_english(english[:200], category, material) or reading


def _read_english(title: str, category: Term | None, material: str) -> Reading | None:
    if (category and category.title == "content") or under(material, "纸", "丝/绢"):
        return Reading(scripts=terms_in_english("script", title), pictured=True)
    word = shape_in_english(title)
    if word is None or under(material, *word.term.unless):
        return None
    body = Body(next(iter(materials_in_english_title(title)), ""))
    if under(word.term.path, "塑像") and (under(material, "丝") or not (category or material or body.path)):
        return None
    scripts = terms_in_english("script", title) if "script" in title.lower() else ()
    return Reading((word.term,), body, ornaments=ornaments_in_english_title(title), scripts=scripts)


def _narrowed(material: str, body: Body) -> str:
    """铜 becomes 青铜 only where the title says so."""
    return body.path if body.sure and under(body.path, material) else material


def _materials(reading: Reading, shapes: tuple[Term, ...], category: Term | None) -> tuple[str, ...]:
    named, sure = reading.body
    shape = shapes[0] if shapes else None
    if shape and shape.material and not under(named, shape.material, *_METALS):
        return (shape.material, named) if under(named, "陶") else (shape.material,)
    if shape and under(shape.path, "碑志") and not under(named, "石", "陶", "瓷", *_METALS[:2]):
        named = ""  # 王玉墓志 is a person's epitaph
    if named == "石/大理石/汉白玉" and shape and under(shape.path, "玉礼器", "佩饰", "葬具/琀", "葬具/握"):
        named = ""  # here 汉 may well be the dynasty, and the rest white jade
    implied = next((term.material for term in reading.techniques if term.material), "")
    if category and category.material:
        if not under(named, category.material) and (not sure or under(named, "宝玉石")):
            named = category.material
        implied = implied if under(implied, "漆", "丝") else ""
    elif named == "石/大理石/汉白玉" and category and under(category.path, "玉石器、宝石"):
        named = ""
    if named and implied == "漆":
        return deepest((named, implied))
    return (named or implied,) if named or implied else ()


def _category(reading: Reading, shapes: tuple[Term, ...], materials: tuple[str, ...]) -> str:
    """The census files some things by use before material: a clay figure is sculpture, a bronze seal a seal."""
    shape = shapes[0] if shapes else None
    by_use = shape.category if shape else ""
    by_technique = next((term.category for term in reading.techniques if term.category), "")
    if reading.category == "碑帖拓本":
        return reading.category
    material = materials[0] if materials else ""
    # A picture or a text on stone, bone or bronze is filed with its material.
    on_paper = reading.pictured and (not material or under(material, "纸", "丝", "墨", "棉麻纤维"))
    if on_paper or (shape and shape.title == "content"):
        firm = by_use if shape and not shape.category_yields else ""
        return by_technique or firm or reading.category or by_use
    by_material = term.category if (term := nearest("material", material)) else ""
    if not by_material and any(is_glaze(term.path) for term in reading.techniques):
        by_material = "陶瓷"
    if shape and by_use and not (by_material and _files_by_material(shape, material, by_material)):
        if not shape.category_yields:
            return by_use
        return by_technique if by_technique == "珐琅器" else "" if by_use == "武器" else by_use
    if by_material == f"{_STONE}/石器" and not (shape and under(shape.path, "工具", "兵器")):
        by_material = _STONE
    return by_technique or by_material


def _files_by_material(shape: Term, material: str, by_material: str) -> bool:
    """A wooden table is furniture, while a bronze bell stays with the bronzes and a jade cicada with the jades."""
    if shape.category_yields:
        return shape.category == "武器" or not under(by_material, "竹木雕", "织绣", "皮革", _STONE)
    if under(shape.category, _STONE):
        return under(material, *_METALS)
    return under(shape.path, "塑像") and under(material, "宝玉石", "骨角牙", "玻璃")


def admits(category: str, materials: tuple[str, ...]) -> bool:
    """Whether the category can be of these materials: an epitaph on clay is no 石刻."""
    term = nearest("category", category)
    return not (term and term.material and materials) or any(under(path, term.material) for path in materials if term)


def tells_content(category: str) -> bool:
    """Whether titles and descriptions in this category tell of what is pictured or written, not of the object."""
    term = nearest("category", category)
    return term is not None and term.title == "content"


@lru_cache(maxsize=10_000)
def techniques_in_medium(medium: str) -> tuple[str, ...]:
    """A material's column often tells the making too: 青铜，局部鎏金. Gilt on porcelain or silk is no metalwork."""
    metal = any(under(path, "金", *_METALS) for path in known_terms("material", medium))
    found = known_terms("technique", medium)
    return tuple(path for path in found if metal or has_han(medium) or not under(path, "金属加工"))


def settle_category(categories: tuple[str, ...], materials: tuple[str, ...]) -> tuple[str, ...]:
    """Narrow a category that is wider than the census's by the material: Ceramics of porcelain are 瓷器."""
    made_of = [term.category for path in materials if (term := nearest("material", path))]
    settled: list[str] = []
    for path in categories:
        among = terms("category")[path].among if path in terms("category") else ()
        settled.append(next((category for category in made_of if under(category, *among)), path))
    return deepest(settled)
