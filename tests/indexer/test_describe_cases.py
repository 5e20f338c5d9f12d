import re
from pathlib import Path

import pytest

from indexer.describe import describe

LINES = Path(__file__).with_name("describe_cases.tsv").read_text(encoding="utf-8").splitlines()
CASES = [line.split("\t") for line in LINES if not line.startswith("#")]


@pytest.mark.parametrize(("term", "text", "wanted"), CASES, ids=[case[1] for case in CASES])
def test_a_value_as_a_cataloguer_writes_it_is_understood(term, text, wanted):
    found = describe({term: [text]}, infer=True)
    for name, sign, value in (re.split("([=!])", claim) for claim in wanted.split()):
        nodes = {node for path in found.facets.get(name, ()) for node in path.split("/")}
        if value[0].isdigit():
            assert found.measures.get(name) == pytest.approx(float(value), abs=0.06)
        elif value == "*":
            assert not nodes
        else:
            assert (value in nodes) == (sign == "=")
