"""Folders, output files and second runs."""

import errno
import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner, Result

from spacy_semsin import __version__
from spacy_semsin.cli.app import app
from spacy_semsin.corpus import journal, worker
from spacy_semsin.corpus.settings import Format, Settings
from spacy_semsin.formats.passage import Passage
from spacy_semsin.sources.errors import RunError
from spacy_semsin.sources.user_folder import NO_FOLDER


@pytest.fixture(autouse=True)
def corpus(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("in/sub").mkdir(parents=True)
    Path("in/a.txt").write_bytes("Мы ушли.\n\nОни остались.".encode("koi8-r"))
    Path("in/sub/b.jsonl.gz").write_bytes(gzip.compress('{"text": "Идёт дождь."}'.encode()))
    Path("in/.DS_Store").write_bytes(bytes(9))


def parse(arguments: str) -> Result:
    return CliRunner().invoke(app, ["parse", *arguments.split()], catch_exceptions=False)


def files(folder: str = ".") -> dict[str, bytes]:
    paths = sorted(path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_a_folder_in_one_output() -> None:
    Path("in/sub/loop").symlink_to("..")
    assert parse("in -o out.jsonl.gz").output == ""
    rows = map(json.loads, gzip.decompress(Path("out.jsonl.gz").read_bytes()).splitlines())
    assert [(row["doc"], row["file"], row["line"], row["text"]) for row in rows] == [
        (0, "a.txt", 1, "Мы ушли."),
        (1, "a.txt", 3, "Они остались."),
        (2, "sub/b.jsonl.gz", 1, "Идёт дождь."),
    ]
    assert "# newdoc id = sub/b.jsonl.gz\n# newpar\n# sent_id = 3\n" in parse("in").stdout


def test_a_bad_file_does_not_stop_a_folder() -> None:
    clean = parse("in").stdout
    Path("in/b.jsonl").write_text('{"text": "Yes."}\n{"te')
    Path("in/c\n.pdf").write_text("%PDF-1.4")
    result = parse("in")
    assert (result.exit_code, result.stdout) == (1, clean)
    broken, pdf, total = result.stderr.splitlines()
    assert broken.startswith("in/b.jsonl:2:2: ") and pdf.startswith("in/c\\n.pdf: a PDF")
    assert total == "semsin parse: 2 parsed, 2 failed"
    assert parse("in --output-dir out").exit_code == 1
    assert list(files("out")) == [journal.NAME, "a.txt.conllu", "sub/b.jsonl.gz.conllu"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("missing.txt -o old.xml", 1, "missing.txt: No such file"),
        ("empty -o old.xml", 1, "empty: no files"),
        ("in/sub/b.jsonl.gz --field body -o old.xml", 1, "b.jsonl.gz:1: no field 'body'"),
        ("in/a.txt -o in/sub/../a.txt", 2, "would replace an input, in/a.txt"),
        ("in -o link", 2, "would replace an input, in/a.txt"),
        ("in --output-dir in", 2, "in is an input"),
        ("in/a.txt in/sub/../a.txt --output-dir out", 2, "would both be written"),
        ("--output-dir out", 2, "needs files"),
        ("in -o empty", 2, "use --output-dir"),
        ("in -o a --output-dir b", 2, "not both"),
        ("in --encoding base64", 2, "unknown --encoding"),
        ("in -o nowhere/out", 3, "cannot write nowhere/out: No such file"),
        ("in --output-dir old.xml", 3, "cannot write old.xml"),
    ],
)
def test_one_line_and_nothing_lost(arguments: str, status: int, message: str) -> None:
    Path("empty").mkdir()
    Path("old.xml").write_text("old")
    os.link("in/a.txt", "link")
    before = files()
    result = parse(arguments)
    [line] = result.output.splitlines()
    assert result.exit_code == status and message in line and files() == before


def test_a_record_with_no_text_costs_only_itself() -> None:
    Path("a.csv").write_text("id;text\n7;Yes.\n" + "8;\n" * 12 + ";No.")
    result = parse("a.csv -o out.conllu")
    assert result.exit_code == 1 and result.stderr.splitlines()[-3:] == [
        "a.csv:12: skipped: no text in the column 'text'",
        "a.csv: 2 more skipped",
        "semsin parse: 1 parsed, 0 failed; 12 records skipped",
    ]
    lines = Path("out.conllu").read_text(encoding="utf-8").splitlines()
    assert [line[14:] for line in lines if line.startswith("# newdoc")] == ["7", "15"]


def test_an_unknown_suffix() -> None:
    result = parse("in -o out.json")
    assert result.exit_code == 0 and "out.json holds CoNLL-U" in result.stderr
    assert parse("in -o out.json --format jsonl").stderr == ""


def test_a_page_is_written_whole(monkeypatch: pytest.MonkeyPatch) -> None:
    def full(descriptor: int) -> None:
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("page.html").write_text("old")
    before = files()
    monkeypatch.setattr(os, "fsync", full)
    result = CliRunner().invoke(app, ["explain", "--html", "-o", "page.html", "Да."])
    assert "No space left" in result.stderr and files() == before


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
def test_a_full_standard_output() -> None:
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-P", "-m", "spacy_semsin", "--version"]
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert result.returncode == 3
    assert result.stderr == "semsin: cannot write standard output: No space left on device\n"


def test_the_version() -> None:
    assert CliRunner().invoke(app, ["--version"]).output == f"spacy-semsin {__version__}\n"


def test_a_full_disk_keeps_the_old_file(monkeypatch: pytest.MonkeyPatch) -> None:
    def full(descriptor: int) -> None:
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("out").write_text("old")
    before = files()
    monkeypatch.setattr(os, "fsync", full)
    result = parse("in -o out")
    assert result.output == "semsin parse: cannot write out: No space left on device\n"
    assert result.exit_code == 3 and files() == before


def test_a_failure_of_the_parser_costs_one_file(monkeypatch: pytest.MonkeyPatch) -> None:
    render = worker.Pipeline.render

    def failing(self: worker.Pipeline, passage: Passage, output: Format) -> object:
        return 1 / 0 if passage.line == 3 else render(self, passage, output)

    monkeypatch.setattr(worker.Pipeline, "render", failing)
    result = parse("in --output-dir out")
    assert result.exit_code == 1 and result.stderr.startswith("in/a.txt:3: cannot be parsed")
    assert list(files("out")) == [journal.NAME, "sub/b.jsonl.gz.conllu"]
    assert parse("in -o one").exit_code == 3 and not Path("one").exists()


def test_a_second_run_does_what_is_unfinished() -> None:
    def again(options: str = "") -> str:
        return parse(f"in --output-dir in/out {options}").output.removeprefix("semsin parse: ")

    assert again() == ""
    assert files("in/out")["a.txt.conllu"] == parse("in/a.txt").stdout_bytes
    assert again() == "0 parsed, 2 already done, 0 failed\n"
    output = Path("in/out/a.txt.conllu")
    for change in (
        output.unlink,
        lambda: output.write_text("cut"),
        lambda: Path("in/a.txt").write_text("Yes."),
    ):
        change()
        with Path("in/out", journal.NAME).open("a") as file:
            file.write('{"form')
        assert again() == "1 parsed, 1 already done, 0 failed\n"
    assert again() == "0 parsed, 2 already done, 0 failed\n"
    assert again("--encoding cp866") == ""


def test_a_worker_of_another_version_refuses() -> None:
    with pytest.raises(RunError, match="install 0.0.1 there"):
        worker.parse_batch(Settings(version="0.0.1"), [])


def test_the_vocabulary_does_not_grow(monkeypatch: pytest.MonkeyPatch) -> None:
    settings = Settings(Format.JSONL)
    passages = [Passage(1, f"Иван купил {number} насосов Б-{number}.") for number in range(40)]
    expected = worker.parse_batch(settings, passages)
    pipeline = worker.pipeline(NO_FOLDER)
    monkeypatch.setattr(worker, "ZONE", 1)
    monkeypatch.setattr(pipeline, "_room", 0)
    assert worker.parse_batch(settings, passages) == expected
    assert "Б-39" in pipeline.nlp.vocab.strings and "Б-38" not in pipeline.nlp.vocab.strings
