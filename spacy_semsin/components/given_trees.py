"""The marks of noun groups for a Doc that has a tree but no record: a stored or a foreign one."""

from typing import Any

from spacy.tokens import Doc, Token

from ..analysis import columns
from ..analysis.analysis import Analysis
from ..analysis.given import give_reading, give_tree, mark_groups_again
from ..analysis.parser import Parser
from ..engine.labels import DEP, LABEL_NUMBERS, LABELS
from ..morphology.grammemes import BITS, CASE, POS
from ..morphology.reading import Reading
from ..text.normalise import visible

_FIRST_RULE = "chunk-head"
_FEATURES = ("Case", "Number", "Gender", "Animacy", "VerbForm", "Variant", "Degree")


def group_columns(doc: Doc, parser: Parser) -> dict[str, Any]:
    """The words are parsed again. Where the Doc says otherwise, it wins."""
    tokens = [token for token in doc if visible(token.text).strip()]
    spans = [(token.idx, token.idx + len(token)) for token in tokens]
    places = {token.i: place for place, token in enumerate(tokens)}
    heads = [-1 if t.head.i == t.i else places.get(t.head.i, -1) for t in tokens]
    merged = [place for place, token in enumerate(tokens) if len(token.text.split()) > 1]

    analysis = parser.advance(parser.start(doc.text, spans), "sentences")
    sentence_of = {token.i: span.start for span in doc.sents for token in span}
    firsts = {sentence_of[token.i]: places[token.i] for token in reversed(tokens)}
    analysis.keep_sentences(sorted(firsts.values()))
    analysis.cut_long_sentences()
    for place in merged:
        if tokens[place].pos_ in BITS:
            give_reading(analysis.state, place + 1, _reading(tokens[place]))
    parser.advance(analysis, "parser")
    _follow(analysis, tokens, heads)

    readings, marks = columns.list_readings(analysis.state), columns.list_marks(analysis.state)
    grammemes = columns.list_grammemes(readings)
    for place in merged:  # nothing tells which of its words would change
        grammemes[place] = ""
    return {
        "start": [start for start, _ in spans],
        "end": [end for _, end in spans],
        "head": columns.list_heads(analysis.state),
        "marks": [mark if token.dep else 0 for mark, token in zip(marks, tokens, strict=True)],
        "lemma": columns.list_lemmas(readings),
        "grammemes": grammemes,
        "dotted": ["ё" in analysis.text],
    }


def _follow(analysis: Analysis, tokens: list[Token], heads: list[int]) -> None:
    state, names = analysis.state, analysis.state.program.rule_names
    own_heads, own_labels = columns.list_heads(state), columns.list_labels(state)
    labels = [_label(token, own) for token, own in zip(tokens, own_labels, strict=True)]
    firsts = analysis.sentence_starts()
    for first, end in zip(firsts, [*firsts[1:], len(tokens)], strict=False):
        same = heads[first:end] == own_heads[first:end]
        same &= labels[first:end] == own_labels[first:end]
        for place in range(first, end):
            given, own = _reading(tokens[place]), state.best(place + 1)
            if given.pos and given.bits & (POS | CASE) & ~own.bits:
                give_reading(state, place + 1, given)
                same = False
        if not same and _FIRST_RULE in names:
            numbers = [LABEL_NUMBERS.get(label, DEP) for label in labels[first:end]]
            give_tree(state, first + 1, [head + 1 for head in heads[first:end]], numbers)
            mark_groups_again(state, first + 1, names.index(_FIRST_RULE))


def _label(token: Token, own: str) -> str:
    """A link name, or a label of another scheme, leaves our own."""
    return next((name for name in (token.dep_, token.dep_.split(":")[0]) if name in LABELS), own)


def _reading(token: Token) -> Reading:
    features = token.morph.to_dict()
    names = ["OTHER" if token.pos_ == "X" else token.pos_, *map(features.get, _FEATURES)]
    return Reading(token.lemma_ or token.text, sum({BITS.get(name or "", 0) for name in names}))
