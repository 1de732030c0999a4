import pytest
from small_grammars import marked, rule, run

TEXT = "Иван видит старый дом брата в саду"
TREE = (
    rule("form видит", "root W\nlink W -> W-1 nsubj\nlink W -> W+2 obj", "verb")
    + rule("form старый", "absorb W+1 -> W amod", "adjective")
    + rule("form в", "absorb W+1 -> W case\ntype group of W as prepositional", "preposition")
)
DEFINITIONS = """
set houses = дом изба
set places = ($houses
  сад)
test nominal = NOUN or PROPN
test neighbours(A, B) = A+1 = B or B+1 = A
"""


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("sentence-start or sentence-end", "Иван саду"),
        ("W-1 is VERB", "старый"),
        ("not W+1 is any", "саду"),
        ("W < sentence-root(W)", "Иван"),
        ("form иван|дом", "Иван дом"),
        ("text иван|дом", "дом"),
        ("prefix ста or suffix ду", "старый саду"),
        ("capitalised", "Иван"),
        ("letter", "в"),
        ("lemma брат", "брата"),
        ("lemma $places", "дом саду"),
        ("NOUN Gen|Dat", "брата саду"),
        ("NOUN -Anim", "дом саду"),
        ("NOUN Acc lemma $houses", "дом"),
        ("Nom Acc", ""),
        ("Nom and Acc", "старый дом"),
        ("only Nom", "Иван"),
        ("NOUN and likely Nom", "дом"),
        ("class существо and PROPN", "Иван"),
        ("ADJ or NOUN and Anim", "старый брата"),
        ("(ADJ or NOUN) and not Anim", "старый дом саду"),
        ("NOUN\n    and Gen\n    or ADP", "брата в"),
        ("nominal and Anim", "Иван брата"),
        ("neighbours(W, sentence-root(W))", "Иван старый"),
        ("ADJ and agree(W, W+1)", "старый"),
        ("NOUN and agree(W, W+1)", "брата"),
        ("form дом and agree(W, W+1, Number Gender)", "дом"),
        ("ADP and governs(W, W+1)", "в"),
        ("form дом and governs(head(W), W)", "дом"),
        ("takes(Acc)", "видит"),
        ("free", "брата саду"),
        ("dep nsubj|root", "Иван видит"),
        ("has(dep amod)", "дом"),
        ("head(W) is VERB", "Иван дом"),
        ("child(W, dep obj) is NOUN", "видит"),
        ("top(W) is VERB and ADJ", "старый"),
        ("leftmost(W) is ADJ", "старый дом"),
        ("grouped", "старый в"),
        ("group prepositional", "саду"),
        ("preposition в", "саду"),
        ("dominates(sentence-root(W), W)", "Иван видит старый дом"),
        ("crosses(W, sentence-last(W))", "Иван старый"),
        ("between(sentence-first(W), W, NOUN)", "брата в саду"),
        ("exists(X after W within 1: NOUN)", "видит старый дом брата"),
    ],
)
def test_condition(condition, expected):
    grammar = DEFINITIONS + TREE + rule(condition, "mark W yes")
    assert marked(run(grammar, TEXT)) == expected


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("capitals", "США"),
        ("digits", "1999 7"),
        ("year", "1999"),
        ("latin", "Linux"),
        ("hyphenated", "кто-то"),
        ("not spaced", ","),
        ("line-start", "США 7"),
        ('form ","', ","),
    ],
)
def test_spelling(condition, expected):
    assert marked(run(rule(condition, "mark W yes"), "США 1999, Linux кто-то\n7")) == expected


def test_once_sees_dropped_readings():
    grammar = rule("any", "keep W ADV", "first") + rule("once NOUN and not NOUN", "mark W yes")
    assert marked(run(grammar, "потом дом")) == "потом"


def test_a_set_phrase_is_known_by_its_unit():
    grammar = rule("form несмотря", "absorb W -> W+1 fixed", "first")
    grammar += rule('unit "несмотря на"', "mark W yes")
    assert marked(run(grammar, "несмотря на дождь")) == "несмотря"
