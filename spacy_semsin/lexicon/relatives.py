"""The verbs of event nouns, and the aspect partners of verbs."""

from ..native.core import acyclic
from ..native.index import Texts, texts_of
from ..sources.compiled import Parts
from ..sources.resources import data_path, read_table
from ..text.normalise import fold


def _links(name: str) -> dict[str, list[str]]:
    """Written rows replace derived ones."""
    links: dict[str, list[str]] = {}
    for folder in ("derived", "derivation"):
        for _, cells in read_table(data_path("assets") / folder / f"{name}.tsv"):
            links[cells[0]] = [] if cells[1] == "-" else cells[1].split()
    return links


def compile_relatives() -> Parts:
    lists: dict[str, list[str]] = {}
    for imperfective, perfectives in _links("aspects").items():
        for perfective in perfectives:
            lists.setdefault("VERB " + fold(imperfective), []).append(perfective)
            lists.setdefault("VERB " + fold(perfective), []).append(imperfective)
    suffixes: dict[str, str] = {}
    for noun, verbs in _links("event-nouns").items():
        if noun.startswith("-"):
            suffixes[noun[1:]] = verbs[0][1:]
        else:
            lists["NOUN " + fold(noun)] = verbs
    texts = texts_of({key: " ".join(dict.fromkeys(words)) for key, words in lists.items()})
    return {
        "relatives": texts.index.slots,
        "relatives rows": texts.joined,
        "event suffixes": suffixes,
    }


@acyclic
class Relatives:
    """Lemmas may be given with or without the dots of ё, and come back with them."""

    _rows: Texts
    _suffixes: dict[str, str]

    def __init__(self, parts: Parts) -> None:
        self._rows = Texts(parts["relatives"], parts["relatives rows"])
        self._suffixes = parts["event suffixes"]

    def verbs(self, noun: str) -> list[str]:
        """Those whose action a noun can name, the closest first: «купить» for «покупка»."""
        key = fold(noun)
        listed = self._rows.get("NOUN " + key)
        if listed is not None:
            return listed.split()
        for suffix, ending in self._suffixes.items():
            if key.endswith(suffix):
                return [key[: -len(suffix)] + ending]
        return []

    def partners(self, verb: str) -> list[str]:
        """The same verb in the other aspect: «покупать» for «купить», and the reverse."""
        listed = self._rows.get("VERB " + fold(verb))
        return [] if listed is None else listed.split()

    def family(self, pos: str, lemma: str) -> list[str]:
        """A verb, or the verbs of a noun, with their partners; all folded."""
        verbs = [lemma] if pos == "VERB" else self.verbs(lemma) if pos == "NOUN" else []
        found = verbs.copy()
        for verb in verbs:
            found += self.partners(verb)
        return [fold(verb) for verb in found]
