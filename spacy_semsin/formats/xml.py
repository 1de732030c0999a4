"""The XML of the SemSin paper: each sentence's text, and each word's grammar, class and link."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping

from spacy.tokens import Doc, Span, Token

from ..components.values import value
from .passage import Passage
from .words import getter, heads, sentences

FORMAT = 1
HEADER = f'<?xml version="1.0" encoding="UTF-8"?>\n<corpus format="{FORMAT}">\n'
FOOTER = "</corpus>\n"

# XML has no way to write these, so each is shown as its symbol from Control Pictures.
_STAND_INS = {chr(code): chr(0x2400 + code) for code in range(32) if chr(code) not in "\t\n\r"}
_STAND_INS |= dict.fromkeys("\ufffe\uffff", "\ufffd")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", **_STAND_INS}
_ESCAPES |= {char: f"&#{ord(char)};" for char in "\t\n\r\x85\u2028\u2029"}
_FORBIDDEN = re.compile(f"[{''.join(_STAND_INS)}]")
_SPECIAL = re.compile(f"[{''.join(_ESCAPES)}]")


def render(doc: Doc, passage: Passage) -> list[str]:
    """The Doc's element, split where the running number of a sentence belongs."""
    parts = [f"  <paragraph{_attributes(passage.origin())}>\n"]
    given, text = passage.sentences_by_start(), doc.text
    entities = {entity.start: entity for entity in doc.ents}
    for words in sentences(doc):
        parts[-1] += '    <sentence id="'
        sentence = given.get(words[0].i)
        if sentence and sentence.id:
            parts[-1] += _escape(sentence.id)
        else:
            parts.append("")
        own = text[words[0].idx : words[-1].idx + len(words[-1])]
        inside = "".join([*_words(words), *_entities(words, entities)])
        parts[-1] += f'">\n{_element("text", {}, own)}{inside}    </sentence>\n'
    parts[-1] += "  </paragraph>\n"
    return parts


def _words(words: list[Token]) -> Iterator[str]:
    sem_class, sem_link, rule = map(getter, ("sem_class", "sem_link", "rule"))
    for number, (token, head) in enumerate(zip(words, heads(words), strict=True), start=1):
        attributes = {
            "id": number,
            "lemma": token.lemma_,
            "pos": token.pos_,
            "tag": token.tag_,
            "morph": str(token.morph),
            "class": sem_class(token),
            "link": sem_link(token),
            "dep": token.dep_ if head else "root",
            "source": head,
            "rule": rule(token),
        }
        yield _element("word", attributes, token.text)


def _entities(words: list[Token], by_start: Mapping[int, Span]) -> Iterator[str]:
    """Each has the ids of its first and last word, and the items of its value as attributes."""
    places = [token.i for token in words]
    for number, place in enumerate(places, start=1):
        if (entity := by_start.get(place)) is not None:
            own = {"label": entity.label_, "from": number, "to": bisect_left(places, entity.end)}
            items = {re.sub(r"[^\w-]", "_", k): v for k, v in (value(entity) or {}).items()}
            yield f"      <entity{_attributes(own)}><value{_attributes(items)}/></entity>\n"


def _element(name: str, attributes: Mapping[str, object], text: str) -> str:
    if _FORBIDDEN.search(text):
        exact = json.dumps(text, ensure_ascii=False)
        exact = _FORBIDDEN.sub(lambda match: f"\\u{ord(match[0]):04x}", exact)
        attributes = {**attributes, "exact": exact}
    return f"      <{name}{_attributes(attributes)}>{_escape(text)}</{name}>\n"


def _attributes(attributes: Mapping[str, object]) -> str:
    return "".join([f' {name}="{_escape(str(value))}"' for name, value in attributes.items()])


def _escape(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ESCAPES[match[0]], text)
