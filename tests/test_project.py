"""The spaCy project of docs/project.md. Downloads come from a server on loopback."""

import io
import json
import os
import runpy
import shutil
import subprocess
import sys
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
import spacy

ROOT = Path(__file__).parents[1]
SAMPLE = (ROOT / "project" / "sample" / "sample.conllu").read_text(encoding="utf-8")
FIRST, SECOND = (block + "\n\n" for block in SAMPLE.split("\n\n")[:2])
main = runpy.run_path(str(ROOT / "scripts" / "gather_treebank.py"))["main"]


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


ARCHIVE = zipped({"ud/b-test.conllu": SECOND, "ud/a-dev.conllu": FIRST, "ud/README.md": "About"})
PAGES = {
    "/one.conllu": FIRST.encode(),
    "/ud.zip": ARCHIVE,
    "/page.html": b"<html>Please sign in</html>",
    "/damaged.zip": ARCHIVE[:100],
    "/dropped.conllu": FIRST.encode(),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path not in PAGES:
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", len(PAGES[self.path]) + ("dropped" in self.path))
        self.end_headers()
        self.wfile.write(PAGES[self.path])

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.url = [], f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        yield server
        server.shutdown()
        thread.join()


@pytest.fixture
def output(tmp_path):
    return tmp_path / "output" / "treebank.conllu"


def gather(source, output, *options):
    main([str(source), str(output), *options])
    return output.read_text(encoding="utf-8")


def test_a_file_is_fetched(server, output):
    assert gather(server.url + "/one.conllu", output) == FIRST


def test_an_archive_is_fetched_once(server, output):
    assert gather(server.url + "/ud.zip", output) == FIRST + SECOND
    assert gather(server.url + "/ud.zip", output, "--files", "*-test.conllu") == SECOND
    assert server.asked == ["/ud.zip"]


@pytest.mark.parametrize(
    ("page", "problem"),
    [
        ("/missing.zip", "cannot be fetched: .*404"),
        ("/dropped.conllu", "cannot be fetched"),
        ("/page.html", "expected a CoNLL-U row"),
        ("/damaged.zip", "cannot be unpacked"),
    ],
)
def test_a_bad_download_is_not_kept(server, output, page, problem):
    gather(ROOT / "project" / "sample", output)
    with pytest.raises(SystemExit, match=f"{page}.*{problem}"):
        gather(server.url + page, output)
    assert list(output.parent.iterdir()) == [output]
    assert output.read_text(encoding="utf-8").split() == SAMPLE.split()


def test_a_folder_is_gathered_whatever_its_encodings(tmp_path, output):
    (tmp_path / "more").mkdir()
    (tmp_path / "a.conllu").write_bytes(FIRST.strip().replace("\n", "\r\n").encode("utf-16"))
    (tmp_path / "more" / "b.conllu").write_bytes(SECOND.encode("cp1251"))
    (tmp_path / "._a.conllu").write_bytes(b"\0")
    assert gather(tmp_path, output) == FIRST + SECOND
    assert gather(tmp_path, output) == FIRST + SECOND  # though the output now lies in the folder


@pytest.mark.parametrize(
    ("source", "problem"),
    [("nowhere", "No such file"), (".", "has no file named"), ("out.conllu", "is the output too")],
)
def test_a_bad_local_source_is_named(tmp_path, source, problem):
    with pytest.raises(SystemExit, match=problem):
        gather(tmp_path / source, tmp_path / "out.conllu")


@pytest.mark.once
def test_the_workflow_packages_a_users_rules(tmp_path):
    home = tmp_path / "my project"
    for folder in ("project", "scripts", "configs"):
        shutil.copytree(ROOT / folder, home / folder)
    shutil.copy(ROOT / "project.yml", home)
    domain = (home / "project" / "domain").rename(home / "my domain")
    before = set(home.iterdir())
    command = [sys.executable, "-m", "spacy", "project", "run", "all", str(home)]
    result = subprocess.run(
        [*command, "--vars.user", domain.name, "--vars.name", "pumps"],
        env={**os.environ, "PIP_NO_INDEX": "1"},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert {path.name for path in set(home.iterdir()) - before} == {"output", "project.lock"}
    assert json.loads((home / "output" / "metrics.json").read_bytes())["dep_las"] > 0.85

    shutil.rmtree(domain)
    site = tmp_path / "site"
    shutil.unpack_archive(home / "output/dist/ru_pumps-0.1.0-py3-none-any.whl", site, "zip")
    metadata = (site / "ru_pumps-0.1.0.dist-info" / "METADATA").read_text(encoding="utf-8")
    assert "Requires-Dist: spacy-semsin" in metadata
    doc = spacy.load(site / "ru_pumps" / "ru_pumps-0.1.0")("Техник занят энкодером.")
    assert [(span.text, span.label_) for span in doc.ents] == [("энкодером", "EQUIPMENT")]
    assert doc[2]._.readings[0]["source"] == "user"
