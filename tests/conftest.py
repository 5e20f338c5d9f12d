import pytest
from hypothesis import settings

from tests.parts import SHARED, require

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    require((SHARED / "data").is_dir(), "the real catalogues are not in ../shared/data")
    return SHARED
