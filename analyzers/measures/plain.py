"""A short way through the commonest measures: 高12厘米，口径9.5厘米 and 0.250 kg."""

import re

from analyzers.measures.labels import plain_label

_FIGURE = r"([0-9]{1,4}(?:\.[0-9]{1,4})?)"
_SIZE = re.compile(rf"([\u4e00-\u9fff]{{1,3}}):? ?{_FIGURE} ?(?:厘米|公分|cm)?(?:[,、;。 ]+|$)|(.)", re.DOTALL)
_MASS = re.compile(rf"{_FIGURE} ?(?:(kg|千克|公斤)|g|克)")


def plain_measures(key: str, kind: str) -> dict[str, float] | None:
    """None where there is anything to weigh: a part, a repeated label, another unit, a range."""
    if kind == "mass" and (mass := _MASS.fullmatch(key)) and float(mass[1]):
        return {"mass": round(float(mass[1]) * (1000 if mass[2] else 1), 4)}
    if kind != "dimensions":
        return None
    found: dict[str, float] = {}
    for label, figure, other in _SIZE.findall(key):
        measure = "" if other else plain_label(label)
        if not measure or measure in found or not float(figure):
            return None
        found[measure] = float(figure)
    return found
