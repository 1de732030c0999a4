"""`semsin parse` and the CoNLL-U that it writes."""

import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_semsin.cli.app import app
from spacy_semsin.formats.text import LONG_PARAGRAPH, read_paragraphs

SAMPLE = Path(__file__).parents[1] / "sample.txt"
AWKWARD = (
    "\ufeffМои\u0306\tдом\xa0— _ #1.\r\nДва\u2028слова \u09c7\u09be \u2126\r\n\r\n\u0301 =\u0338"
)


def test_standard_input() -> None:
    result = CliRunner().invoke(app, ["parse"], input="Мы ушли.\n \n\nДа".encode())
    lines = result.stdout.splitlines()
    assert lines[:3] == ["# newpar", "# sent_id = 1", "# text = Мы ушли."]
    assert lines[4].startswith("2\tушли\tуйти\tVERB\t") and lines[4].endswith("SpaceAfter=No")
    assert lines[6:10] == ["", "# newpar", "# sent_id = 2", "# text = Да"]


def test_empty_input() -> None:
    result = CliRunner().invoke(app, ["parse", "-"], input=b" \n")
    assert (result.exit_code, result.output) == (0, "")


def test_output_is_valid(tmp_path: Path) -> None:
    source, parsed = tmp_path / "in.txt", tmp_path / "out.conllu"
    source.write_bytes(AWKWARD.encode() + b"\n\n" + SAMPLE.read_bytes())
    result = CliRunner().invoke(app, ["parse", str(source)])
    assert result.exit_code == 0
    parsed.write_bytes(result.stdout_bytes)
    pytest.importorskip("udtools")
    validate = [sys.executable, "-m", "udtools.cli", "--lang", "ru", "--level", "2", str(parsed)]
    assert "PASSED" in subprocess.run(validate, capture_output=True, text=True).stderr


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16", "utf-16-le"])
def test_other_encodings_are_refused(encoding: str) -> None:
    result = CliRunner().invoke(app, ["parse"], input="Мы ушли.".encode(encoding))
    [line] = result.output.splitlines()
    assert result.exit_code == 1 and line.startswith("standard input:1: not UTF-8")


@pytest.mark.parametrize("name", ["missing.txt", ""])
def test_unreadable_file(tmp_path: Path, name: str) -> None:
    result = CliRunner().invoke(app, ["parse", str(tmp_path / name)])
    [line] = result.output.splitlines()
    assert result.exit_code == 1 and line.startswith(f"{tmp_path / name}: ")


def test_long_paragraph_is_cut_between_sentences() -> None:
    lines = ["Мы\n".encode(), "ушли.\n".encode()] * (LONG_PARAGRAPH // 4)
    parts = list(read_paragraphs(lines, "text"))
    assert len(parts) == 3 and all(part.endswith(".") for part in parts)
    assert "\n".join(parts) + "\n" == b"".join(lines).decode()
