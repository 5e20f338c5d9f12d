import pytest


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes under a name whose extension tells nothing."""

    def save(content, encoding="utf-8"):
        path = tmp_path / "catalogue.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save
