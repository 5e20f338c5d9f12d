"""The docs name every command, flag and setting, their links lead somewhere, and their commands run."""

import re
import shlex
import shutil
import subprocess
import sys

import click
import msgspec
import pytest

from jinshi.cli import cli
from jinshi.settings import Settings, load_settings
from tests.parts import ROOT

PAGES = {path: path.read_text(encoding="utf-8") for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]}
COMMANDS = PAGES[ROOT / "docs" / "commands.md"]


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def flags(command):
    if isinstance(command, click.Group):
        return {flag for name in command.list_commands(None) for flag in flags(command.get_command(None, name))}
    return {flag for param in command.params for flag in param.opts if flag.startswith("--")}


def test_every_command_flag_and_variable_is_documented():
    source = "".join(
        path.read_text(encoding="utf-8") for top in ("jinshi", "search") for path in (ROOT / top).rglob("*.py")
    )
    names = {*(f"jinshi {name}" for name in cli.list_commands(None)), *flags(cli), *re.findall(r"JINSHI_\w+", source)}
    assert {name for name in names if f"`{name}" not in COMMANDS} == set()


def test_every_setting_is_documented():
    tables = [field.type for field in msgspec.structs.fields(Settings) if field.name != "version"]
    docs = "".join(PAGES.values())
    names = [name for table in tables for name in table.__struct_fields__]
    assert [name for name in names if not re.search(rf"`{name}\b|^{name} = ", docs, re.MULTILINE)] == []


def test_every_example_of_settings_loads(tmp_path):
    examples = [
        b for text in PAGES.values() for b in blocks(text, "toml") if re.search(r"\[(index|privacy|portal)]", b)
    ]
    assert len(examples) > 2
    for example in examples:
        (tmp_path / "jinshi.toml").write_text(example, encoding="utf-8")
        assert load_settings(tmp_path / "jinshi.toml").version == 1


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for file, _, anchor in (link.partition("#") for link in re.findall(r"]\((?!http)([^)\s]+)\)", PAGES[page])):
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    assert [p.name for p in ROOT.glob("docs/*.md") if f"(docs/{p.name})" not in PAGES[ROOT / "README.md"]] == []


def test_the_example_commands_run(tmp_path):
    shutil.copy(ROOT / "tests" / "cases" / "records.csv", tmp_path / "bronzes.csv")
    for line in blocks(COMMANDS, "sh")[0].splitlines():
        run = subprocess.run([sys.executable, "-m", *shlex.split(line)], cwd=tmp_path, capture_output=True)
        assert run.returncode == 0, (line, run.stderr.decode())
