"""The parts of the names of people, organisations and places."""

from collections.abc import Sequence

from ...morphology.grammemes import BITS, mask
from .words import QUOTES, Value, Vocabulary, Word, spelt

_NAME, _SURNAME, _PATRONYMIC = (mask(f"{part} Nom") for part in ("Name", "Surn", "Patr"))
_ORDINAL = BITS["Ord"]
_LONGEST_FORM = 9  # words


def person(known: Vocabulary, words: Sequence[Word]) -> Value:
    """`words` are in the nominative."""
    parts = _parts(known, words)
    if not parts:
        return {}
    initials = [i for i, part in enumerate(parts) if _is_initial(part)]
    middle = next((i for i in range(1, len(parts)) if _is_patronymic(known, parts, i)), None)
    if initials:
        start, stop = initials[0], initials[-1] + 1
        start -= start > 0 and _is_first_name(parts[start - 1]) and (stop < len(parts) or start > 1)
    elif middle is not None:
        start, stop = middle - 1, middle + 1
    elif len(parts) == 1:
        start, stop = 0, int(_is_first_name(parts[0]))
    elif any(known.is_("and", part, 0) for part in parts):
        start, stop = 0, 0
        parts = parts[-1:]
    elif _is_first_name(parts[1]) and parts[0][0].share(_SURNAME) > parts[0][0].share(_NAME):
        start, stop = 1, len(parts)
    else:
        start, stop = 0, len(parts) - 1
    given = {
        "first": parts[start:stop][:1],
        "middle": parts[start:stop][1:],
        "last": parts[:start] + parts[stop:],
    }
    return {key: " ".join(map(spelt, own)) for key, own in given.items() if own}


def _parts(known: Vocabulary, words: Sequence[Word]) -> list[list[Word]]:
    """A particle goes with the word after it; «оглы» and a ruler's number with that before."""
    parts: list[list[Word]] = []
    capitals = any(word.text[0].isupper() for word in words)
    for place, word in enumerate(words):
        if not word.text[0].isalnum():
            continue
        trails = known.is_("child", words, place) or _is_roman(word)
        particle = capitals and parts and all(own.text.islower() for own in parts[-1])
        if parts and (trails or particle and not known.is_("and", parts[-1], 0)):
            parts[-1].append(word)
        else:
            parts.append([word])
    return parts


def _is_roman(word: Word) -> bool:
    return word.text.isascii() and word.share(_ORDINAL) > 0.5


def _is_initial(part: list[Word]) -> bool:
    return part[0].text.endswith(".") or len(part) == 1 == len(part[0].text)


def _is_first_name(part: list[Word]) -> bool:
    return part[0].share(_NAME) > part[0].share(_SURNAME) or _is_roman(part[-1])


def _is_patronymic(known: Vocabulary, parts: list[list[Word]], place: int) -> bool:
    part = parts[place]
    if known.is_("child", known.words(part[-1].text.rpartition("-")[2]), 0):
        return True
    share = part[0].share(_PATRONYMIC)
    if len(parts) == 2:
        return share > part[0].share(_SURNAME) and not part[0].readings[0].guessed
    return share > 0 and (place < len(parts) - 1 or not _is_first_name(parts[0]) or share > 0.5)


def organisation(
    known: Vocabulary, text: str, normal: str, before: Sequence[Word], after: Sequence[Word]
) -> Value:
    """The legal form stands before the name, opens it, or follows it in brackets."""
    quoted = bool(before) and before[-1].text in QUOTES
    before, after = (before[:-1], after[1:]) if quoted else (before, after)
    for start in range(max(0, len(before) - _LONGEST_FORM), len(before)):
        for found in known.legal_forms.all_at(before, start):
            if found.end == len(before):
                return {"name": text if quoted else normal, "form": found.term.meaning}
    words = known.words(normal)
    if (own := known.legal_forms.at(words, 0)) and own.end < len(words):
        return {"name": spelt(words[own.end :]).strip(QUOTES), "form": own.term.meaning}
    if after and after[0].text == "(" and (own := known.legal_forms.at(after, 1)):
        return {"name": normal, "form": own.term.meaning}
    return {"name": normal}


def place(known: Vocabulary, normal: str, before: Sequence[Word]) -> Value:
    """The form is the type of settlement before the name."""
    for start in range(max(0, len(before) - 3), len(before)):
        found = known.address_types.at(before, start, "settlement")
        if found and found.end == len(before) and _is_type(before, start):
            return {"name": normal, "form": found.term.name}
    return {"name": normal}


def _is_type(words: Sequence[Word], start: int) -> bool:
    """«С» with no dot is a preposition, and «г.» after a number is a year."""
    text = words[start].text
    return len(text) > 1 and not (text.endswith(".") and start and words[start - 1].text.isdigit())
