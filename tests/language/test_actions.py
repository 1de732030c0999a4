import pytest
from small_grammars import links, marked, readings, rule, run

ADVERB, NOUN = "потом ADV", "пот NOUN Ins Sing Masc Inan"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("keep W NOUN", [NOUN]),
        ("keep W lemma пот", [NOUN]),
        ("drop W NOUN", [ADVERB]),
        ("settle W", [ADVERB]),
        ("keep W NOUN\nrestore W ADV", [NOUN, ADVERB]),
        ("add W PART\nadd W PART", [ADVERB, NOUN, "потом PART"]),
        ("keep W ADV\nset W PART lemma затем", ["затем PART"]),
        ("keep W NOUN\nset W Dat Plur", ["пот NOUN Dat Plur Masc Inan"]),
        ("keep W NOUN\nclear W Gender Inan", ["пот NOUN Ins Sing"]),
        ("keep W NOUN\ncopy W+1 -> W Case Animacy", ["пот NOUN Gen Sing Masc Anim"]),
    ],
)
def test_readings(body, expected):
    assert readings(run(rule("form потом", body), "потом брата")[0]) == expected


@pytest.mark.parametrize("action", ["keep W VERB", "drop W ADV|NOUN", "narrow governs(W, W)"])
def test_the_last_reading_stays_and_the_rule_goes_on(action):
    (word,) = run(rule("any", f"{action}\nmark W yes"), "потом")
    assert readings(word) == [ADVERB, NOUN] and word.marks


def test_narrow_leaves_the_readings_that_agree():
    adjective, noun = run(rule("ADJ", "narrow agree(W, W+1)"), "новой книги")
    assert readings(adjective) == ["новый ADJ Gen Sing Fem"]
    assert readings(noun) == ["книга NOUN Gen Sing Fem Inan"]


def test_narrow_leaves_the_case_that_a_preposition_governs():
    words = run(rule("ADP", "narrow governs(W, W+1)"), "в саду")
    assert readings(words[1]) == ["сад NOUN Loc Sing Masc Inan"]


def test_one_word_does_not_change_another_of_the_same_form():
    first, second = run(rule("sentence-start", "keep W NOUN"), "потом потом")
    assert (readings(first), readings(second)) == ([NOUN], [ADVERB, NOUN])


def test_a_new_lemma_triggers_later_rules():
    grammar = rule("form кот", "set W lemma зверь", "first") + rule("lemma зверь", "mark W yes")
    assert marked(run(grammar, "кот спит")) == "кот"


def test_class_and_link_name():
    grammar = rule("form кот", "set W class человек\nset W link Субъект", "first")
    grammar += rule("class существо and link Субъект", "mark W yes")
    assert marked(run(grammar, "кот спит")) == "кот"


@pytest.mark.parametrize(
    ("then", "expected"),
    [
        ("", ["видит obj дом"]),
        ("link W-1 -> W+1 nmod", ["видит obj дом"]),
        ("relink W-1 -> W+1 nmod", ["кот nmod дом"]),
        ("set W+1 dep obl", ["видит obl дом"]),
        ("unlink W+1", []),
        ("link W+1 -> W acl", ["видит obj дом"]),
        ("relink W+1 -> W+1 dep", ["видит obj дом"]),
        ("link W+1 -> W-1 nmod\nlink W-1 -> W acl", ["дом nmod кот", "видит obj дом"]),
        ("root W\nroot W-1", ["ROOT root видит", "видит obj дом"]),
    ],
)
def test_links_refuse_cycles_and_second_roots(then, expected):
    assert links(run(rule("VERB", f"link W -> W+1 obj\n{then}"), "кот видит дом")) == expected


def test_a_link_stays_in_its_sentence():
    grammar = rule("form кот", "find V after W in text: VERB\nlink V -> W nsubj")
    assert links(run(grammar, "кот\n\nспит")) == []


@pytest.mark.parametrize(
    "body",
    ["stop", "root W", "link W+1 -> W dep", "maybe root W\nrelink W+1 -> W dep\nunlink W-1"],
)
def test_every_sentence_is_one_tree(body):
    words = run(rule("any", body), "кот видит дом .\n\nон спит")
    assert [word.sentence.first for word in words if word.head is None] == [0, 4]
    assert all(word.label and word.rule for word in words)


def test_coreference_crosses_sentences_and_refuses_cycles():
    grammar = rule("PRON", "find N before W in text: NOUN\nrefer N -> W\nrefer W -> N")
    cat, _, he, _ = run(grammar, "кот спит\n\nон ест")
    assert he.antecedent is cat and cat.antecedent is None


@pytest.mark.parametrize(
    ("body", "owners"),
    [
        ("open group of W at W-2", "дом дом дом брата"),
        ("close group of W at W+1", "в старый дом дом"),
        ("join group of W-1 to W", "в дом дом брата"),
        ("absorb W -> W-1 amod", "в дом дом брата"),
    ],
)
def test_groups(body, owners):
    words = run(rule("form дом", body), "в старый дом брата")
    assert " ".join(str(word.owner) for word in words) == owners


def test_segments():
    body = """
        open segment at W-1
        close segment at W+2
        type segment of W as relative
        join segment of W+3 to W-2
        centre W+3
    """
    grammar = rule("form который", body, "first")
    text = "кот , который ест , спит"
    assert marked(run(grammar + rule("segment relative", "mark W yes"), text)) == ", который ест ,"
    assert marked(run(grammar + rule("centre(W) is VERB", "mark W yes"), text)) == "кот спит"


@pytest.mark.parametrize("body", ["close sentence at W", "open sentence at W+1"])
def test_sentences(body):
    words = run("stage sentences\n" + rule('form "!"', body), "кот спит! он ест!")
    assert [str(word) for word in words if word.opens_sentence] == ["кот", "он"]
