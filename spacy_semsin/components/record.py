"""What is stored on a Doc beyond spaCy's own attributes.

One msgpack-safe dictionary: `format`, `text`, `user` (the digest of the user's folder), `done` (the
components that have run), `words` (the columns of all `tables.py`) and, on a joined Doc, `partial`
(whether a part of it came with no record). Rows are found by character offset, to outlive merges
and splits.

Its key in `user_data` is that of a token's extension, which `Span.as_doc` and `Doc.from_docs` carry
over, moving its offset.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Token

from .pieces import pieced_together
from .tables import ENTITIES, Record

NAME = "spacy_semsin"  # and the key of format 1, which had `size` in place of `text`
KEY = ("._.", NAME, 0, None)
FORMAT = 2
PHRASES = "phrases"  # the span group
_FITTING: WeakKeyDictionary[Doc, Record | None] = WeakKeyDictionary()  # what `read` has checked


class StoredPhrase(NamedTuple):
    """`start`, `end` and `key` are character offsets."""

    start: int
    end: int
    key: int
    label: str
    form: str


def read(doc: Doc) -> Record:
    """Empty if the Doc has none."""
    data: dict[Any, Any] = doc.user_data
    if _FITTING.get(doc, data) is not data.get(KEY):
        _FITTING[doc] = _settle(doc, data)
    return data.get(KEY) or {}


def is_on(doc: Doc) -> bool:
    data: dict[Any, Any] = doc.user_data
    return KEY in data or NAME in data


def _settle(doc: Doc, data: dict[Any, Any]) -> Record | None:
    """Leave the Doc one record, of the present format, that fits its text."""
    keys = [key for key in data if key == NAME or isinstance(key, tuple) and key[:2] == KEY[:2]]
    for key in keys:
        if (found := data[key]["format"]) != (1 if key == NAME else FORMAT):
            raise ValueError(
                f"The Doc was annotated in format {found}, and this spacy-semsin reads formats up "
                f"to {FORMAT}. Parse its text again."
            )
    text = doc.text if keys else ""
    pieces = {key[2]: data.pop(key) for key in keys if key != NAME}
    if (old := data.pop(NAME, None)) and not pieces and old["size"] == len(text):
        pieces[0] = {**begin(text, old["user"]), "done": old["done"], "words": old["words"]}
    whole = list(pieces) == [0] and pieces[0]["text"] == text
    record = pieces[0] if whole else pieced_together(doc, text, pieces)
    if record:
        data[KEY] = record
    return record or None


def begin(text: str, user: str) -> Record:
    return {"format": FORMAT, "text": text, "user": user, "done": [], "words": {}}


def begin_again(earlier: Record, user: str) -> Record:
    """For a second run. The Doc still has its entities, so it must still know which are ours."""
    names = [name for name in ENTITIES.offsets + ENTITIES.values if name in earlier["words"]]
    return {**begin(earlier["text"], user), "words": {n: earlier["words"][n] for n in names}}


def add(doc: Doc, record: Record, component: str, columns: dict[str, Sequence[object]]) -> Record:
    """Note that a component has run. The record is replaced, as copies of the Doc may share it."""
    names = [name for name in record["done"] if name != component]
    added = {**record, "done": [*names, component], "words": record["words"] | columns}
    doc.user_data[KEY] = added  # type: ignore[index]
    return added


def user_digest(doc: Doc) -> str:
    digest: str = read(doc).get("user", "")
    return digest


def guessed(token: Token) -> bool | None:
    """Whether the reading chosen for a word of the token is a guess; None before the choice."""
    words = read(token.doc).get("words", {})
    if "guessed_start" not in words:
        return None
    first = bisect_right(words["guessed_end"], token.idx)
    return first < bisect_left(words["guessed_start"], token.idx + len(token))


def phrases(doc: Doc) -> list[StoredPhrase]:
    words = read(doc).get("words", {})
    columns = [words.get(f"phrase_{name}", ()) for name in StoredPhrase._fields]
    return [StoredPhrase(*row) for row in zip(*columns, strict=True)]


def phrases_from(doc: Doc, start: int, end: int) -> list[StoredPhrase]:
    """The phrases that begin between two character offsets."""
    words = read(doc).get("words", {})
    starts = words.get("phrase_start", ())
    return [
        StoredPhrase(*[words[f"phrase_{name}"][row] for name in StoredPhrase._fields])
        for row in range(bisect_left(starts, start), bisect_left(starts, end))
    ]


def columns(doc: Doc) -> dict[str, Any]:
    found: dict[str, Any] = read(doc).get("words", {})
    return found


def cell(words: dict[str, Any], column: str, row: int) -> Any:
    """None if the record is older than the column."""
    return words[column][row] if column in words else None


def within(doc: Doc, keys: str, values: str, start: int, end: int) -> Any:
    """The first value of one column whose row has, in another, an offset in a range; or None."""
    words = columns(doc)
    offsets = words.get(keys, ())
    row = bisect_left(offsets, start)
    return words[values][row] if row < len(offsets) and offsets[row] < end else None


def word_value(token: Token, column: str) -> Any:
    """A column's value for a token, or None. One merged from several words takes their head's."""
    words = read(token.doc).get("words", {})
    if column not in words:
        return None
    first = bisect_right(words["end"], token.idx)
    rows = range(first, bisect_left(words["start"], token.idx + len(token)))
    for row in rows:
        if words["head"][row] not in rows:
            return words[column][row]
    return None


def value(token: Token, column: str) -> str:
    """No value is an empty string, since spaCy's Matcher fails on None."""
    return word_value(token, column) or ""
