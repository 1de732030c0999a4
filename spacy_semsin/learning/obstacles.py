"""Why the weights cannot meet a correction, and a draft of the row or rule that would."""

import json
from collections.abc import Iterator
from typing import NamedTuple

from ..analysis.analysis import Analysis
from ..analysis.listening import Decision, Link, Listener
from ..analysis.parser import Parser
from ..analysis.words import Word
from ..engine.labels import LABELS
from ..evaluation.gold import GoldSentence, GoldWord, base
from ..morphology.grammemes import BITS
from ..text.scanner import scan
from .corrections import Miss, misses, reading_fits
from .lessons import start
from .matches import NO_OPINION

RULES_FILE = "corrections.rules"


class Obstacle(NamedTuple):
    miss: Miss
    reason: str
    file: str  # of the user's folder; empty if the draft is Python
    draft: str


class _Options(Listener):
    """Notes the links that rules offer, and those that laws bar."""

    hears_choices = True

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self.offered: dict[Link, str] = {}
        self.bars: dict[Link, str] = {}
        analysis.listen(self)

    def deciding(self, decision: Decision) -> None:
        relay = self._analysis.relay
        for option in decision.options if relay.in_choose else ():
            if not option.law and (link := relay.foresee(option)):
                self.offered[link] = self._analysis.rule

    def barred(self, law: str, link: Link) -> None:
        self.bars[link] = law


def obstacles(parser: Parser, sentence: GoldSentence) -> Iterator[Obstacle]:
    analysis = start(parser, sentence)
    options = _Options(analysis)
    for miss in misses(sentence, parser.advance(analysis, "parser")):
        if miss.kind == "token":
            yield _of_token(miss)
        elif miss.kind == "reading":
            yield _of_reading(parser, miss)
        else:
            yield _of_link(parser, miss, analysis.words, options)


def _of_token(miss: Miss) -> Obstacle:
    text, (first, last) = miss.sentence.text, miss.gold.span
    ours = [(start, end) for start, end in scan(text) if start < last and first < end]
    reason = f"a token boundary: the scanner gives {' '.join(f'«{text[a:b]}»' for a, b in ours)}"
    first, last = min([first, *(a for a, _ in ours)]), max([last, *(b for _, b in ours)])
    pieces = [text[a:b] for a, b in miss.sentence.spans() if first <= a and b <= last]
    if len(pieces) == 1 and pieces[0].endswith(".") and pieces[0][:-1].isalpha():
        return Obstacle(miss, reason, "abbreviations.tsv", pieces[0])
    case = json.dumps([{"ORTH": piece} for piece in pieces], ensure_ascii=False)
    return Obstacle(
        miss, reason, "", f"nlp.tokenizer.add_special_case({''.join(pieces)!r}, {case})"
    )


def _of_reading(parser: Parser, miss: Miss) -> Obstacle:
    gold, word = miss.gold, miss.word
    fitting = [reading for reading in word.form.readings if reading_fits(gold, reading)]
    if not fitting:
        lemma = word.best.lemma if gold.key in NO_OPINION else gold.key
        row = f"{lemma}\t{_grammemes(gold, word.best.pos)}\t{word}"
        return Obstacle(miss, "the dictionary lacks this reading", "words.tsv", row)
    pattern = f"{_grammemes(gold, fitting[0].pos)} lemma {_quoted(fitting[0].key)}"
    lines = [f"restore W {pattern}", f"keep W {pattern}"]
    rule = _rule(miss, "has this reading", "lexeme-by-role", lines, f"{_token(word)}: {pattern}")
    reason = "a rule removes this reading, or it does not suit the word's links"
    return Obstacle(miss, reason, RULES_FILE, rule)


def _grammemes(gold: GoldWord, own_pos: str) -> str:
    pos = own_pos if gold.pos in NO_OPINION else gold.pos
    values = [f"Per{value}" if value.isdecimal() else value for value in gold.features.values()]
    return " ".join(["OTHER" if pos == "X" else pos, *(name for name in values if name in BITS)])


def _of_link(parser: Parser, miss: Miss, words: list[Word], options: _Options) -> Obstacle:
    gold, word = miss.gold, miss.word
    head = word.head if gold.head is None else words[gold.head] if gold.head >= 0 else None

    def named(links: dict[Link, str]) -> str:
        own = [link for link in links if link.word is word and link.head is head]
        return next((links[k] for k in own if base(gold.label) in (*NO_OPINION, base(k.label))), "")

    if rule := named(options.offered):
        reason = f"the rule '{rule}' offers it, but other corrections or links outweigh it"
    elif law := named(options.bars):
        reason = f"the law '{law}' bars it: {parser.grammar.laws[law].description}"
    else:
        reason = f"no rule offers it before '{word.rule}' links the word"
    after = "punctuation" if word.best.pos == "PUNCT" else "clause"
    if head is None:
        rule = _rule(miss, "is the root", "root", ["root W"], f"{_token(word)}: dep root")
        return Obstacle(miss, reason, RULES_FILE, rule)
    label = next(name for name in (gold.label, base(gold.label), "dep") if name in LABELS)
    way, steps = "before" if head.index < word.index else "after", abs(head.index - word.index)
    lines = [
        f"find H {way} W by words within {steps}: form {_quoted(head.form.key)}",
        "if dominates(W, H): maybe relink head(W) -> H dep",
        f"relink H -> W {label}",
    ]
    expected = f"{_token(head)} -> {_token(word)} {label}"
    rule = _rule(miss, f"depends on «{head}»", after, lines, expected)
    return Obstacle(miss, reason, RULES_FILE, rule)


def _rule(miss: Miss, claim: str, after: str, lines: list[str], expected: str) -> str:
    name = f"{miss.kind}-of-line{miss.sentence.line + miss.word.index}"
    lines = [
        f"rule {name} {_quoted(f'«{miss.word}» {claim}')} after {after}",
        f"on W: form {_quoted(miss.word.form.key)}",
        *lines,
        f"example {_quoted(miss.sentence.text)} {expected}",
    ]
    return "\n  ".join(lines)


def _token(word: Word) -> str:
    earlier = [form.text for form in word.state.forms[1 : word.row]].count(word.form.text)
    return _quoted(word.form.text) + f"@{earlier + 1}" * bool(earlier)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
