"""`semsin parse` as a real process: several cores, a terminal, signals, pipes and a cluster."""

import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_semsin.cli.app import app
from spacy_semsin.corpus import cluster, pools

pytestmark = [pytest.mark.once, pytest.mark.skipif(sys.platform != "linux", reason="uses signals")]
Start = Callable[..., subprocess.Popen]
SEMSIN = ("spacy_semsin", "parse")
PATIENCE = 180  # seconds; only a hang takes this long


@pytest.fixture
def start(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Start]:
    """Starts Python modules, each in a process group of its own, and ends them after the test."""
    started: list[subprocess.Popen] = []

    def module(*arguments: str, **options) -> subprocess.Popen:
        options = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | options
        started.append(
            subprocess.Popen([sys.executable, "-m", *arguments], process_group=0, **options)
        )
        return started[-1]

    monkeypatch.chdir(tmp_path)
    # A shell's background job ignores Ctrl-C, and its children would too.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield module
    signal.signal(signal.SIGINT, previous)
    for process in started:
        with process:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def write_corpus(count: int) -> None:
    Path("in").mkdir()
    for number in range(count):
        text = f"Инженер проверил {number + 5} шмубитов. Они работали.\n\n" * (1 + number % 5)
        Path(f"in/{number:02}.txt").write_text(text, encoding="utf-8")


def invoke(arguments: str) -> bytes:
    result = CliRunner().invoke(app, arguments.split(), catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return result.stdout_bytes + result.stderr_bytes


@pytest.mark.parametrize("form", ["conllu", "docbin"])
def test_jobs_keep_the_order(start: Start, monkeypatch: pytest.MonkeyPatch, form: str) -> None:
    write_corpus(12)
    monkeypatch.setattr(pools.ProcessPool, "batch_size", 100)
    assert invoke(f"parse in --format {form} --jobs 2") == invoke(f"parse in --format {form}")


def test_a_dead_process_is_reported(start: Start, monkeypatch: pytest.MonkeyPatch) -> None:
    write_corpus(2)
    monkeypatch.setattr(pools, "parse_batch", lambda *arguments: os._exit(9))
    result = CliRunner().invoke(app, "parse in -j 2 -o out".split())
    assert result.exit_code == 3 and "worker process died" in result.output
    assert os.listdir() == ["in"]


def test_progress_on_a_terminal_and_ctrl_c(start: Start) -> None:
    import pty
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    process = start(*SEMSIN, "-o", "out", stderr=terminal)
    os.close(terminal)
    shown = os.read(screen, 4096)
    assert b"B/s" in shown and os.listdir()
    process.send_signal(signal.SIGINT)
    assert process.wait(PATIENCE) == 130 and os.listdir() == []
    with open(screen, "rb", buffering=0) as rest, suppress(OSError):
        while data := rest.read(4096):
            shown += data
    assert shown.count(b"\n") == 1 and shown.endswith(b"semsin: interrupted\r\n")


def test_a_closed_pipe_and_a_full_disk(start: Start) -> None:
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe, open("/dev/full", "wb") as full:
        runs = [
            start(*SEMSIN, "--format", "xml", stdin=subprocess.DEVNULL, stdout=stream)
            for stream in (pipe, full)
        ]
    assert [(run.communicate(timeout=PATIENCE)[1].decode(), run.returncode) for run in runs] == [
        ("semsin parse: stopped, as the output pipe was closed\n", 141),
        ("semsin parse: cannot write standard output: No space left on device\n", 3),
    ]


def test_a_cluster_that_loses_a_worker(start: Start, monkeypatch: pytest.MonkeyPatch) -> None:
    distributed = pytest.importorskip("distributed")
    write_corpus(30)
    for name in ("user", "elsewhere"):
        Path(name).mkdir()
    Path("user/words.tsv").write_text("шмубит\tбит", encoding="utf-8")

    def dask(*arguments: str) -> subprocess.Popen:
        """It runs in another folder, where the relative paths lead nowhere."""
        local = "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0".split()
        local += ["--scheduler-file", "scheduler.json"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return start("dask", *arguments, *local, cwd="elsewhere", **quiet)

    scheduler = dask("scheduler", "--port", "0")
    workers = {
        name: dask("worker", "--no-nanny", "--nthreads", "1", "--name", name) for name in "ab"
    }
    invoke("--user user parse in --output-dir single")
    card = Path("elsewhere/scheduler.json")
    until(lambda: card.exists() and card.read_text().endswith("}"))
    address = json.loads(card.read_text())["address"]

    submit, submitted = cluster.ClusterPool.submit, []

    def submit_and_kill(pool: cluster.ClusterPool, passages: list) -> Callable:
        """Midway, freeze a worker until it has been given a batch, and then kill it."""
        submitted.append(passages)
        if len(submitted) == 12:
            workers["a"].send_signal(signal.SIGSTOP)
            monkeypatch.setattr(pool, "window", lambda: 100)
        elif len(submitted) == 24:
            until(lambda: client.processing()[doomed])
            workers["a"].kill()
            workers["a"].wait()
        return submit(pool, passages)

    command = f"--user user parse in --output-dir spread --scheduler {address}"
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=PATIENCE)
        [doomed] = [at for at, w in client.scheduler_info()["workers"].items() if w["name"] == "a"]
        monkeypatch.setattr(cluster.ClusterPool, "submit", submit_and_kill)
        assert invoke(command) == b"" and workers["a"].returncode == -signal.SIGKILL

    def written(folder: str) -> dict[str, str]:
        return {path.name: path.read_text("utf-8") for path in Path(folder).glob("*.conllu")}

    assert written("spread") == written("single") and len(written("spread")) == 30
    assert "\tшмубит\tNOUN\t" in written("spread")["00.txt.conllu"]
    Path("spread/07.txt.conllu").unlink()
    assert b"1 parsed, 29 already done" in invoke(command) and len(submitted) == 31
    assert written("spread") == written("single")

    scheduler.kill()
    scheduler.wait()
    monkeypatch.setattr(cluster, "_TIMEOUT", 0.2)
    result = CliRunner().invoke(app, ["parse", "in", "--scheduler", address])
    assert result.exit_code == 3
    assert result.output == f"semsin parse: no Dask scheduler answers at {address}\n"


def write_slow_folder() -> None:
    """A rule that spends its budget on every sentence of a long text."""
    search = "form ъ"
    for variable in "ABCD":
        search = f"exists({variable} near W by words: {search})"
    Path("user").mkdir()
    Path("user/slow.rules").write_text(f'rule slow "Slow"\n  on W: {search}\n  mark W x\n', "utf-8")
    Path("in.txt").write_text(("Кот " + "и кот " * 150 + "спят.\n\n") * 300, encoding="utf-8")


@pytest.mark.parametrize(("jobs", "number"), [("1", signal.SIGINT), ("2", signal.SIGTERM)])
def test_a_signal_during_a_slow_rule(start: Start, jobs: str, number: int) -> None:
    write_slow_folder()
    process = start("spacy_semsin", "--user", "user", "parse", "in.txt", "-o", "out", "-j", jobs)
    for line in process.stderr:
        if line.startswith(b"semsin: warning: user/slow.rules:1: the rule 'slow'"):
            break
    process.send_signal(number)
    assert process.wait(PATIENCE) == 128 + number
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
    assert process.stderr.read().count(b"\n") == 1 and sorted(os.listdir()) == ["in.txt", "user"]
