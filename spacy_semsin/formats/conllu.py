"""A parsed Doc as CoNLL-U."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count

from spacy.tokens import Doc, Token

from .passage import Passage
from .words import getter, heads, is_word, sentences


def to_conllu(docs: Iterable[Doc]) -> Iterator[str]:
    """One block for each sentence, numbered from 1. A Doc opens a paragraph.

    As the format demands, text is in NFC, and whitespace tokens become single spaces.
    """
    numbers = count(1)
    for doc in docs:
        for newpar, words in _paragraph_marks(doc):
            yield f"{newpar}# sent_id = {next(numbers)}\n{_sentence(words)}\n"


def render(doc: Doc, passage: Passage) -> list[str]:
    """The Doc's blocks, split where the running number of a sentence belongs."""
    parts = [""]
    if passage.opens:
        name = passage.document()
        parts[0] = f"# newdoc id = {_cell(name)}\n" if name else "# newdoc\n"
    given = passage.sentences_by_start()
    for newpar, words in _paragraph_marks(doc):
        parts[-1] += f"{newpar}# sent_id = "
        sentence = given.get(words[0].i)
        if sentence and sentence.id:
            parts[-1] += _cell(sentence.id)
        else:
            parts.append("")
        comments = [f"{_cell(line)}\n" for line in sentence.comments] if sentence else []
        parts[-1] += f"\n{''.join(comments)}{_sentence(words)}\n"
    return parts if "# sent_id" in parts[0] else [""]


def _paragraph_marks(doc: Doc) -> Iterator[tuple[str, list[Token]]]:
    paragraphs = {span.start for span in doc.spans.get("paragraphs", ())}
    for place, words in enumerate(sentences(doc)):
        yield "# newpar\n" if not place or words[0].i in paragraphs else "", words


def _sentence(words: list[Token]) -> str:
    forms = [_cell(token.text) for token in words]
    spaces = ["" if _is_glued(token) else " " for token in words]
    if not unicodedata.is_normalized("NFC", _text(forms, spaces)):
        # Characters of two tokens would compose, and the text would not match its tokens.
        spaces = [" "] * len(words)
    lines = [f"# text = {_text(forms, spaces)}\n"]
    sem_class, sem_link, confidence = map(getter, ("sem_class", "sem_link", "confidence"))
    rows = zip(words, heads(words), forms, spaces, strict=True)
    for number, (token, head, form, space) in enumerate(rows, start=1):
        cells = (
            str(number),
            form,
            _cell(token.lemma_),
            token.pos_.replace("SPACE", "") or "X",
            token.tag_.replace(" ", ",") or "_",
            _features(str(token.morph)),
            str(head),
            (token.dep_.replace("ROOT", "") or "dep") if head else "root",
            "_",
            _rated(_misc(sem_class(token), sem_link(token), bool(space)), confidence(token)),
        )
        lines.append("\t".join(cells) + "\n")
    return "".join(lines)


def _text(forms: list[str], spaces: list[str]) -> str:
    return "".join([form + space for form, space in zip(forms, spaces, strict=True)]).rstrip()


def _is_glued(token: Token) -> bool:
    if token.whitespace_ or token.i + 1 == len(token.doc):
        return False
    following = token.nbor()
    return is_word(following) and not following.text[0].isspace()


def _cell(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split()) or "_"


@lru_cache(maxsize=4096)
def _features(morph: str) -> str:
    """spaCy puts NumType before Number; CoNLL-U sorts without regard to case."""
    return "|".join(sorted(morph.split("|"), key=str.lower)) or "_"


def _rated(misc: str, confidence: object) -> str:
    """Another package may own the extension, and keep anything in it."""
    if not isinstance(confidence, float):
        return misc
    return f"Confidence={confidence:.3f}|{misc}".removesuffix("|_")


@lru_cache(maxsize=4096)
def _misc(sem_class: str, sem_link: str, spaced: bool) -> str:
    values = {"SemClass": sem_class, "SemLink": sem_link, "SpaceAfter": "" if spaced else "No"}
    # A user's folder may name a class anything; UD writes a bar in this column as \p.
    items = [f"{name}={_cell(value)}" for name, value in values.items() if value]
    return "|".join(item.replace("\\", "\\\\").replace("|", "\\p") for item in items) or "_"
