import pytest
from click.testing import CliRunner

from jinshi.cli import cli


@pytest.fixture
def jinshi(tmp_path, monkeypatch):
    """Runs the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *args, **keywords: CliRunner().invoke(cli, list(map(str, args)), catch_exceptions=False, **keywords)
