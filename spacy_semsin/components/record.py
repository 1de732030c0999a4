"""What is stored on a Doc beyond spaCy's own attributes.

One msgpack-safe dictionary: `format`, `size` (the length of the text), `user` (the digest of the
user's folder), `done` (the components that have run) and `words`, parallel columns with a row for
each word or merged phrase; the `guessed_` columns have rows only for guessed words, and the
`phrase_` columns for phrases. Rows are found by character offset, to outlive merges and splits.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

from spacy.tokens import Doc, Token

KEY = "spacy_semsin"
FORMAT = 1
PHRASES = "phrases"  # the span group


class StoredPhrase(NamedTuple):
    """`start`, `end` and `key` are character offsets."""

    start: int
    end: int
    key: int
    label: str
    form: str


def _size(doc: Doc) -> int:
    if not len(doc):
        return 0
    last = doc[-1]
    return last.idx + len(last) + len(last.whitespace_)


def read(doc: Doc) -> dict[str, Any]:
    record: dict[str, Any] | None = doc.user_data.get(KEY)
    if record is None:
        return {}
    if record["format"] != FORMAT:
        raise ValueError(
            f"The Doc was annotated in format {record['format']}, and this spacy-semsin reads "
            f"format {FORMAT}. Parse its text again."
        )
    # `Span.as_doc` copies the record of the whole text, whose offsets do not fit the part.
    return record if record["size"] == _size(doc) else {}


def begin(doc: Doc, size: int, user: str) -> None:
    doc.user_data[KEY] = {"format": FORMAT, "size": size, "user": user, "done": [], "words": {}}


def user_digest(doc: Doc) -> str:
    digest: str = read(doc).get("user", "")
    return digest


def done(doc: Doc) -> Sequence[str]:
    names: Sequence[str] = read(doc).get("done", ())
    return names


def add(doc: Doc, component: str, columns: dict[str, Sequence[object]]) -> None:
    """Note that a component has run. The record is replaced, as copies of the Doc may share it."""
    record = doc.user_data[KEY]
    names = [name for name in record["done"] if name != component]
    doc.user_data[KEY] = {**record, "done": [*names, component], "words": record["words"] | columns}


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


def within(doc: Doc, keys: str, values: str, start: int, end: int) -> Any:
    """The first value of one column whose row has, in another, an offset in a range; or None."""
    words = columns(doc)
    offsets = words.get(keys, ())
    row = bisect_left(offsets, start)
    return words[values][row] if row < len(offsets) and offsets[row] < end else None


def value(token: Token, column: str) -> str:
    """A column's value for a token. A token merged from several words takes their head's.

    No value is an empty string, since spaCy's Matcher fails on None.
    """
    words = read(token.doc).get("words", {})
    if column not in words:
        return ""
    first = bisect_right(words["end"], token.idx)
    rows = range(first, bisect_left(words["start"], token.idx + len(token)))
    for row in rows:
        if words["head"][row] not in rows:
            return str(words[column][row])
    return ""
