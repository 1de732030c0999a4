"""Files as people save them, and files that are not text."""

import gzip
import io
import zipfile
from pathlib import Path

import pytest

from spacy_semsin.corpus.inputs import find_inputs
from spacy_semsin.corpus.reading import Reader
from spacy_semsin.corpus.settings import InputFormat, Settings
from spacy_semsin.formats.passage import Passage
from spacy_semsin.formats.streams import CHUNK, decode_stream
from spacy_semsin.formats.text import LONG_PARAGRAPH, read_plain
from spacy_semsin.sources.errors import SourceError

TEXT = "Title\n\nЁжик нашёл яблоко\nи ушёл.\n \nЯ остался дома.\n"
PASSAGES = [Passage(1, "Title"), Passage(3, "Ёжик нашёл яблоко\nи ушёл."), Passage(6, TEXT[-16:-1])]
ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1251 koi8-r cp866".split()
ROW = "1\tДа" + "\t_" * 8 + "\n"


def read(folder: Path, data: bytes, name: str = "in", **settings: str) -> list[Passage]:
    (folder / name).write_bytes(data)
    [source] = find_inputs([folder / name])
    return list(Reader(source, Settings(**settings)))


def docx() -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(zipfile.ZipInfo("word/document.xml"), TEXT)
    return data.getvalue()


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_encodings_and_line_ends(tmp_path: Path, encoding: str) -> None:
    for end in ("\n", "\r\n", "\r", "\r\r\n"):
        data = (TEXT.replace("\n", end) + "\x1a").encode(encoding)
        assert read(tmp_path, data) == PASSAGES
        assert read(tmp_path, gzip.compress(data[:9]) + gzip.compress(data[9:])) == PASSAGES
        trickle = (data[at : at + 1] for at in range(len(data)))
        assert list(read_plain(decode_stream(trickle, "pipe"))) == PASSAGES


def test_unicode_line_ends_and_joined_files(tmp_path: Path) -> None:
    assert read(tmp_path, TEXT.replace("\n", "\u2028").encode()) == PASSAGES
    assert read(tmp_path, TEXT[:7].encode("utf-8-sig") + TEXT[7:].encode("utf-8-sig")) == PASSAGES


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r", "cp866"])
@pytest.mark.parametrize(
    "text", ["Мы ушли.", "ВНИМАНИЕ ВСЕМ", "a\n\n" * CHUNK + "тихий вечер"], ids=len
)
def test_little_russian_is_enough(tmp_path: Path, encoding: str, text: str) -> None:
    assert read(tmp_path, text.encode(encoding))[-1].text == text.split("\n")[-1]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Я", "cp1251"), ("Déjà vu, très bien", "latin-1"), ("今天天气很好", "gbk")]
    + [(TEXT, "mac-cyrillic"), (TEXT, "iso8859-5")],
)
def test_doubt_names_the_option(tmp_path: Path, text: str, encoding: str) -> None:
    with pytest.raises(SourceError, match="--encoding"):
        read(tmp_path, text.encode(encoding))
    assert read(tmp_path, text.encode(encoding), encoding=encoding) == read(tmp_path, text.encode())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_option_spares_unicode(tmp_path: Path, encoding: str) -> None:
    assert read(tmp_path, TEXT.encode(encoding), encoding="koi8-r") == PASSAGES


REFUSED = [
    ("a.txt", b"%PDF-1.7\n", ": a PDF file"),
    ("a.docx", docx(), ": a Word file that is damaged"),
    ("a.doc", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ": a Word"),
    ("a.doc", b"{\\rtf1\\ansi", ": an RTF"),
    ("a.bin", bytes(range(256)), ": binary data"),
    ("a.bin", bytes(100), ": binary data"),
    ("a.gz", gzip.compress(TEXT.encode(), mtime=0)[:-5], ": a gzip file that is cut short"),
    ("a.gz", b"\x1f\x8bnot at all", ": a damaged gzip"),
    ("a.txt", TEXT.encode() + b"\xff\n", ":7: not valid UTF-8"),
    ("a.txt", TEXT.encode() * 1000 + TEXT.encode("cp1251"), ":6003: not valid UTF-8"),
    ("a.txt", TEXT.encode("cp1251") * 9 + TEXT.encode(), ":57: UTF-8 in a file that began"),
    ("a.txt", TEXT.encode("utf-16")[:-1], ":6: not valid UTF-16"),
    ("a.jsonl", b'{"text": "a"}\n{"text": "b', ":2:10: not a line of JSON"),
    (
        "a.jsonl",
        b'{"body": "a"}',
        ":1: no field 'text'; name one with --field (the records have: b",
    ),
    ("a.jsonl", b'["a"]', ":1: expected one JSON object"),
    ("a.jsonl", b"[" * 100_000, ":1: JSON that is nested"),
    ("a.conllu", ROW.replace("\t", " ").encode(), ":1: expected a CoNLL-U row"),
    ("a.conllu", (ROW * 2).encode(), ":2: expected word 2"),
    ("a.conllu", f"x{ROW}".encode(), ":1: 'x1' is not"),
]


@pytest.mark.parametrize(("name", "data", "message"), REFUSED, ids=[row[2] for row in REFUSED])
def test_refusals(tmp_path: Path, name: str, data: bytes, message: str) -> None:
    with pytest.raises(SourceError) as raised:
        read(tmp_path, data, name)
    assert str(raised.value).startswith(f"{tmp_path / name}{message}")


def test_the_format_is_seen_or_given(tmp_path: Path) -> None:
    assert read(tmp_path, f"# a\n\n{ROW}".encode("utf-16"))[0].sentences[0].words == ["Да"]
    assert read(tmp_path, ROW.encode(), input_format=InputFormat.TEXT)[0].text == ROW.strip()
    assert read(tmp_path, '{"text": "Мы ушли"}'.encode("cp866"))[0].text == "Мы ушли"
    assert read(tmp_path, '{"Да", — сказал он}'.encode())[0].text.startswith("{")


@pytest.mark.parametrize(
    ("unit", "ending"),
    [("Мы\nушли.\n", "."), ("Мы ушли. ", "."), ("мы и\nон ", "и"), ("ушли ", "ушли"), ("я", "я")],
)
def test_a_long_paragraph_is_cut_at_the_best_place(unit: str, ending: str) -> None:
    text = unit * (5 * LONG_PARAGRAPH // len(unit))
    parts = [passage.text for passage in read_plain([text])]
    assert all(part.endswith(ending) for part in parts[:-1])
    assert max(map(len, parts)) <= 2 * LONG_PARAGRAPH
    assert "".join("".join(parts).split()) == "".join(text.split())
    pieces = (text[at : at + 7001] for at in range(0, len(text), 7001))
    assert [passage.text for passage in read_plain(pieces)] == parts


def test_a_paragraph_is_read_before_the_next_arrives() -> None:
    chunks = iter(["Мы ушли.\n\n".encode(), b"later"])
    assert next(read_plain(decode_stream(chunks, "pipe"))).text == "Мы ушли."
    assert next(chunks) == b"later"
