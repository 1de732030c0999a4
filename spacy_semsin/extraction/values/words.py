"""The words of an entity, and looking them up in the tables."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...lexicon.lexicon import Lexicon
from ...morphology.reading import Reading
from ...sources import value_tables as tables
from ...sources.user_folder import UserFolder
from ...sources.value_tables import Term
from ...text.normalise import fold
from ...text.scanner import scan

Value = dict[str, str | int | float]
QUOTES = '«»„“”"‹›'
_PAIR = re.compile(r"\b([^\W\d]{3,20})-([^\W\d]{3,20})\b")


class Word(NamedTuple):
    text: str  # cleaned
    start: int
    end: int
    readings: list[Reading]

    def share(self, bits: int) -> float:
        """The probability, out of context, that it has all of some grammemes."""
        return sum(reading.score for reading in self.readings if reading.bits & bits == bits)


class Found(NamedTuple):
    term: Term
    end: int  # the place after its last word


def _bare(word: str) -> str:
    return word.rstrip(".") or word


def _likeness(word: Word, spelling: str) -> int:
    """The very spelling beats another letter case, which beats a lemma. No match is 0."""
    own, wanted = _bare(word.text), _bare(spelling)
    if own == wanted:
        return 3
    if fold(own) == fold(wanted) and (own == word.text or wanted != spelling or wanted.islower()):
        return 2
    lemmas = tables.lemmas_of(fold(spelling))
    return int(any(reading.key in lemmas for reading in word.readings))


class Table:
    def __init__(self, terms: Iterable[Term]) -> None:
        """Of equal matches, the earlier term wins."""
        self._terms: defaultdict[str, list[Term]] = defaultdict(list)
        for term in terms:
            first = fold(_bare(term.words[0]))
            for key in tables.lemmas_of(first) if term.words[1:] else [first]:
                self._terms[key].append(term)

    def all_at(self, words: Sequence[Word], place: int) -> list[Found]:
        """The terms that begin at a word: the longest first, and then the closest in spelling."""
        if not 0 <= place < len(words):
            return []
        first = words[place]
        keys = dict.fromkeys([fold(_bare(first.text)), *(r.key for r in first.readings)])
        ranked: list[tuple[int, int, Term]] = []
        for term in (term for key in keys for term in self._terms.get(key, ())):
            end, total = place, 0
            for spelling in term.words:
                while place < end < len(words) and words[end].text in (".", "(", ")"):
                    end += 1
                if end == len(words) or not (likeness := _likeness(words[end], spelling)):
                    break
                end, total = end + 1, total + likeness
            else:
                ranked.append((end, total, term))
        ranked.sort(key=lambda match: (-match[0], -match[1]))
        return [Found(term, end) for end, _, term in ranked]

    def at(self, words: Sequence[Word], place: int, *meanings: str) -> Found | None:
        """The best of them, among those with one of some meanings if any are given."""
        found = self.all_at(words, place)
        return next((one for one in found if not meanings or one.term.meaning in meanings), None)


class Vocabulary:
    """All the tables, with a user's rows before the built-in ones."""

    def __init__(self, lexicon: Lexicon, user: UserFolder) -> None:
        def table(name: str) -> Table:
            return Table([*tables.user_terms(name, user), *tables.built_in_terms(name)])

        self.lexicon = lexicon
        self.numerals, self.calendar = table(tables.NUMERALS), table(tables.CALENDAR)
        self.units, self.connectives = table(tables.UNITS), table(tables.CONNECTIVES)
        self.address_types, self.law_parts = table(tables.ADDRESS_TYPES), table(tables.LAW_PARTS)
        self.legal_forms = table(tables.LEGAL_FORMS)

    def words(self, text: str) -> list[Word]:
        forms = ((self.lexicon.form(text[start:end]), start, end) for start, end in scan(text))
        return [Word(form.text, start, end, form.readings) for form, start, end in forms]

    def range_words(self, text: str, table: Table) -> list[Word]:
        """The words, where a hyphen between two terms of a table is a dash: «в мае-июне»."""

        def parted(pair: re.Match[str]) -> str:
            known = all(table.at(self.words(word), 0) for word in pair.groups())
            return " - ".join(pair.groups()) if known else pair[0]

        return self.words(_PAIR.sub(parted, text))

    def is_(self, role: str, words: Sequence[Word], place: int) -> bool:
        """Whether a word is a connective with some role."""
        return self.connectives.at(words, place, role) is not None


def spelt(words: Sequence[Word]) -> str:
    """The words as the text has them, with one space for any gap."""
    gaps = (" " * (0 < i and words[i - 1].end < word.start) for i, word in enumerate(words))
    return "".join(gap + word.text for gap, word in zip(gaps, words, strict=True))
