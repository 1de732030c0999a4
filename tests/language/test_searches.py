import pytest
from small_grammars import links, marked, rule, run

TEXT = "кот видит старый дом , брат спит в саду\n\nон ест"
GROUNDWORK = (
    rule("form старый", "absorb W+1 -> W amod", "adjective")
    + rule('form ","', "open segment at W", "comma")
    + rule("form видит", "link W -> W-1 nsubj\nlink W -> W+2 obj", "verb")
)


@pytest.mark.parametrize(
    ("start", "search", "expected"),
    [
        ("видит", "after W: any", "дом , брат спит в саду"),
        ("видит", "after W by words within 2: any", "старый дом"),
        ("видит", "after W in segment: any", "дом"),
        ("видит", "after W by words in segment: any", "старый дом"),
        ("видит", "after W in text: VERB", "спит ест"),
        ("видит", "after W until PUNCT: NOUN", "дом"),
        ("видит", "after W until PUNCT: PUNCT", ","),
        ("видит", "after W nearest 2: NOUN", "дом брат"),
        ("дом", "before W: any", "кот видит"),
        ("спит", "near W nearest 1: NOUN", "брат саду"),
        ("спит", "among W in segment: NOUN", "брат саду"),
        ("спит", "among W: VERB", "видит спит"),
        ("видит", "under W: any", "кот дом"),
        ("видит", "under W nearest 1: any", "кот"),
        ("старый", "above W: any", "видит дом"),
        ("старый", "above W nearest 1: any", "дом"),
        ("брат", "around W: any", "видит дом"),
        ("видит", "after W: NOUN and X-1 is ADP", "саду"),
    ],
)
def test_search(start, search, expected):
    grammar = GROUNDWORK + rule(f"form {start}", f"for each X {search}\n  mark X yes")
    assert marked(run(grammar, TEXT)) == expected


@pytest.mark.parametrize(
    ("start", "reference", "expected"),
    [
        ("видит", "W+1", "старый"),
        ("видит", "next(W)", "дом"),
        ("видит", "ahead(W)", "старый"),
        ("дом", "prev(W)", "видит"),
        ("дом", "first(W)", "старый"),
        ("старый", "group(W)", "дом"),
        ("спит", "segment-first(W)", ","),
        ("кот", "segment-last(W)", "дом"),
        ("старый", "head(head(W))-1", "кот"),
        ("видит", "child(W, dep obj)", "дом"),
        ("саду", "W+1", ""),
        ("кот", "antecedent(W)", ""),
    ],
)
def test_reference(start, reference, expected):
    grammar = GROUNDWORK + rule(f"form {start}", f"let X = {reference}\nmark X yes")
    assert marked(run(grammar, TEXT)) == expected


def test_find_takes_the_nearest_word():
    grammar = rule("form спит", "find X near W: NOUN\nmark X yes")
    assert marked(run(grammar, "кот тихо спит дома брат")) == "дома"


CHOICE = "choose H before W: NOUN or VERB\n  {}\nlink H -> W obl"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("weigh distance(H, W)", ["дом obl саду"]),
        ("prefer VERB by 1", ["видит obl саду"]),
        ("prefer lemma дом by -0.5", ["видит obl саду"]),
        ("allow none\n  prefer any by -1", []),
    ],
)
def test_choose(lines, expected):
    assert links(run(rule("form саду", CHOICE.format(lines)), "кот видит дом в саду")) == expected


def test_choose_picks_a_label():
    body = """
        choose H before W: VERB
          as nmod if NOUN
          as obj|obl if VERB
        link H -> W
        if chosen obj: mark W yes
    """
    words = run(rule("NOUN", body), "кот видит дом")
    assert (links(words), marked(words)) == (["видит obj дом"], "дом")
