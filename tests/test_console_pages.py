"""Runs the commands of the manual, and compares what they print with the page."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_semsin.cli.app import app

DOCS = Path(__file__).parents[1] / "docs"


def run_commands(page):
    commands = re.findall(r"```console\n\$ (.*?)\n(.*?)```", page, re.DOTALL)
    assert commands
    for command, expected in commands:
        source, _, command = command.rpartition(" | ")
        given = shlex.split(source)[1] if source else None
        result = CliRunner().invoke(app, shlex.split(command)[1:], input=given)
        assert result.exit_code == 0, result.output
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(expected, result.output, flags), result.output


@pytest.mark.once
def test_the_tutorial(tmp_path, monkeypatch):
    page = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    Path("plant").mkdir()
    for name, text in re.findall(r"as `(\S+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text, encoding="utf-8")
    run_commands(page)
    result = doctest.testfile(str(DOCS / "tutorial.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.once
def test_the_ontology_page(tmp_path, monkeypatch):
    shutil.copytree(DOCS.parent / "project" / "corpus", tmp_path / "project" / "corpus")
    monkeypatch.chdir(tmp_path)
    run_commands((DOCS / "ontology.md").read_text(encoding="utf-8"))
    result = doctest.testfile(str(DOCS / "ontology.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_front_page():
    result = doctest.testfile(
        str(DOCS.parent / "README.md"), module_relative=False, encoding="utf-8"
    )
    assert result.attempted and not result.failed


@pytest.mark.parametrize("name", ["debugging.md", "ambiguity.md"])
def test_the_commands_on_a_page(name):
    run_commands((DOCS / name).read_text(encoding="utf-8"))
