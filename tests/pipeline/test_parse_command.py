"""`semsin parse`: what it reads and writes."""

import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from spacy.language import Language
from spacy.tokens import Doc, DocBin
from typer.testing import CliRunner

from spacy_semsin.cli.app import app
from spacy_semsin.formats.conllu import to_conllu

SAMPLE = Path(__file__).parents[1] / "sample.txt"
AWKWARD = (
    "\ufeffМои\u0306\tдом\xa0— _ #1.\r\nДва\u2028слова \u09c7\u09be \u2126\r\n\r\n\u0301 =\u0338"
    "\n\nИван \u200b Петров \u00ad\u2060 ушёл.\n\n\u200b\n\n\u200e Да \u202c"
)
HOSTILE = 'Он <b a="1">&amp; ]]> сказал\0 "да\x01"\x1b\x0b \\ = | #\ufffe 😀\r\x85\u2028 и\tушёл.'
PARAGRAPHS = ["Иван Петров купил насос. Он сломался.", "Фермер поехал в Москву."]
TEXT = "\n\n".join(PARAGRAPHS)


def parse(*arguments: str, text: str = TEXT) -> bytes:
    result = CliRunner().invoke(app, ["parse", *arguments], input=text.encode())
    assert (result.exit_code, result.stderr) == (0, "")
    return result.stdout_bytes


def rows(*words: str) -> str:
    """Each word is its number, its form and its MISC."""
    return "".join("{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n".format(*word.split(";")) for word in words)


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


def test_conllu_has_links_and_classes(nlp: Language) -> None:
    written = parse().decode()
    assert written == "".join(to_conllu(map(nlp, PARAGRAPHS)))
    farmer = nlp(PARAGRAPHS[1])[0]
    assert f"|SemClass={farmer._.sem_class}|SemLink=Субъект\n" in written


def test_own_conllu_is_read_back() -> None:
    written = parse(text=SAMPLE.read_text(encoding="utf-8"))
    assert parse(text=written.decode()) == written


def test_conllu_keeps_tokens_sentences_and_comments() -> None:
    first = rows("1;Мы;_", "2;ушли.;_", "3;10 000;SpaceAfter=No", "3.1;было;_", "4;Сине;_")
    second = rows("1-2;неделай;SpaceAfter=No", "1;не;_", "2;делай;_", "3;!;_")
    text = f"# newdoc id = д\n# sent_id = а-7\n# genre = blog\n{first}\n{second}"
    lines = parse(text=text).decode().splitlines()
    assert [line for line in lines if line.startswith("#")] == [
        *("# newdoc id = д", "# newpar", "# sent_id = а-7", "# genre = blog"),
        *("# text = Мы ушли. 10 000Сине", "# newpar", "# sent_id = 1", "# text = не делай!"),
    ]
    forms = [line.split("\t")[1] for line in lines if "\t" in line]
    assert forms == ["Мы", "ушли.", "10 000", "Сине", "не", "делай", "!"]


def test_jsonl_in_and_out(nlp: Language) -> None:
    texts = [TEXT, "", HOSTILE]
    records = "".join(json.dumps({"id": n, "тело": text}) + "\n\n" for n, text in enumerate(texts))
    written = parse("--field", "тело", "--format", "jsonl", text=records).decode()
    found = [json.loads(line) for line in written.splitlines()]
    assert [(row["format"], row["doc"], row["line"], row["id"], row["text"]) for row in found] == [
        (1, n, 2 * n + 1, str(n), text) for n, text in enumerate(texts)
    ]
    doc, restored = nlp(TEXT), Doc(nlp.vocab).from_json(found[0])
    assert restored.to_json() == doc.to_json() and restored.ents
    assert [token["sem_link"] for token in found[0]["tokens"]] == [t._.sem_link for t in doc]
    assert found[0]["tokens"][5]["antecedent"] == doc[5]._.antecedent.i


def test_docbin(nlp: Language, tmp_path: Path) -> None:
    texts = [*PARAGRAPHS, "", HOSTILE]
    path = tmp_path / "out.spacy"
    parse("-o", str(path), text="\n".join(json.dumps({"text": text}) for text in texts))
    docs = list(DocBin().from_disk(path).get_docs(type(nlp)().vocab))
    expected = [{"ents": [], **nlp(text).to_json()} for text in texts]
    assert [{"ents": [], **doc.to_json()} for doc in docs] == expected
    assert [token.ent_iob_ for token in docs[1]] == ["O", "O", "O", "B", "O"]
    assert docs[1][0]._.sem_link == "Субъект" and docs[0]._.facts
    assert docs[1].user_data["spacy_semsin.origin"] == {"doc": 1, "line": 2}
    assert len(DocBin().from_bytes(parse("--format", "docbin", text=""))) == 0


def test_xml(nlp: Language) -> None:
    corpus = ElementTree.fromstring(parse("--format", "xml"))
    assert corpus.attrib == {"format": "1"} and [p.get("line") for p in corpus] == ["1", "3"]
    assert [sentence.get("id") for sentence in corpus.iter("sentence")] == ["1", "2", "3"]
    text, farmer, verb, *_ = corpus[1][0]
    token = nlp(PARAGRAPHS[1])[0]
    assert (text.text, farmer.text, verb.get("source")) == (PARAGRAPHS[1], "Фермер", "0")
    assert farmer.attrib == {
        **{"id": "1", "lemma": "фермер", "pos": "NOUN", "tag": token.tag_, "source": "2"},
        **{"morph": str(token.morph), "class": token._.sem_class, "rule": token._.rule},
        **{"link": "Субъект", "dep": "nsubj"},
    }
    assert len(ElementTree.fromstring(parse("--format", "xml", text=""))) == 0


def test_text_stays_text_in_xml(nlp: Language) -> None:
    record = json.dumps({"text": HOSTILE, "id": '"<\n\x02'})
    [paragraph] = ElementTree.fromstring(parse("--format", "xml", text=record))
    assert paragraph.get("id") == '"<\n␂' and "да␁" in "".join(paragraph.itertext())
    texts = [
        json.loads(text.attrib["exact"]) if "exact" in text.attrib else text.text
        for text in paragraph.iter("text")
    ]
    assert texts == [sentence.text.strip() for sentence in nlp(HOSTILE).sents]


def test_text_stays_text_in_conllu() -> None:
    record = json.dumps({"text": HOSTILE, "id": "a\n1\tb"})
    lines = parse(text=record).decode().splitlines()
    words = [line.split("\t") for line in lines if line and not line.startswith("#")]
    assert lines[0] == "# newdoc id = a 1 b" and {len(cells) for cells in words} == {10}
    assert "".join(cells[1] for cells in words) == "".join(HOSTILE.split())
