import pytest
from lxml import etree
from PIL import Image

from portal.app import create_app
from portal.settings import PortalSettings
from tests.exchange.museum import BASE, ROWS
from tests.portal.staffing import add_account, staff_client


@pytest.fixture(scope="module")
def app(catalogue_of, new_engine, tmp_path_factory):
    folder = tmp_path_factory.mktemp("museum")
    for name, size in {"B1.tif": (900, 600), "B1_3.png": (50, 70), "B2.jpg": (9, 9)}.items():
        Image.new("RGB", size).save(folder / name)
    (folder / "B1_2.jpg").write_bytes(b"broken")
    engine = new_engine("embedded")
    catalogue_of([{"总登记号": "X1", "名称": "机密"}], engine, collection="机密库")
    catalogue_of([{"总登记号": "甲 1", "名称": "卜骨"}], engine, collection="甲骨 ~1")
    catalogue = catalogue_of(ROWS, engine, media=folder, private_collections=["机密库"])
    settings = PortalSettings(
        name="某某 <博物馆> & 考古研究院 Museum",
        base_url=BASE,
        contact_email="data@museum.example",
        accounts=add_account(folder / "staff.json"),
        picture_cache=folder / "cache",
    )
    return create_app(catalogue, settings)


@pytest.fixture(scope="module", params=["public", "staff"])
def client(request, app):
    """Staff get just what the public does."""
    return staff_client(app) if request.param == "staff" else app.test_client()


@pytest.fixture(scope="session")
def schema(shared):
    """OAI-PMH with both metadata formats, which it checks strictly."""
    data = shared / "data"

    class Local(etree.Resolver):
        def resolve(self, url, public_id, context):
            name = url.rpartition("/")[2]
            return self.resolve_filename(str(data / "oai-pmh" / name), context) if url.startswith("http") else None

    parts = {
        "http://www.lido-schema.org": "lido/schema/lido-v1.1.xsd",
        "http://www.openarchives.org/OAI/2.0/": "oai-pmh/OAI-PMH.xsd",
        "http://www.openarchives.org/OAI/2.0/oai_dc/": "oai-pmh/oai_dc.xsd",
    }
    imports = "".join(f'<import namespace="{ns}" schemaLocation="{(data / p).as_uri()}"/>' for ns, p in parts.items())
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(Local())
    return etree.XMLSchema(
        etree.fromstring(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>', parser)
    )
