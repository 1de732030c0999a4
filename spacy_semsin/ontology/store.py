"""The findings of a whole corpus, kept on disk so that memory does not grow with it."""

import json
import pickle
import sqlite3
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .findings import Claim, Findings, Happening, Word
from .relations import BROADER, PART, SYNONYM

_SCHEMA = """
pragma journal_mode = off;
pragma synchronous = off;
create table sentences (id integer primary key, file, place, text);
create table forms (
    key, singular, plural, words, is_term, count, primary key (key, singular, plural, is_term)
) without rowid;
create table uses (key, sentence, text, primary key (key, sentence)) without rowid;
create table links (kind, key, other, sentence, definition, confidence);
create index links_by_key on links (key);
create table statements (id integer primary key, first_event, sentence, item);
create table about (key, statement, primary key (key, statement)) without rowid;
"""
_COUNT = """insert into forms values (?, ?, ?, ?, ?, 1)
on conflict do update set count = count + 1"""


class Source(NamedTuple):
    id: int
    file: str
    place: str  # the line, or what the format has instead
    text: str


class Form(NamedTuple):
    singular: str
    plural: str
    words: list[Word]
    count: int  # type: ignore[assignment]


class Link(NamedTuple):
    """From a term to a broader one, to its whole or to its full name."""

    kind: str
    key: str
    other: str
    sentence: int
    definition: str


class Statement(NamedTuple):
    """An event that a role names has the id `first_event` plus its place in the Doc."""

    id: int
    first_event: int
    sentence: int
    item: Claim | Happening


class Store:
    """Facts and events that are less sure than `threshold` are left out of everything."""

    def __init__(self, path: Path, threshold: float) -> None:
        self._db, self._threshold = sqlite3.connect(path), threshold
        self._db.executescript(_SCHEMA)
        self.words = self.sentences = self.facts = self.events = self._last = 0

    def add(self, found: Findings, origin: Callable[[int], tuple[str, str]]) -> None:
        """`origin` gives the file and the place of a character of the passage."""
        ids = {start: self.sentences + place for place, start in enumerate(found.sentences, 1)}
        self.words, self.sentences = self.words + found.words, self.sentences + len(ids)
        many = self._db.executemany
        rows = [(ids[start], *origin(start), text) for start, text in found.sentences.items()]
        many("insert into sentences values (?, ?, ?, ?)", rows)
        forms = [
            (
                m.key,
                " ".join(w.text for w in m.singular),
                m.plural,
                json.dumps(m.singular),
                m.is_term,
            )
            for m in found.mentions
        ]
        many(_COUNT, forms)
        uses = [(m.key, ids[m.sentence], m.text) for m in found.mentions]
        many("insert or ignore into uses values (?, ?, ?)", uses)
        links = [(SYNONYM, short, full, ids[at], "", 1.0) for short, full, at in found.synonyms]
        first = self._last + 1
        items: list[Happening | Claim] = [*found.events, *found.claims]
        for self._last, item in enumerate(items, first):
            if item.stance.confidence >= self._threshold:
                sentence = ids[item.stance.sentence]
                self._state(Statement(self._last, first, sentence, item))
                if isinstance(item, Claim) and (kind := _kind_of_link(item)):
                    ends = item.subject.term, item.object.term
                    links.append((kind, *ends, sentence, item.definition, item.stance.confidence))
        many("insert into links values (?, ?, ?, ?, ?, ?)", links)

    def _state(self, statement: Statement) -> None:
        item = statement.item
        if isinstance(item, Claim):
            self.facts, nodes = self.facts + 1, [item.subject, item.object]
        else:
            self.events, nodes = self.events + 1, [node for _, node in item.roles]
        row = (*statement[:3], pickle.dumps(item))
        self._db.execute("insert into statements values (?, ?, ?, ?)", row)
        keys = [(node.term, statement.id) for node in nodes if node.term]
        self._db.executemany("insert or ignore into about values (?, ?)", keys)

    def candidates(self) -> Iterator[tuple[str, int, bool]]:
        """Each key that the rules took for a term, or that is linked; its count; which of those."""
        yield from self._db.execute(
            """select key, sum(count), key in (select key from links union select other from links)
            as linked from forms group by key having max(is_term) or linked"""
        )

    def forms(self, key: str) -> list[Form]:
        query = """select singular, plural, min(words), sum(count) as n from forms where key = ?
        group by singular, plural order by n desc, singular limit 50"""
        return [
            Form(singular, plural, [Word(*word) for word in json.loads(words)], count)
            for singular, plural, words, count in self._db.execute(query, [key])
        ]

    def uses(self, key: str, most: int) -> list[tuple[int, str]]:
        """The first sentences with a term, each with the words that mention it."""
        query = "select sentence, text from uses where key = ? order by sentence limit ?"
        return list(self._db.execute(query, [key, most]))

    def links(self, key: str, most: int) -> list[Link]:
        """The best attested come first, each with its surest sentence."""
        query = """select kind, key, other, sentence, definition,
        max(confidence + (definition != '') - sentence * 1e-12) as best from links where key = ?
        group by kind, other order by count(*) desc, best desc limit ?"""
        return [Link(*row[:5]) for row in self._db.execute(query, [key, most])]

    def source(self, sentence: int) -> Source:
        return Source(
            *self._db.execute("select * from sentences where id = ?", [sentence]).fetchone()
        )

    def statements(self) -> Iterator[Statement]:
        return map(_statement, self._db.execute("select * from statements order by id"))

    def has_statement(self, number: int) -> bool:
        return bool(self._db.execute("select 1 from statements where id = ?", [number]).fetchone())

    def statements_about(self, key: str, most: int) -> list[Statement]:
        query = """select statements.* from about join statements on id = statement
        where key = ? order by statement limit ?"""
        return list(map(_statement, self._db.execute(query, [key, most])))

    def close(self) -> None:
        self._db.close()


def _statement(row: Any) -> Statement:
    return Statement(row[0], row[1], row[2], pickle.loads(row[3]))


def _kind_of_link(claim: Claim) -> str:
    ends = claim.subject.term, claim.object.term
    if not (claim.stance.plain and ends[0] and (ends[1] or claim.definition)) or ends[0] == ends[1]:
        return ""
    return BROADER[0] if claim.predicate in BROADER else PART if claim.predicate == PART else ""
