"""pymorphy3's parses of a word.

For a plain word they are worked out here from its tables, by its method: they are the same, and
come several times as fast. A test holds the two equal.
"""

from typing import Any, Final

from ..native.core import acyclic
from ..text.normalise import is_plain
from ..text.vocabulary import known_prefixes, morph
from .opencorpora import Tag

_MILLION: Final = 1_000_000  # probabilities are stored in millionths
_GUESS: Final = 0.5  # what a guess scores, against 1 for a dictionary word
_LONGEST_PREFIX: Final = 5
_SHORTEST_REST: Final = 3
_LONGEST_ENDING: Final = 5
_FEMININE_NOMINATIVE: Final = frozenset(["nomn", "sing", "femn"])


@acyclic
class Parse:
    word: str  # with «ё» where the dictionary has it
    tag: Tag
    lemma: str
    score: float
    guessed: bool
    paradigm: int  # -1 if pymorphy3 made the parse
    form: int  # its place in the paradigm, or else among pymorphy3's parses

    def __init__(self, word: str, tag: Tag, lemma: str, paradigm: int, form: int) -> None:
        self.word, self.tag, self.lemma, self.paradigm, self.form = word, tag, lemma, paradigm, form
        self.score, self.guessed = 1.0, False


@acyclic
class Lookup:
    _morph: Any
    _similar_items: Any
    _substitutes: Any
    _probabilities: Any
    _endings: list[Any]  # for each of `_prefixes`
    _paradigms: list[Any]  # the numbers of all suffixes, then of all tags, then of all prefixes
    _prefixes: list[str]
    _suffixes: list[str]
    _gramtab: list[Any]
    _known_prefixes: tuple[str, ...]
    _tags: dict[str, Tag]
    _tags_by_number: list[Tag | None]
    _feminine_suffixes: dict[int, str | None]
    _last: tuple[str, Any]

    def __init__(self) -> None:
        self._morph, self._known_prefixes = morph(), known_prefixes()
        tables = self._morph.dictionary
        self._similar_items = tables.words.similar_items
        self._substitutes = self._morph.char_substitutes
        self._probabilities = self._morph.prob_estimator.p_t_given_w
        self._endings = tables.prediction_suffixes_dawgs
        self._paradigms, self._gramtab = tables.paradigms, tables.gramtab
        self._prefixes, self._suffixes = tables.paradigm_prefixes, tables.suffixes
        self._tags, self._tags_by_number = {}, [None] * len(self._gramtab)
        self._feminine_suffixes, self._last = {}, ("", [])

    def knows(self, word: str) -> bool:
        """Whether the dictionary has this lower-case word, perhaps with «ё» for «е»."""
        return len(self._items(word)) > 0

    def parses(self, word: str) -> list[Parse]:
        """The most probable first."""
        found: list[Parse] = []
        for spelt, places in self._items(word):
            for paradigm, form in places:
                found.append(self._parse(spelt, paradigm, form))
        if not found and is_plain(word) and not word.startswith(self._known_prefixes):
            self._guess_prefix(word, found)
            found += _best_first(self._guess_ending(word, found))
        if not found:
            return [self._adopted(at, own) for at, own in enumerate(self._morph.parse(word))]
        return self._with_probabilities(word + ":", found)

    def feminine(self, word: str, parse: Parse) -> str:
        """The feminine nominative in the lexeme of one of a word's parses; empty if it has none."""
        if parse.paradigm < 0:
            for other in self._morph.get_lexeme(self._morph.parse(word)[parse.form]):
                if _FEMININE_NOMINATIVE <= other[1].grammemes:
                    return str(other[0])
            return ""
        if parse.paradigm not in self._feminine_suffixes:
            forms = self._morph.dictionary.build_paradigm_info(parse.paradigm)
            own = [ending for _, tag, ending in forms if _FEMININE_NOMINATIVE <= tag.grammemes]
            self._feminine_suffixes[parse.paradigm] = own[0] if own else None
        suffix = self._feminine_suffixes[parse.paradigm]
        return "" if suffix is None else self._stem(parse.word, parse.paradigm, parse.form) + suffix

    def _items(self, word: str) -> Any:
        """Each spelling with its paradigms and forms. Who asks if a word is known asks again."""
        last = self._last
        if word is not last[0]:
            items = self._similar_items(word, self._substitutes) if word.isprintable() else []
            last = self._last = word, items
        return last[1]

    def _stem(self, word: str, paradigm: int, form: int) -> str:
        row = self._paradigms[paradigm]
        prefix: str = self._prefixes[row[2 * (len(row) // 3) + form]]
        suffix: str = self._suffixes[row[form]]
        return word[len(prefix) : max(len(word) - len(suffix), 0)]

    def _parse(self, word: str, paradigm: int, form: int) -> Parse:
        row = self._paradigms[paradigm]
        size, lemma = len(row) // 3, word
        if form:
            lemma = self._stem(word, paradigm, form) + self._suffixes[row[0]]
            lemma = self._prefixes[row[2 * size]] + lemma if row[2 * size] else lemma
        number: int = row[size + form]
        tag: Tag | None = self._tags_by_number[number]
        if tag is None:
            tag = self._tags_by_number[number] = self._tag(str(self._gramtab[number]))
        return Parse(word, tag, lemma, paradigm, form)

    def _guess_prefix(self, word: str, found: list[Parse]) -> None:
        """The word may be a dictionary word after a few unknown letters."""
        for cut in range(1, min(_LONGEST_PREFIX, len(word) - _SHORTEST_REST) + 1):
            for spelt, places in self._similar_items(word[cut:], self._substitutes):
                for paradigm, form in places:
                    parse = self._parse(spelt, paradigm, form)
                    parse.word, parse.lemma = word[:cut] + spelt, word[:cut] + parse.lemma
                    if parse.tag.productive and _is_new(parse, found):
                        parse.score, parse.guessed = _GUESS, True
                        found.append(parse)

    def _guess_ending(self, word: str, earlier: list[Parse]) -> list[Parse]:
        """The word may inflect like those with the longest ending that it shares with any."""
        found: list[Parse] = []
        for place in range(len(self._prefixes) - 1, -1, -1):
            if len(word) <= _SHORTEST_REST or not word.startswith(self._prefixes[place]):
                continue
            first, size, total = len(found), _LONGEST_ENDING, 1.0
            while size and total == 1.0:
                for ending, uses in self._endings[place].similar_items(
                    word[-size:], self._substitutes
                ):
                    spelt = word[:-size] + ending
                    for count, paradigm, form in uses:
                        parse = self._parse(spelt, paradigm, form)
                        parse.score, parse.guessed = count, True
                        total += parse.score if parse.tag.productive else 0.0
                        if (
                            parse.tag.productive
                            and _is_new(parse, earlier)
                            and _is_new(parse, found)
                        ):
                            found.append(parse)
                size -= 1
            for number in range(first, len(found)):
                found[number].score = found[number].score / total * _GUESS
        return found

    def _with_probabilities(self, start: str, found: list[Parse]) -> list[Parse]:
        """Those of the tagged corpus, if it has the word; or else the scores, adding up to one."""
        counts: list[float] = []
        if len(found) < 3 or self._probabilities.has_keys_with_prefix(start):
            counts = [self._probabilities.get(start + parse.tag.text, 0) for parse in found]
        if any(counts):
            for place in range(len(found)):
                found[place].score = counts[place] / _MILLION
            return _best_first(found)
        total = 0.0
        for parse in found:
            total += parse.score
        for parse in found:
            parse.score *= 1.0 / total
        return found

    def _adopted(self, place: int, own: Any) -> Parse:
        word, tag, lemma, score, methods = own
        parse = Parse(word, self._tag(str(tag)), lemma, -1, place)
        parse.score = score
        parse.guessed = len(methods) > 1 or type(methods[0][0]).__name__ != "DictionaryAnalyzer"
        return parse

    def _tag(self, text: str) -> Tag:
        tag: Tag | None = self._tags.get(text)
        if tag is None:
            tag = self._tags[text] = Tag(text)
        return tag


def _is_new(parse: Parse, others: list[Parse]) -> bool:
    for other in others:
        if other.paradigm == parse.paradigm and other.tag is parse.tag and other.word == parse.word:
            return False
    return True


def _best_first(parses: list[Parse]) -> list[Parse]:
    for end in range(1, len(parses)):
        parse, place = parses[end], end
        while place and parses[place - 1].score < parse.score:
            parses[place] = parses[place - 1]
            place -= 1
        parses[place] = parse
    return parses
