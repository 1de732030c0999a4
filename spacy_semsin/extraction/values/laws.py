"""The parts of a reference to a law."""

from collections.abc import Callable, Sequence

from ...morphology.grammemes import BITS
from .dates import date_value
from .numbers import number_at
from .words import QUOTES, Value, Vocabulary, Word, spelt

_KEYS = ("act", "number", "date", "article", "part", "clause")


def law(known: Vocabulary, words: Sequence[Word], normal: Callable[[int, int], str]) -> Value:
    """`normal` gives the nominative of the text between two offsets."""
    parts, end = _numbered_parts(known, words)
    act = _details(known, words[end:])
    value: Value = {key: _label(known, own) for key, own in parts.items()}
    if "subclause" in value:
        value.setdefault("clause", value["subclause"])
    if name := act.get("act"):
        title = "" if "number" in act else spelt(act.get("title", []))
        value["act"] = " ".join([*normal(name[0].start, name[-1].end).split(), title]).strip()
    if "number" in act:
        value["number"] = spelt(act["number"]).replace(" - ", "-")
    value |= date_value(known, act.get("date", []))
    return {key: value[key] for key in _KEYS if key in value}


def _label(known: Vocabulary, words: Sequence[Word]) -> str:
    """In figures, if it is a word."""
    number = number_at(known, words, 0) if words[0].text.isalpha() else None
    return str(number.value) if number else spelt(words).strip(QUOTES + ", ")


def _numbered_parts(known: Vocabulary, words: Sequence[Word]) -> tuple[dict[str, list[Word]], int]:
    """The words of each part's numbers, and the place where the act begins."""
    parts: dict[str, list[Word]] = {}
    key = ""
    for place, word in enumerate(words):
        if found := known.law_parts.at(words, place):
            key = found.term.meaning
        elif not key or (word.text.isalpha() and word.text[1:] and not word.share(BITS["Ord"])):
            return parts, place
        elif not known.is_("number", words, place):
            parts.setdefault(key, []).append(word)
    return parts, len(words)


def _details(known: Vocabulary, words: Sequence[Word]) -> dict[str, list[Word]]:
    """The words of the act's name, date, number and title."""
    found: dict[str, list[Word]] = {}
    key, quotes = "act", 0
    for place, word in enumerate(words):
        if word.text in QUOTES and (quotes or key == "number" or _is_title(words, place)):
            key, quotes = "title", 1 - quotes
        elif not quotes and known.is_("number", words, place):
            key = "number"
            continue
        elif not quotes and known.is_("from", words, place):
            key = "date"
            continue
        elif key == "act" and word.text[0].isdigit():
            key = "number"
        found.setdefault(key, []).append(word)
    return found


def _is_title(words: Sequence[Word], place: int) -> bool:
    """A title begins with a preposition, unlike a day or an issuer's name in quotes."""
    return place + 1 < len(words) and words[place + 1].share(BITS["ADP"]) > 0.1
