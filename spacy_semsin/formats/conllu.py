"""A parsed Doc as CoNLL-U."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from spacy.tokens import Doc, Token


def to_conllu(docs: Iterable[Doc]) -> Iterator[str]:
    """One block for each sentence, numbered from 1. A Doc opens a paragraph.

    As the format demands, text is in NFC, and whitespace tokens become single spaces.
    """
    number = 0
    for doc in docs:
        paragraphs = {span.start for span in doc.spans.get("paragraphs", ())}
        opening = True
        for sentence in doc.sents:
            words = [token for token in sentence if not token.text.isspace()]
            if words:
                number += 1
                newpar = "# newpar\n" if opening or words[0].i in paragraphs else ""
                opening = False
                yield f"{newpar}# sent_id = {number}\n{_sentence(words)}\n"


def _sentence(words: list[Token]) -> str:
    numbers = {token.i: number for number, token in enumerate(words, start=1)}
    forms = [_cell(token.text) for token in words]
    spaces = ["" if _is_glued(token) else " " for token in words]
    if not unicodedata.is_normalized("NFC", _text(forms, spaces)):
        # Characters of two tokens would compose, and the text would not match its tokens.
        spaces = [" "] * len(words)
    lines = [f"# text = {_text(forms, spaces)}\n"]
    for token, form, space in zip(words, forms, spaces, strict=True):
        head = token.head.i
        cells = (
            str(numbers[token.i]),
            form,
            _cell(token.lemma_),
            token.pos_ or "X",
            token.tag_.replace(" ", ",") or "_",
            _features(str(token.morph)),
            "0" if head == token.i else str(numbers[head]),
            "root" if head == token.i else token.dep_,
            "_",
            "_" if space else "SpaceAfter=No",
        )
        lines.append("\t".join(cells) + "\n")
    return "".join(lines)


def _text(forms: list[str], spaces: list[str]) -> str:
    return "".join([form + space for form, space in zip(forms, spaces, strict=True)]).rstrip()


def _is_glued(token: Token) -> bool:
    if token.whitespace_ or token.i + 1 == len(token.doc):
        return False
    return not token.nbor().text[0].isspace()


def _cell(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split()) or "_"


@lru_cache(maxsize=4096)
def _features(morph: str) -> str:
    """spaCy puts NumType before Number; CoNLL-U sorts without regard to case."""
    return "|".join(sorted(morph.split("|"), key=str.lower)) or "_"
