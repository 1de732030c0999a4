"""CoNLL-U as input: its tokens, sentences and comments are kept, and its annotation is not."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..sources.errors import SourceError
from .passage import GivenSentence, Passage
from .streams import split_lines
from .text import LONG_PARAGRAPH

_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_OWN_COMMENT = re.compile(r"#\s*(newdoc|newpar|sent_id|text)(?: id)?\s*(?:=(.*))?")
_LONGEST_SENTENCE = 100_000  # rows


def read_treebank(pieces: Iterable[str], name: str) -> Iterator[Passage]:
    """A passage is a paragraph where `# newpar` marks them, and elsewhere a sentence."""
    held: list[GivenSentence] = []
    passage, size, in_paragraph = Passage(0), 0, False
    for line, marks, sentence in _sentences(split_lines(pieces, name), name):
        opens = "newdoc" in marks
        if held and (opens or "newpar" in marks or size > LONG_PARAGRAPH):
            yield passage._replace(sentences=tuple(held))
            held = []
        in_paragraph = "newpar" in marks or (in_paragraph and not opens)
        if not held:
            passage, size = Passage(line, id=marks.get("newdoc", passage.id), opens=opens), 0
        held.append(sentence)
        size += sum(len(word) + 1 for word in sentence.words)
        if not in_paragraph:
            yield passage._replace(sentences=(held.pop(),))
    if held:
        yield passage._replace(sentences=tuple(held))


def _sentences(
    lines: Iterable[tuple[int, str]], name: str
) -> Iterator[tuple[int, dict[str, str], GivenSentence]]:
    """Each sentence with the line of its first word, and the comments that we write ourselves."""
    marks: dict[str, str] = {}
    sentence = GivenSentence([], [], "", [])
    for filled, block in groupby(lines, lambda line: bool(line[1].strip())):
        first, glued = 0, 0
        for count, (number, line) in enumerate(block if filled else ()):
            if count >= _LONGEST_SENTENCE:
                raise SourceError(name, number, 0, f"a sentence of over {count:,} rows")
            if own := _OWN_COMMENT.fullmatch(line.rstrip()):
                marks[own[1]] = (own[2] or "").strip()
            elif line.startswith("#"):
                sentence.comments.append(line)
            else:
                first = first or number
                try:
                    glued = _add_row(sentence, line, glued)
                except ValueError as error:
                    raise SourceError(name, number, 0, str(error)) from None
        if sentence.words:
            yield first, marks, sentence._replace(id=marks.get("sent_id", ""))
            marks, sentence = {}, GivenSentence([], [], "", [])


def _add_row(sentence: GivenSentence, line: str, glued: int) -> int:
    """`glued` is the last word of a multiword token that has no space after it."""
    cells = line.rstrip("\t").split("\t")
    if len(cells) != 10 or not cells[1].strip():
        raise ValueError("expected a CoNLL-U row of 10 columns")
    if not (found := _ID.fullmatch(cells[0])):
        raise ValueError(f"'{cells[0][:20]}' is not the number of a word")
    spaced = "SpaceAfter=No" not in cells[9].strip().split("|")
    if found[2]:
        return int(found[3]) if found[2] == "-" and not spaced else glued
    expected = len(sentence.words) + 1
    if int(found[1]) != expected:
        raise ValueError(f"expected word {expected}; a blank line must end each sentence")
    sentence.words.append(cells[1])
    sentence.spaces.append(spaced and expected != glued)
    return glued
