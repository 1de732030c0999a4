"""Tries extreme texts, rules and tables, each in a child process with capped memory and time.

    python scripts/limits.py [--scale 0.1] [NAME...]

Prints processor time and peak memory. The status is 1 if a case breaks a cap, crashes, or is not
parsed or refused as docs/limits.md says. Needs Linux, for the caps.
"""

import argparse
import gc
import os
import resource
import signal
import sys
import tempfile
from collections import deque
from pathlib import Path

import spacy
from limit_cases import ORDINARY, Case, cases
from spacy.language import Language
from spacy.tokens import Doc

from spacy_semsin.formats.conllu import to_conllu
from spacy_semsin.sources.errors import SourceError

MEGABYTE = 2**20
SHOWN = 110  # characters of an outcome


def attempt(case: Case, nlp: Language, folder: Path) -> str:
    """Parse the case's text with its files, and read everything that a user might."""
    for name, make in case.files.items():
        with (folder / name).open("w", encoding="utf-8") as file:
            file.writelines(make())
    try:
        if case.files:
            nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": folder})
        text = case.text()
        if case.one_sentence:
            words = text.split()
            starts: list[bool | int | None] = [not place for place in range(len(words))]
            doc = nlp(Doc(nlp.vocab, words=words, sent_starts=starts))
        else:
            doc = nlp(text)
    except ValueError as error:
        if not isinstance(error, SourceError) and "[E088]" not in str(error):
            raise
        return "refused: " + str(error).replace(f"{folder}{os.sep}", "")
    if doc.text.rstrip() != text.rstrip():
        return "failed: the text changed"
    deque(to_conllu([doc]), maxlen=0)
    deque((chunk._.normal for chunk in doc.noun_chunks), maxlen=0)
    deque(doc._.facts, maxlen=0)
    return f"parsed: {len(doc):,} tokens, {sum(1 for _ in doc.sents):,} sentences"


def capped(case: Case, nlp: Language, seconds: int, megabytes: int) -> tuple[str, float, float]:
    """The outcome, processor seconds and peak megabytes of a child that has the pipeline loaded."""
    with tempfile.TemporaryDirectory() as folder:
        reader, writer = os.pipe()
        child = os.fork()
        if not child:
            try:
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
                resource.setrlimit(resource.RLIMIT_DATA, (megabytes * MEGABYTE,) * 2)
                signal.alarm(10 * seconds)  # for a child that waits, and so uses no processor
                try:
                    outcome = attempt(case, nlp, Path(folder))
                except Exception as error:
                    outcome = f"failed: {type(error).__name__} {error}"
                os.write(writer, outcome[:SHOWN].encode())
            finally:
                os._exit(0)
        os.close(writer)
        with open(reader, encoding="utf-8") as pipe:
            outcome = pipe.read()
        _, status, usage = os.wait4(child, 0)
    if os.WIFSIGNALED(status):
        outcome = f"failed: {signal.strsignal(os.WTERMSIG(status))}"
    return outcome or "failed", usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("names", nargs="*", help="run the cases whose names begin so")
    parser.add_argument("--scale", type=float, default=1.0, help="shrink the megabyte texts")
    parser.add_argument("--seconds", type=int, default=180, help="cap on processor time")
    parser.add_argument("--refusal", type=int, default=20, help="the same for what is refused")
    parser.add_argument("--megabytes", type=int, default=2048, help="cap on memory")
    options = parser.parse_args()
    every = cases(options.scale)
    for name in options.names:
        if not any(case.name.startswith(name) for case in every):
            parser.error(f"no case begins with '{name}': {', '.join(c.name for c in every)}")
    nlp = spacy.load("spacy_semsin")
    nlp(ORDINARY)
    gc.freeze()  # or each child's first collection would copy the memory that it shares
    failed = 0
    print(f"{'Case':30} {'Seconds':>7} {'MB':>5}  Outcome", flush=True)
    for case in every:
        if case.name.startswith(tuple(options.names or [""])):
            cap = options.refusal if case.refused else options.seconds
            outcome, seconds, peak = capped(case, nlp, cap, options.megabytes)
            wrong = not outcome.startswith("refused" if case.refused else "parsed")
            failed += wrong
            print(f"{case.name:30} {seconds:7.1f} {peak:5.0f}  {'WRONG ' * wrong}{outcome}")
            sys.stdout.flush()
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
