"""Runs a few rules, without the built-in grammar."""

from functools import cache
from textwrap import dedent, indent

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language.syntax import Source
from spacy_semsin.lexicon.loading import load_lexicon

lexicon = cache(load_lexicon)


def load(rules, user=""):
    sources = [Source("own.rules", dedent(rules)), Source("user.rules", dedent(user), by_user=True)]
    return Parser(sources, built_in=False, lexicon=lexicon())


def rule(trigger, body, name="r", options=""):
    lines = indent(dedent(body).strip("\n"), "  ")
    return f'rule {name} "A rule" {options}\n  on W: {trigger}\n{lines}\n'


def run(rules, text, user=""):
    return load(rules, user).analyse(text).words


def marked(words):
    return " ".join(str(word) for word in words if word.marks)


def links(words):
    """The links that rules made, without those that complete the tree."""
    made = [word for word in words if word.rule != "(leftover)"]
    return [f"{word.head or 'ROOT'} {word.label} {word}" for word in made]


def readings(word):
    return [str(reading) for reading in word.readings]
