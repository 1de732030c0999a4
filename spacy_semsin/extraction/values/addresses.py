"""The parts of a postal address."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...morphology.grammemes import BITS, CASE, GENDER, NUMBER, mask
from ...morphology.inflection import inflect
from ...sources.value_tables import Term
from .words import Found, Value, Vocabulary, Word, spelt

_NUMBERED = ("house", "building", "unit", "other")
_KEYS = ("postcode", "region", "settlement", "street", "house", "building", "unit")
_ADJ, _NOM, _SURNAME, _PLACE = (BITS[name] for name in ("ADJ", "Nom", "Surn", "Geox"))
_GENITIVE, _INITIAL, _SINGULAR = BITS["Gen"], BITS["Init"], mask("Nom Sing")
_NAMING_NUMBER = re.compile(r"\d+-(?:[а-яё]{2,}|[йяюем])|\d+[а-яё]{2,}")  # «2-я», «60-летия»


@dataclass
class Part:
    """A name or a number, with the words of its type if it has one."""

    key: str = ""
    term: Term | None = None
    before: list[Word] = field(default_factory=list)
    type: list[Word] = field(default_factory=list)
    after: list[Word] = field(default_factory=list)


def address(known: Vocabulary, words: Sequence[Word]) -> Value:
    parts = [part for part in _parts(known, words) if part.before or part.after]
    # Of several settlements, such as «Москва, г. Зеленоград», the earlier ones are regions.
    towns = [part for part in parts if part.key in ("", "settlement")]
    for part in towns:
        part.key = "settlement" if part is towns[-1] else "region"
    found: dict[str, list[str]] = {}
    for part in parts:
        own = found.setdefault(part.key, [])
        if part.key == "street":
            own[:] = [_street(known, part)]
        elif part.key in ("region", "settlement"):
            own.append(_area(known, part))
        else:
            own.append(spelt(part.type + part.after if own else part.after))
    return {key: ", ".join(found[key]) for key in _KEYS if key in found}


def _is_number(word: Word) -> bool:
    return word.text[0].isdigit() and not _NAMING_NUMBER.fullmatch(word.text)


def _parts(known: Vocabulary, words: Sequence[Word]) -> list[Part]:
    parts, place = [Part()], 0
    while place < len(words):
        word, last, end = words[place], parts[-1], place + 1
        found = _type_at(known, words, place, last)
        if word.text in (",", ".") or known.is_("number", words, place):
            parts += [Part()] * (word.text == ",")
        elif found is not None:
            end = found.end
            part = Part(found.term.meaning, found.term, type=list(words[place:end]))
            if part.key not in _NUMBERED and not (end < len(words) and _names(known, words, end)):
                part.before = _take_name(last)
            elif (
                part.key == "street"
                and not last.key
                and last.before[-1:]
                and last.before[-1].text[0].isdigit()
            ):
                part.before = [last.before.pop()]
            elif part.key == "other" and last.key == "house" and last.term is None:
                last.key = "other"
            parts.append(part)
        elif word.text.isdecimal() and len(word.text) == 6:
            parts += [Part("postcode", after=[word]), Part()]
        elif last.key in _NUMBERED:
            last.after.append(word)
        elif _is_number(word) and not _opens_name(last, words, place):
            numbered = any(part.key == "house" for part in parts)
            parts.append(Part("other" if numbered else "house", after=[word]))
        elif last.key and last.before and not last.before[-1].text[0].isdigit():
            parts.append(Part(before=[word]))
        else:
            (last.after if last.key else last.before).append(word)
        place = end
    return parts


def _type_at(known: Vocabulary, words: Sequence[Word], place: int, last: Part) -> Found | None:
    """None where the word is a name or a letter: «ул. Набережная», «Набережная ул.», «лит. К»."""
    word, end = words[place], place + 1
    if last.term and not last.after and not last.before and last.key != "country":
        if word.text[0].isupper() and not word.text.endswith("."):
            return None
    if last.key == "street" and word.share(_INITIAL) > 0.5 and not last.type[0].text.isupper():
        return None
    if last.key in _NUMBERED and last.after and words[place - 1].end == word.start:
        if len(word.text) == 1 and not (end < len(words) and _is_number(words[end])):
            return None
    if word.text.istitle() and end < len(words) and words[end].text.islower():
        if known.address_types.at(words, end, "street") and known.address_types.at(
            words, place, "street"
        ):
            return None
    options = known.address_types.all_at(words, place)
    for found in options:
        rest = words[found.end : found.end + 1]
        numbered = bool(rest) and (not rest[0].text.isalpha() or len(rest[0].text) < 3)
        if (found.term.meaning in _NUMBERED) == numbered:
            return found
    return options[0] if options else None


def _names(known: Vocabulary, words: Sequence[Word], place: int) -> bool:
    """Whether a name, and not the next part, follows a type."""
    word = words[place]
    if _is_number(word):
        return _opens_name(Part("street"), words, place) and not known.address_types.at(
            words, place + 1
        )
    if not word.text[0].isalnum():
        return False
    return word.text[0].isupper() or known.address_types.at(words, place) is None


def _opens_name(last: Part, words: Sequence[Word], place: int) -> bool:
    """As the number in «ул. 8 Марта» does."""
    follows = place + 1 < len(words) and len(words[place + 1].text) > 2
    return last.key == "street" and not last.after and not last.before and follows


def _take_name(last: Part) -> list[Word]:
    """The name that stands before its type. In «г. Тверь Садовая ул.» the town gives it up."""
    own = last.after if last.key else last.before
    start = 0
    if last.key or len(own) > 1 and own[0].share(_PLACE) > 0.5:
        start = max(1, len(own) - 1)
        start -= start > 1 and own[start - 1].text[0].isdigit()
    taken, own[start:] = own[start:], []
    return taken


def _gender(known: Vocabulary, term: Term | None) -> int:
    nouns = [r for w in known.words(term.name if term else "") for r in w.readings[:1]]
    return next((r.bits & GENDER for r in nouns if not r.bits & _ADJ), 0) or BITS["Fem"]


def _as_attribute(word: Word, gender: int) -> str | None:
    """The nominative of an adjective that can agree with a type."""
    for reading in word.readings:
        if reading.bits & _ADJ and reading.bits & CASE and reading.bits & gender:
            return inflect(word.text, reading.lemma, reading.bits, _SINGULAR | gender)
    return None


def _street(known: Vocabulary, part: Part) -> str:
    """A genitive after the type keeps its form."""
    gender = _gender(known, part.term)
    names = [_as_attribute(word, gender) or word.text for word in part.before]
    if part.after:
        declined = not (part.type[0].text.lower() == (part.term and part.term.name))
        own = [_as_attribute(w, gender) if w.share(_SURNAME) < 0.3 else None for w in part.after]
        if declined and all(own) and not part.after[0].share(_GENITIVE | BITS["Masc"]):
            return " ".join([*names, *filter(None, own)])
        names.append(spelt(part.after))
    return " ".join(names)


def _area(known: Vocabulary, part: Part) -> str:
    """A region keeps the word of its type, and a settlement does not."""
    gender = _gender(known, part.term)
    names = [
        _as_attribute(w, gender) or w.text if part.term else _nominative(w) for w in part.before
    ]
    if part.key == "region" and part.term and part.term.meaning == "region":
        names += [_as_attribute(w, gender) or _nominative(w) for w in part.type]
    return " ".join([*names, *map(_nominative, part.after)])


def _nominative(word: Word) -> str:
    if word.share(_NOM) or word.readings[0].guessed and not word.share(_ADJ):
        return word.text
    best = word.readings[0]
    return inflect(word.text, best.lemma, best.bits, _NOM | best.bits & (NUMBER | GENDER))
