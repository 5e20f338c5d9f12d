import zlib
from importlib.resources import files

import pytest
from lxml import etree, html

from analyzers.vocabulary import nodes
from portal.app import create_app
from portal.pictures.stand_ins import UNKNOWN, drawing, drawing_name, drawing_names, rows


def test_the_table_names_every_drawing_and_only_terms_of_the_vocabulary():
    folder = files("portal.pictures").joinpath("drawings")
    assert {file.name.removesuffix(".svg") for file in folder.iterdir()} == drawing_names()
    keys = [key for _name, key in rows()]
    assert len(keys) == len(set(keys))
    for facet, terms in zip(("shape", "category", "material"), zip(*keys, strict=True), strict=True):
        assert set(terms) - {node.name for node in nodes(facet)} == {""}


def test_every_category_has_a_drawing_and_every_shape_a_row():
    assert [node.name for node in nodes("category") if drawing_name({"category": [node.path]}) == UNKNOWN] == ["其他"]
    listed = {shape for _name, (shape, category, _material) in rows() if not category}
    assert [node.path for node in nodes("shape") if listed.isdisjoint(node.path.split("/"))] == []


@pytest.mark.parametrize(
    ("facets", "name"),
    [
        ({"shape": ["食器/鼎/方鼎"]}, "fangding"),
        ({"shape": ["食器/鼎/圆鼎"], "category": ["陶器"]}, "ding"),
        ({"shape": ["食器/盘"], "category": ["铜器"]}, "pan"),
        ({"shape": ["食器/盘"], "category": ["瓷器"]}, "dish"),
        ({"shape": ["生活用具/锁"], "category": ["铜器"]}, UNKNOWN),
        ({"shape": ["某物"], "category": ["书法、绘画/书法"]}, "calligraphy"),
        ({"category": ["Soapstone"], "material": ["宝玉石/玉"]}, "bi"),
        ({}, UNKNOWN),
    ],
)
def test_the_nearest_shape_decides_and_then_the_category_and_the_material(facets, name):
    assert drawing_name(facets) == name


def test_drawings_are_small_plain_paths_in_one_frame_and_pen():
    frames = set()
    for name in drawing_names():
        svg = drawing(name)[0]
        root = etree.fromstring(svg)
        frames.add(tuple(root.items()))
        assert len(zlib.compress(svg)) < 2000, name
        assert {etree.QName(child).localname for child in root} == {"path"}, name
        assert {key for child in root for key in child.attrib} <= {
            "d",
            "fill",
            "fill-opacity",
            "stroke",
            "stroke-width",
        }
    assert len(frames) == 1


def test_a_page_points_to_a_drawing_that_browsers_keep(catalogue_of):
    client = create_app(catalogue_of([{"总登记号": "1", "名称": "青铜爵"}])).test_client()
    address, fragment = html.fromstring(client.get("/objects/c/1").text).xpath("//figure//use/@href")[0].split("#")
    response = client.get(address)
    assert (response.data, response.cache_control.max_age) == (drawing("jue")[0], 31_536_000)
    assert etree.fromstring(response.data).get("id") == fragment
    assert client.get("/pictures/drawings/nothing.svg").status_code == 404
