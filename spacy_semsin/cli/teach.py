"""`semsin teach`: learn from corrected CoNLL-U, into the user's folder."""

import signal
from collections import Counter
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

import typer

from ..analysis.parser import Parser
from ..language.weights import with_changes
from ..learning.taught import changes_text, stamp_of, stored_corrections
from ..sources.decoding import read_text
from ..sources.errors import SourceError, UsageError
from ..sources.user_files import CHANGES, CORRECTIONS
from ..sources.user_folder import NO_FOLDER, UserFolder
from ..sources.whole_files import WholeFile
from .loading import one_line_errors, user_path

if TYPE_CHECKING:
    from ..evaluation.gold import GoldSentence


def teach(
    context: typer.Context,
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="Corrected CoNLL-U; _ means no opinion.", show_default=False),
    ] = None,
    show: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many unmet corrections to explain.")
    ] = 20,
) -> None:
    """Learn from corrected sentences, and keep them in the folder of --user as tests."""
    from tqdm import tqdm

    from ..learning.corrections import merged, written
    from ..learning.teaching import ROUNDS, fit_changes, reaches

    with one_line_errors():
        folder = user_path(context)
        if folder is None:
            raise UsageError("name the folder to learn into: semsin --user DIR teach FILE")
        folder = folder.expanduser()
        user = UserFolder.read(folder) if folder.exists() else NO_FOLDER
        given = [sentence for path in files or [] for sentence in _read(path)]
        sentences = merged([*stored_corrections(user), *given])
        if not sentences:
            raise UsageError("there is nothing to learn; name a file with corrections")
        corrections = written(sentences)
        parser = Parser(user=user)
        stamp = stamp_of(parser, corrections)
        total = (ROUNDS + 1) * len(sentences) * len(reaches(len(sentences)))
        with tqdm(total=total, desc="Learning", unit=" sentences", leave=False) as progress:
            tables = fit_changes(parser, sentences, progress.update)
        texts = {CORRECTIONS: corrections, CHANGES: changes_text(tables, stamp)}
        replace(user, files=tuple(texts.items()), location=str(folder))  # refuses too long a file
        _store(folder, texts)
    parser.use_weights(with_changes(parser.weights, tables))
    changes = sum(
        not line.startswith("=") for text in tables.values() for line in text.splitlines()
    )
    typer.echo(f"Sentences in {folder / CORRECTIONS}: {len(sentences)}")
    typer.echo(f"Changed weights in {folder / CHANGES}: {changes}")
    _report(parser, sentences, folder, show)


def _read(path: Path) -> "list[GoldSentence]":
    from ..learning.corrections import read_corrections

    sentences = read_corrections(read_text(path), str(path))
    if not sentences:
        raise SourceError(str(path), 0, 0, "no CoNLL-U sentences")
    return sentences


def _store(folder: Path, texts: dict[str, str]) -> None:
    """Both files or neither: a signal waits while they are put in place."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            files = [stack.enter_context(closing(WholeFile(folder / name))) for name in texts]
            for whole, text in zip(files, texts.values(), strict=True):
                whole.file.write(text.encode())
                whole.file.flush()
            if hasattr(signal, "pthread_sigmask"):
                held = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGTERM])
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, held)
            for whole in files:
                whole.finish()
    except OSError as error:
        raise SourceError(str(folder), 0, 0, f"cannot be written: {error.strerror}") from None


def _report(parser: Parser, sentences: "list[GoldSentence]", folder: Path, show: int) -> None:
    from ..learning.corrections import misses
    from ..learning.lessons import start
    from ..learning.obstacles import obstacles

    kinds = Counter[str]()
    for sentence in sentences:
        left = max(show - kinds.total(), 0)
        analysis = parser.advance(start(parser, sentence), "parser")
        unmet = [miss.kind for miss in misses(sentence, analysis)]
        kinds.update(unmet)
        if not (unmet and left):
            continue
        for miss, reason, file, draft in list(obstacles(parser, sentence))[:left]:
            place = f"Add to {folder / file}" if file else "In your program, call"
            typer.echo(f"\n{miss}\n  Not learnt: {reason}.\n  {place}:\n\n{indent(draft, '    ')}")
    counts = ", ".join(f"{count} of {kind}s" for kind, count in kinds.most_common())
    more = f"; --show {kinds.total()} explains all" * (kinds.total() > show)
    typer.echo(f"\nCorrections not learnt: {counts}{more}" if kinds else "All corrections hold.")
