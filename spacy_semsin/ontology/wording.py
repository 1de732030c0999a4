"""A term in the form that a glossary gives it."""

from spacy.tokens import Span, Token

from ..components import record
from ..morphology.grammemes import GENDER, mask
from ..morphology.inflection import inflect
from ..text.normalise import clean, fold
from .findings import Mention, Word

_NOM, _SING, _PLUR = mask("Nom"), mask("Sing"), mask("Plur")
_LONGEST_ACRONYM = 5


def spelt(token: Token) -> str:
    """Without the capitals that a common word owes to its place or to a heading."""
    text = clean(token.text)
    common = token.pos_ in ("NOUN", "ADJ", "VERB", "DET") and token.lemma_.islower()
    shouted = text.isupper() and len(text) > _LONGEST_ACRONYM and not text.isascii()
    return text.lower() if common and (text[1:].islower() or shouted) else text


def _parts_of(term: Span) -> tuple[Token, list[Token]]:
    """The head and the words. «Прямые» of «прямые и косвенные налоги» borrows its noun."""
    root, tokens = term.root, [token for token in term if token.pos_ != "SPACE"]
    first = root.head if root.dep_ == "conj" else root
    return (first.head, [*tokens, first.head]) if first.dep_ == "amod" else (root, tokens)


def key_of(span: Span) -> str:
    """The head's lemma and the others' in order: number, case, hyphens and «ё» do not count."""
    root, words = _parts_of(span)
    lemmas = {t.i: fold(spelt(t) if spelt(t).isupper() else t.lemma_ or t.text) for t in words}
    head = lemmas.pop(root.i, "")
    return " ".join([head, *sorted(lemmas.values())]).replace("-", "").strip()


def mention_of(span: Span, is_term: bool) -> Mention:
    root = _parts_of(span)[0]
    bits = _bits(root)
    only_plural = bits & _PLUR and fold(_form(root, _NOM | _PLUR)) == fold(root.lemma_)
    number = _PLUR if only_plural else _SING
    singular = _words(span, _NOM | number | (bits & GENDER if number == _SING else 0))
    plural = " ".join(word.text for word in _words(span, _NOM | _PLUR)) if bits & _PLUR else ""
    text = " ".join(span.text.split())
    return Mention(key_of(span), singular, plural, text, is_term, span.sent.start_char)


def _bits(token: Token) -> int:
    return mask(record.word_value(token, "grammemes") or "")


def _form(token: Token, wanted: int) -> str:
    text = spelt(token)
    return text if text.isupper() else inflect(text, token.lemma_, _bits(token), wanted, True)


def _words(span: Span, wanted: int) -> tuple[Word, ...]:
    (root, tokens), words = _parts_of(span), []
    for token in tokens:
        attribute = token.head if token.dep_ == "conj" else token
        agrees = attribute.dep_ == "amod" and attribute.head == root
        role = "head" if token == root else "agrees" if agrees else "fixed"
        text = spelt(token) if role == "fixed" else _form(token, wanted)
        if role == "head" and wanted & _SING and text.islower() and _bits(token) & _PLUR:
            text = token.lemma_
        unknown = record.word_value(token, "grammemes") if token._.guessed else ""
        words.append(Word(text, token.lemma_, role, unknown or ""))
    return tuple(words)
