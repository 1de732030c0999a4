"""Runs a few rules, without the built-in grammar."""

from functools import cache
from textwrap import dedent, indent

from spacy_semsin.analysis.listening import Listener
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language.syntax import Source
from spacy_semsin.language.weights import compile_table
from spacy_semsin.lexicon.loading import load_lexicon

lexicon = cache(load_lexicon)


class Overhearer(Listener):
    """Hears everything, and keeps the links that laws have barred."""

    hears_choices = True

    def __init__(self):
        self.bars = []

    def barred(self, law, link):
        self.bars.append(f"{law}: {link.head} {link.label} {link.word}")


def load(rules, user="", **tables):
    """`tables` are the texts of tables of weights, by their rules."""
    sources = [Source("own.rules", dedent(rules)), Source("user.rules", dedent(user), by_user=True)]
    parser = Parser(sources, built_in=False, lexicon=lexicon())
    for name, table in tables.items():
        parser.use_weights(parser.weights | compile_table(name, table, name))
    return parser


def law(*lines, name="l"):
    return f'law {name} "A law"\n' + "".join(f"  {line}\n" for line in lines)


def rule(trigger, body, name="r", options=""):
    lines = indent(dedent(body).strip("\n"), "  ")
    return f'rule {name} "A rule" {options}\n  on W: {trigger}\n{lines}\n'


def run(rules, text, user=""):
    return load(rules, user).analyse(text).words


def overheard(parser, text, stepping=False):
    analysis, listener = parser.start(text, stepping=stepping), Overhearer()
    analysis.listen(listener)
    return parser.advance(analysis).words, listener.bars


def run_all_ways(rules, text, user="", **tables):
    """Like `run`, and checks that neither a listener nor stepping changes the analysis."""
    parser = load(rules, user, **tables)
    words = parser.analyse(text).words
    for stepping in False, True:
        assert _outcome(overheard(parser, text, stepping)[0]) == _outcome(words)
    return words


def _outcome(words):
    return [(str(w.head), w.label, w.rule, w.broken_law, w.marks, readings(w)) for w in words]


def marked(words):
    return " ".join(str(word) for word in words if word.marks)


def links(words):
    """The links that rules made, without those that complete the tree."""
    made = [word for word in words if word.rule != "(leftover)"]
    return [f"{word.head or 'ROOT'} {word.label} {word}" for word in made]


def readings(word):
    return [str(reading) for reading in word.readings]
