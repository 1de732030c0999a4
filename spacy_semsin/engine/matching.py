"""Finds set phrases in a sentence, and folds those that the rules let stand."""

from typing import Final

from mypy_extensions import i64

from ..lexicon.phrases import Node, Part, Phrase
from ..morphology.grammemes import ANIMACY, CASE, GENDER, NUMBER, mask
from ..morphology.reading import Reading
from .context import NO_PLACE, Context
from .relations import agrees
from .runner import Stage
from .words import Match, Sentence, Word

MAX_INSERTED: Final = 3  # words in one phrase
DICTIONARY: Final = "(phrase)"
_PUNCTUATION: Final[i64] = mask("PUNCT")
_ATTRIBUTE: Final[i64] = mask("ADJ DET Part")
_NUMERAL: Final[i64] = mask("NUM")


def find_phrases(context: Context, sentence: Sentence, stage: Stage) -> list[Match]:
    """Of overlapping matches, the one with more words wins, then the tighter, then the leftmost.

    The rules see each match alone, on its first word, and may reject it.
    """
    context.sentence = sentence
    found: list[Match] = []
    for index in range(sentence.first, sentence.last + 1):
        _step(context, context.lexicon.phrases, [], index, 0, found)
    if len(found) > 1:
        found.sort(key=_precedence)
    for match in found:
        if all([word.phrase is None for word in match.words]):
            for word in match.words:
                word.phrase = match
            stage.judge(context, match.words[0])
            if match.words[0].phrase is match:
                _fold(context, match)
    words = context.words[sentence.first : sentence.last + 1]
    stage.run(context, sentence)
    return [w.phrase for w in words if w.phrase is not None and w.phrase.words[0] is w]


def _precedence(match: Match) -> tuple[int, int, int, bool]:
    first, last = match.words[0].index, match.words[-1].index
    return -len(match.words), last - first, first, match.phrase.outer != "PREP"


def _step(
    context: Context, node: Node, taken: list[Word], index: i64, inserted: i64, found: list[Match]
) -> None:
    """Go on from a node of the trie with the word at `index`."""
    if index > context.sentence.last:
        return
    word = context.words[index]
    following = node.forms.get(word.form.key)
    if following is not None:
        _arrive(context, following, [*taken, word], inserted, found)
    lemmas = node.lemmas
    if lemmas is not None:
        for key in word.form.keys:
            following = lemmas.get(key)
            if following is not None:
                _arrive(context, following, [*taken, word], inserted, found)
    if taken and node.divisible and inserted < MAX_INSERTED and not word.bits & _PUNCTUATION:
        _step(context, node, taken, index + 1, inserted + 1, found)


def _arrive(
    context: Context, node: Node, taken: list[Word], inserted: i64, found: list[Match]
) -> None:
    for phrase, parts in node.ends:
        if phrase.divisible or not inserted:
            readings = _readings(parts, taken)
            if readings is not None:
                key = taken[parts.index(phrase.parts[phrase.key])]
                found.append(Match(phrase, taken, key, readings, parts is not phrase.parts))
    _step(context, node, taken, taken[-1].index + 1, inserted, found)


def _readings(parts: list[Part], words: list[Word]) -> list[list[Reading]] | None:
    """For each word, the readings that its part allows and that agree with the others."""
    kept: list[list[Reading]] = []
    declined: list[int] = []
    for place, part in enumerate(parts):
        own = [
            reading
            for reading in words[place].readings
            if reading.bits & part.bits == part.bits
            and (not part.lemma or reading.key == part.lemma)
        ]
        if not own:
            return None
        kept.append(own)
        # A numeral does not agree with what it counts.
        if part.lemma and own[0].bits & CASE and not own[0].bits & _NUMERAL:
            declined.append(place)
    for place in declined + declined:
        for other in declined:
            if other != place:
                kept[place] = [r for r in kept[place] if _agrees_with_any(r, kept[other])]
        if not kept[place]:
            return None
    return kept


def _agrees_with_any(reading: Reading, others: list[Reading]) -> bool:
    for other in others:
        attributive = (reading.bits | other.bits) & _ATTRIBUTE
        categories = CASE | NUMBER | (GENDER | ANIMACY if attributive else 0)
        if agrees(reading.bits, other.bits, categories):
            return True
    return False


def _fold(context: Context, match: Match) -> None:
    context.rule, context.place, context.by_user = DICTIONARY, NO_PLACE, False
    for place, word in enumerate(match.words):
        context.narrow(word, [r for r in word.readings if r in match.readings[place]])
    if match.phrase.sense is not None:
        match.key.sense = match.phrase.sense
    context.changed("phrase", match.key, match.phrase.text)


def made_phrase(words: list[Word]) -> Match:
    """An invariable noun phrase that a rule has found."""
    parts = [Part(word.form.text, "", 0) for word in words]
    return Match(Phrase(parts, 0, "NP", ["inner-NP"]), words, words[0], [], False)
