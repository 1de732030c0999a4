"""Puts a word into the nominative or the genitive, spelt as the text spells it."""

import re
from typing import Any, Final

from ..text.normalise import clean, fold
from ..text.vocabulary import is_known, morph
from .grammemes import BITS, CASE, GENDER, NUMBER, mask
from .opencorpora import Tag

_NOM: Final = BITS["Nom"]
_PLURAL: Final = BITS["Plur"]
_FEM: Final = BITS["Fem"]
_NEUT: Final = BITS["Neut"]
_NUM: Final = BITS["NUM"]
_PRON: Final = BITS["PRON"]
_PROPN: Final = BITS["PROPN"]
_NOUNS: Final = mask("NOUN PROPN")
_ATTRIBUTES: Final = mask("ADJ DET VERB")
_INVARIABLE: Final = mask("Fixd Init Short")
_RUSSIAN_END: Final = re.compile(".*[а-яё]")
_DIGITS: Final = re.compile(r"([\d.,]+|[ivxlc]+)(-?)[а-я]{1,3}")
_ADJECTIVE: Final = re.compile("(..+?)(?:[ое](?:го|му|[ейюм])|[ыи](?:ми|[ейхм])|ая|яя|ую|юю)")
# Variants that the dictionary lists beside the standard form.
_MARGINAL: Final = frozenset(
    "Infr Slng Arch Litr Erro Dist Abbr V-be V-en V-ie V-bi V-ey V-oy V-ej gen2".split()
)
# Of the plurals that the dictionary lists: the nominative, and the genitive after a numeral.
_PLURALS: Final = {"год": ("годы", "лет"), "человек": ("люди", "человек"), "раз": ("разы", "раз")}
_TAGS: Final[dict[str, Tag]] = {}


def inflect(text: str, lemma: str, bits: int, wanted: int, dotted: bool = False) -> str:
    """The form of a word that has the `wanted` case, number and gender; the text if it has none.

    `lemma` and `bits` are its reading. A genitive is the form that follows a numeral.
    `dotted` says that the surrounding text writes «ё».
    """
    spelt = clean(text)
    word = spelt.lower()
    if bits & _INVARIABLE or not _RUSSIAN_END.fullmatch(word):
        return text
    if bits & wanted == wanted and not (bits & _NUM and wanted & GENDER):
        return text
    form = _form(word, lemma.lower(), bits, wanted)
    if fold(form) == fold(word):
        return text
    if "ё" in form and "ё" not in word and not (dotted and _takes_dots(word)):
        form = fold(form)
    form = _recased(form, spelt)
    if len(spelt) != len(text):
        return form
    stem = len(_shared(form, spelt))  # the text may have unusual hyphens and look-alike letters
    return text[:stem] + form[stem:]


def _form(word: str, lemma: str, bits: int, wanted: int) -> str:
    digits = _DIGITS.fullmatch(word)
    if digits is not None:
        return digits[1] if bits & _NUM else digits[1] + digits[2] + _short_ending(wanted)
    if bits & _NOUNS:
        if wanted & _NOM and not wanted & _PLURAL and _shares_stem(word, lemma):
            return lemma
        if wanted & _PLURAL and lemma in _PLURALS:
            return _PLURALS[lemma][0 if wanted & _NOM else 1]
    if "-" in word and not is_known(word):
        return _compound(word, lemma, bits, wanted)
    found = _from_lexeme(word, lemma, bits, wanted)
    return found or _by_ending(word, lemma, bits, wanted)


def _shares_stem(word: str, lemma: str) -> bool:
    """The lemma of «полугода» is «год», and that of an abbreviation its full word."""
    return fold(word[:1]) == fold(lemma[:1]) and -3 <= len(word) - len(lemma) <= 4


def _short_ending(wanted: int) -> str:
    """What follows the digits of an ordinal."""
    if not wanted & _NOM:
        return "х"
    return "е" if wanted & (_PLURAL | _NEUT) else "я" if wanted & _FEM else "й"


def _compound(word: str, lemma: str, bits: int, wanted: int) -> str:
    """A part that is spelt as in the lemma does not inflect, unless it is the only one that can."""
    parts, lemmas = word.split("-"), lemma.split("-")
    if len(parts) != len(lemmas):
        lemmas = parts[:-1] + lemmas[-1:]
    moving = [i for i in range(len(parts)) if fold(parts[i]) != fold(lemmas[i])]
    for place in moving or [len(parts) - 1]:
        if _RUSSIAN_END.fullmatch(parts[place]):
            parts[place] = _form(parts[place], lemmas[place], bits, wanted)
    return "-".join(parts)


def _tag(parse: Any) -> Tag:
    text = str(parse[1])
    tag = _TAGS.get(text)
    if tag is None:
        tag = _TAGS[text] = Tag(text)
    return tag


def _from_lexeme(word: str, lemma: str, bits: int, wanted: int) -> str:
    """The wanted form in the dictionary's lexeme that is nearest to the reading."""
    known, key = is_known(word), fold(lemma)
    source: Any = None
    best = -1
    for parse in morph().parse(word):
        tag = _tag(parse)
        own: int = tag.bits
        same = fold(parse[2]) == key
        if not own & CASE or own & _INVARIABLE:
            continue
        if not same and (bits & _PROPN or (not known and bits & _NOUNS)):
            continue
        if not same and bits & _ATTRIBUTES and not own & _ATTRIBUTES:
            continue
        score = 4 * int(same) + bin(own & bits).count("1")
        if score > best:
            source, best = parse, score
    if source is None:
        return ""
    start = _tag(source)
    if start.bits & (_NOUNS | _PRON):
        wanted &= ~GENDER if not start.bits & BITS["Surn"] else -1
    if start.bits & (_NUM | _PRON):
        wanted &= ~NUMBER
    found, rank = "", -1000
    for parse in morph().get_lexeme(source):
        tag = _tag(parse)
        if tag.part != start.part or not _fits(tag.bits, wanted):
            continue
        score = len(_shared(fold(parse[0]), fold(word))) - 20 * len(tag.marks & _MARGINAL)
        score -= 10 * bin((tag.bits ^ start.bits) & ~(CASE | NUMBER | mask("Anim Inan"))).count("1")
        if score > rank:
            found, rank = str(parse[0]), score
    return found


def _fits(bits: int, wanted: int) -> bool:
    """A form without a gender fits any."""
    if bits & GENDER and wanted & GENDER and not bits & wanted & GENDER:
        return False
    return bits & wanted & ~GENDER == wanted & ~GENDER


def _by_ending(word: str, lemma: str, bits: int, wanted: int) -> str:
    """A word that the dictionary cannot place, by the regular paradigms."""
    if not wanted & _NOM:
        return word
    adjective = _ADJECTIVE.fullmatch(word)
    if adjective is not None and (bits & _ATTRIBUTES or lemma.endswith(("ый", "ий", "ая"))):
        stem = adjective[1]
        vowel = "и" if stem[-1] in "гкхжчшщ" else "ы"
        if wanted & _PLURAL:
            return stem + vowel + "е"
        if wanted & (_FEM | _NEUT):
            return stem + ("ая" if wanted & _FEM else "ее" if stem[-1] in "жчшщ" else "ое")
        return lemma if lemma[:-2] == stem else stem + vowel + "й"
    if not bits & _NOUNS or not _shares_stem(word, lemma):
        return word
    if not wanted & _PLURAL or lemma.endswith(("ы", "и")):
        return lemma
    if lemma.endswith(("о", "е")):
        return lemma[:-1] + ("а" if lemma.endswith("о") else "я")
    stem = lemma[:-1] if lemma.endswith(("а", "я", "ь", "й")) else lemma
    return stem + ("и" if lemma[-1] in "яьй" or stem.endswith(tuple("гкхжчшщ")) else "ы")


def _takes_dots(word: str) -> bool:
    """Whether the dictionary has the word just as it is written, with no «ё»."""
    last = word.rpartition("-")[2]
    return is_known(last) and any(["ё" not in parse[0] for parse in morph().parse(last)])


def _shared(one: str, other: str) -> str:
    size = 0
    while size < min(len(one), len(other)) and one[size] == other[size]:
        size += 1
    return one[:size]


def _recased(form: str, model: str) -> str:
    """The form with the capitals of the model, in each hyphenated part."""
    parts, models = form.split("-"), model.split("-")
    if len(parts) != len(models):
        parts, models = [form], [model]
    for place, part in enumerate(parts):
        own = models[place]
        if own.isupper() and (len(own) > 1 or model.isupper() and len(model) > 1):
            parts[place] = part.upper()
        else:
            letters = [c.upper() if own[i : i + 1].isupper() else c for i, c in enumerate(part)]
            parts[place] = "".join(letters)
    return "-".join(parts)
