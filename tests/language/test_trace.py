from small_grammars import load, rule

from spacy_semsin.inspection.trace import Trace

BODY = """
    keep W NOUN
    absorb W -> W-1 amod
    type group of W as nominal
    set W class место
    open segment at W-1
    refer W-2 -> W
    unlink W-1
"""


def traced(grammar, text):
    parser = load(grammar)
    analysis = parser.start(text)
    trace = Trace(parser, analysis)
    return trace, parser.advance(analysis).words


def test_every_change_is_recorded_in_order_with_its_line():
    trace, _ = traced(rule("form стали", BODY), "дом новой стали")
    own = [event for event in trace.events if event.rule == "r"]
    assert [(event.kind, event.place.line) for event in own] == [
        ("readings", 3),
        ("link", 4),
        ("group", 4),
        ("group", 5),
        ("class", 6),
        ("segment", 7),
        ("antecedent", 8),
        ("link", 9),
    ]
    assert {event.place.file for event in own} == {"own.rules"}
    assert trace.events[-1].rule == "(leftover)"


def test_events_keep_the_values_of_their_moment():
    trace, (_, _, noun) = traced(rule("form стали", BODY), "дом новой стали")
    kept, linked, grouped, typed = trace.events[:4]
    assert [r.lemma for r in kept.removed] == ["стать"] and kept.kept == noun.readings
    assert (linked.head, linked.label) == (noun, "amod")
    assert (grouped.type, typed.type, typed.spans) == ("", "nominal", [(1, 2)])


def test_two_traces_hear_the_same():
    parser = load(rule("VERB", "choose S near W: NOUN\n  prefer Anim by 1\nlink W -> S nsubj"))
    analysis = parser.start("дом видит кот")
    first, second = Trace(parser, analysis), Trace(parser, analysis)
    parser.advance(analysis)
    assert [event.kind for event in first.events] == [event.kind for event in second.events]
    (link,) = second.about(analysis.words[2])
    assert [(str(c.word), c.score) for c in link.choice.candidates] == [("кот", 1), ("дом", 0)]
