from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.measures import read_measures
from analyzers.measures.labels import labelled_measures
from analyzers.measures.quantities import quantities

PIECE = st.tuples(
    st.sampled_from(["高", "通高", "残长", "宽", "厚", "口径", "口径长", "底径", "足高", "纵", "重"]),
    st.sampled_from(["", ":", " "]),
    st.sampled_from(["0", "7", "12.5", "120", "0.25"]),
    st.sampled_from(["", "厘米", "cm", " 公分", "毫米"]),
    st.sampled_from([",", "、", ";", " ", "。"]),
).map("".join)


@settings(max_examples=500)
@given(st.lists(PIECE, min_size=1, max_size=3).map("".join))
def test_the_short_way_reads_a_size_as_the_long_way_does(text):
    assert read_measures(text) == labelled_measures(list(quantities(text)), "size", english=False)
