"""The fixed mix of requests."""

from dataclasses import dataclass
from urllib.parse import urlencode

FACETS = ("category", "era", "material", "site", "script", "shape", "ornament", "technique", "level", "holder")


@dataclass(frozen=True)
class Ask:
    q: str = ""
    parts: str = ""  # for Datasette, which cannot split a question: the phrases that it must hold
    filters: tuple[tuple[str, str], ...] = ()
    years: tuple[int, int] | None = None
    page: int = 1

    @property
    def path(self) -> str:
        years = [("year_from", self.years[0]), ("year_to", self.years[1])] if self.years else []
        params = [("q", self.q), *self.filters, *years, ("page", self.page), ("facets", ",".join(FACETS))]
        return "/api/v1/search?" + urlencode(params)

    def __str__(self) -> str:
        filters = [f"{facet}={value}" for facet, value in self.filters]
        rest = [f"years {self.years}"] * bool(self.years) + [f"page {self.page}"] * (self.page > 1)
        return " ".join(filter(None, [self.q, *filters, *rest])) or "(all)"


BRONZES, WESTERN_ZHOU = ("category", "铜器"), ("era", "周/西周")

MIX = {
    "browse all": [Ask()],
    "one character": [Ask(q) for q in "鼎铜龍簋王镜"],
    "phrases": [
        Ask(q) for q in ("兽面纹", "獸面紋", "乾隆", "开元通宝", "子子孙孙", "青花", "瓦当", "鼻煙壺", "行書七言")
    ],
    "unspaced questions": [
        Ask("西周青铜鼎", "西周 铜 鼎"),
        Ask("汉代陶壶", "汉 陶 壶"),
        Ask("陕西出土的青铜器", "陕西 铜器"),
        Ask("唐代铜镜", "唐 铜镜"),
        Ask("清代玉璧", "清 玉 璧"),
    ],
    "filters": [
        Ask(filters=(BRONZES,)),
        Ask(filters=(WESTERN_ZHOU,)),
        Ask(filters=(BRONZES, WESTERN_ZHOU)),
        Ask(filters=(("site", "陕西省"),)),
        Ask(filters=(("era", "唐"), ("material", "陶"), ("level", "珍贵文物/一级文物"))),
        Ask("鼎", filters=(WESTERN_ZHOU,)),
        Ask("龙纹", filters=(("era", "清"),)),
        Ask(years=(618, 907)),
    ],
    "deep pages": [Ask(page=400), Ask("铜", page=200), Ask(filters=(BRONZES,), page=100)],
}
ASKS = [ask for asks in MIX.values() for ask in asks]
