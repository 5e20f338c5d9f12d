"""Any run of characters in a searchable value finds its record, in any script, on both engines."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.tokens import words
from mappings.fields import LONGEST_GAP
from search.answer import matching
from search.query import Phrase
from search.question import Question

# Each string is the forms of one character. The scan below knows only this list, not the product's fold.
SEVERAL_FORMS = ["兽獸", "纹紋", "干乾幹", "钟鍾鐘", "后後", "簋𣪘𣪕", "宝寶寳", "砖磚甎"]
FORMS = [*SEVERAL_FORMS, *"鼎子永王像象□𠂤𫝀\ue815\U00030000〇"]
KEY = {char: forms[0] for forms in FORMS for char in forms}
COLUMNS = ["名称", "原名", "描述", "释文", "流传经历"]


def bare(text):
    return "".join(KEY.get(char, "") for char in text)


def made_up(seed):
    rng = random.Random(seed)
    characters = [*KEY, *"，。〔〕 "]
    return [
        {"总登记号": f"N{n}"}
        | {c: "鼎" + "".join(rng.choices(characters, k=rng.randint(1, 30))) + "王" for c in COLUMNS}
        for n in range(150)
    ]


ROWS = made_up(1)
VALUES = [(row["总登记号"], bare(row[column])) for row in ROWS for column in COLUMNS]


@pytest.fixture(scope="module")
def view(catalogue_of, new_engine, engine_name):
    return catalogue_of(ROWS, new_engine(engine_name)).view()


@st.composite
def runs(draw):
    _, value = draw(st.sampled_from(VALUES))
    start = draw(st.integers(0, len(value) - 1))
    run = value[start : start + draw(st.integers(1, 20))]
    return "".join(draw(st.sampled_from(next(forms for forms in FORMS if char in forms))) for char in run)


def found(view, query):
    return {record.identifier for record in view.walk(query)}


@settings(max_examples=120)
@given(runs() | st.text(sorted(KEY), min_size=1, max_size=4))
def test_a_run_finds_what_a_plain_scan_finds(view, run):
    scanned = {number for number, value in VALUES if bare(run) in value}
    assert found(view, matching(view, Question(f'"{run}"'))) == scanned
    assert found(view, matching(view, Question(run))) >= scanned


@pytest.mark.parametrize("unknown", range(LONGEST_GAP + 1))
def test_unknown_characters_never_reach_across_two_values(view, unknown):
    scanned = {
        number
        for number, value in VALUES
        if any(value[at] == "王" and value[at + unknown + 1] == "鼎" for at in range(len(value) - unknown - 1))
    }
    assert 0 < len(scanned) < len(ROWS)
    assert found(view, Phrase("text", (*words("王"), *[None] * unknown, *words("鼎")))) == scanned
