"""The forms of a new word that inflects like a dictionary word."""

from typing import Any, Final

from ..morphology.dictionary import WordForms
from ..morphology.grammemes import BITS, POS
from ..morphology.reading import Reading
from ..text.normalise import fold

SOURCE: Final = "user"
_NOUN: Final = BITS["NOUN"]
_PROPN: Final = BITS["PROPN"]
_FORM_PREFIXES: Final = ["", "по", "наи"]


def _heads(lemma: str, model: str) -> tuple[str, str]:
    """What is left of each word without the ending that they share."""
    size = 0
    while size < min(len(lemma), len(model)) and fold(lemma[-size - 1]) == fold(model[-size - 1]):
        size += 1
    return lemma[: len(lemma) - size], fold(model[: len(model) - size])


def _replace_head(word: str, old: str, new: str) -> str:
    """The word with another beginning, or nothing if it does not have the old one."""
    for prefix in _FORM_PREFIXES:
        if fold(word).startswith(prefix + old):
            return prefix + new + word[len(prefix + old) :]
    return ""


class Analogy:
    """Copies the paradigms of model words."""

    def __init__(self) -> None:
        import pymorphy3  # the build compiles the rules without it

        self._morph: Any = pymorphy3.MorphAnalyzer(lang="ru")
        self._dictionary = WordForms()
        self._models: dict[tuple[str, int], list[tuple[Any, list[Reading]]]] = {}

    def forms(self, lemma: str, model: str, wanted: int) -> list[tuple[str, Reading]]:
        """Each form with a reading. `wanted` are grammemes that tell the model from homonyms."""
        head, model_head = _heads(lemma, model)
        found: list[tuple[str, Reading]] = []
        if (model, wanted) not in self._models:
            lexeme = self._lexeme(model, wanted)
            self._models[model, wanted] = [(parse, self._readings(parse)) for parse in lexeme]
        for parse, readings in self._models[model, wanted]:
            form = _replace_head(parse.word, model_head, head)
            if not form:
                raise ValueError(
                    f"'{lemma}' cannot inflect like '{model}', which has the form '{parse.word}'; "
                    "choose a model with the same ending"
                )
            for reading in readings:
                own = _replace_head(reading.lemma, model_head, head)
                if fold(own) == fold(lemma) or not own:
                    own = lemma
                bits: int = reading.bits
                if bits & _NOUN and lemma[0].isupper():
                    bits = bits & ~POS | _PROPN
                found.append(
                    (form, Reading(own, bits, reading.tag, 1.0, SOURCE, False, reading.marks))
                )
        return found

    def _readings(self, parse: Any) -> list[Reading]:
        readings = self._dictionary.readings(parse.word)
        return [reading for reading in readings if reading.tag == str(parse.tag)]

    def _lexeme(self, model: str, wanted: int) -> list[Any]:
        """The forms of the most probable lexeme that has this lemma and these grammemes."""
        word = model.lower()
        if not self._dictionary.knows(word):
            raise ValueError(f"the model word '{model}' is not in the dictionary")
        if wanted & _PROPN:
            wanted = wanted & ~_PROPN | _NOUN
        parses: list[Any] = self._morph.parse(word)
        lemmas = [parse for parse in parses if fold(parse.normal_form) == fold(word)]
        if not lemmas:
            raise ValueError(f"write the model '{model}' as a lemma: '{parses[0].normal_form}'")
        for parse in lemmas:
            for reading in self._readings(parse):
                if reading.bits & wanted == wanted:
                    return list(parse.lexeme)
        raise ValueError(f"the model word '{model}' has no reading with these grammemes")
