"""Tables, JSON, pages, books and Word files give the words of the plain text."""

import csv
import gzip
import io
import json
import zipfile

import openpyxl
import pytest

from spacy_semsin.corpus.inputs import find_inputs
from spacy_semsin.corpus.reading import Reader
from spacy_semsin.corpus.settings import InputFormat, Settings
from spacy_semsin.formats import archives
from spacy_semsin.sources.errors import SourceError

A, B, C = TEXTS = ["Сосед купил насос, а мы — кран.", 'Завод "Луч" стоит; рабочие ушли.', "Тихо."]
ROWS = [["id", "text", "label"], *([f"a{n}", text, "хорошо"] for n, text in enumerate(TEXTS))]


def table(rows, delimiter=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue()


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()


def word(body, notes=""):
    space = 'xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    parts = {"document": f"<body>{body}</body>", "footnotes": notes}
    return zipped({f"word/{n}.xml": f"<{n} {space}>{xml}</{n}>" for n, xml in parts.items()})


def run(text):
    return f"<r><t>{text}</t></r>"


PAGE = f"""<!DOCTYPE html><html><head><meta charset="windows-1251"><title>Сайт</title>
<style>p {{}}</style><script>if (a < b) "<p>нет</p>"</script></head>
<body><div hidden><div>Меню</div>Вход</div><h1>Со<b>сед</b> купил
  насос, а мы &mdash; кран.</h1><!-- черновик --><ul><li>{B.replace('"', "&quot;")}</ul>
<table><tr><td><img alt="фото">{C}"""
BOOK = f"""<?xml version="1.0" encoding="koi8-r"?><FictionBook><description><p>Аннотация</p>
</description><body><title><p>{A.replace("—", "&#8212;")}</p></title><section><empty-line/>
<p><style name="x">Завод</style>{B[5:]}<a type="note">[1]</a></p></section></body>
<body name="notes"><p><![CDATA[{C}]]></p></body><binary>QUJD</binary></FictionBook>"""
MARKDOWN = f"""---\ntitle: Заметка\n---\n# Сосед *купил* [насос](http://a.ru), а мы — `кран`.[^1]
\n```\nx = 1\n```\n\n    y = 2\n\n- [x] {B}![фото](a.png)\n\n| **{C}** |\n|---|\n"""
WORD = word(
    f"<p><pPr><numPr/><tabs><tab/></tabs></pPr>{run(A[:3])}<ins>{run(A[3:])}</ins>"
    "<del><r><delText>нет</delText></r></del><r><instrText>PAGE</instrText></r></p><p/>"
    f"<tbl><tr><tc><p><r><rPr><vanish/></rPr><t>нет</t></r><hyperlink>{run(B)}</hyperlink>"
    f"<Fallback><p>{run(B)}</p></Fallback></p></tc></tr></tbl>",
    f"<footnote><p><r><footnoteRef/></r>{run(' ' + C)}</p></footnote>",
)
RECORDS = [{"id": n, "Text": text} for n, text in enumerate(TEXTS)]
TITLED = [["Отзывы за май"], [], ["Автор", "отдел"], *ROWS[:2], ["", "", ""], *ROWS[2:]]
FILES = {
    "comma.csv": table(ROWS),
    "excel.CSV": table(TITLED, ";").encode("cp1251"),
    "quoted.csv": table(ROWS, quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "hint.csv": "sep=|\n" + table(ROWS, "|"),
    "unicode.txt": table(ROWS, "\t").encode("utf-16"),
    "raw.tsv": "\n".join(map("\t".join, ROWS)),
    "one-column.csv": "\n".join(["Текст", *TEXTS]),
    "no-header-or-delimiter.csv": "\n".join(TEXTS),
    "no-header.csv": table(enumerate(TEXTS), ";"),
    "own-names.csv": table([["Оценка", "Отзыв клиента"], *enumerate(TEXTS)]),
    "unquoted.csv": "id,text\n" + "".join(f"{n},{text}\n" for n, text in enumerate(TEXTS)),
    "table.csv.gz": gzip.compress(table(ROWS).encode()),
    "book.xlsx": workbook(hidden=ROWS, data=[[None, *row] for row in TITLED]),
    "array.json": json.dumps(RECORDS, indent=2),
    "strings.json": json.dumps(TEXTS),
    "wrapped.json": json.dumps({"tags": ["a"], "data": RECORDS}, indent=1),
    "lines.json": "\n".join(map(json.dumps, RECORDS)),
    "array.jsonl": json.dumps(RECORDS),
    "own-names.jsonl": "\n".join(json.dumps({"kind": "да", "body": text}) for text in TEXTS),
    "page.html": PAGE.encode("cp1251"),
    "book.fb2": BOOK.encode("koi8-r"),
    "book.fb2.zip": zipped({"book.fb2": BOOK.encode("koi8-r")}),
    "note.md": MARKDOWN,
    "letter.docx": WORD,
}


def reader(folder, name, data, **settings):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return Reader(find_inputs([folder / name])[0], Settings(**settings))


def texts(*arguments, **settings):
    own = reader(*arguments, **settings)
    found = [passage.text for passage in own]
    assert not own.remarks.lines("")
    return found


@pytest.mark.parametrize("name", FILES)
def test_the_same_words(tmp_path, name):
    assert texts(tmp_path, name, FILES[name]) == TEXTS


@pytest.mark.parametrize(
    "name", ["comma.csv", "book.xlsx", "array.json", "page.html", "book.fb2", "letter.docx"]
)
def test_with_no_suffix(tmp_path, name):
    assert texts(tmp_path, "download", FILES[name]) == TEXTS


def test_ids_and_rows(tmp_path):
    def places(name, data):
        return [(p.line, p.document()) for p in reader(tmp_path, name, data)]

    assert places("a.csv", FILES["excel.CSV"]) == [(5, "a0"), (7, "a1"), (8, "a2")]
    assert places("a.csv", 'text\n"Раз.\nДва."\nТри.') == [(2, "2"), (3, "3")]
    assert places("a.json", FILES["strings.json"]) == [(1, "1"), (2, "2"), (3, "3")]
    assert [line for line, _ in places("a.html", PAGE)] == [3, 4, 5]
    assert [line for line, _ in places("a.md", MARKDOWN)] == [4, 12, 14]
    sheets = workbook(май=ROWS[:2], июнь=[["text"], [C]])
    assert places("a.xlsx", sheets) == [(2, "май:a0"), (2, "июнь:2")]


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.json"])
def test_a_column_in_doubt(tmp_path, name):
    rows = [["Заголовок", "Моё  мнение"], [A, B], [B, A]]
    records = json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]])
    data = {"a.csv": table(rows), "a.xlsx": workbook(one=rows), "a.json": records}[name]
    with pytest.raises(SourceError, match="in doubt.*--field.*Заголовок, .*Моё  мнение"):
        texts(tmp_path, name, data)
    with pytest.raises(SourceError, match="no (column|field) 'итог'.*Заголовок"):
        texts(tmp_path, name, data, field="итог")
    assert texts(tmp_path, name, data, field="МОЕ МНЕНИЕ") == [B, A]


def test_a_column_by_its_number(tmp_path):
    assert texts(tmp_path, "a.csv", table([[A, B], [B, A]]), field="2") == [B, A]


def test_quotes_that_belong_to_the_text(tmp_path):
    lines = ['"Луч" закрыт.', '"Открой, сказал он.', "Тихо."]
    data = "id\ttext\n" + "".join(f"{n}\t{line}\n" for n, line in enumerate(lines))
    assert texts(tmp_path, "a.tsv", data) == lines


SKIPPED = [
    ("a.jsonl", '{"text": null}\n{"text": "Да."}', "1: skipped: the field 'text' is null"),
    ("a.jsonl", '{"id": 1}\n{"text": "Да."}', "1: skipped: no field 'text'"),
    ("a.jsonl", '{"text": "Да."}\n{"text": "\\ud83d"}', "2: skipped: \\ud83d is half"),
    ("a.json", '[{"text": "Да."}, {"text": NaN}]', "2: skipped: the field 'text' is not a"),
    ("a.csv", "id;text\n1;Да.\n2; ", "3: skipped: no text in the column 'text'"),
    ("a.csv", "text,id\nДа.,1\nНет, нет.,2", "3: skipped: 3 cells under a header of 2"),
    ("a.xlsx", workbook(a=[["id", "text"], [1, "#N/A"], [2, "Да."]]), "2: skipped: no text"),
]


@pytest.mark.parametrize(("name", "data", "said"), SKIPPED, ids=[row[2] for row in SKIPPED])
def test_a_record_with_no_text(tmp_path, name, data, said):
    own = reader(tmp_path, name, data)
    assert [passage.text for passage in own] == ["Да."] and own.remarks.skipped == 1
    assert own.remarks.lines(name)[0].startswith(f"{tmp_path / name}:{said}")


def test_a_sheet_that_is_left_out_is_named(tmp_path):
    own = reader(tmp_path, "a.xlsx", workbook(справка=[["Выгрузка за май."]], data=ROWS))
    assert [passage.text for passage in own] == TEXTS
    assert "справка: left out" in own.remarks.lines("")[0] and not own.remarks.skipped


def test_a_hidden_element_that_is_never_closed(tmp_path):
    assert texts(tmp_path, "a.html", f"<p>{A}<span hidden></p><p>{C}") == [A, C]


def test_lines(tmp_path):
    data = "Курс вырос\n\n мэр уехал\r\n"
    assert texts(tmp_path, "a.txt", data, input_format=InputFormat.LINES) == [
        *("Курс вырос", "мэр уехал")
    ]


def test_prose_stays_prose(tmp_path):
    for text in ("Текст, звук, свет\nи тишина.", '["Да", — сказал он]', "<Пропуск> в рукописи."):
        assert texts(tmp_path, "a", text) == [text]
    assert texts(tmp_path, "a.md", f"    {A}") == [A]


REFUSED = [
    ("a.epub", zipped({"META-INF/container.xml": ""}), "an EPUB book"),
    ("a.odt", zipped({"content.xml": ""}), "an OpenDocument file"),
    ("a.zip", zipped({"a.txt": A}), "a ZIP archive"),
    ("a.docx", WORD[:-30], "damaged or cut short"),
    ("a.xlsx", zipped({"xl/workbook.xml": "<"}), "an Excel file that is damaged"),
    ("a.csv", b"%PDF-1.4\n", "a PDF file"),
    ("a.png", b"\x89PNG\r\n", "a picture"),
    ("a.xml", "<news>Да.</news>", "XML, which is not read"),
    ("a.fb2", BOOK[:-40], "not a whole FB2 book"),
    ("a.html", "<p>Да.<script>x", "<script> is never closed"),
    ("a.json", '[{"text": "Да."},\n]', "2:1: not JSON"),
]


@pytest.mark.parametrize(("name", "data", "said"), REFUSED, ids=[row[2] for row in REFUSED])
def test_refusals(tmp_path, name, data, said):
    with pytest.raises(SourceError, match=said):
        texts(tmp_path, name, data)


def test_what_unpacks_too_far(tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "LARGEST", 10**6)
    padding = " " * 10**6
    for name, data in [("a.docx", word(padding)), ("a.md.gz", gzip.compress(padding.encode() * 2))]:
        with pytest.raises(SourceError, match="over 1 MB when unpacked"):
            texts(tmp_path, name, data)
