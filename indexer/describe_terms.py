"""Finds a record's thesaurus terms: those that its elements give, and those that the rest of it implies."""

import re
from functools import lru_cache

from analyzers.eras import read_date
from analyzers.vocabulary import (
    admits,
    classify,
    deepest,
    infer_terms,
    known_terms,
    scripts_stated,
    settle_category,
    techniques_in_medium,
    tells_content,
)
from mappings.elements import Values

Paths = dict[str, tuple[str, ...]]

_CATEGORY_TERMS = ("workType", "SACHclassification", "localClassification")
# Each term's facet, and whether a value that the thesaurus lacks is a term too. Where it is not, the value is prose.
_SOURCES = {
    "materials": ("material", True),
    "paste": ("material", True),
    "scriptStyle": ("script", True),
    "shape": ("shape", True),
    "ornamentation": ("ornament", True),
    "ornamentationName": ("ornament", True),
    "techniques": ("technique", True),
    "figuringTechniques": ("technique", False),
    "fixingTechniques": ("technique", False),
    "decoratingTechniques": ("technique", False),
    "glazingTechniques": ("technique", False),
    "firingTechniques": ("technique", False),
    "glazesAndColors": ("technique", False),
    "ornamentationTechnique": ("technique", False),
    "ornamentationWay": ("technique", False),
    "subject": ("subject", True),
    "level": ("level", True),
    "levelOfCompleteness": ("completeness", True),
    "priority": ("priority", True),
}
_SCRIPT_TEXTS = ("inscriptionsOrMarks", "inscriptions", "characteristicOfWritingAndEngraving")
_PAINTED = re.compile(r"[绢絹绫綾]本|\bink\b", re.IGNORECASE)
_ORACLE_DATE = re.compile("(?:甲骨文?)?第?[一二三四五1-5、至-]+期附?|.{1,4}[组組]")


def catalogued_terms(values: Values) -> Paths:
    """Paths by facet, from each facet's own elements."""
    found: Paths = {}
    for term in values:
        if term in _SOURCES:
            facet, open_list = _SOURCES[term]
            read = classify if open_list else known_terms
            paths = [path for text in values[term] for path in read(facet, text)]
            found[facet] = deepest((*found.get(facet, ()), *paths))
    kinds = tuple(text for term in _CATEGORY_TERMS for text in values.get(term, ()))
    found["category"], shapes = _kinds(kinds, found.get("material", ()))
    found["shape"] = found.get("shape") or shapes
    return found


def inferred_terms(values: Values, title: str, catalogued: Paths) -> Paths:
    """Paths for the facets that have none, from the title first, and for a category or material that it narrows."""
    category, material, shape = [(catalogued.get(facet) or ("",))[0] for facet in ("category", "material", "shape")]
    # A type such as Jewelry gives only a group of shapes, and is not the shape's own element.
    vague = "shape" not in values and "/" not in shape
    found = dict(infer_terms(title, category, material, "" if vague else shape))
    overruled = {"shape": found["shape"]} if vague and found.get("shape", (shape,)) != (shape,) else {}
    for medium in values.get("materials", ()):
        found["technique"] = deepest((*found.get("technique", ()), *techniques_in_medium(medium)))
        if "shape" not in found and medium.isascii():
            found["shape"] = tuple(path for path in known_terms("shape", medium) if path.startswith("书画形制"))
    if "ornament" not in found and (texts := values.get("decoratingTechniques")):
        found["ornament"] = deepest(path for text in texts for path in known_terms("ornament", text))
    if "script" not in found:
        texts = [text for term in _SCRIPT_TEXTS for text in values.get(term, ())]
        if "description" in values and not tells_content(category or found.get("category", ("",))[0]):
            texts += values["description"]
        if texts:
            found["script"] = deepest(path for text in texts for path in scripts_stated(text))
    could_be_bone = not (shape or found.get("shape")) and material in ("", "骨角牙", "骨角牙/骨")
    if could_be_bone and _is_oracle_bone(values, catalogued):
        found["category"] = ("甲骨",)
    if found.get("category") == ("织绣",) and not shape and _PAINTED.search("".join(values.get("materials", ()))):
        found["category"] = ("书法、绘画",)
    for facet, listed in (("category", category), ("material", material)):
        narrower = found.get(facet, ("",))[0]
        if listed and narrower.startswith(listed + "/") and narrower not in catalogued[facet]:
            overruled[facet] = deepest((narrower, *catalogued[facet]))
    if "category" in overruled and not admits(overruled["category"][0], found.get("material", ())):
        del overruled["category"]
    if category and "material" in found and not material:
        settled = settle_category(catalogued["category"], found["material"])
        if settled != catalogued["category"]:
            overruled["category"] = settled
    return {facet: paths for facet, paths in found.items() if paths and not catalogued.get(facet)} | overruled


@lru_cache(maxsize=10_000)
def _kinds(texts: tuple[str, ...], materials: tuple[str, ...]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Categories and shapes. Catalogues put both in the type's columns: 铜器 here, 鼎 or Vase there."""
    categories: list[str] = []
    shapes: list[str] = []
    others: list[str] = []
    for text in texts:
        if known := known_terms("category", text):
            categories += known
            if text.isascii():  # Seals names both; 乐器 and 甲骨 are only categories
                shapes += [path for path in known_terms("shape", text) if "/" in path]
        elif known := known_terms("shape", text):
            shapes += known
        else:
            others += classify("category", text)
    return settle_category(deepest(categories or others), materials), deepest(shapes)


def _is_oracle_bone(values: Values, catalogued: Paths) -> bool:
    """A diviner group shows one, and so does a date that is only a group or one of the five oracle-bone periods."""
    if any(script.startswith("甲骨文/") for script in catalogued.get("script", ())):
        return True
    return any(
        _ORACLE_DATE.fullmatch(date) and any(path.startswith("商") for path in read_date(date).paths)
        for date in values.get("creationDate", ())
    )
